"""PJLink's commands, and the table for a unit that has some of them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from string import ascii_uppercase
from typing import Any

from ...settings import (
    PER_SOURCE,
    WHEN_SETTLED,
    Backup,
    Choice,
    Fault,
    Flag,
    Indicator,
    Key,
    Pace,
    Probe,
    Reading,
    Setting,
    Unit,
)
from .wire import Command

type Row = Setting[Command]

POWER = Command(1, "POWR")
MUTE = Command(1, "AVMT")
ERRORS = Command(1, "ERST")
LAMPS = Command(1, "LAMP")
NAME = Command(1, "NAME")
MAKER = Command(1, "INF1")
MODEL = Command(1, "INF2")
INFORMATION = Command(1, "INFO")
CLASS = Command(1, "CLSS")
SERIAL_NUMBER = Command(2, "SNUM")
FIRMWARE = Command(2, "SVER")
INPUT_NAME = Command(2, "INNM")
RESOLUTION = Command(2, "IRES")
RECOMMENDED_RESOLUTION = Command(2, "RRES")
FILTER_HOURS = Command(2, "FILT")
SPARE_LAMP = Command(2, "RLMP")
SPARE_FILTER = Command(2, "RFIL")
SPEAKER = Command(2, "SVOL")
MICROPHONE = Command(2, "MVOL")
FREEZE = Command(2, "FREZ")

INPUT_TYPES = ("rgb", "video", "digital", "storage", "network", "internal")
# Each input's code and key.
SOURCES = {
    f"{digit}{number}": f"{kind}_{number.lower()}"
    for digit, kind in enumerate(INPUT_TYPES, 1)
    for number in f"123456789{ascii_uppercase}"
}
# In the order of their digits. The last is PJLink's "other".
FAULT_KINDS = ("fan", "lamp", "temperature", "cover", "filter", "unknown")
# How the keys of each lamp begin.
LAMP_NAMES = ("lamp", *(f"lamp_{number}" for number in range(2, 9)))


def _switch(key: str, code: Command, depends_on: frozenset[str] = PER_SOURCE) -> Row:
    return Flag(
        key=key,
        code=code,
        pace=Pace.OFTEN,
        backup=Backup.SKIP,
        featured=True,
        depends_on=depends_on,
        settle=3.0,
    )


def _hours(key: str, code: Command) -> Row:
    return Reading(
        key=key,
        code=code,
        unit=Unit.HOURS,
        readable_in=WHEN_SETTLED,
        pace=Pace.RARELY,
        featured=True,
    )


def _fixed(key: str, code: Command, *, private: bool = False) -> Row:
    return Reading(key=key, code=code, pace=Pace.ONCE, private=private)


def _fault(kind: str, grade: str) -> Row:
    due = kind if grade == "warning" and kind in ("lamp", "filter") else None
    return Fault(key=f"{kind}_{grade}", code=ERRORS, readable_in=WHEN_SETTLED, part_due=due)


PICTURE_MUTE = _switch("picture_mute", MUTE)
# No query tells whether the sound can be muted alone, so a unit has this until it says otherwise.
SOUND_MUTE = _switch("mute", MUTE)
FAULTS = tuple(_fault(kind, grade) for kind in FAULT_KINDS for grade in ("warning", "error"))
# A unit has these if it answers their query.
OPTIONAL: tuple[Row, ...] = (
    Indicator(key="signal", code=RESOLUTION, pace=Pace.OFTEN, depends_on=PER_SOURCE, featured=True),
    Reading(key="resolution", code=RESOLUTION, depends_on=PER_SOURCE, featured=True),
    _switch("freeze", FREEZE, PER_SOURCE | {"signal"}),
    _hours("filter_hours", FILTER_HOURS),
    _fixed("recommended_resolution", RECOMMENDED_RESOLUTION),
    _fixed("lamp_part_number", SPARE_LAMP),
    _fixed("filter_part_number", SPARE_FILTER),
    _fixed("firmware", FIRMWARE),
    # Free text, in which a maker may put anything.
    _fixed("other_information", INFORMATION, private=True),
)
# These have no query, so a class 2 unit has them until it says otherwise.
VOLUME_KEYS: tuple[Row, ...] = (
    Key(key="volume_up", code=SPEAKER),
    Key(key="volume_down", code=SPEAKER),
    Key(key="microphone_volume_up", code=MICROPHONE),
    Key(key="microphone_volume_down", code=MICROPHONE),
)


def inputs(facts: Mapping[str, Any]) -> list[str]:
    """Return the codes in the unit's list, and then any others that it has been seen on."""
    return list(dict.fromkeys([*facts.get("inputs", ()), *facts.get("unlisted_inputs", ())]))


def table(facts: Mapping[str, Any]) -> Iterator[Row]:
    """Yield the rows that a unit has or may have."""
    pjlink_class, fitted = facts.get("class", 1), facts.get("fitted", {})
    if codes := inputs(facts):
        yield Choice(
            key="source",
            code=Command(min(facts.get("input_class", 1), pjlink_class), "INPT"),
            options={SOURCES[code]: code for code in codes},
            labels={SOURCES[code]: name for code, name in facts.get("input_names", {}).items()},
            pace=Pace.LIVE,
            backup=Backup.SKIP,
            featured=True,
            settle=10.0,
        )
    yield PICTURE_MUTE
    if facts.get("sound_mute", True):
        yield SOUND_MUTE
    yield from FAULTS
    for lamp in LAMP_NAMES[: facts.get("lamps", 0)]:
        yield _hours(f"{lamp}_hours", LAMPS)
        yield Indicator(key=f"{lamp}_lit", code=LAMPS, readable_in=WHEN_SETTLED)
    for row in OPTIONAL:
        # Older entries record the queries that the unit has answered here.
        if fitted.get(row.code.name):
            yield row
        elif row.code.pjlink_class <= pjlink_class:
            # Without a signal there is no resolution to prove that its query works.
            yield replace(row, probe=Probe(via="signal" if row.key == "resolution" else None))
    if pjlink_class == 2:
        yield from (row for row in VOLUME_KEYS if fitted.get(row.code.name, True))
