"""One round of polling, and when the next one is due.

Rounds begin at a steady period, which is the time that the driver's request budget needs for
the power query, the watched values and one query more. So other entities never slow the watched
values down, and fewer watched values make the rounds quicker.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from enum import StrEnum, auto
from functools import partial
import math

from ..clock import now
from ..driver import Driver
from ..errors import (
    CannotConnectError,
    LinkError,
    NotSentError,
    Refusal,
    RefusedError,
    ReplyTimeoutError,
)
from ..link.options import Priority, exchange_options
from ..settings import PowerState, Setting
from .identifier import Identifier
from .learner import Learner
from .poll_plan import WATCHED, WATCHED_WHEN_SLOW, PollPlan
from .power import PowerController
from .power_monitor import RECOVERY_TIME, PowerMonitor
from .value_cache import ValueCache

# A round adds up to this many queries for values that are missing or out of date, or for learning.
BURST = 8
SLOW_BURST = 3
# Faults show within 15 s. The rest of that is for a round that runs late.
LONGEST_FAULT_AGE = 13.5
# The end of each period stays free. On a network port, that is when other controllers connect.
SERIAL_IDLE_TIME = 0.6
NETWORK_IDLE_TIME = 1.5
# After one silence that a lost signal would explain. Any other silence backs off for longer.
SIGNAL_CHECK_PAUSE = 1.0
# Cues begin at most this many rounds at once, and then one in each interval.
CUE_BURST = 3
CUE_INTERVAL = 3.0


class Polling(StrEnum):
    """How often to poll."""

    # Slow for units that are known to freeze, and otherwise normal.
    AUTOMATIC = auto()
    NORMAL = auto()
    SLOW = auto()
    VERY_SLOW = auto()


SLOWDOWN = {Polling.NORMAL: 1, Polling.SLOW: 5, Polling.VERY_SLOW: 20}
# The most requests a minute that a slowdown starts from.
SLOW_RATE = 48.0


class Poller:
    """Asks only what the model has and the state allows, and stops at the first silence."""

    def __init__(
        self,
        driver: Driver,
        monitor: PowerMonitor,
        power: PowerController,
        values: ValueCache,
        learner: Learner,
        job_running: Callable[[], bool],
    ) -> None:
        self.polling = Polling.AUTOMATIC
        self._driver = driver
        self._monitor = monitor
        self._power = power
        self._values = values
        self._learner = learner
        self._job_running = job_running
        self._identifier = Identifier(driver)
        self._plan = PollPlan([], [], [])
        self._planned_for: tuple[object, ...] = ()
        self._round_began = -math.inf
        self._watched_queries = 0
        self._silent_rounds = 0
        self._power_only = False
        # The query that ended the last round is one that some units ignore without a signal.
        self._signal_in_doubt = False
        # The keys that a cue has named. None while there is no cue.
        self._cued: set[str] | None = None
        self._cues_paid_until = -math.inf

    @property
    def period(self) -> float:
        """Return the seconds from the start of one round to the start of the next."""
        timing = self._driver.timing
        rate = (
            min(timing.requests_per_minute, SLOW_RATE)
            if self.is_slow
            else timing.requests_per_minute
        )
        return max((self._watched_queries + 2) * 60 / rate, timing.poll_interval) * self._slowdown

    @property
    def interval(self) -> float:
        """Return the seconds until the next round."""
        if self._cued is None:
            return self._uncued_interval
        allowed_at = self._cues_paid_until - (CUE_BURST - 1) * CUE_INTERVAL
        return min(max(allowed_at - now(), 0.0), self._uncued_interval)

    @property
    def is_slow(self) -> bool:
        """Tell whether the owner or the driver wants this unit asked less often than usual."""
        return self._slowdown > 1

    @property
    def _uncued_interval(self) -> float:
        period, longest = self.period, RECOVERY_TIME - self._driver.timing.reply
        if (pause := self._monitor.retry_pause) is not None:
            return max(pause, min(period, longest)) if self.is_slow else pause
        if self._signal_in_doubt:
            return SIGNAL_CHECK_PAUSE
        if self._power_only:
            return max(period, min(2.0 ** min(self._silent_rounds + 1, 8), longest))
        return max(self._round_began + period - now(), self._idle_time)

    @property
    def _idle_time(self) -> float:
        usual = NETWORK_IDLE_TIME if self._driver.connection.on_network else SERIAL_IDLE_TIME
        return usual * self._slowdown

    @property
    def _slowdown(self) -> int:
        if self.polling is Polling.AUTOMATIC:
            return SLOWDOWN[Polling.SLOW if self._driver.timing.fragile else Polling.NORMAL]
        return SLOWDOWN[self.polling]

    def cue(self, keys: Iterable[str] = ()) -> None:
        """Bring the next round forward, and have it read these values whatever their age."""
        self._cued = {*(self._cued or ()), *keys}

    async def poll(self, keys: Collection[str]) -> None:
        """Ask for the power state, and for those of these settings that are due."""
        self._begin_round()
        if self._power.busy:
            return
        with exchange_options(priority=Priority.POLL, still_wanted=lambda: not self._power.busy):
            reported = await self._monitor.probe()
        self._learner.note_power(reported and self._monitor.state)
        if not self._monitor.reachable:
            self._identifier.note_outage()
        power_only, self._power_only = self._power_only, False
        if (state := self._monitor.state) is None or reported is None or power_only:
            return

        def power_unchanged() -> bool:
            return self._monitor.state is state and not self._power.busy

        try:
            with exchange_options(priority=Priority.POLL, still_wanted=power_unchanged):
                await self._read_values(keys, state)
        except NotSentError:
            return
        except LinkError:
            self._silent_rounds += 1
            self._signal_in_doubt &= self._silent_rounds == 1 and not self.is_slow
            self._power_only = not self._signal_in_doubt
        else:
            self._silent_rounds = 0

    def _begin_round(self) -> None:
        self._round_began, self._signal_in_doubt = now(), False
        self._values.schedule.begin_round()
        cued, self._cued = self._cued, None
        if cued is not None:
            self._cues_paid_until = max(self._cues_paid_until, now()) + CUE_INTERVAL
            self._values.schedule.invalidate(cued)

    async def _read_values(self, keys: Collection[str], state: PowerState) -> None:
        self._update_plan(keys)
        # A backup or restore has the line, but for power and faults.
        if not self._job_running():
            queries = 0
            for row in self._due(self._plan.watched, self._round_began, state):
                await self._fetch(row, back_off_if_refused=False)
                queries += 1
            self._watched_queries = queries
        for row in self._due(self._plan.faults, now() + self.period - LONGEST_FAULT_AGE, state):
            await self._fetch(row, back_off_if_refused=False)
        if not self._job_running():
            await self._read_the_rest(state)

    async def _read_the_rest(self, state: PowerState) -> None:
        spare = SLOW_BURST if self.is_slow else BURST
        deadline = self._round_began + self.period - self._idle_time
        used = 0
        if now() >= deadline and self._lacks_first_values(state):
            # A full line never has time to spare, and its entities would stay unknown for minutes.
            deadline = math.inf

        def may_go_on() -> bool:
            # The first is in the budget, and must not wait for ever on a slow unit.
            in_time = not used or now() < deadline
            return used < spare and in_time and not self._job_running() and self._cued is None

        missing = self._due(self._plan.others, -math.inf, state)
        while may_go_on() and (row := next(missing, None)):
            await self._fetch(row)
            used += 1
        if not used and (row := self._most_overdue(state)):
            await self._fetch(row)
        await self._identifier.run_if_due(state)
        if state is PowerState.ON:
            self._learner.note_circumstances()
            try:
                while may_go_on() and (row := self._learner.next_question()):
                    await self._learner.ask(row)
                    used += 1
            finally:
                self._learner.commit()

    def _lacks_first_values(self, state: PowerState) -> bool:
        return any(
            row.featured and self._values.schedule.never_asked(row.key)
            for row in self._plan.others
            if self._can_query(state, row)
        )

    def _due(self, rows: list[Setting], cutoff: float, state: PowerState) -> Iterator[Setting]:
        can_query = partial(self._can_query, state)
        return self._values.schedule.read_before(cutoff, now(), rows, can_query)

    def _most_overdue(self, state: PowerState) -> Setting | None:
        can_query = partial(self._can_query, state)
        return self._values.schedule.most_overdue(now(), self._plan.others, can_query)

    def _can_query(self, state: PowerState, row: Setting) -> bool:
        return self._values.can_query(row, state) and self._learner.is_polled(row)

    def _update_plan(self, keys: Collection[str]) -> None:
        wanted = {*keys, *self._learner.requirements, *self._driver.sleeps_when}
        watch = WATCHED_WHEN_SLOW if self.is_slow else WATCHED
        if (inputs := (wanted, watch, self._driver.identity)) != self._planned_for:
            self._planned_for = inputs
            self._plan = PollPlan.of(self._values.settings, wanted, watch)

    def _needs_signal(self, row: Setting) -> bool:
        required = (self._values.settings[key] for key in row.requires)
        return any(other.key == "signal" or self._needs_signal(other) for other in required)

    async def _fetch(self, row: Setting, *, back_off_if_refused: bool = True) -> None:
        try:
            await self._values.fetch(row)
        except CannotConnectError:
            raise
        except (LinkError, RefusedError) as error:
            refused_for_now = (
                isinstance(error, RefusedError) and error.reason is not Refusal.UNSUPPORTED
            )
            back_off = back_off_if_refused or not refused_for_now
            # Rows that share a query fail together.
            for other in self._plan.rows:
                if other.code == row.code:
                    self._values.schedule.note_miss(other.key, now(), back_off=back_off)
            if isinstance(error, ReplyTimeoutError):
                self._learner.note_silence(row)
                self._signal_in_doubt = self._needs_signal(row)
            if isinstance(error, LinkError):
                raise
