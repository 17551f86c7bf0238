"""Takes a job from one picture mode or video memory to the next, and back to the first."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
import logging

from ..errors import NoReplyError, NotAppliedError, ProjectorError, RefusedError, RequirementError
from ..projector import Projector
from ..settings import Choice
from .errors import CannotLeaveModeError, ModeNotReturnedError
from .job import Job, shown
from .plan import Plan
from .snapshot import Snapshot

_LOGGER = logging.getLogger(__name__)


def mode_row(projector: Projector) -> Choice | None:
    """Return the row that selects the mode, if this unit can both report and select one."""
    row = projector.settings.get(projector.driver.backup_mode)
    return row if isinstance(row, Choice) and row.readable and row.writable else None


class ModeTour:
    """The modes of one job. Its plans part what all modes share from what each has for itself."""

    def __init__(self, job: Job, row: Choice, first: str) -> None:
        self._job = job
        self.key, self.selectable, self.first = row.key, row.selectable, first
        whole = Plan(job.projector)
        self.own_keys = whole.dependants(row.key)
        rows = [each for each in whole.rows.values() if each.key != row.key]
        self.shared_plan = Plan(job.projector, [r for r in rows if r.key not in self.own_keys])
        self.mode_plan = Plan(job.projector, [r for r in rows if r.key in self.own_keys])
        # None while a selection is under way, and after one that failed.
        self._selected: str | None = first
        self.not_returned: ProjectorError | None = None

    @classmethod
    async def starting_here(cls, job: Job, row: Choice) -> ModeTour:
        """Note the present mode, and raise if there would be no way back to it."""
        first = await job.read(row.key)
        if first not in row.selectable:
            raise CannotLeaveModeError(setting=row.key, actual=shown(first))
        job.pin(row.key, first)
        return cls(job, row, str(first))

    @asynccontextmanager
    async def returning(self) -> AsyncIterator[None]:
        """Select the first mode again however the block ends, or set `not_returned`."""
        try:
            yield
        finally:
            # A task of its own, so that a cancellation cannot cut the way back short.
            task = asyncio.create_task(self._return())
            cancellation = None
            while not task.done():
                try:
                    await asyncio.wait([task])
                except asyncio.CancelledError as error:
                    cancellation = error
            if cancellation:
                raise cancellation
            task.result()

    async def select(self, mode: str) -> ProjectorError | None:
        """Go to a mode. Return why the unit did not take it, or raise if the job is over."""
        job = self._job
        if mode == self._selected:
            return None
        self._leave_mode()
        try:
            await job.write(self.key, mode, ())
        except (NoReplyError, NotAppliedError, RefusedError, RequirementError) as error:
            await job.check_power()
            return error
        job.pin(self.key, mode)
        self._selected = mode
        return None

    def shared_part(self, snapshot: Snapshot) -> Snapshot:
        """Return a snapshot without anything that belongs to one mode."""
        own = {self.key, *self.own_keys}
        problems = snapshot.unreadable.items()
        return replace(
            snapshot,
            settings={key: value for key, value in snapshot.settings.items() if key not in own},
            unreadable={key: why for key, why in problems if key.partition(".")[0] not in own},
        )

    def with_mode(self, base: Snapshot, mode: str, found: Snapshot) -> Snapshot:
        """Add what was found in a mode to a snapshot."""
        values = {key: value for key, value in found.settings.items() if key in self.own_keys}
        problems = {
            f"{mode}/{key}": why
            for key, why in found.unreadable.items()
            if key.partition(".")[0] in self.own_keys
        }
        base = replace(base, unreadable={**base.unreadable, **problems})
        if not values:
            return base
        scope = {key: value for key, value in base.scope.items() if key != self.key}
        return replace(base, scope=scope, modes={**base.modes, mode: values})

    def _leave_mode(self) -> None:
        for key in (self.key, *self.own_keys):
            self._job.unpin(key)
        self._selected = None

    async def _return(self) -> None:
        if self._selected == self.first:
            return
        # The write checks the input afresh: the first mode must not land on another one.
        self._leave_mode()
        self._job.resume()
        try:
            await self._job.check_power()
            error = await self.select(self.first)
        except ProjectorError as end:
            error = end
        if error:
            self.not_returned = ModeNotReturnedError(setting=self.key, mode=self.first, cause=error)
            _LOGGER.warning("%s", self.not_returned)
