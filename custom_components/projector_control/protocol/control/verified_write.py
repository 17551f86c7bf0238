"""Makes one write, and proves it by reading back."""

import asyncio
from collections.abc import Callable
import contextlib
from dataclasses import dataclass
from functools import partial
import math

from ..clock import now
from ..driver import Driver
from ..errors import GarbledReplyError, NoReplyError, NotAppliedError, Refusal, RefusedError
from ..link.options import current_options, exchange_options
from ..settings import Block, Level, Risk, Setting, Trigger, Value
from .retry import RESEND_PAUSE, RETRY_TIMEOUT, retry_transient_refusals
from .value_cache import ValueCache

SEND_ATTEMPTS = 2
READ_BACK_PAUSE = 0.5
# For this long after warming up or changing input, units refuse what they will soon take.
SETTLING_TIME = 15.0
SETTLING_REFUSALS = (Refusal.NOT_NOW, Refusal.NO_SIGNAL, Refusal.SIGNAL_UNSTABLE)
SETTLING_RETRY_PAUSE = 1.0
MOST_STEPS = 600
MOST_LOST_STEPS_IN_A_ROW = 3


@dataclass
class StepProgress:
    """How far a stepped level has come."""

    position: int | None = None
    steps: int = 0
    lost: int = 0


class VerifiedWriter:
    """Writes values. An echo or an ACK is never taken as proof."""

    def __init__(self, driver: Driver, values: ValueCache) -> None:
        self._driver = driver
        self._values = values
        self._settling_until = -math.inf

    def start_settling(self) -> None:
        """Expect refusals for a while."""
        self._settling_until = now() + SETTLING_TIME

    def worth_retrying(self, error: RefusedError) -> bool:
        """Tell whether a refusal probably comes from a unit that is still settling."""
        return error.reason in SETTLING_REFUSALS and now() < self._settling_until

    async def write(self, setting: Setting, value: Value, withdrawn: Callable[[], bool]) -> None:
        """Send a value, unless it is withdrawn first, and return once the unit shows it."""
        await self._values.check_requirements(setting)
        if isinstance(setting, Block) and isinstance(value, dict):
            value = await self._complete(setting, value)
        connection = self._driver.connection
        for attempt in range(SEND_ATTEMPTS):
            if attempt:
                await asyncio.sleep(RESEND_PAUSE)
            with _unless_withdrawn(withdrawn):
                acknowledged = await self._send(setting, value)
            if not setting.readable or self._driver.connection is not connection:
                self._note_unseen_change(setting)
                return
            actual = await self._read_back(setting, value, acknowledged)
            if actual == value:
                if setting.key == "source":
                    self.start_settling()
                return
            if acknowledged and now() >= self._settling_until:
                break
        raise _not_applied(setting, value, actual)

    async def step_towards(
        self, setting: Level, target: int, progress: StepProgress, withdrawn: Callable[[], bool]
    ) -> bool:
        """Take at most one step, and tell whether the target is reached."""
        if progress.position is None:
            await self._values.check_requirements(setting)
            progress.position = await self._position(setting)
        before = progress.position
        if before == target:
            return True
        try:
            with _unless_withdrawn(withdrawn):
                await retry_transient_refusals(partial(self._driver.step, setting, target > before))
            progress.lost = 0
        except NoReplyError:
            # Whether the step was taken is for the next read to say.
            progress.lost += 1
            if progress.lost == MOST_LOST_STEPS_IN_A_ROW:
                raise
        progress.steps += 1
        position = progress.position = await self._position(setting)
        stuck = abs(target - position) >= abs(target - before) and not progress.lost
        if position != target and (stuck or progress.steps >= MOST_STEPS):
            raise _not_applied(setting, target, position)
        return position == target

    async def _position(self, setting: Level) -> int:
        position = await self._values.fetch_with_retry(setting)
        if not isinstance(position, int):
            raise GarbledReplyError
        return position

    async def _complete(self, block: Block, fields: dict[str, Value]) -> Value:
        if len(fields) == len(block.fields):
            return fields
        present = await self._values.fetch_with_retry(block) if block.readable else None
        merged = {**present, **fields} if isinstance(present, dict) else fields
        # A field that could not be read must not be guessed.
        return block.validate({part.key: merged.get(part.key) for part in block.fields})

    async def _send(self, setting: Setting, value: Value) -> bool:
        try:
            with exchange_options(private=setting.private):
                await retry_transient_refusals(partial(self._driver.write, setting, value))
        except NoReplyError:
            # With nothing to read back, a second try could do the thing twice.
            if not setting.readable:
                raise
            return False
        return True

    async def _read_back(self, setting: Setting, wanted: Value, acknowledged: bool) -> Value:
        if not acknowledged:
            with exchange_options(max_timeout=RETRY_TIMEOUT), contextlib.suppress(RefusedError):
                if await self._values.fetch(setting) == wanted:
                    return wanted
        deadline = now() + setting.settle
        while True:
            try:
                actual = await self._values.fetch_with_retry(setting)
            except (NoReplyError, RefusedError) as error:
                if now() >= deadline:
                    # Not the refusal itself, which would say that the write did nothing.
                    raise _not_applied(setting, wanted, None) from error
            else:
                if actual == wanted or now() >= deadline:
                    return actual
            await asyncio.sleep(READ_BACK_PAUSE)

    def _note_unseen_change(self, setting: Setting) -> None:
        if setting.risk is Risk.DESTRUCTIVE or not isinstance(setting, Trigger):
            self._values.invalidate_all()
        else:
            self._values.invalidate_dependants(setting.key)


def _unless_withdrawn(withdrawn: Callable[[], bool]) -> contextlib.AbstractContextManager[None]:
    """Check when the line is first free. A command of several exchanges is never cut in half."""
    still_allowed, begun = current_options().still_wanted, False

    def still_wanted() -> bool:
        nonlocal begun
        if not begun and withdrawn():
            return False
        begun = True
        return still_allowed is None or still_allowed()

    return exchange_options(still_wanted=still_wanted)


def _not_applied(setting: Setting, wanted: Value, actual: Value) -> NotAppliedError:
    if setting.private or isinstance(wanted, list | dict):
        return NotAppliedError(setting=setting.key, wanted="the new value", actual="different")
    shown = "unknown" if actual is None else actual
    return NotAppliedError(setting=setting.key, wanted=wanted, actual=shown)
