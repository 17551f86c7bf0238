"""Writes that wait for their turn, or for the unit to be ready."""

import asyncio
from dataclasses import dataclass, field

from ..clock import now, resolve, start_task, wait_for_event
from ..driver import Driver
from ..errors import (
    ClosedError,
    LinkError,
    NoReplyError,
    NotReadyError,
    ProjectorOffError,
    RefusedError,
    StandbyRequiredError,
)
from ..link.options import ExchangeOptions, current_options, exchange_options
from ..settings import Level, PowerState, Setting, Trigger, Value, write_order
from .power import Power
from .power_monitor import PowerMonitor
from .verified_write import SETTLING_RETRY_PAUSE, StepProgress, VerifiedWriter

# A scene sends its values all at once and in any order, with or without a power-on.
GATHER_TIME = 0.05
POWER_ON_GRACE = 2.0


@dataclass(eq=False)
class _Write:
    setting: Setting
    value: Value
    options: ExchangeOptions
    asked_at: float
    not_before: float
    callers: list[asyncio.Future[None]]
    progress: StepProgress = field(default_factory=StepProgress)
    checked_power: bool = False

    @property
    def abandoned(self) -> bool:
        return all(caller.done() for caller in self.callers)


class WriteQueue:
    """Applies writes one at a time in dependency order. A newer value replaces a waiting one."""

    def __init__(
        self,
        driver: Driver,
        monitor: PowerMonitor,
        power: Power,
        writer: VerifiedWriter,
    ) -> None:
        self._driver = driver
        self._monitor = monitor
        self._power = power
        self._writer = writer
        self._waiting: list[_Write] = []
        # The write under way, or else the last one.
        self._latest: _Write | None = None
        self._wake_up = asyncio.Event()
        self.task: asyncio.Task[None] | None = None

    async def submit(self, setting: Setting, value: Value) -> None:
        """Return once this value, or one that replaced it, is applied."""
        answer = asyncio.get_running_loop().create_future()
        # Nothing goes before the source, and a key should feel instant.
        gather = 0 if setting.key == "source" or isinstance(setting, Trigger) else GATHER_TIME
        # Or a poll could take the line meanwhile, and the write would wait for it as well.
        self._driver.link.hold_polls(2 * gather)
        self._enqueue(_Write(setting, value, current_options(), now(), now() + gather, [answer]))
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

    def _enqueue(self, write: _Write) -> None:
        # Only a value that can be read is a state. Anything else counts each time.
        same = (other for other in self._waiting if other.setting.key == write.setting.key)
        if write.setting.readable and (other := next(same, None)):
            older, newer = (write, other) if write is self._latest else (other, write)
            if isinstance(older.value, dict) and isinstance(newer.value, dict):
                newer.value = older.value | newer.value
            newer.callers += older.callers
            newer.not_before = min(newer.not_before, older.not_before)
            self._waiting[self._waiting.index(other)] = newer
        else:
            self._waiting.append(write)

    async def _run(self) -> None:
        while self._waiting:
            write = min(self._waiting, key=self._sort_key)
            if write.abandoned:
                self._waiting.remove(write)
            elif not self._may_send(write.setting):
                await self._wait_for_power(write)
            elif now() < write.not_before:
                await wait_for_event(self._wake_up, write.not_before - now())
            else:
                await self._apply(write)

    def _sort_key(self, write: _Write) -> tuple[bool, int, bool, int, float]:
        setting = write.setting
        others = {other.setting.key for other in self._waiting if other is not write}
        follows = not others.isdisjoint({*setting.depends_on, *setting.requires})
        blocked = not self._may_send(setting)
        return blocked, write.options.priority, follows, write_order(setting), write.asked_at

    def _allowed_by_state(self, setting: Setting) -> bool:
        return self._monitor.reachable and self._monitor.state in setting.writable_in

    def _may_send(self, setting: Setting) -> bool:
        return self._allowed_by_state(setting) and not self._power.coming_on

    async def _wait_for_power(self, write: _Write) -> None:
        timing, monitor = self._driver.timing, self._monitor
        coming_on = self._power.coming_on
        limit = timing.cool_down + 2 * timing.warm_up if coming_on else POWER_ON_GRACE
        if now() < write.asked_at + limit:
            self._power.follow_warm_up()
            await wait_for_event(self._wake_up, write.asked_at + limit - now())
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

    async def _apply(self, write: _Write) -> None:
        self._waiting.remove(write)
        if self._latest is not write:
            # Whatever came between two steps may have moved the level.
            write.progress.position = None
        self._latest = write
        try:
            with exchange_options(
                priority=write.options.priority,
                precondition=write.options.precondition,
                still_wanted=lambda: self._allowed_by_state(write.setting),
            ):
                done = await self._advance(write)
        except RefusedError as error:
            if self._writer.worth_retrying(error):
                write.not_before = now() + SETTLING_RETRY_PAUSE
                self._enqueue(write)
            else:
                self._finish(write, error)
        except LinkError as error:
            # The others would each wait out a timeout, or be replayed when the line is back.
            for failed in [write, *self._waiting]:
                self._finish(failed, error)
        # Whatever goes wrong is the caller's to see, and must not end the queue.
        except Exception as error:  # noqa: BLE001
            self._finish(write, error)
        else:
            if done:
                self._finish(write, None)
            else:
                self._enqueue(write)

    async def _advance(self, write: _Write) -> bool:
        setting, value = write.setting, write.value
        if isinstance(setting, Level) and setting.stepped and isinstance(value, int):
            return await self._writer.step_towards(setting, value, write.progress)
        await self._writer.write(setting, value)
        return True

    def _finish(self, write: _Write, error: Exception | None) -> None:
        if write in self._waiting:
            self._waiting.remove(write)
        for caller in write.callers:
            resolve(caller, error)
