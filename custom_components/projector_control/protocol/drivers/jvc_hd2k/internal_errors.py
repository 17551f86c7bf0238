"""Breakdowns that a unit tells of once, and that no query can ask about."""

from ...settings import PowerState

KEYS = {
    "E01": "lamp_start_error",
    # Missing from the manual's list, but the subject of its example.
    "E03": "internal_bus_error",
    "E06": "lamp_error",
    "E07": "fan_error",
    "E08": "temperature_error",
    "E09": "intake_temperature_error",
    "E15": "cover_error",
}
UNKNOWN = "unknown_error"


class InternalErrors:
    """Keeps each error until the unit has been off, and has then started without it."""

    def __init__(self) -> None:
        self._active: set[str] = set()
        self._from_before_start: set[str] = set()

    @property
    def readout(self) -> dict[str, bool]:
        """Tell of each fault whether it is active."""
        return {key: key in self._active for key in (*KEYS.values(), UNKNOWN)}

    def note_error(self, status: str) -> None:
        """Keep an error that the unit has sent."""
        key = KEYS.get(status, UNKNOWN)
        self._active.add(key)
        self._from_before_start.discard(key)

    def note_power(self, state: PowerState) -> None:
        """Follow the operation mode, whoever changes it."""
        if state is PowerState.ON:
            self._active -= self._from_before_start
            self._from_before_start.clear()
        else:
            self._from_before_start = set(self._active)
