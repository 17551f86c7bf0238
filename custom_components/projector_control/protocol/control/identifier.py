"""Has the driver find out what a unit is: once, and again after an outage or a failure."""

from ..clock import now
from ..driver import Driver
from ..errors import LinkError, RefusedError
from ..settings import PowerState

FIRST_RETRY_PAUSE = 30.0


class Identifier:
    """Runs `identify` and `explore` when they are due."""

    def __init__(self, driver: Driver) -> None:
        self._driver = driver
        self._done_in: set[PowerState] = set()
        self._misses = 0
        self._not_before = 0.0

    def note_outage(self) -> None:
        """Ask again later: the unit may come back with new firmware, or as another unit."""
        self._done_in.clear()

    async def run_if_due(self, state: PowerState) -> None:
        """Ask what this power state allows, unless that is done. A silence is raised."""
        unknown = state is PowerState.STANDBY and not self._driver.identity.model_code
        again = state is PowerState.ON and self._driver.unexplored
        if (state in self._done_in and not again) or not (state is PowerState.ON or unknown):
            return
        if now() < self._not_before:
            return
        try:
            await self._driver.identify(state)
            if state is PowerState.ON:
                await self._driver.explore()
        except (LinkError, RefusedError) as error:
            self._not_before = now() + FIRST_RETRY_PAUSE * 2 ** min(self._misses, 7)
            self._misses += 1
            if isinstance(error, LinkError):
                raise
        else:
            self._done_in |= {state, PowerState.STANDBY}
