"""Turns power replies and silences into the state that is shown."""

from collections.abc import Callable
import math

from ..clock import now
from ..driver import Driver
from ..errors import (
    AuthenticationError,
    CannotConnectError,
    LinkError,
    NotSentError,
    ProjectorError,
    RefusedError,
)
from ..settings import PowerState
from .retry import retry_transient_refusals

MISSES_BEFORE_UNREACHABLE = 3
# A unit that is back is noticed within this time, a timeout included.
RECOVERY_TIME = 17.0
# The same for a dead unit among live ones, whose timeouts hold up the whole line.
SHARED_RECOVERY_TIME = 100.0
DEAF_WARMING_PAUSE = 5.0
DEAF_STANDBY_PAUSE = 1.0


class PowerMonitor:
    """Knows the power state, and whether the unit can be reached."""

    def __init__(self, driver: Driver, changed: Callable[[], None]) -> None:
        # The last state seen. It is kept while the unit is unreachable.
        self.state: PowerState | None = None
        self.reachable = False
        # Why the last probe failed, if it did.
        self.error: ProjectorError | None = None
        # What an accepted command asked for, until a reply bears it out.
        self.expected: bool | None = None
        self._driver = driver
        self._changed = changed
        self._misses = 0
        self._silent_since = 0.0
        self._switched_at = -math.inf

    @property
    def cable_out(self) -> bool:
        """Tell whether the last probe failed for a reason that no deaf unit explains."""
        if isinstance(self.error, CannotConnectError):
            return not self._driver.connection.on_network
        return isinstance(self.error, AuthenticationError)

    @property
    def retry_pause(self) -> float | None:
        """Return how long to leave a silent unit alone, or None if it is answering."""
        if not self._misses:
            return None
        timeout = self._driver.timing.reply
        if self.reachable and self.state is PowerState.WARMING:
            return DEAF_WARMING_PAUSE
        if self.reachable and self.state is PowerState.STANDBY:
            # Most likely someone has just switched it on.
            return DEAF_STANDBY_PAUSE
        link = self._driver.link
        among_live_units = link.answered_at > max(self._silent_since, now() - SHARED_RECOVERY_TIME)
        if not self.reachable and len(link.peers) > 1 and among_live_units and not self.cable_out:
            return SHARED_RECOVERY_TIME - timeout
        return min(2.0 ** min(self._misses, 8), RECOVERY_TIME - timeout)

    async def probe(self) -> PowerState | None:
        """Ask for the power state. Return what the unit said, or None if it did not say."""
        changing = self.reachable and self.state in (PowerState.WARMING, PowerState.COOLING)
        if changing and now() < self._driver.link.quiet_until:
            # The query would hold its caller up until the unit may be spoken to again.
            return self.state
        try:
            reported = await retry_transient_refusals(self._driver.read_power)
        except NotSentError:
            return None
        except (LinkError, RefusedError) as error:
            self._note_miss(error)
            return None
        self._misses, self.error = 0, None
        self._show(self._interpret(reported))
        return reported

    def expect(self, on: bool) -> None:
        """Show the transition that an accepted command has begun."""
        self.expected, self._switched_at = on, now()
        self._show(PowerState.WARMING if on else PowerState.COOLING)

    def stop_expecting(self, reported: PowerState | None) -> None:
        """Accept that a command had no effect."""
        if self.expected is not None:
            self.expected, self._switched_at = None, -math.inf
            if reported:
                self._show(reported)

    def _interpret(self, reported: PowerState) -> PowerState:
        if self.expected is not None:
            if reported is not PowerState.FAULT and reported.is_on != self.expected:
                return PowerState.WARMING if self.expected else PowerState.COOLING
            self.expected = None
        elif self.reachable and self.state and reported.is_on != self.state.is_on:
            self._switched_at = now()
        timing, elapsed = self._driver.timing, now() - self._switched_at
        if reported is PowerState.ON and elapsed < timing.assumed_warm_up:
            return PowerState.WARMING
        if reported is PowerState.STANDBY and elapsed < timing.assumed_cool_down:
            return PowerState.COOLING
        return reported

    def _show(self, state: PowerState) -> None:
        if (self.state, self.reachable) != (state, True):
            self.state, self.reachable = state, True
            self._changed()

    def _note_miss(self, error: ProjectorError) -> None:
        if not self._misses:
            self._silent_since = now()
        self._misses += 1
        self.error = error
        if self.reachable and not self._silence_is_tolerated():
            self.reachable, self.expected = False, None
            self._changed()

    def _silence_is_tolerated(self) -> bool:
        if isinstance(self.error, AuthenticationError):
            return False
        if self._misses < MISSES_BEFORE_UNREACHABLE:
            return True
        if self.cable_out:
            return False
        timing = self._driver.timing
        if self.state is PowerState.WARMING and now() < self._switched_at + timing.warm_up:
            return True
        return now() < self._silent_since + timing.deaf
