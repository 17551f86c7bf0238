"""Gets a unit into the power state that was last asked for."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
import logging
import math

from ..clock import now, resolve, start_task, wait_for_event
from ..driver import Driver
from ..errors import (
    ClosedError,
    NoReplyError,
    PowerFailedError,
    ProjectorError,
    Refusal,
    RefusedError,
)
from ..link.options import Priority, exchange_options
from ..settings import PowerState
from .power_monitor import PowerMonitor
from .retry import RETRY_TIMEOUT, retry_transient_refusals

_LOGGER = logging.getLogger(__name__)

ATTEMPTS = 5
PROBE_INTERVAL = 2.0
# Some units rest for a while after cooling, and refuse to start.
RESTING_REFUSALS = (Refusal.NOT_NOW, Refusal.STANDBY, Refusal.BUSY)
REFUSED_PAUSE = 10.0
TRANSITIONS = (PowerState.WARMING, PowerState.COOLING)


@dataclass
class _Wish:
    on: bool
    deadline: float
    # Until then, an unreachable unit is waited for.
    patient_until: float
    callers: list[asyncio.Future[None]] = field(default_factory=list)
    attempts: int = 0
    silences: int = 0
    not_before: float = 0.0
    unanswered: bool = False

    def release_callers(self, error: Exception | None = None) -> None:
        while self.callers:
            resolve(self.callers.pop(), error)


class Power:
    """Holds the latest wish, and follows the unit until it is met. Nothing here is stored."""

    def __init__(self, driver: Driver, monitor: PowerMonitor, changed: Callable[[], None]) -> None:
        self._driver = driver
        self._monitor = monitor
        self._changed = changed
        self._wish: _Wish | None = None
        self._sending: _Wish | None = None
        self._new_wish = asyncio.Event()
        self._next_probe = 0.0
        self._trust_old_state_from = 0.0
        self._following_warm_up = False
        self.task: asyncio.Task[None] | None = None

    @property
    def busy(self) -> bool:
        """Tell whether the power state is being followed here, so that polls need not."""
        return self.task is not None and not self.task.done()

    @property
    def coming_on(self) -> bool:
        """Tell whether it is worth waiting for the unit to be on."""
        if self._wish:
            return self._wish.on
        return self._monitor.reachable and self._monitor.state is PowerState.WARMING

    async def request(self, on: bool, wait_for_unit: float = 0.0) -> None:
        """Return once the command is accepted, held, or found to be needless."""
        wish = self._wish
        if wish is None or wish.on != on:
            if wish:
                wish.release_callers()
            timing = self._driver.timing
            limit = wait_for_unit + timing.cool_down + 3 * timing.warm_up
            wish = self._wish = _Wish(on, now() + limit, now() + wait_for_unit)
            self._next_probe = 0.0
            self._new_wish.set()
            self._start()
            self._changed()
        elif not wish.callers:
            return
        in_transition = self._monitor.state in TRANSITIONS
        if in_transition if self._monitor.reachable else wait_for_unit:
            return
        wish.callers.append(answer := asyncio.get_running_loop().create_future())
        await answer

    def follow_warm_up(self) -> None:
        """Keep reading the power state until the unit is warm, whoever switched it on."""
        if not self._following_warm_up and self._monitor.state is PowerState.WARMING:
            self._following_warm_up = True
            self._start()

    def accepted(self) -> None:
        """Treat the command under way as taken."""
        if wish := self._sending:
            self._sending = None
            self._accept(wish)

    def withdraw(self) -> None:
        """Drop the wish."""
        if self._wish:
            self._end(self._wish, None, None)

    def close(self) -> None:
        """Drop the wish, and cancel the task."""
        if self._wish:
            self._wish.release_callers(ClosedError())
        self._wish = None
        if self.task:
            self.task.cancel()

    def _start(self) -> None:
        if not self.busy:
            self.task = start_task(self._follow())

    async def _follow(self) -> None:
        while self._wish or (self._following_warm_up and self.coming_on):
            if now() < self._next_probe:
                await wait_for_event(self._new_wish, self._next_probe - now())
                continue
            self._next_probe = math.inf
            try:
                with exchange_options(priority=Priority.POWER):
                    reported = await self._probe()
                    if wish := self._wish:
                        await self._pursue(wish, reported)
            # A fault in a driver must reach the caller, who would otherwise wait for ever.
            except Exception as error:  # noqa: BLE001
                if wish := self._wish:
                    self._end(wish, error, None)
            pause = self._monitor.retry_pause if self._monitor.reachable else None
            self._next_probe = min(self._next_probe, now() + (pause or PROBE_INTERVAL))
        self._following_warm_up = False

    async def _probe(self) -> PowerState | None:
        wish = self._wish
        if wish and wish.callers and wish.silences:
            with exchange_options(max_timeout=RETRY_TIMEOUT):
                return await self._monitor.probe()
        return await self._monitor.probe()

    async def _pursue(self, wish: _Wish, reported: PowerState | None) -> None:
        monitor = self._monitor
        if now() > wish.deadline:
            self._end(wish, PowerFailedError(), reported)
            return
        if reported is None:
            self._endure_silence(wish)
            return
        wish.silences, wish.unanswered = 0, False
        if monitor.expected is not None:
            if now() < self._trust_old_state_from:
                wish.release_callers()
                return
            if monitor.expected != wish.on:
                monitor.stop_expecting(reported)
        state = reported if monitor.expected is not None else monitor.state or reported
        if state is PowerState.FAULT and wish.attempts:
            # Striking a lamp again and again would make a fault worse.
            self._end(wish, RefusedError(Refusal.DEVICE_FAULT) if wish.on else None, reported)
        elif state is not PowerState.FAULT and state.is_on == wish.on:
            self._end(wish, None, reported)
        elif state in TRANSITIONS or now() < wish.not_before:
            wish.release_callers()
        elif wish.attempts == ATTEMPTS:
            self._end(wish, PowerFailedError(), reported)
        else:
            await self._send(wish, reported)

    def _endure_silence(self, wish: _Wish) -> None:
        monitor = self._monitor
        wish.silences += 1
        if now() < wish.patient_until:
            wish.release_callers()
        elif not monitor.reachable or (wish.callers and monitor.cable_out):
            self._end(wish, monitor.error or NoReplyError(), None)
        elif wish.on and wish.unanswered:
            # It answered until our command, so the lamp has struck and made it deaf.
            self._accept(wish)
        elif wish.callers and wish.silences == 1 and isinstance(monitor.error, NoReplyError):
            self._next_probe = 0.0
        elif wish.callers:
            self._end(wish, monitor.error or NoReplyError(), None)

    async def _send(self, wish: _Wish, reported: PowerState) -> None:
        wish.attempts += 1
        self._sending = wish
        try:
            await retry_transient_refusals(partial(self._driver.write_power, wish.on))
        except NoReplyError:
            wish.unanswered, self._next_probe = True, 0.0
        except ProjectorError as error:
            resting = isinstance(error, RefusedError) and error.reason in RESTING_REFUSALS
            if resting and reported is not PowerState.FAULT:
                wish.not_before = now() + REFUSED_PAUSE
                wish.release_callers()
            else:
                # What was read before the command may be long out of date by now.
                self._end(wish, error, None)
        else:
            self.accepted()
        finally:
            self._sending = None

    def _accept(self, wish: _Wish) -> None:
        wish.unanswered = False
        self._trust_old_state_from = now() + self._driver.timing.stale_power
        self._monitor.expect(wish.on)
        wish.release_callers()

    def _end(self, wish: _Wish, error: Exception | None, reported: PowerState | None) -> None:
        if error and not wish.callers:
            _LOGGER.warning(
                "Gave up switching the projector %s: %s", "on" if wish.on else "off", error
            )
        wish.release_callers(error)
        if self._wish is wish:
            self._wish = None
            self._monitor.stop_expecting(reported)
            self._changed()
