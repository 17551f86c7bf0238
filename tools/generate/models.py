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

No model has been tried on real hardware, so the last column says where each line comes from.
If your projector works, or does not, please send its [diagnostics](diagnostics.md).
Most other brands work through PJLink.

| Mark | Meaning |
|---|---|
| ✓ | Offered from the start |
| ask | Offered if your projector [answers a query for it](entities.md#what-your-projector-has) |
| some | Only some models of the family have it |

Every family has power. The protocol's page has the details, and its settings page has every key.
`scripts/generate` writes this page from the drivers.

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
    "Hours": _named("lamp_hours"),
    "Temperature": lambda row: getattr(row, "unit", None) is Unit.CELSIUS,
    "Faults": lambda row: isinstance(row, Fault),
    "Menu keys": lambda row: isinstance(row, Key) and row.key.startswith("menu"),
    "Backup": worth_saving,
}


def models_page() -> str:
    """Return the page, with one line for each family of each driver."""
    titles = ["Protocol", "Family", "Models", *FEATURES, "Evidence"]
    lines = [titles, ["---"] * len(titles)]
    lines += [_line(driver, family) for driver in DRIVERS.values() for family in driver.families]
    return HEADER + "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _line(driver: type[Driver], family: ModelFamily) -> list[str]:
    tables = [table_of(driver, identity) for identity in family.identities]
    marks = [_mark(tables, has_feature) for has_feature in FEATURES.values()]
    protocol = f"[{driver.title}](protocols/{driver.protocol}.md)"
    return [protocol, family.name, family.models, *marks, family.evidence]


def _mark(tables: list[list[Setting]], has_feature: Callable[[Setting], bool]) -> str:
    found = [list(filter(has_feature, table)) for table in tables]
    if not all(found):
        return "some" if any(found) else ""
    return "✓" if all(any(row.probe is None for row in rows) for rows in found) else "ask"
