"""Makes one write, and proves it by reading back."""

import asyncio
from collections.abc import Callable
import contextlib
from dataclasses import dataclass
from functools import partial
import math

from ..clock import now
from ..driver import Driver
from ..errors import (
    GarbledReplyError,
    LimitReachedError,
    NoReplyError,
    NotAppliedError,
    Refusal,
    RefusedError,
    ReplyTimeoutError,
)
from ..link.options import current_options, exchange_options
from ..settings import Block, Choice, Flag, Key, Level, Risk, Setting, Trigger, Value
from .retry import RESEND_PAUSE, RETRY_TIMEOUT, retry_transient_refusals
from .value_cache import UNNAMED_PREFIX, ValueCache

SEND_ATTEMPTS = 2
READ_BACK_PAUSE = 0.5
# For this long after warming up or changing input, units refuse what they will soon take.
SETTLING_TIME = 15.0
SETTLING_REFUSALS = (
    Refusal.NOT_NOW,
    Refusal.NO_SIGNAL,
    Refusal.SIGNAL_UNSTABLE,
    Refusal.UNCLASSIFIED,
)
SETTLING_RETRY_PAUSE = 1.0
MOST_STEPS = 600
MOST_LOST_STEPS_IN_A_ROW = 3


@dataclass
class StepProgress:
    """How far a stepped level has come."""

    # Where the level was before the first step.
    start: int | None = None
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
        if not (isinstance(setting, Level) and setting.readable and not setting.range_known):
            actual = await self._send_and_read(setting, value, withdrawn)
        else:
            start = await self._position(setting)
            actual = await self._send_and_read(setting, value, withdrawn)
            if _stopped_short(start, actual, value):
                back = await self._send_and_read(setting, start, _never)
                raise self._limit_reached(setting, start, actual, back)
        if actual != value:
            raise _not_applied(setting, value, actual)

    async def _send_and_read(
        self, setting: Setting, value: Value, withdrawn: Callable[[], bool]
    ) -> Value:
        """Return the value that the unit has afterwards, or is assumed to have."""
        connection = self._driver.connection
        for attempt in range(SEND_ATTEMPTS):
            if attempt:
                await asyncio.sleep(RESEND_PAUSE)
            with _unless_withdrawn(withdrawn):
                acknowledged = await self._send(setting, value)
            moved = self._driver.connection is not connection
            if moved or not setting.readable or (acknowledged and await self._lacks_query(setting)):
                self._assume(setting, value)
                return value
            actual = await self._read_back(setting, value, acknowledged)
            if actual == value:
                if setting.key == "source":
                    self.start_settling()
                break
            if acknowledged and now() >= self._settling_until:
                break
        return actual

    async def _lacks_query(self, setting: Setting) -> bool:
        """Tell whether this unit takes the setting's command and has no working query for it."""
        values = self._values
        if setting.key in values.findings.silent:
            return True
        if not setting.query_optional:
            return False
        try:
            named = await values.fetch(setting) is not None
        except ReplyTimeoutError, RefusedError:
            return not values.schedule.ever_answered(setting.key)
        return not named or str(values.known[setting.key]).startswith(UNNAMED_PREFIX)

    async def step_towards(
        self, setting: Level, target: int, progress: StepProgress, withdrawn: Callable[[], bool]
    ) -> bool:
        """Take at most one step, and tell whether the target is reached."""
        if progress.position is None:
            await self._values.check_requirements(setting)
            progress.position = await self._position(setting)
        before = progress.position
        if progress.start is None:
            progress.start = before
        if before == target:
            return True
        try:
            return await self._step(setting, before, target, progress, withdrawn)
        except (NotAppliedError, RefusedError) as error:
            limit, start = progress.position, progress.start
            retried = isinstance(error, RefusedError) and self.worth_retrying(error)
            if retried or progress.steps >= MOST_STEPS or not _stopped_short(start, limit, target):
                raise
        back = StepProgress(position=limit)
        while back.position is not None and back.position != start:
            await self._step(setting, back.position, start, back, _never)
        raise self._limit_reached(setting, start, limit, start)

    async def _step(
        self,
        setting: Level,
        before: int,
        target: int,
        progress: StepProgress,
        withdrawn: Callable[[], bool],
    ) -> bool:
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

    def _limit_reached(
        self, level: Level, start: int, limit: Value, actual: Value
    ) -> LimitReachedError:
        if not level.range_known and isinstance(limit, int):
            with self._values.changing_findings() as findings:
                (findings.upper_limit if limit > start else findings.lower_limit)[level.key] = limit
        return LimitReachedError(setting=level.key, limit=limit, actual=actual)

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
                if acknowledged and _only_rounded(setting, wanted, actual):
                    return wanted
                if actual == wanted or now() >= deadline:
                    return actual
            await asyncio.sleep(READ_BACK_PAUSE)

    def _assume(self, setting: Setting, value: Value) -> None:
        if isinstance(setting, Choice | Flag | Level) and setting.risk is Risk.NONE:
            self._values.store({setting.key: value})
        if setting.risk is Risk.DESTRUCTIVE or not isinstance(setting, Trigger):
            self._values.invalidate_all()
        else:
            self._values.invalidate_dependants(setting.key)
        if isinstance(setting, Key):
            self._values.invalidate_menu()


def _never() -> bool:
    return False


def _only_rounded(setting: Setting, wanted: Value, actual: Value) -> bool:
    if not (isinstance(setting, Level) and isinstance(actual, int) and isinstance(wanted, int)):
        return False
    return abs(actual - wanted) <= setting.tolerance


def _stopped_short(start: int, actual: Value, wanted: Value) -> bool:
    """Tell whether a level moved part of the way. One that did not move may have ignored us."""
    if not (isinstance(actual, int) and isinstance(wanted, int)):
        return False
    return min(start, wanted) < actual < max(start, wanted)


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
