"""The table of features by model family."""

from collections.abc import Callable
import re

from custom_components.projector_control.protocol import DRIVERS
from custom_components.projector_control.protocol.backup.plan import worth_saving
from custom_components.projector_control.protocol.driver import Driver
from custom_components.projector_control.protocol.families import ModelFamily
from custom_components.projector_control.protocol.settings import Fault, Key, Setting, Unit

from .tables import table_of

HEADER = """# Supported models

**If your brand is not here, try [PJLink](#pjlink)**, which most network projectors speak.

No model has been tried on real hardware, so each family says which documents were used.
If your projector works, or does not, please send its [diagnostics](diagnostics.md).

| Mark | Meaning |
|---|---|
| ✓ | Offered from the start |
| ask | Offered if your projector [answers a query for it](entities.md#what-your-projector-has) |
| some | Only some models of the family have it |

Every family has power. `scripts/generate` writes this page.
"""


def _named(pattern: str) -> Callable[[Setting], bool]:
    return lambda row: bool(re.fullmatch(pattern, row.key))


FEATURES: dict[str, Callable[[Setting], bool]] = {
    "Source": _named("source"),
    "Picture mode": _named("picture_mode"),
    "Contrast": _named("contrast"),
    "Lens memory": _named("lens_memory"),
    "Signal": _named("signal"),
    "HDR": _named("hdr"),
    "Picture mute": _named("picture_mute"),
    "Volume": _named("volume|volume_up"),
    "Hours": _named("lamp_hours|operating_hours"),
    "Temperature": lambda row: getattr(row, "unit", None) is Unit.CELSIUS,
    "Faults": lambda row: isinstance(row, Fault),
    "Menu keys": lambda row: isinstance(row, Key) and row.key.startswith("menu"),
    "Backup": worth_saving,
}


def models_page() -> str:
    """Return the page, with a section for each driver."""
    return HEADER + "".join(map(_section, DRIVERS.values()))


def _section(driver: type[Driver]) -> str:
    marks = [_marks(driver, family) for family in driver.families]
    present = [feature for feature in FEATURES if any(each[feature] for each in marks)]
    models = [[family.name, family.models, family.evidence] for family in driver.families]
    features = [
        [family.name, *(each[feature] for feature in present)]
        for family, each in zip(driver.families, marks, strict=True)
    ]
    page = f"{driver.protocol}.md"
    return (
        f"\n## {driver.title}\n\n"
        f"[Set-up and limits](protocols/{page}) · [Settings](settings/{page})\n"
        + _table(["Family", "Models", "Based on"], models)
        + _table(["Family", *present], features)
    )


def _table(titles: list[str], rows: list[list[str]]) -> str:
    lines = [titles, ["---"] * len(titles), *rows]
    return "\n" + "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _marks(driver: type[Driver], family: ModelFamily) -> dict[str, str]:
    tables = [table_of(driver, identity) for identity in family.identities]
    return {feature: _mark(tables, has_feature) for feature, has_feature in FEATURES.items()}


def _mark(tables: list[list[Setting]], has_feature: Callable[[Setting], bool]) -> str:
    found = [list(filter(has_feature, table)) for table in tables]
    if not all(found):
        return "some" if any(found) else ""
    return "✓" if all(any(row.probe is None for row in rows) for rows in found) else "ask"
