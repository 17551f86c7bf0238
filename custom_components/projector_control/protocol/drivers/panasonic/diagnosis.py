"""What newer models tell in text: their signal, and their faults in two forms."""

import re

from ...settings import (
    PER_SOURCE,
    Fault,
    Indicator,
    Pace,
    Reading,
    Readout,
    Unrecognised,
    Value,
)
from .codes import Special
from .settings import Rows

# The PT-RQ35K's codes: a letter, the first number and the last. The first entry that fits counts.
_MEANINGS = (
    ("U", 81, 81, "voltage_warning"),
    ("U", 84, 84, "usb_power_error"),
    ("U", 90, 90, "lens_missing_error"),
    ("U", 200, 255, "temperature_warning"),
    ("U", 280, 280, "low_temperature_warning"),
    ("U", 300, 358, "temperature_error"),
    ("U", 380, 380, "low_temperature_error"),
    ("H", 1, 1, "clock_battery_warning"),
    ("H", 11, 28, "temperature_sensor_error"),
    ("F", 11, 11, "shutter_error"),
    ("F", 15, 15, "luminance_sensor_error"),
    ("F", 61, 66, "lamp_error"),
    ("F", 96, 96, "lens_mount_error"),
    ("F", 98, 98, "lens_mount_error"),
    ("F", 110, 111, "phosphor_wheel_error"),
    ("F", 200, 228, "fan_warning"),
    ("F", 250, 259, "cooling_error"),
    ("F", 300, 328, "fan_error"),
    ("F", 380, 381, "cooling_error"),
    ("F", 400, 461, "lamp_error"),
)
_UNKNOWN = "unknown_error"
_CODES = "error_codes"
_NAMED_FAULTS = (*dict.fromkeys(key for *_, key in _MEANINGS), _UNKNOWN)
# What separates several codes is not published.
_CODE = re.compile(r"[A-Z]\d{2,3}")

SIGNAL: Rows = (
    Indicator(
        key="signal",
        code=Special.SIGNAL_NAME,
        pace=Pace.OFTEN,
        depends_on=PER_SOURCE,
        featured=True,
    ),
    Reading(key="signal_name", code=Special.SIGNAL_NAME, depends_on=PER_SOURCE | {"signal"}),
)
DIAGNOSIS_LETTERS: Rows = (Fault(key=_UNKNOWN, code=Special.DIAGNOSIS_LETTERS),)
ERROR_CODES: Rows = (
    *(Fault(key=key, code=Special.ERROR_CODES) for key in _NAMED_FAULTS),
    Reading(key=_CODES, code=Special.ERROR_CODES),
)
UNNAMED_ERROR_CODES: Rows = (
    Fault(key=_UNKNOWN, code=Special.UNNAMED_ERROR_CODES),
    Reading(key=_CODES, code=Special.UNNAMED_ERROR_CODES),
)


def decode_signal_name(name: str) -> Readout:
    """Tell whether there is a signal, and what the unit calls it."""
    name = name.strip()
    present = name.upper() not in ("", "NO SIGNAL")
    return {"signal": present, "signal_name": name if present else "none"}


def decode_letters(letters: str) -> Readout:
    """Tell whether any check has failed. Which check each letter stands for is not published."""
    if not re.fullmatch("[NE]+", letters):
        return {_UNKNOWN: Unrecognised(letters[:16])}
    return {_UNKNOWN: "E" in letters}


def decode_error_codes(text: str, *, named: bool) -> Readout:
    """Tell of each fault whether one of its codes is active, and give the codes themselves."""
    keys = _NAMED_FAULTS if named else (_UNKNOWN,)
    codes = _CODE.findall(text)
    if text.strip() and not codes:
        return dict.fromkeys((*keys, _CODES), Unrecognised(text[:16]))
    active = {_meaning(code) if named else _UNKNOWN for code in codes}
    faults: dict[str, Value] = {key: key in active for key in keys}
    return faults | {_CODES: " ".join(codes) or "none"}


def _meaning(code: str) -> str:
    for letter, first, last, key in _MEANINGS:
        if code[0] == letter and first <= int(code[1:]) <= last:
            return key
    return _UNKNOWN
