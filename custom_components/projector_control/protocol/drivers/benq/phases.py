"""Infers warming and cooling, which the protocol lacks. No I/O and no clock."""

from dataclasses import dataclass
import math

from ...settings import PowerState

# The longest that another program allows for a change of power.
LONGEST_CHANGE = 100.0


@dataclass(frozen=True)
class Rest:
    """For how many seconds a unit is sent nothing. A TH685's serial port crashes otherwise."""

    after_on: float
    after_off: float

    def after(self, on: bool) -> float:
        """Return the rest that follows a change in this direction."""
        return self.after_on if on else self.after_off


LAMP_REST = Rest(30.0, 60.0)
LED_REST = Rest(14.0, 14.0)
# After a change that someone else made, and that is some seconds old when we see it.
REST_WHEN_SEEN = Rest(5.0, 20.0)


class Phases:
    """Remembers enough to tell what a blocked power query means."""

    def __init__(self) -> None:
        # What the unit last said. None if it has said nothing since our last command.
        self._on: bool | None = None
        self._change = PowerState.STANDBY
        self._change_ends = -math.inf

    def note_command(self, on: bool, at: float) -> None:
        """Take a power command that the unit may have carried out."""
        self._on = None
        self._change = PowerState.WARMING if on else PowerState.COOLING
        self._change_ends = at + LONGEST_CHANGE

    def note_reply(self, on: bool) -> bool:
        """Take a power reply, and tell whether someone else has switched the unit."""
        before, self._on = self._on, on
        if on == self._change.is_on:
            self._change_ends = -math.inf
        return before not in (None, on)

    @property
    def was_on(self) -> bool:
        """Tell whether the last word on the power was the unit's own "on"."""
        return self._on is True

    def when_blocked(self, at: float) -> PowerState:
        """Return the state of a unit that answers the power query with `Block item`.

        It is never taken for warming without our command, because a W1070 has been seen to
        block everything in standby.
        """
        if self.was_on:
            self.note_command(False, at)
        return self._change if at < self._change_ends else PowerState.STANDBY
