"""Writes that wait for their turn, or for the unit to be ready."""

import asyncio
from collections.abc import Callable
from functools import partial
import math

from ..clock import now, resolve, start_task, wait_for_event
from ..driver import Driver
from ..errors import (
    ClosedError,
    KeyExpiredError,
    LinkError,
    NoReplyError,
    NoSignalError,
    NotReadyError,
    NotSentError,
    ProjectorOffError,
    RefusedError,
    StandbyRequiredError,
)
from ..link.options import Priority, current_options, exchange_options
from ..settings import Level, PowerState, Setting, Trigger, Value, write_order
from .failures import CommandKind, FailedCommand
from .pending_write import PendingWrite, WriteRequest
from .power import PowerController
from .power_monitor import PowerMonitor
from .retry import RETRY_TIMEOUT
from .verified_write import SETTLING_RETRY_PAUSE, VerifiedWriter

# A scene sends its values all at once and in any order, with or without a power-on.
GATHER_TIME = 0.05
POWER_ON_GRACE = 2.0
# A press that comes any later would land on another menu item than the one that was meant.
KEY_LIFETIME = 5.0
MOST_WAITING_KEYS = 20
# A player that is switched on with the projector can take this long to send a picture.
SIGNAL_WAIT = 60.0
SIGNAL_CHECK_INTERVAL = 2.0


class WriteQueue:
    """Applies writes one at a time in dependency order. A newer value replaces a waiting one."""

    def __init__(
        self,
        driver: Driver,
        monitor: PowerMonitor,
        power: PowerController,
        writer: VerifiedWriter,
        failed: Callable[[FailedCommand], None],
    ) -> None:
        self._driver = driver
        self._monitor = monitor
        self._power = power
        self._writer = writer
        self._failed = failed
        self._waiting: list[PendingWrite] = []
        # The write under way, or else the last one.
        self._latest: PendingWrite | None = None
        self._waited_for_power_until = -math.inf
        self._wake_up = asyncio.Event()
        self.task: asyncio.Task[None] | None = None

    async def submit(self, setting: Setting, value: Value) -> None:
        """Return once this value, or one that replaced it, is applied."""
        keys = [each for each in self._waiting if isinstance(each.setting, Trigger) and each.live]
        if isinstance(setting, Trigger) and len(keys) >= MOST_WAITING_KEYS:
            raise KeyExpiredError
        answer = asyncio.get_running_loop().create_future()
        # Nothing goes before the source, and a key should feel instant.
        gather = 0 if setting.key == "source" or isinstance(setting, Trigger) else GATHER_TIME
        # Or a poll could take the line meanwhile, and the write would wait for it as well.
        self._driver.link.hold_polls(2 * gather)
        request = WriteRequest(value, current_options(), now(), answer)
        self._enqueue(PendingWrite(setting, [request], now() + gather))
        self.wake()
        if self.task is None or self.task.done():
            self.task = start_task(self._run())
        await answer

    def wake(self) -> None:
        """Look at the waiting writes again."""
        self._wake_up.set()

    def close(self) -> None:
        """Fail every write, and cancel the task."""
        for write in [*self._waiting, *filter(None, [self._latest])]:
            self._finish(write, ClosedError())
        if self.task:
            self.task.cancel()

    def _enqueue(self, write: PendingWrite) -> None:
        # Only a value that can be read is a state. Anything else counts each time.
        same = (other for other in self._waiting if other.setting.key == write.setting.key)
        if write.setting.readable and (other := next(same, None)):
            older, newer = (write, other) if write is self._latest else (other, write)
            newer.absorb(older)
            self._waiting[self._waiting.index(other)] = newer
        else:
            self._waiting.append(write)

    async def _run(self) -> None:
        while self._waiting:
            write = min(self._waiting, key=partial(self._sort_key, now()))
            if not write.live:
                self._waiting.remove(write)
            elif not self._may_send(write.setting):
                await self._wait_for_power(write)
                self._waited_for_power_until = now()
            elif self._expired(write):
                self._finish(write, KeyExpiredError())
            elif now() < (due := max(write.not_before, self._signal_check_at(write))):
                await wait_for_event(self._wake_up, due - now())
            else:
                await self._apply(write)

    def _sort_key(
        self, at: float, write: PendingWrite
    ) -> tuple[bool, float, int, bool, int, float]:
        setting, request = write.setting, write.latest
        others = {other.setting.key for other in self._waiting if other is not write}
        follows = not others.isdisjoint({*setting.depends_on, *setting.requires})
        blocked = not self._may_send(setting)
        deferred = max(self._signal_check_at(write), at)
        order = write_order(setting)
        return blocked, deferred, request.options.priority, follows, order, request.asked_at

    def _signal_check_at(self, write: PendingWrite) -> float:
        """Return when a write that waits for a signal, or for one that does, is next looked at."""
        needed = {write.setting.key, *write.setting.depends_on, *write.setting.requires}
        waiting = (each for each in self._waiting if each.signal_deadline and each.live)
        return max((each.not_before for each in waiting if each.setting.key in needed), default=0.0)

    def _allowed_by_state(self, setting: Setting) -> bool:
        return self._monitor.reachable and self._monitor.state in setting.writable_in

    def _may_send(self, setting: Setting) -> bool:
        return self._allowed_by_state(setting) and not self._power.coming_on

    def _expired(self, write: PendingWrite, grace: float = 0.0) -> bool:
        # A key that waited for warm-up was sent ahead on purpose, and goes last of its scene.
        sent_ahead = write.latest.asked_at < self._waited_for_power_until
        overdue = now() > write.not_before + KEY_LIFETIME + grace
        return isinstance(write.setting, Trigger) and overdue and not sent_ahead

    async def _wait_for_power(self, write: PendingWrite) -> None:
        timing, monitor = self._driver.timing, self._monitor
        coming_on = self._power.coming_on
        limit = timing.cool_down + 2 * timing.warm_up if coming_on else POWER_ON_GRACE
        if now() < (deadline := write.latest.asked_at + limit):
            self._power.follow_warm_up()
            await wait_for_event(self._wake_up, deadline - now())
        elif coming_on:
            self._finish(write, NotReadyError())
        elif not monitor.reachable:
            self._finish(write, monitor.error or NoReplyError())
        elif write.checked_power:
            works_when_on = PowerState.ON in write.setting.writable_in
            self._finish(write, ProjectorOffError() if works_when_on else StandbyRequiredError())
        else:
            # Its own remote may have switched it on since the last poll.
            for waiting in self._waiting:
                waiting.checked_power = True
            await monitor.probe()

    async def _apply(self, write: PendingWrite) -> None:
        self._waiting.remove(write)
        if self._latest is not write:
            # Whatever came between two steps may have moved the level.
            write.progress.position = None
        self._latest = write
        value, options = write.value, write.latest.options

        def withdrawn() -> bool:
            # A key that is next in line may also wait for one slow reply.
            expired = self._expired(write, grace=self._driver.timing.reply)
            return not write.live or write.value != value or expired

        try:
            with exchange_options(
                priority=options.priority,
                precondition=options.precondition,
                still_wanted=lambda: self._allowed_by_state(write.setting),
            ):
                done = await self._advance(write, value, withdrawn)
        # Whatever goes wrong is the caller's to see, and must not end the queue.
        except Exception as error:  # noqa: BLE001
            if isinstance(error, NotSentError) and withdrawn():
                self._enqueue(write)
            else:
                await self._handle_failure(write, error)
        else:
            # If the caller of the value that was sent has left, an earlier one's takes its place.
            if done and (not write.live or write.value == value):
                self._finish(write, None)
            else:
                self._enqueue(write)

    async def _advance(
        self, write: PendingWrite, value: Value, withdrawn: Callable[[], bool]
    ) -> bool:
        setting = write.setting
        if isinstance(setting, Level) and setting.stepped and isinstance(value, int):
            return await self._writer.step_towards(setting, value, write.progress, withdrawn)
        await self._writer.write(setting, value, withdrawn)
        return True

    async def _handle_failure(self, write: PendingWrite, error: Exception) -> None:
        if isinstance(error, RefusedError) and self._writer.worth_retrying(error):
            write.not_before = now() + SETTLING_RETRY_PAUSE
            self._enqueue(write)
            return
        if isinstance(error, NoSignalError) and write.latest.options.priority is not Priority.BULK:
            write.signal_deadline = write.signal_deadline or now() + SIGNAL_WAIT
            if now() < write.signal_deadline:
                write.not_before = now() + SIGNAL_CHECK_INTERVAL
                self._enqueue(write)
                return
        if not write.live:
            self._failed(FailedCommand(CommandKind.WRITE, error, write.setting.key))
        self._finish(write, error)
        if isinstance(error, LinkError) and self._waiting and await self._line_is_dead(error):
            # The others would each wait out a timeout, or be replayed when the line is back.
            for other in list(self._waiting):
                self._finish(other, error)

    async def _line_is_dead(self, error: LinkError) -> bool:
        """Tell a dead line from one command that went unanswered."""
        if not isinstance(error, NoReplyError):
            return True
        with exchange_options(max_timeout=RETRY_TIMEOUT):
            return await self._monitor.probe() is None

    def _finish(self, write: PendingWrite, error: Exception | None) -> None:
        if write in self._waiting:
            self._waiting.remove(write)
        for request in write.requests:
            resolve(request.answer, error)
