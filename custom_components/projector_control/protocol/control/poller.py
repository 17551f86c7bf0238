"""One round of polling, and how long to wait for the next."""

from collections.abc import Collection
from enum import StrEnum, auto

from ..clock import now
from ..driver import Driver
from ..errors import CannotConnectError, LinkError, NotSentError, RefusedError, ReplyTimeoutError
from ..link.options import Priority, exchange_options
from ..settings import Fault, PowerState, Setting, write_order
from .learner import Learner
from .power import PowerController
from .power_monitor import RECOVERY_TIME, PowerMonitor
from .value_cache import ValueCache

BURST = 6
SLOW_BURST = 3
IDENTIFY_PAUSE = 30.0


class Polling(StrEnum):
    """How often to poll."""

    # Slow for units that are known to freeze, and otherwise normal.
    AUTOMATIC = auto()
    NORMAL = auto()
    SLOW = auto()
    VERY_SLOW = auto()


SLOWDOWN = {Polling.NORMAL: 1, Polling.SLOW: 5, Polling.VERY_SLOW: 20}


class Poller:
    """Asks only what the model has and the state allows, and stops at the first silence."""

    def __init__(
        self,
        driver: Driver,
        monitor: PowerMonitor,
        power: PowerController,
        values: ValueCache,
        learner: Learner,
    ) -> None:
        self.polling = Polling.AUTOMATIC
        self._driver = driver
        self._monitor = monitor
        self._power = power
        self._values = values
        self._learner = learner
        self._silent_rounds = 0
        self._power_only = False
        self._identified_in: set[PowerState] = set()
        self._identify_misses = 0
        self._identify_not_before = 0.0

    @property
    def interval(self) -> float:
        """Return the seconds until the next round."""
        timing = self._driver.timing
        usual = timing.poll_interval * self._slowdown
        if (pause := self._monitor.retry_pause) is not None:
            return pause if self._slowdown == 1 else max(pause, min(usual, self._longest_pause))
        if self._power_only:
            return max(usual, min(2.0 ** min(self._silent_rounds + 1, 8), self._longest_pause))
        return usual

    @property
    def _longest_pause(self) -> float:
        return RECOVERY_TIME - self._driver.timing.reply

    @property
    def _slowdown(self) -> int:
        if self.polling is Polling.AUTOMATIC:
            return SLOWDOWN[Polling.SLOW if self._driver.timing.fragile else Polling.NORMAL]
        return SLOWDOWN[self.polling]

    async def poll(self, keys: Collection[str]) -> None:
        """Ask for the power state, and for those of these settings that are due."""
        if self._power.busy:
            return
        with exchange_options(priority=Priority.POLL, still_wanted=lambda: not self._power.busy):
            reported = await self._monitor.probe()
        self._learner.note_power(reported and self._monitor.state)
        if not self._monitor.reachable:
            # It may come back with new firmware, or as another unit.
            self._identified_in.clear()
        power_only, self._power_only = self._power_only, False
        if (state := self._monitor.state) is None or reported is None or power_only:
            return

        def power_unchanged() -> bool:
            return self._monitor.state is state and not self._power.busy

        try:
            with exchange_options(priority=Priority.POLL, still_wanted=power_unchanged):
                await self._read_due(keys, state)
                await self._identify_once(state)
                await self._learn(state)
        except NotSentError:
            return
        except LinkError:
            self._silent_rounds += 1
            self._power_only = True
        else:
            self._silent_rounds = 0

    async def _learn(self, state: PowerState) -> None:
        if state is not PowerState.ON:
            return
        self._learner.note_circumstances()
        while (row := self._learner.next_question()) and self._values.schedule.take_spare_query():
            await self._learner.ask(row)

    async def _read_due(self, keys: Collection[str], state: PowerState) -> None:
        values, schedule = self._values, self._values.schedule
        extra_interval = self._driver.timing.extra_interval * self._slowdown
        schedule.begin_round(now(), extra_interval, BURST if self._slowdown == 1 else SLOW_BURST)
        wanted = self._wanted({*keys, *self._learner.requirements})
        while setting := schedule.next_due(now(), wanted, lambda row: values.can_query(row, state)):
            try:
                await values.fetch(setting)
            except CannotConnectError:
                raise
            except (LinkError, RefusedError) as error:
                # Rows that share a query fail together.
                for row in wanted:
                    if row.code == setting.code:
                        schedule.note_miss(row.key, now())
                if isinstance(error, ReplyTimeoutError):
                    self._learner.note_silence(setting)
                if isinstance(error, LinkError):
                    raise

    def _wanted(self, keys: Collection[str]) -> list[Setting]:
        settings = self._values.settings
        wanted = {
            key: row for key, row in settings.items() if key in keys or isinstance(row, Fault)
        }
        pending = [
            *wanted.values(),
            *(settings[key] for key in self._driver.sleeps_when if key in settings),
        ]
        while pending:
            row = pending.pop()
            wanted[row.key] = row
            pending += (settings[other] for other in row.requires if other not in wanted)
        # What other values depend on comes first, then what is on show from the start.
        polled = filter(self._learner.is_polled, wanted.values())
        return sorted(polled, key=lambda row: (min(write_order(row), 0), not row.featured))

    async def _identify_once(self, state: PowerState) -> None:
        unknown = state is PowerState.STANDBY and not self._driver.identity.model_code
        again = state is PowerState.ON and self._driver.unexplored
        if (state in self._identified_in and not again) or not (state is PowerState.ON or unknown):
            return
        if now() < self._identify_not_before:
            return
        try:
            await self._driver.identify(state)
            if state is PowerState.ON:
                await self._driver.explore()
        except (LinkError, RefusedError) as error:
            self._identify_not_before = now() + IDENTIFY_PAUSE * 2 ** min(self._identify_misses, 7)
            self._identify_misses += 1
            if isinstance(error, LinkError):
                raise
        else:
            self._identified_in |= {state, PowerState.STANDBY}
