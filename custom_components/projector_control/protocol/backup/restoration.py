"""Puts saved values back: presets first, only what differs, and never without a copy."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Mapping
from dataclasses import dataclass

from ..errors import (
    ConfirmationRequiredError,
    InvalidValueError,
    NoReplyError,
    NotAppliedError,
    ProjectorError,
    RefusedError,
    RequirementError,
)
from ..settings import Choice, Setting, Value
from .errors import (
    HiddenByPresetError,
    JobCancelledError,
    NotInBackupError,
    NotRestorableError,
    NotWrittenError,
    OtherPresetError,
    OtherUnitsGeometryError,
    OutcomeUnknownError,
    UnusableValueError,
)
from .job import Phase, shown
from .plan import is_derived, is_geometry, is_unnamed, needs_confirm, restorable, unreportable
from .reading import CurrentValues, checked
from .report import Report
from .snapshot import PICTURE_MODE, Snapshot

# Stores values that are about to be overwritten. It raises ProjectorError if it cannot.
type Keep = Callable[[Snapshot], Awaitable[None]]


@dataclass(frozen=True, kw_only=True)
class Consent:
    """What the caller allows beyond ordinary settings."""

    risky: bool
    geometry: bool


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
        consent: Consent,
        report: Report | None = None,
    ) -> None:
        """Check every wanted value. `missing` names those that the backup could not get."""
        self._current, self._job, self._plan = current, current.job, current.plan
        self._missing = missing
        self._consent = consent
        rows = self._plan.rows
        self._wanted = {key: _validated(rows[key], wanted[key]) for key in rows if key in wanted}
        current.expected |= self._wanted.keys()
        current.unwanted |= missing.keys() - wanted.keys() - self._plan.presets
        self._report = report or Report()
        self.note_missing(key for key in missing if key not in wanted)
        self._report.skipped |= {key: NotRestorableError() for key in wanted if key not in rows}
        self._pending = set(self._wanted)
        # Rows to read again, each with the setting whose change put it out of date.
        self._outdated: dict[str, str] = {}
        # Rows that have been read again since the last safety copy.
        self._not_in_safety_copy: set[str] = set()

    @property
    def report(self) -> Report:
        """Return what has been done so far."""
        return self._report

    def note_missing(self, keys: Iterable[str]) -> None:
        """Report what the backup could not get, except what no backup of this model holds."""
        table = self._job.projector.settings
        for key in keys:
            if not (key in table and unreportable(table[key])):
                self._report.skipped[key] = NotInBackupError()

    def mark_unread(self, preset: str) -> None:
        """Note that no value is known until this preset has been selected."""
        self._outdated = dict.fromkeys(self._plan.rows, preset)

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
        """Keep a copy of the values that were read, and write what differs."""
        await keep(self._current.snapshot())
        try:
            await self.write(keep)
        except ProjectorError as error:
            self.abandon(error)
        except asyncio.CancelledError:
            self.abandon(JobCancelledError())
            raise
        return self._report

    async def write(self, keep: Keep) -> None:
        """Write what differs. If this raises, `abandon` completes the report."""
        for stage in self._plan.stages:
            await self._restore_stage([row for row in stage if row.key in self._wanted], keep)

    def abandon(self, cause: ProjectorError) -> None:
        """Report on every setting that has not had its turn."""
        for key in [key for key in self._wanted if key in self._pending]:
            self._abandon(self._plan.rows[key], cause)
        self._pending.clear()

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
        if not self._consent.geometry and is_geometry(self._job.projector, row):
            return OtherUnitsGeometryError()
        if needs_confirm(row) and not self._consent.risky:
            return ConfirmationRequiredError(setting=row.key)
        return None

    def _other_preset(self, row: Setting) -> ProjectorError | None:
        for key in self._plan.presets_of(row):
            saved, actual = self._wanted.get(key), self._current.values.get(key)
            stated = key in self._wanted or key in self._missing or key == PICTURE_MODE
            if stated and not self._same_preset(self._plan.rows[key], saved, actual):
                return OtherPresetError(other=key, saved=shown(saved), actual=shown(actual))
        return None

    def _same_preset(self, preset: Setting, saved: Value, actual: Value) -> bool:
        if actual is None:
            # Two unknowns need not be equal. A lesser preset, though, may be out of use both times.
            garbled = isinstance(self._current.problems.get(preset.key), UnusableValueError)
            return saved is None and preset.key != PICTURE_MODE and not garbled
        return saved == actual or (is_derived(preset, saved) and not is_unnamed(preset, actual))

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
        except (ProjectorError, asyncio.CancelledError) as end:
            cause = end if isinstance(end, ProjectorError) else JobCancelledError()
            kind = OutcomeUnknownError if job.may_have_written else NotWrittenError
            report.failed[key] = kind(cause=cause)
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
