"""The life of one wish to switch a unit on or off, as a transition table. No I/O and no clock.

Theory of operation
-------------------
`power.py` reads the power state, sends commands, and turns each outcome into a `WishEvent`.
The table here says what follows. It sends a command exactly when a wish enters SENDING, and
every way into SENDING is a fresh read, so a unit in the wanted state is never sent one.

    CHECKING --> HELD --> SENDING --> ACCEPTED or UNANSWERED --> MET
        |                  ^ ^ |               |
        '------------------' | v               v
                             REFUSED        IGNORED --> SENDING, after a pause

Any read that shows the wanted state leads to MET.
A command that was accepted or unanswered, and then shows no effect, is IGNORED. Only that
uses up an attempt: a refusal means "not now". The two directions differ, because a lamp that
stays lit does harm and one that lights unexpectedly does too. A wish for on has few attempts
and ends with an outage. A wish for off lasts until its deadline, whatever happens.
"""

from dataclasses import dataclass
from enum import Enum, auto

# For a wish to switch on.
ATTEMPTS = 5
REFUSED_PAUSE = 10.0
LONGEST_IGNORED_PAUSE = 30.0


class WishState(Enum):
    """How far a wish has come."""

    # Nothing is sent yet, and the caller waits.
    CHECKING = auto()
    # Nothing is sent yet, because the unit is warming, cooling or expected to wake.
    HELD = auto()
    SENDING = auto()
    # The outcomes of the last command.
    ACCEPTED = auto()
    UNANSWERED = auto()
    REFUSED = auto()
    IGNORED = auto()
    # The ends.
    MET = auto()
    FAILED = auto()


class WishEvent(Enum):
    """What a power query or a power command has shown."""

    READ_WANTED = auto()
    READ_OPPOSITE = auto()
    # Warming or cooling the other way, or a reading that may be from before a command.
    READ_TRANSITION = auto()
    READ_FAULT = auto()
    # No reading, from a unit that still counts as reachable.
    SILENT = auto()
    # No reading, within the time that the caller gave the unit to wake.
    ASLEEP = auto()
    UNREACHABLE = auto()
    COMMAND_ACCEPTED = auto()
    COMMAND_UNANSWERED = auto()
    COMMAND_REFUSED = auto()


type Table = dict[WishState, dict[WishEvent, WishState]]

_S, _E = WishState, WishEvent

# An event that a state does not list leaves the state as it is.
_UNSENT = {_E.READ_WANTED: _S.MET, _E.READ_OPPOSITE: _S.SENDING, _E.READ_FAULT: _S.SENDING}
_SENT = {_E.READ_WANTED: _S.MET, _E.READ_OPPOSITE: _S.IGNORED}
_PAUSED = {_E.READ_WANTED: _S.MET, _E.READ_OPPOSITE: _S.SENDING}
_OUTCOMES = {
    _E.COMMAND_ACCEPTED: _S.ACCEPTED,
    _E.COMMAND_UNANSWERED: _S.UNANSWERED,
    _E.COMMAND_REFUSED: _S.REFUSED,
}
_HOLD = {_E.READ_TRANSITION: _S.HELD, _E.ASLEEP: _S.HELD}
# Striking a lamp again would make a fault worse.
_ON_ENDS = {_E.READ_FAULT: _S.FAILED, _E.UNREACHABLE: _S.FAILED}
# A unit that has faulted has put its lamp out.
_OFF_ENDS = {_E.READ_FAULT: _S.MET}

SWITCHING_ON: Table = {
    _S.CHECKING: _ON_ENDS | _UNSENT | _HOLD,
    _S.HELD: _ON_ENDS | _UNSENT,
    _S.SENDING: _OUTCOMES,
    _S.ACCEPTED: _ON_ENDS | _SENT,
    # It answered until our command, so silence means that the lamp has struck and made it deaf.
    _S.UNANSWERED: _ON_ENDS | _SENT | {_E.READ_TRANSITION: _S.REFUSED, _E.SILENT: _S.ACCEPTED},
    _S.REFUSED: _ON_ENDS | _PAUSED,
    _S.IGNORED: _ON_ENDS | _PAUSED | {_E.READ_TRANSITION: _S.REFUSED},
}
SWITCHING_OFF: Table = {
    _S.CHECKING: _UNSENT | _HOLD,
    _S.HELD: _UNSENT,
    _S.SENDING: _OUTCOMES,
    _S.ACCEPTED: _OFF_ENDS | _SENT,
    _S.UNANSWERED: _OFF_ENDS | _SENT | {_E.READ_TRANSITION: _S.REFUSED},
    _S.REFUSED: _OFF_ENDS | _PAUSED,
    _S.IGNORED: _OFF_ENDS | _PAUSED,
}


@dataclass
class WishMachine:
    """The state of one wish."""

    on: bool
    state: WishState = WishState.CHECKING
    ignored_commands: int = 0

    def handle(self, event: WishEvent) -> bool:
        """Follow the table, and tell whether the state changed."""
        before = self.state
        table = SWITCHING_ON if self.on else SWITCHING_OFF
        self.state = table.get(before, {}).get(event, before)
        if self.state is WishState.IGNORED and before is not WishState.IGNORED:
            self.ignored_commands += 1
            if self.on and self.ignored_commands == ATTEMPTS:
                self.state = WishState.FAILED
        return self.state is not before

    @property
    def caller_may_return(self) -> bool:
        """Tell whether the command counts as accepted or held."""
        if self.state is WishState.IGNORED:
            return not self.on
        return self.state in (WishState.HELD, WishState.ACCEPTED, WishState.REFUSED)

    @property
    def retry_pause(self) -> float | None:
        """Return how long to leave the unit before the next try, in the states that pause."""
        if self.state is WishState.REFUSED:
            return REFUSED_PAUSE
        if self.state is WishState.IGNORED:
            return min(2.0**self.ignored_commands - 2, LONGEST_IGNORED_PAUSE)
        return None
