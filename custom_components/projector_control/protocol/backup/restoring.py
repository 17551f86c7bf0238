"""Puts saved values back: presets first, only what differs, and never without a copy."""

from collections.abc import Awaitable, Callable, Mapping

from ..errors import (
    ConfirmationRequiredError,
    InvalidValueError,
    NoReplyError,
    NotAppliedError,
    ProjectorError,
    RefusedError,
    RequirementError,
)
from ..projector import Projector
from ..settings import Choice, Setting, Value
from .errors import (
    BadEntryError,
    HiddenByPresetError,
    NotInBackupError,
    NotRestorableError,
    NotWrittenError,
    OtherInputError,
    OtherPresetError,
    OtherProjectorError,
    OutcomeUnknownError,
    UnusableValueError,
)
from .job import Job, Phase, ProgressCallback, shown
from .plan import Plan, is_derived, needs_confirm, restorable
from .reading import CurrentValues, checked
from .report import Report
from .snapshot import PICTURE_MODE, Snapshot

# Stores values that are about to be overwritten. It raises ProjectorError if it cannot.
type Keep = Callable[[Snapshot], Awaitable[None]]


async def restore(
    projector: Projector,
    backup: Snapshot,
    keep: Keep,
    *,
    dry_run: bool = False,
    confirm: bool = False,
    geometry: bool = False,
    unit: str | None = None,
    progress: ProgressCallback | None = None,
    report: Report | None = None,
) -> Report:
    """Restore a backup. An error means that nothing was written; later trouble is reported."""
    _check_same("protocol", backup.protocol, projector.driver.protocol)
    _check_same("model", backup.model, projector.identity.model)
    async with Job.running(projector, progress) as job:
        await job.begin()
        # It may have given its name only now.
        _check_same("model", backup.model, projector.identity.model)
        _check_scope(backup.scope, job.scope)
        current = CurrentValues(job, Plan(projector))
        restoration = Restoration(
            current, backup.settings, backup.unreadable, confirm=confirm, report=report
        )
        await current.read_all()
        return restoration.preview() if dry_run else await restoration.run(keep)


def _check_same(what: str, saved: str | None, actual: str | None) -> None:
    if saved and actual and saved.strip().casefold() != actual.casefold():
        raise OtherProjectorError(what=what, saved=ascii(saved[:80]).strip("'"), actual=actual)


def _check_scope(saved: Mapping[str, Value], actual: Mapping[str, Value]) -> None:
    for key, value in actual.items():
        if key not in saved:
            raise BadEntryError(entry=key)
        # Two inputs that are in no table need not be the same one.
        if value is None or shown(saved[key]).strip() != shown(value):
            raise OtherInputError(setting=key, saved=shown(saved[key]), actual=shown(value))


def _validated(row: Setting, value: Value) -> Value:
    if not (restorable(row) or isinstance(row, Choice)):
        return value
    try:
        return checked(row, value)
    except InvalidValueError as error:
        # A block's error names only the field, which many blocks share.
        if (field := error.placeholders["setting"]) == row.key:
            raise
        raise InvalidValueError(**error.placeholders | {"setting": f"{row.key}.{field}"}) from None


def _holds(actual: Value, wanted: Value) -> bool:
    if isinstance(actual, dict) and isinstance(wanted, dict):
        return actual | wanted == actual
    return actual == wanted


class Restoration:
    """One attempt to bring the unit from its present values to the wanted ones."""

    def __init__(
        self,
        current: CurrentValues,
        wanted: Mapping[str, Value],
        missing: Mapping[str, str],
        *,
        confirm: bool,
        report: Report | None = None,
    ) -> None:
        """Check every wanted value. `missing` names those that the backup could not get."""
        self._current, self._job, self._plan = current, current.job, current.plan
        self._missing = missing
        self._confirm = confirm
        rows = self._plan.rows
        self._wanted = {key: _validated(rows[key], wanted[key]) for key in rows if key in wanted}
        self._report = report or Report()
        self._report.skipped |= {key: NotInBackupError() for key in missing if key not in wanted}
        self._report.skipped |= {key: NotRestorableError() for key in wanted if key not in rows}
        self._pending = set(self._wanted)
        # Rows to read again, each with the setting whose change put it out of date.
        self._outdated: dict[str, str] = {}
        # Rows that have been read again since the last safety copy.
        self._not_in_safety_copy: set[str] = set()

    def preview(self) -> Report:
        """Say what `run` would change, and what cannot be known without changing something."""
        for key, wanted in self._wanted.items():
            row = self._plan.rows[key]
            if key in self._outdated:
                hidden = HiddenByPresetError(other=self._outdated[key])
                self._report.skipped[key] = self._reason_to_skip(row) or hidden
            elif self._needs_write(row):
                self._report.note_change(row, self._current.values.get(key), wanted)
                self._invalidate_dependants(key)
        return self._report

    async def run(self, keep: Keep) -> Report:
        """Write what differs."""
        await keep(self._current.snapshot())
        try:
            for stage in self._plan.stages:
                await self._restore_stage([row for row in stage if row.key in self._wanted], keep)
        except ProjectorError as error:
            for key in [key for key in self._wanted if key in self._pending]:
                self._abandon(self._plan.rows[key], error)
        return self._report

    async def _restore_stage(self, rows: list[Setting], keep: Keep) -> None:
        if any(row.key in self._outdated for row in rows):
            await self._current.read(self._outdated)
            self._not_in_safety_copy |= self._outdated.keys()
            self._outdated.clear()
        due = [row for row in rows if self._needs_write(row)]
        self._pending -= {row.key for row in rows} - {row.key for row in due}
        if any(row.key in self._not_in_safety_copy for row in due):
            # Another preset has brought values into view that the last copy does not hold.
            await keep(self._current.snapshot())
            self._not_in_safety_copy.clear()
        # One value can bound another, so what is refused gets another go after the rest.
        while due:
            refused = [row for row in due if isinstance(await self._write(row), RefusedError)]
            due = refused if len(refused) < len(due) else []

    def _needs_write(self, row: Setting) -> bool:
        """Tell whether to write a row. If not, report why, unless it is right already."""
        key, report = row.key, self._report
        problem = self._current.problems.get(key)
        if elsewhere := self._other_preset(row):
            report.skipped[key] = elsewhere
        elif _holds(self._current.values.get(key), self._wanted[key]):
            return False
        elif isinstance(problem, RequirementError):
            report.skipped[key] = problem
        elif reason := self._reason_to_skip(row):
            report.skipped[key] = reason
        elif problem and not isinstance(problem, UnusableValueError):
            # No copy could be kept of it. Nonsense, as after a memory loss, needs none.
            report.failed[key] = NotWrittenError(cause=problem)
        else:
            return True
        return False

    def _reason_to_skip(self, row: Setting) -> ProjectorError | None:
        selectable = not isinstance(row, Choice) or self._wanted[row.key] in row.selectable
        if not (restorable(row) and selectable):
            return NotRestorableError()
        if needs_confirm(row) and not self._confirm:
            return ConfirmationRequiredError(setting=row.key)
        return None

    def _other_preset(self, row: Setting) -> ProjectorError | None:
        for key in self._plan.presets_of(row):
            saved, actual = self._wanted.get(key), self._current.values.get(key)
            stated = key in self._wanted or key in self._missing or key == PICTURE_MODE
            if stated and saved != actual and not is_derived(self._plan.rows[key], saved):
                return OtherPresetError(other=key, saved=shown(saved), actual=shown(actual))
        return None

    def _invalidate_dependants(self, key: str) -> None:
        for dependant in self._plan.dependants(key):
            self._outdated.setdefault(dependant, key)
            self._job.presets.pop(dependant, None)

    async def _write(self, row: Setting) -> ProjectorError | None:
        """Write a row and report on it. Return why it did not take, or raise if the job is over."""
        key, job, report = row.key, self._job, self._report
        before, wanted = self._current.values.get(key), self._wanted[key]
        job.progress(Phase.WRITING, len(self._wanted) - len(self._pending), len(self._wanted))
        job.presets.pop(key, None)
        self._invalidate_dependants(key)
        self._pending.discard(key)
        try:
            actual, error = await self._send(row, wanted)
        except ProjectorError as end:
            kind = OutcomeUnknownError if job.may_have_written else NotWrittenError
            report.failed[key] = kind(cause=end)
            raise
        self._current.store(row, actual)
        if _holds(actual, wanted):
            report.failed.pop(key, None)
            report.note_change(row, before, wanted)
            return None
        if error is None or (actual != before and not isinstance(error, OutcomeUnknownError)):
            # It stopped part of the way, or someone's newer value took its place in the queue.
            error = _not_applied(row, wanted, actual)
        report.failed[key] = error
        return error

    async def _send(self, row: Setting, wanted: Value) -> tuple[Value, ProjectorError | None]:
        """Return the value that the unit has afterwards, and the write's error if it had one."""
        job, presets = self._job, self._plan.presets_of(row)
        try:
            await job.write(row.key, wanted, presets)
        except (NoReplyError, NotAppliedError, RefusedError, RequirementError) as error:
            failure: ProjectorError = error
        else:
            return job.projector.values.known.get(row.key), None
        await job.check_power()
        try:
            actual = await job.read(row.key)
        except (NoReplyError, RefusedError, RequirementError) as error:
            actual, failure = None, OutcomeUnknownError(cause=error)
        await job.check(presets)
        return actual, failure

    def _abandon(self, row: Setting, cause: ProjectorError) -> None:
        if row.key not in self._outdated and not self._needs_write(row):
            return
        self._invalidate_dependants(row.key)
        if reason := self._reason_to_skip(row):
            self._report.skipped[row.key] = reason
        else:
            self._report.failed[row.key] = NotWrittenError(cause=cause)


def _not_applied(row: Setting, wanted: Value, actual: Value) -> NotAppliedError:
    if row.private or isinstance(wanted, list | dict):
        return NotAppliedError(setting=row.key, wanted="the new value", actual="different")
    return NotAppliedError(setting=row.key, wanted=shown(wanted), actual=shown(actual))
