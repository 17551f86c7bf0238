"""Power, input, error status and hours."""

from collections.abc import Mapping
from typing import Any

from ....settings import (
    PER_SOURCE,
    WHEN_SETTLED,
    Backup,
    Choice,
    Fault,
    Pace,
    Reading,
    Readout,
    Risk,
    Unit,
)
from .rows import Code, Row, flag, level, trigger

POWER = 0x0060
INPUT_SOURCE = 0x0020
ERROR_STATUS = 0x2060

PASSING: dict[str, Any] = {"pace": Pace.OFTEN, "backup": Backup.SKIP, "depends_on": PER_SOURCE}

# fmt: off
INPUTS = {
    "computer_1": 0x00, "computer_2": 0x04, "hdmi_1": 0x03, "hdmi_2": 0x0D, "video": 0x01,
    "usb_a": 0x06, "network": 0x0B, "usb_b": 0x0C,
}
OTHER_INPUTS = {
    "s_video": 0x02, "component": 0x05, "bnc": 0x07, "dvi": 0x09, "video_2": 0x0A,
    "hdbaset": 0x11, "sdi_1": 0x12, "displayport": 0x13,
}
FAULTS = {
    "cover_error": 0x01, "fan_error": 0x02, "lamp_error": 0x03, "temperature_error": 0x04,
    "air_flow_error": 0x05, "low_temperature_error": 0x07, "filter_error": 0x08,
}
OTHER_FAULTS = {
    "lamp_life_warning": 0x06, "lens_door_error": 0x0C, "shutter_error": 0x0F,
    "lens_shift_error": 0x10, "mains_error": 0x60,
}
# fmt: on
PARTS_DUE = {"filter_error": "filter", "lamp_life_warning": "lamp"}


def decode_faults(status: int, faults: Mapping[str, int]) -> Readout:
    """Return every fault's state. The unit reports one at a time."""
    named = {key: status == faults.get(key) for key in FAULTS | OTHER_FAULTS}
    return named | {"unknown_error": status != 0 and not any(named.values())}


def _fault(key: str) -> Row:
    code = Code(ERROR_STATUS, None)
    return Fault(key=key, code=code, readable_in=WHEN_SETTLED, part_due=PARTS_DUE.get(key))


def _hours(key: str, type_: int, reset: int) -> tuple[Row, Row]:
    return (
        Reading(
            key=key,
            code=Code(type_, type_),
            unit=Unit.HOURS,
            pace=Pace.RARELY,
            readable_in=WHEN_SETTLED,
            featured=True,
        ),
        trigger(f"{key}_reset", reset, beside=type_, risk=Risk.DESTRUCTIVE),
    )


ROWS: tuple[Row, ...] = (
    Choice(
        key="source",
        code=Code(INPUT_SOURCE, None),
        options=INPUTS,
        pace=Pace.LIVE,
        backup=Backup.SKIP,
        settle=5.0,
        featured=True,
    ),
    *map(_fault, (*FAULTS, *OTHER_FAULTS, "unknown_error")),
    *_hours("lamp_hours", 0x9010, 0x3070),
    *_hours("filter_hours", 0xA010, 0x4070),
    flag("picture_mute", 0x2030, featured=True, **PASSING),
    flag("av_mute", 0xA020, featured=True, **PASSING),
    flag("freeze", 0x0230, featured=True, **PASSING),
    level("magnify", 0x0730, backup=Backup.SKIP, depends_on=PER_SOURCE),
    level("magnify_position_horizontal", 0x1030, backup=Backup.SKIP, depends_on=PER_SOURCE),
    level("magnify_position_vertical", 0x1130, backup=Backup.SKIP, depends_on=PER_SOURCE),
)
