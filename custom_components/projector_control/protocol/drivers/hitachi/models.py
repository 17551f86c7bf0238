"""Which rows a unit has. It cannot name its model, so this rests on its answers to queries."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from enum import StrEnum, auto

from ...connection import Identity
from ...settings import Choice, Setting
from .settings import MANUAL, RELATIVES
from .settings.basic import FAULTS, INPUTS, OTHER_FAULTS, OTHER_INPUTS
from .settings.rows import Code
from .settings.sound import VOLUMES

INTERACTIVE_MODE_HDMI_2 = 0x9D21


class Finding(StrEnum):
    """What a unit said when it was asked for a type."""

    PRESENT = auto()
    ABSENT = auto()


type Findings = Mapping[str, str]

MANUAL_PROBES = tuple(dict.fromkeys(row.code.probe for row in MANUAL if row.code.probe))
RELATIVES_PROBES = tuple(dict.fromkeys(row.code.probe for row in RELATIVES if row.code.probe))
PROBES = MANUAL_PROBES + RELATIVES_PROBES


def label(type_: int) -> str:
    """Return the name under which a type's finding is stored."""
    return f"{type_:04X}"


def table_for(findings: Findings) -> Iterator[Setting[Code]]:
    """Yield the everyday rows unless they are ruled out, and the others once they are found."""
    tw2503 = _is_like_tw2503(findings)
    for row in MANUAL:
        finding = findings.get(label(row.code.probe)) if row.code.probe else Finding.PRESENT
        if finding == Finding.ABSENT or not (finding or row.featured):
            continue
        if isinstance(row, Choice) and row.key == "source" and not tw2503:
            yield replace(row, options=INPUTS | OTHER_INPUTS)
        elif not (tw2503 and row.key in OTHER_FAULTS):
            yield row
    yield from (row for row in RELATIVES if _answered(findings, row.code.probe))


def faults_for(findings: Findings) -> Mapping[str, int]:
    """Return the error codes that have a name on this unit."""
    return FAULTS if _is_like_tw2503(findings) else FAULTS | OTHER_FAULTS


def _answered(findings: Findings, type_: int | None) -> bool:
    return type_ is not None and findings.get(label(type_)) == Finding.PRESENT


def _is_like_tw2503(findings: Findings) -> bool:
    """Recognise an interactive unit with the manual's eight inputs and no motorised lens."""
    marks = (INTERACTIVE_MODE_HDMI_2, *VOLUMES.values())
    return all(_answered(findings, mark) for mark in marks) and not any(
        _answered(findings, probe) for probe in RELATIVES_PROBES
    )


def _identity(model: str, types: tuple[int, ...]) -> Identity:
    return Identity(model=model, facts={"types": dict.fromkeys(map(label, types), Finding.PRESENT)})


KNOWN_IDENTITIES = (
    _identity("CP-TW2503", MANUAL_PROBES),
    _identity("relatives that have it", PROBES),
)
