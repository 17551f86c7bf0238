"""The answers to ERR?, which names one fault at a time."""

from ...settings import WHEN_SETTLED, Fault, Pace, Reading, Readout
from .rows import Code, Row

QUERY = Code("ERR")
NO_FAULT = "00"
UNKNOWN = "unknown_error"
# Each fault, and the codes that mean it.
CODES = {
    "fan_error": "01",
    "lamp_start_error": "03",
    "temperature_error": "04",
    "lamp_error": "06",
    "cover_error": "07",
    "cinema_filter_error": "08",
    "capacitor_error": "09",
    "iris_error": "0A 12",
    "subsystem_error": "0B",
    "air_flow_error": "0C 0D",
    "ballast_error": "0E 13",
    "shutter_error": "0F 14",
    "cooling_error": "10 11",
    "obstacle_error": "15",
    "interface_board_error": "16",
    "lens_shift_error": "1A",
    "lens_missing_error": "1C",
    "mains_error": "1E",
}
ROWS: tuple[Row, ...] = (
    *(Fault(key=key, code=QUERY, readable_in=WHEN_SETTLED) for key in (*CODES, UNKNOWN)),
    Reading(key="error_codes", code=QUERY, readable_in=WHEN_SETTLED, pace=Pace.OFTEN),
)


def decode(code: str) -> Readout:
    """Return the state of every fault."""
    active = {key: code in codes.split() for key, codes in CODES.items()}
    return {**active, UNKNOWN: code != NO_FAULT and not any(active.values()), "error_codes": code}
