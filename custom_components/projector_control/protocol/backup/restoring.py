"""Restores a backup of one mode or of several, once it is known to fit the projector."""

import asyncio
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from ..errors import ProjectorError
from ..projector import Projector
from ..settings import Choice, Value
from .errors import BadEntryError, JobCancelledError, NotRestorableError, OtherUnitError
from .job import Job, ProgressCallback
from .modes import ModeTour, mode_row
from .ownership import check_fit, check_kind, is_other_unit
from .plan import Plan
from .reading import CurrentValues
from .report import Report
from .restoration import Consent, Keep, Restoration
from .snapshot import Snapshot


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
    """Restore a backup. An error means that nothing was written; later trouble is reported.

    A `report` that is passed in is complete even if the job is cancelled. It is empty if the
    writing had not begun.
    """
    report = report or Report()
    check_kind(backup, projector)
    with report.noting_cancellation():
        async with Job.running(projector, progress, unit) as job:
            await job.begin()
            await check_fit(backup, job, confirm=confirm or dry_run)
            backup = _with_present_names(backup, projector)
            report.other_unit = is_other_unit(backup, job)
            if report.other_unit and not (confirm or dry_run):
                raise OtherUnitError
            consent = Consent(risky=confirm, geometry=geometry or not report.other_unit)
            if backup.modes:
                if not (row := mode_row(projector)):
                    raise BadEntryError(entry="modes")
                tour = await ModeTour.starting_here(job, row)
                modes = _SeveralModes(job, tour, backup, consent, report)
                await (modes.preview() if dry_run else modes.run(keep))
                return report
            current = CurrentValues(job, Plan(projector))
            restoration = Restoration(current, backup.settings, backup.unreadable, consent, report)
            await current.read_all()
            return restoration.preview() if dry_run else await restoration.run(keep)


def _with_present_names(backup: Snapshot, projector: Projector) -> Snapshot:
    if backup.format > 1:
        return backup
    renamed = {
        key: row.format_1_names.get(str(value), value)
        for key, value in backup.settings.items()
        if isinstance(row := projector.settings.get(key), Choice)
    }
    return replace(backup, settings={**backup.settings, **renamed})


@dataclass
class _Part:
    """The values of one mode, or with no mode those that all share."""

    mode: str | None
    current: CurrentValues
    restoration: Restoration
    # Presets that are only there to be compared with, and are not this part's to report on.
    borrowed: set[str]


class _SeveralModes:
    """Restores what the modes share, then the present mode, then each of the others."""

    def __init__(
        self, job: Job, tour: ModeTour, backup: Snapshot, consent: Consent, report: Report
    ) -> None:
        """Check the values of every mode."""
        self._job, self._tour, self._backup = job, tour, backup
        self._consent, self._report = consent, report
        self._parts = [self._part(None, backup.settings)]
        for mode in sorted(backup.modes, key=lambda mode: mode != tour.first):
            if mode in tour.selectable:
                self._parts.append(self._part(mode, backup.modes[mode]))
            else:
                keys = backup.modes[mode]
                report.skipped |= {f"{mode}/{key}": NotRestorableError() for key in keys}
        # Whole modes that the backup could not get have no part to speak for them.
        self._parts[0].restoration.note_missing(
            key for key in backup.unreadable if key.partition("/")[0] not in backup.modes
        )

    async def preview(self) -> None:
        """Compare what is in view. A dry run selects no other mode."""
        for part in self._parts:
            if part.mode in (None, self._tour.first):
                await part.current.read(part.current.plan.rows)
            else:
                part.restoration.mark_unread(self._tour.key)
            part.restoration.preview()
        self._gather()

    async def run(self, keep: Keep) -> None:
        """Write what differs, with a safety copy of each mode in which something does."""
        for part in self._parts:
            part.restoration.mark_unread(self._tour.key)
        try:
            async with self._tour.returning():
                for number, part in enumerate(self._parts):
                    self._job.begin_part(number, len(self._parts))
                    if part.mode and (error := await self._tour.select(part.mode)):
                        part.restoration.abandon(error)
                    else:
                        await part.restoration.write(partial(self._keep, keep, part.mode))
        except ProjectorError as error:
            self._abandon(error)
        except asyncio.CancelledError:
            self._abandon(JobCancelledError())
            raise
        finally:
            self._gather()

    def _part(self, mode: str | None, values: Mapping[str, Value]) -> _Part:
        tour, backup = self._tour, self._backup
        plan = tour.mode_plan if mode else tour.shared_plan
        borrowed = plan.presets - tour.own_keys if mode else set()
        missing = {
            key.removeprefix(f"{mode}/"): why
            for key, why in backup.unreadable.items()
            if (mode and key.startswith(f"{mode}/")) or key in (borrowed if mode else plan.rows)
        }
        wanted = {key: value for key, value in values.items() if key not in {tour.key, *borrowed}}
        wanted |= {key: backup.settings[key] for key in borrowed if key in backup.settings}
        if tour.key in borrowed:
            wanted[tour.key] = mode
        current = CurrentValues(self._job, plan)
        return _Part(mode, current, Restoration(current, wanted, missing, self._consent), borrowed)

    async def _keep(self, keep: Keep, mode: str | None, found: Snapshot) -> None:
        copy = self._tour.shared_part(found)
        await keep(self._tour.with_mode(copy, mode, found) if mode else copy)

    def _abandon(self, cause: ProjectorError) -> None:
        for part in self._parts:
            part.restoration.abandon(cause)

    def _gather(self) -> None:
        for part in self._parts:
            prefix = f"{part.mode}/" if part.mode else ""
            self._report.absorb(part.restoration.report, prefix, without=part.borrowed)
        if self._tour.not_returned:
            self._report.failed[self._tour.key] = self._tour.not_returned
