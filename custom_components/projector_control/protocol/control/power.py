"""Gets a unit into the power state that was last asked for. `power_states` has the rules."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
import math

from ..clock import now, resolve, start_task, wait_for_event
from ..driver import Driver
from ..errors import (
    CannotConnectError,
    ClosedError,
    NoReplyError,
    NotSentError,
    PowerFailedError,
    Refusal,
    RefusedError,
)
from ..link.options import Priority, exchange_options
from ..settings import PowerState
from .failures import CommandKind, FailedCommand, anyone_waiting
from .power_monitor import PowerMonitor
from .power_states import WishEvent, WishMachine, WishState
from .retry import RESEND_PAUSE, RETRY_TIMEOUT, retry_transient_refusals

PROBE_INTERVAL = 2.0
CUED_PROBE_INTERVAL = 0.5
# Some units refuse to go off for five minutes after starting. This begins after any warm-up.
OFF_WISH_LIFETIME = 660.0
NOT_NOW_REFUSALS = (Refusal.NOT_NOW, Refusal.STANDBY, Refusal.BUSY, Refusal.REMOTE_BUSY)
TRANSITIONS = (PowerState.WARMING, PowerState.COOLING)


@dataclass
class _Wish(WishMachine):
    deadline: float = math.inf
    # Until then, an unreachable unit is waited for.
    wake_deadline: float = -math.inf
    callers: list[asyncio.Future[None]] = field(default_factory=list)
    silences: int = 0

    def release_callers(self, error: Exception | None = None) -> None:
        while self.callers:
            resolve(self.callers.pop(), error)


class PowerController:
    """Holds the latest wish, and follows the unit until it is met. Nothing here is stored."""

    def __init__(
        self,
        driver: Driver,
        monitor: PowerMonitor,
        changed: Callable[[], None],
        failed: Callable[[FailedCommand], None],
    ) -> None:
        self._driver = driver
        self._monitor = monitor
        self._changed = changed
        self._failed = failed
        self._wish: _Wish | None = None
        # The wish whose command is on the line. A newer one may have replaced it meanwhile.
        self._sending: _Wish | None = None
        self._wake = asyncio.Event()
        self._next_probe = 0.0
        self._probed_at = -math.inf
        # Whether the last accepted command was for on, and until when the unit may deny it.
        self._last_accepted = (False, -math.inf)
        self._following_warm_up = False
        self.task: asyncio.Task[None] | None = None

    @property
    def busy(self) -> bool:
        """Tell whether polls must keep off. They may use the pause before another try."""
        if self._wish and self._wish.retry_pause is not None:
            return False
        return self.task is not None and not self.task.done()

    @property
    def coming_on(self) -> bool:
        """Tell whether it is worth waiting for the unit to be on."""
        if self._wish:
            return self._wish.on
        return self._monitor.reachable and self._monitor.state is PowerState.WARMING

    async def request(self, on: bool, wait_for_unit: float = 0.0) -> None:
        """Return once the command is accepted, held, or found to be needless."""
        wish, timing = self._wish, self._driver.timing
        lifetime = timing.cool_down + 3 * timing.warm_up
        if not on:
            lifetime = timing.warm_up + OFF_WISH_LIFETIME
        if wish is None or wish.on != on:
            if wish:
                wish.release_callers()
            wish = self._wish = _Wish(on, wake_deadline=now() + wait_for_unit)
            self._next_probe = 0.0
            self._wake.set()
            self._start()
            self._changed()
        wish.deadline = max(now(), wish.wake_deadline) + lifetime
        if wish.state is WishState.CHECKING and self._monitor.reachable:
            if self._monitor.state in TRANSITIONS:
                wish.handle(WishEvent.READ_TRANSITION)
        elif wish.state is WishState.CHECKING and wait_for_unit:
            wish.handle(WishEvent.ASLEEP)
        if not wish.caller_may_return:
            wish.callers.append(answer := asyncio.get_running_loop().create_future())
            await answer

    def follow_warm_up(self) -> None:
        """Keep reading the power state until the unit is warm, whoever switched it on."""
        if not self._following_warm_up and self._monitor.state is PowerState.WARMING:
            self._following_warm_up = True
            self._start()

    def probe_soon(self) -> None:
        """Take a hint that a transition has ended. A pause before another try is kept."""
        if self.busy and not (self._wish and self._wish.silences):
            self._next_probe = min(self._next_probe, self._probed_at + CUED_PROBE_INTERVAL)
            self._wake.set()

    def accepted(self) -> None:
        """Treat the command under way as taken."""
        if wish := self._sending:
            self._advance(wish, WishEvent.COMMAND_ACCEPTED)

    def withdraw(self) -> None:
        """Drop the wish, because its owner no longer has it."""
        if self._wish:
            self._end(self._wish, None)

    def close(self) -> None:
        """Give up the wish, and cancel the task."""
        if wish := self._wish:
            # A unit that has just accepted its first command needs nothing more from us.
            carried_out = wish.state is WishState.ACCEPTED and not wish.ignored_commands
            under_way = self._monitor.state is (
                PowerState.WARMING if wish.on else PowerState.COOLING
            )
            needless = wish.state is WishState.HELD and under_way
            self._end(wish, None if carried_out or needless else ClosedError())
        if self.task:
            self.task.cancel()

    def _start(self) -> None:
        if self.task is None or self.task.done():
            self.task = start_task(self._follow())

    async def _follow(self) -> None:
        while self._wish or (self._following_warm_up and self.coming_on):
            if now() < (due := max(self._next_probe, self._driver.link.quiet_until)):
                await wait_for_event(self._wake, due - now())
                continue
            self._next_probe, self._probed_at = math.inf, now()
            try:
                with exchange_options(priority=Priority.POWER):
                    reported = await self._probe()
                    if wish := self._wish:
                        await self._pursue(wish, reported)
            # A fault in a driver must reach the caller, who would otherwise wait for ever.
            except Exception as error:  # noqa: BLE001
                if wish := self._wish:
                    self._end(wish, error)
            self._next_probe = min(self._next_probe, now() + self._pause())
        self._following_warm_up = False

    def _pause(self) -> float:
        if wish := self._wish:
            if wish.callers and (wish.silences or wish.state is WishState.UNANSWERED):
                return 0.0
            if now() < wish.wake_deadline and not self._monitor.reachable:
                return PROBE_INTERVAL
            if wish.retry_pause is not None and not wish.silences:
                return wish.retry_pause
        return self._monitor.retry_pause or PROBE_INTERVAL

    async def _probe(self) -> PowerState | None:
        wish = self._wish
        second_try = wish and wish.callers and wish.silences
        with exchange_options(max_timeout=RETRY_TIMEOUT if second_try else math.inf):
            return await self._monitor.probe()

    async def _pursue(self, wish: _Wish, reported: PowerState | None) -> None:
        wish.silences = 0 if reported else wish.silences + 1
        if reported is None and self._caller_should_hear_of_silence(wish):
            self._end(wish, self._monitor.error or NoReplyError())
            return
        is_retry = wish.retry_pause is not None
        self._advance(wish, self._event_for(wish, reported) if reported else self._silence(wish))
        if wish.state is WishState.MET:
            self._end(wish, None, reported)
        elif wish.state is WishState.FAILED or now() > wish.deadline:
            self._end(wish, self._cause_of_failure(reported), reported)
        elif wish.state is WishState.SENDING:
            if is_retry:
                await asyncio.sleep(RESEND_PAUSE)
            if self._wish is wish:
                await self._send(wish, reported)

    def _caller_should_hear_of_silence(self, wish: _Wish) -> bool:
        monitor = self._monitor
        if not anyone_waiting(wish.callers) or now() < wish.wake_deadline:
            return False
        if not monitor.reachable or monitor.cable_out:
            return True
        may_be_deaf = wish.on and wish.state is WishState.UNANSWERED
        lost_one_reply = wish.silences == 1 and isinstance(monitor.error, NoReplyError)
        return not (may_be_deaf or lost_one_reply)

    def _silence(self, wish: _Wish) -> WishEvent:
        if now() < wish.wake_deadline and wish.state is not WishState.UNANSWERED:
            return WishEvent.ASLEEP
        return WishEvent.SILENT if self._monitor.reachable else WishEvent.UNREACHABLE

    def _event_for(self, wish: _Wish, reported: PowerState) -> WishEvent:
        if reported is PowerState.FAULT:
            return WishEvent.READ_FAULT
        monitor, (accepted_on, stale_until) = self._monitor, self._last_accepted
        if reported.is_on != accepted_on and now() < stale_until:
            return WishEvent.READ_TRANSITION
        # Warming stays on show between tries, but a lamp that is lit must not pass for cooling.
        if not (wish.on and monitor.expected):
            monitor.stop_expecting(reported)
        state = reported if monitor.expected else monitor.state or reported
        if state.is_on == wish.on:
            return WishEvent.READ_WANTED
        return WishEvent.READ_TRANSITION if state in TRANSITIONS else WishEvent.READ_OPPOSITE

    def _cause_of_failure(self, reported: PowerState | None) -> Exception:
        if reported is None:
            return self._monitor.error or NoReplyError()
        if reported is PowerState.FAULT:
            return RefusedError(Refusal.DEVICE_FAULT)
        return PowerFailedError()

    async def _send(self, wish: _Wish, reported: PowerState | None) -> None:
        self._sending = wish
        try:
            await retry_transient_refusals(partial(self._driver.write_power, wish.on))
        except NoReplyError:
            self._advance(wish, WishEvent.COMMAND_UNANSWERED)
        except (RefusedError, CannotConnectError, NotSentError) as error:
            if isinstance(error, RefusedError) and error.reason in NOT_NOW_REFUSALS:
                worth_retrying = reported is not PowerState.FAULT
            else:
                # With nobody to tell, trying again beats giving up, unless it means a new strike.
                unsent = not isinstance(error, RefusedError)
                worth_retrying = not anyone_waiting(wish.callers) and (unsent or not wish.on)
            if worth_retrying and wish.state is WishState.SENDING:
                self._advance(wish, WishEvent.COMMAND_REFUSED)
            else:
                self._end(wish, error)
        else:
            self.accepted()
        finally:
            self._sending = None

    def _advance(self, wish: _Wish, event: WishEvent) -> None:
        if wish.handle(event) and wish.state is WishState.ACCEPTED:
            self._last_accepted = (wish.on, now() + self._driver.timing.stale_power)
            # Once an acknowledgement has meant nothing, cooling is shown only on the unit's word.
            if wish.on or not wish.ignored_commands:
                self._monitor.expect(wish.on)
        if wish.caller_may_return:
            wish.release_callers()

    def _end(
        self, wish: _Wish, error: Exception | None, reported: PowerState | None = None
    ) -> None:
        unheard = not anyone_waiting(wish.callers)
        wish.release_callers(error)
        if self._wish is not wish:
            return
        self._wish = None
        self._monitor.stop_expecting(reported)
        self._changed()
        if error and unheard:
            kind = CommandKind.TURN_ON if wish.on else CommandKind.TURN_OFF
            self._failed(FailedCommand(kind, error))
