"""The system commands that report the signal, the hours and faults, and what their replies mean."""

from collections.abc import Mapping

from ....settings import (
    ALWAYS,
    WHEN_SETTLED,
    Fault,
    Indicator,
    Pace,
    Reading,
    Readout,
    Unit,
    Unrecognised,
)
from ..wire import Command
from .rows import Row

SIGNAL, TIMER = Command("signal"), Command("timer")
ERROR, WARNING = Command("error"), Command("warning")
FILTER, TEMPERATURE = Command("filter_status"), Command("temperature")

NO_SIGNAL = "Invalid"
LONGEST_SIGNAL_NAME = 40
ERRORS = {
    "err_power": "power_supply_error",
    "err_power2": "power_supply_5v_error",
    **{f"err_system{number}": "system_error" for number in (2, 3, 4, 5)},
    "err_cover": "cover_error",
    "err_light_src": "lamp_error",
    "err_ballast_update": "ballast_update_error",
    "err_lens_cover": "lens_door_error",
    "err_shock": "shock_error",
    "err_nolens": "lens_missing_error",
    "err_attitude": "installation_angle_error",
    "err_temp": "temperature_error",
    "err_fan": "fan_error",
    "err_wheel": "phosphor_wheel_error",
    "err_light_over": "luminance_error",
    "err_assy": "assembly_error",
    "err_lens_shift": "lens_shift_error",
    "err_shutter": "shutter_error",
}
WARNINGS = {
    "warn_light_src_life": "lamp_life_warning",
    "warn_highland": "altitude_warning",
    "warn_temp": "temperature_warning",
}
# These are about the source, so they do not make the projector a problem.
SIGNAL_WARNINGS = {
    "warn_signal_freq": "signal_frequency_warning",
    "warn_signal_sel": "signal_type_warning",
}
TIMERS = {"light_src": "lamp_hours", "operation": "operating_hours"}
FILTER_DUE = ("clean", "replace", "cleanup_step1", "cleanup_step2")


def _fault(key: str, code: Command) -> Row:
    part = {"lamp_life_warning": "lamp", "filter_warning": "filter"}.get(key)
    return Fault(key=key, code=code, readable_in=ALWAYS, part_due=part)


ON_EVERY_MODEL: list[Row] = [
    Indicator(key="signal", code=SIGNAL, pace=Pace.LIVE, featured=True),
    Reading(key="resolution", code=SIGNAL, pace=Pace.LIVE, featured=True),
    *(
        Reading(
            key=key,
            code=TIMER,
            unit=Unit.HOURS,
            readable_in=WHEN_SETTLED,
            pace=Pace.RARELY,
            featured=key == "lamp_hours",
        )
        for key in TIMERS.values()
    ),
    *(_fault(key, ERROR) for key in dict.fromkeys([*ERRORS.values(), "unknown_error"])),
    *(_fault(key, WARNING) for key in (*WARNINGS.values(), "unknown_warning")),
    *(Indicator(key=key, code=WARNING) for key in SIGNAL_WARNINGS.values()),
]
HOME_CINEMA: list[Row] = [
    Reading(key="intake_temperature", code=TEMPERATURE, unit=Unit.CELSIUS, featured=True)
]
DATA = [_fault("filter_warning", FILTER)]


def decode_text(code: Command, text: str) -> Readout:
    """Return the values in the reply to the signal or the filter query."""
    if code == FILTER:
        known = text == "normal" or text in FILTER_DUE
        return {"filter_warning": text in FILTER_DUE if known else Unrecognised(text)}
    if text in (NO_SIGNAL, ""):
        return {"signal": False, "resolution": None}
    return {"signal": True, "resolution": text[:LONGEST_SIGNAL_NAME]}


def decode_list(code: Command, items: list[object]) -> Readout:
    """Return the values in a reply that lists faults or named numbers."""
    if code == ERROR:
        return _active(items, ERRORS, "no_err", "unknown_error")
    if code == WARNING:
        return _active(items, WARNINGS | SIGNAL_WARNINGS, "no_warn", "unknown_warning")
    keys = TIMERS if code == TIMER else {"intake_air": "intake_temperature"}
    given = named_values(items)
    return {key: _number(given.get(name)) for name, key in keys.items()}


def named_values(items: list[object]) -> dict[str, object]:
    """Merge a list such as [{"operation":6222},{"light_src":63}]."""
    return {name: value for item in items if isinstance(item, dict) for name, value in item.items()}


def _number(value: object) -> float | None:
    # The comparison also rules out NaN and infinity, which Python's JSON reader lets through.
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 2**31:
        return value
    return None


def _active(items: list[object], keys: Mapping[str, str], none: str, other: str) -> Readout:
    active = {keys.get(str(item), other) for item in items if item != none}
    return {key: key in active for key in (*keys.values(), other)}
