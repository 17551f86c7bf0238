"""The bits of the self check. Those not named here are undefined, and may hold anything."""

from ...settings import WHEN_SETTLED, Fault
from .codes import Code, Special

BITS = {
    "cpu_error": 31,
    "fan_error": 30,
    "optics_temperature_error": 29,
    "intake_temperature_error": 28,
    "lamp_temperature_error": 27,
    "lamp_2_life_error": 25,
    "lamp_life_error": 24,
    "lamp_2_error": 23,
    "lamp_error": 22,
    "shutter_error": 20,
    "optics_sensor_error": 19,
    "intake_sensor_error": 18,
    "lamp_sensor_error": 17,
    "clock_battery_warning": 16,
    "optics_low_temperature_warning": 15,
    "optics_temperature_warning": 14,
    "intake_temperature_warning": 13,
    "lamp_temperature_warning": 12,
    "lamp_2_life_warning": 7,
    "lamp_life_warning": 6,
    "color_wheel_error": 2,
    "cover_error": 1,
}
_LAMP_DUE_BITS = (25, 24, 7, 6)

FAULTS: tuple[Fault[Code], ...] = tuple(
    Fault(
        key=key,
        code=Special.SELF_CHECK,
        readable_in=WHEN_SETTLED,
        part_due="lamp" if bit in _LAMP_DUE_BITS else None,
    )
    for key, bit in BITS.items()
)


def decode_faults(parameters: bytes) -> dict[str, bool]:
    """Tell of each fault whether it is active. Only the first four bytes are defined."""
    bits = int.from_bytes(parameters[:4])
    return {key: bool(bits >> bit & 1) for key, bit in BITS.items()}
