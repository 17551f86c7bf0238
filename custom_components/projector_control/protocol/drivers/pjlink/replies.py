"""Turns the values of replies into those of the table."""

from itertools import batched
import re

from ...settings import Choice, Readout, Unrecognised, Value
from .settings import FAULT_KINDS, LAMP_NAMES, SOURCES, Row

# Whether the picture and the sound are muted. Some units say 10 or 20 for neither.
MUTES = {
    "11": (True, False),
    "21": (False, True),
    "31": (True, True),
    **dict.fromkeys(("10", "20", "30"), (False, False)),
}
BITS = {"0": False, "1": True}
NO_SIGNAL, UNKNOWN_SIGNAL = "-", "*"


def decode(setting: Row, value: str) -> Readout:
    """Return every row's value that a reply to this row's query holds."""
    if isinstance(setting, Choice):
        return {setting.key: SOURCES.get(value.upper(), Unrecognised(value))}
    match setting.code.name:
        case "AVMT":
            picture, sound = MUTES.get(value, (Unrecognised(value),) * 2)
            return {"picture_mute": picture, "mute": sound}
        case "ERST":
            return _faults(value)
        case "LAMP":
            return _lamps(value)
        case "IRES":
            return _signal(value)
        case "FREZ":
            return {setting.key: _bit(value)}
        case "FILT":
            return {setting.key: _hours(value)}
    return {setting.key: value or None}


def pjlink_class(value: str) -> int:
    """Read the class, which some units put into words. A later one includes class 2."""
    return 2 if (digit := re.search(r"[1-9]", value)) and digit[0] != "1" else 1


def input_codes(value: str) -> list[str]:
    """Read a list of inputs, leaving out what is no input's code."""
    return [code for code in dict.fromkeys(value.upper().split()) if code in SOURCES]


def in_class_1(code: str) -> bool:
    """Tell whether the class 1 commands can name an input."""
    return code.isdigit() and code < "6"


def lamp_count(value: str) -> int:
    """Count the lamps in a reply. The last may lack its state."""
    return min((len(value.split()) + 1) // 2, len(LAMP_NAMES))


def _bit(value: str) -> bool | Unrecognised:
    return BITS.get(value, Unrecognised(value))


def _hours(value: str) -> int | Unrecognised:
    return int(value) if re.fullmatch(r"[0-9]{1,9}", value) else Unrecognised(value)


def _faults(value: str) -> Readout:
    valid = re.fullmatch(r"[012]{6}", value)
    return {
        f"{kind}_{grade}": value[position] == digit if valid else Unrecognised(value)
        for position, kind in enumerate(FAULT_KINDS)
        for grade, digit in (("warning", "1"), ("error", "2"))
    }


def _lamps(value: str) -> Readout:
    readout: dict[str, Value | Unrecognised] = {
        f"{lamp}_{part}": None for lamp in LAMP_NAMES for part in ("hours", "lit")
    }
    pairs = batched(value.split(), 2, strict=False)
    for lamp, (hours, *lit) in zip(LAMP_NAMES, pairs, strict=False):
        readout[f"{lamp}_hours"] = _hours(hours)
        readout[f"{lamp}_lit"] = _bit(lit[0]) if lit else None
    return readout


def _signal(value: str) -> Readout:
    if value in (NO_SIGNAL, UNKNOWN_SIGNAL):
        return {"signal": value == UNKNOWN_SIGNAL, "resolution": None}
    if re.fullmatch(r"[0-9]+x[0-9]+", value.lower()):
        return {"signal": True, "resolution": value.lower()}
    return dict.fromkeys(("signal", "resolution"), Unrecognised(value))
