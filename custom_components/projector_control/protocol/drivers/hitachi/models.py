"""Which rows and values a unit has. It cannot name its model, so this rests on its answers."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from enum import Enum, auto

from ...connection import Identity
from ...control.findings import FACT, Findings
from ...settings import Choice, Fault, Level, Probe, Setting
from .settings import MANUAL, relatives
from .settings.basic import FAULTS, INPUTS, OTHER_FAULTS, OTHER_INPUTS
from .settings.rows import Code, Row
from .settings.sound import COMMON_VOLUME, OTHER_VOLUMES, VOLUMES

# Facts. The faults of relatives that a unit is offered whatever else it has.
EXTRA_FAULTS = "extra_faults"
# The unit has reported a light mode that, among large models, only the DS series has.
DS_LIGHT_MODE_SEEN = "ds_light_mode_seen"
# Automations and backups may hold the CP-TW2503's option names for this unit.
KEEPS_MANUAL_NAMES = "keeps_manual_names"

# The manual's rows are in no group, because models have them in every combination.
_GROUPS = {"": MANUAL} | relatives.GROUPS
# The row whose query stands for each type.
KEY_OF_TYPE = {
    row.code.type: row.key
    for rows in _GROUPS.values()
    for row in rows
    if row.readable and not row.code.follows_source
}
_EVERYDAY = {row.key for row in MANUAL if row.featured}
_RELATIVES_KEYS = {row.key for rows in relatives.GROUPS.values() for row in rows if row.readable}
_FAULTS_THAT_GO_WITH = {
    "shutter_error": "shade",
    "mains_error": "shade",
    "lens_shift_error": "lens_memory_index",
}


class Line(Enum):
    """Models that agree on what their values mean."""

    TW2503 = auto()
    WU8600 = auto()
    DS = auto()
    LW650 = auto()
    WU6600 = auto()
    OTHER = auto()


_OPTIONS: Mapping[tuple[str, Line], Mapping[str, int]] = {
    ("picture_mode", Line.WU8600): relatives.WU8600_MODES,
    ("picture_mode", Line.DS): relatives.DS_MODES,
    ("picture_mode", Line.WU6600): relatives.WU6600_MODES,
    ("light_power", Line.WU8600): relatives.LAMP_LIGHT_MODES,
    ("light_power", Line.LW650): relatives.LAMP_LIGHT_MODES,
    ("light_power", Line.DS): relatives.DS_LIGHT_MODES,
    ("light_power", Line.WU6600): relatives.WU6600_LIGHT_MODES,
}


def line_of(identity: Identity) -> Line:
    """Recognise a line by rows that only it is known to have."""
    present = set(Findings.of(identity).present)
    if {"laser_level", "volume_common"} <= present:
        return Line.WU6600
    if {"volume_bnc", "volume_video_2"} <= present:
        return Line.LW650
    if present & {"shade", "lens_memory_index", "volume_hdbaset"}:
        return Line.DS if identity.facts.get(DS_LIGHT_MODE_SEEN) else Line.WU8600
    interactive = {"interactive_mode_hdmi_2", *(f"volume_{source}" for source in VOLUMES)}
    return Line.TW2503 if interactive <= present and not present & _RELATIVES_KEYS else Line.OTHER


def table_for(identity: Identity) -> Iterator[Setting[Code]]:
    """Yield the everyday rows as documented, and the others as rows to be asked."""
    line, absent = line_of(identity), Findings.of(identity).absent
    for group, rows in _GROUPS.items():
        if group and line is Line.TW2503:
            continue
        for row in rows:
            if isinstance(row, Fault):
                yield from _fault(row, identity.facts.get(EXTRA_FAULTS, ()))
                continue
            fitted = _fit(row, line, bool(identity.facts.get(KEEPS_MANUAL_NAMES)))
            proof = row.key if row.readable else KEY_OF_TYPE[row.code.probe or row.code.type]
            if proof not in _EVERYDAY:
                yield replace(fitted, probe=Probe(group, None if row.readable else proof))
            elif proof not in absent:
                yield fitted


def faults_for(identity: Identity) -> Mapping[str, int]:
    """Return the error codes that have a name on this unit."""
    match line_of(identity):
        case Line.TW2503:
            return FAULTS
        case Line.WU6600:
            # It calls 07 "other".
            return {key: code for key, code in FAULTS.items() if code != 0x07}
        case _:
            return FAULTS | OTHER_FAULTS


def volumes_for(identity: Identity) -> Mapping[str, int]:
    """Return the type of each input's volume."""
    present, per_input = Findings.of(identity).present, VOLUMES | OTHER_VOLUMES
    if "volume_common" in present and not any(f"volume_{each}" in present for each in per_input):
        return dict.fromkeys(per_input, COMMON_VOLUME)
    return per_input


def upgraded(identity: Identity) -> Identity:
    """Turn the older stored form, a finding for each type, into the core's findings."""
    facts = dict(identity.facts)
    if (types := facts.pop("types", None)) is None:
        return identity
    findings = Findings.of(identity)
    for row in (row for rows in _GROUPS.values() for row in rows if row.readable):
        finding = types.get(f"{row.code.type:04X}")
        if finding == "absent":
            findings.absent.append(row.key)
        elif finding == "present":
            findings.present.append(row.key)
    # Every such entry was given entities for these.
    faults = ["lamp_life_warning", "lens_door_error", "shutter_error", "lens_shift_error"]
    kept = {FACT: findings.as_fact(), EXTRA_FAULTS: faults, KEEPS_MANUAL_NAMES: True}
    return replace(identity, facts=facts | kept)


def _fault(row: Row, extra: Collection[str]) -> Iterator[Row]:
    """Offer a relative's fault once the unit has reported it, or has the part that it is about."""
    if row.key not in OTHER_FAULTS or row.key in extra:
        yield row
    elif part := _FAULTS_THAT_GO_WITH.get(row.key):
        yield replace(row, probe=Probe(via=part))


def _fit(row: Row, line: Line, keeps_manual_names: bool) -> Row:
    """Give a row the values that it has on a line."""
    if isinstance(row, Level) and line is Line.WU6600:
        if span := relatives.WU6600_RANGES.get(row.code.type):
            return replace(row, minimum=span[0], maximum=span[1], stepped=False)
        return row
    if not isinstance(row, Choice):
        return row
    if row.key == "source" and line is not Line.TW2503:
        return replace(row, options=INPUTS | OTHER_INPUTS)
    if row.key == "picture_mode" and line is Line.LW650:
        return replace(row, read_only=frozenset())
    if (options := _OPTIONS.get((row.key, line))) is None:
        return row
    if keeps_manual_names:
        added = {name: code for name, code in options.items() if code not in row.options.values()}
        options = {**row.options, **added}
    names = {code: name for name, code in options.items()}
    former = {name: names[code] for name, code in row.options.items() if code in names}
    return replace(row, options=options, read_only=frozenset(), format_1_names=former)
