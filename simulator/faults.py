"""Misbehaviour that a test can ask of any simulated projector."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto

from .request import Kind, Request

LATE_BY = 4.0


class Effect(Enum):
    """What happens to a request that a rule picks."""

    DROP = auto()  # never seen by the unit
    LOSE_REPLY = auto()  # carried out, not answered
    RESET = auto()  # carried out, then the connection breaks before the reply
    LATE = auto()
    TRICKLE = auto()  # answered a byte at a time
    NOISE = auto()  # answered after line noise
    REPEAT = auto()  # answered twice in one write
    FLOOD = auto()  # answered with bytes that never end and hold no frame


@dataclass
class Rule:
    """An effect, and the requests that suffer it."""

    effect: Effect
    picks: Callable[[Request], bool]
    remaining: int | None


@dataclass
class Faults:
    """The misbehaviour of one unit."""

    # Seconds for which the unit hears nothing once it is switched on.
    deaf_after_strike: float = 0.0
    # Seconds for which it goes on reporting standby once it is switched on.
    stale_power: float = 0.0
    late_by: float = LATE_BY
    # On the serial port, a new header does not start a new frame: all bytes up to the terminator
    # count as one. It only affects protocols that have a terminator and no limit on pauses.
    waits_for_terminator: bool = False
    # The serial line sends back all that it is sent, as a two-wire RS-485 adapter does.
    line_echoes: bool = False
    rules: list[Rule] = field(default_factory=list)

    def add(
        self,
        effect: Effect,
        when: Kind | str | Callable[[Request], bool] | None = None,
        *,
        times: int | None = None,
    ) -> None:
        """Apply an effect to a kind of request, a command, what a function picks, or to all."""

        def picks(request: Request) -> bool:
            if when is None:
                return request.kind is not Kind.HANDSHAKE
            if isinstance(when, Kind):
                return request.kind is when
            return request.command == when if isinstance(when, str) else when(request)

        self.rules.append(Rule(effect, picks, times))

    def clear(self) -> None:
        """Treat every request properly again."""
        self.rules.clear()

    def effect_on(self, request: Request) -> Effect | None:
        """Use up the first rule that picks this request."""
        for rule in self.rules:
            if rule.remaining != 0 and rule.picks(request):
                if rule.remaining is not None:
                    rule.remaining -= 1
                return rule.effect
        return None
