"""One long run of reads and writes, which gives way to actions and stays on one input."""

from collections.abc import AsyncIterator, Callable, Collection, Iterable
from contextlib import asynccontextmanager
from contextvars import Context
from enum import StrEnum, auto
from functools import partial

from ..errors import (
    NoReplyError,
    NotReadyError,
    NotSentError,
    ProjectorError,
    ProjectorOffError,
    RefusedError,
)
from ..link.options import Priority, exchange_options
from ..projector import Event, Projector
from ..settings import PowerState, Value
from .errors import ChangedMeanwhileError, JobRunningError, UnsteadyError
from .plan import is_derived
from .silences import Silences


class Phase(StrEnum):
    """What a job is doing."""

    READING = auto()
    WRITING = auto()


# Hears the phase, and how many of how many settings are done.
type ProgressCallback = Callable[[Phase, int, int], None]


class Job:
    """Reads and writes, and raises as soon as the values would belong to something else."""

    def __init__(
        self, projector: Projector, progress: ProgressCallback | None, unit: str | None
    ) -> None:
        self.projector = projector
        self.silences = Silences(projector)
        self._fallback_unit = unit
        self._part, self._parts = 0, 1
        self._listener = progress
        # What the driver says that values belong to, as it was when the job began.
        self.scope: dict[str, Value] = {}
        # The presets that must not change behind the job's back.
        self.presets: dict[str, Value] = {}
        # Whether any part of the last write can have reached the unit.
        self.may_have_written = False
        self._begun = False
        self._abort_reason: ProjectorError | None = None

    @classmethod
    @asynccontextmanager
    async def running(
        cls, projector: Projector, progress: ProgressCallback | None, unit: str | None = None
    ) -> AsyncIterator[Job]:
        """Be the projector's only job."""
        if projector.job_lock.locked():
            raise JobRunningError
        job = cls(projector, progress, unit)
        unsubscribe = projector.subscribe(job._handle_event)
        try:
            async with projector.job_lock:
                with exchange_options(
                    priority=Priority.BULK, still_wanted=lambda: job._abort_reason is None
                ):
                    yield job
        finally:
            unsubscribe()

    @property
    def unit_names(self) -> list[str]:
        """Return what tells this unit from others of its model, the best first."""
        identity = self.projector.identity
        return list(filter(None, (identity.serial_number, identity.mac, self._fallback_unit)))

    async def begin(self) -> None:
        """Note what the unit is showing."""
        await self.check_power()
        await self.check()
        self._begun = True
        # Polls wait for the job, and the table may lack rows that they have yet to find.
        try:
            if self.projector.identity.model is None:
                await self.projector.driver.identify(PowerState.ON)
            await self.projector.driver.explore()
            await self.projector.learn()
        except NoReplyError, RefusedError:
            await self.check_power()
        table = self.projector.settings
        for key in self.projector.driver.backup_scope:
            if key in table and table[key].readable:
                self.scope[key] = await self.read(key)

    def begin_part(self, number: int, count: int) -> None:
        """Count progress from here on as one of several parts, numbered from 0."""
        self._part, self._parts = number, count
        self.silences.allow_for_modes(count - 1)

    def pin(self, key: str, value: Value) -> None:
        """End the job if this key is seen with another value."""
        scope_keys = self.projector.driver.backup_scope
        if key in scope_keys:
            values = self.scope | {key: value}
            self.scope = {each: values[each] for each in scope_keys if each in values}
        else:
            self.presets[key] = value

    def unpin(self, key: str) -> None:
        """Let a key change."""
        self.scope.pop(key, None)
        self.presets.pop(key, None)

    def resume(self) -> None:
        """Allow exchanges again after the job was ended, so that it can tidy up."""
        self._abort_reason = None

    def progress(self, phase: Phase, done: int, total: int) -> None:
        """Tell the listener, in a context that lacks the job's exchange options."""
        if self._listener:
            Context().run(self._listener, phase, self._part * total + done, self._parts * total)

    async def read(self, key: str) -> Value:
        """Read a setting. NoReplyError or RefusedError may still mean that the unit is gone."""
        try:
            return await self.projector.read(key)
        except NotSentError:
            self._raise_if_aborted()
            raise

    async def write(self, key: str, value: Value, presets: Collection[str]) -> None:
        """Write a setting, checking the scope and these presets before each of its exchanges."""
        self.may_have_written = False
        self._raise_if_aborted()
        with exchange_options(precondition=partial(self._check_within_write, presets)):
            await self.projector.write(key, value, confirm=True)

    async def check_power(self) -> None:
        """Raise unless the unit answers and is on. That tells a dead link from a mute query."""
        self._raise_if_aborted()
        with exchange_options(still_wanted=None):
            await self.projector.read_power()
        if error := self._power_error():
            raise error

    async def check(self, presets: Iterable[str] = ()) -> None:
        """Raise unless fresh reads show the same scope and presets as before."""
        try:
            await self._verify_scope(presets)
        except NoReplyError, RefusedError:
            await self.check_power()
            raise

    async def _check_within_write(self, presets: Collection[str]) -> None:
        # The write queue runs this, so no other write can come between the check and the exchange.
        await self._verify_scope(presets)
        self.may_have_written = True

    async def _verify_scope(self, presets: Iterable[str]) -> None:
        pinned = [key for key in presets if key in self.presets]
        # The input comes last, nearest to whatever is sent next.
        for key in (*pinned, *self.projector.driver.backup_requires, *reversed(self.scope)):
            self._raise_if_aborted()
            value = await self.read(key)
            self._abort_reason = self._abort_reason or self._change_error(key, value)
        self._raise_if_aborted()

    def _handle_event(self, event: Event) -> None:
        """Remember a change that anyone has seen, even if it is undone before the next check."""
        if event is not Event.STATE or not self._begun or self._abort_reason:
            return
        known = self.projector.values.known
        watched = (*self.scope, *self.presets, *self.projector.driver.backup_requires)
        seen = (
            self._change_error(key, known[key]) for key in watched if known.get(key) is not None
        )
        self._abort_reason = self._power_error() or next(filter(None, seen), None)

    def _change_error(self, key: str, value: Value) -> ProjectorError | None:
        if allowed := self.projector.driver.backup_requires.get(key):
            return None if value in allowed else UnsteadyError(setting=key, actual=shown(value))
        # A cancelled write may still be checking a key that has been let go since.
        before, row = (self.presets | self.scope).get(key, value), self.projector.settings[key]
        if value == before or is_derived(row, before) or is_derived(row, value):
            return None
        return ChangedMeanwhileError(setting=key, before=shown(before), after=shown(value))

    def _power_error(self) -> ProjectorError | None:
        power = self.projector.state.power
        if power is PowerState.ON:
            return None
        return NotReadyError() if power is PowerState.WARMING else ProjectorOffError()

    def _raise_if_aborted(self) -> None:
        if self._abort_reason:
            raise self._abort_reason


def shown(value: object) -> str:
    """Return a value as a message gives it."""
    return "unknown" if value is None else ascii(value).strip("'").lower()[:80]
