"""Makes a backup of the present mode, or of every mode."""

from dataclasses import replace

from ..errors import ProjectorError
from ..projector import Projector
from ..settings import Choice
from .errors import (
    CannotReportError,
    ModeUnknownError,
    NothingReadError,
    NothingToBackUpError,
    TooManySilencesError,
)
from .job import Job, ProgressCallback
from .modes import ModeTour, mode_row
from .plan import Plan, unreportable, worth_saving
from .reading import CurrentValues
from .snapshot import PICTURE_MODE, Snapshot


async def back_up(
    projector: Projector,
    progress: ProgressCallback | None = None,
    *,
    all_modes: bool = False,
    unit: str | None = None,
) -> Snapshot:
    """Read everything that a backup holds. `unit` names a unit that has no name of its own."""
    async with Job.running(projector, progress, unit) as job:
        await job.begin()
        plan = Plan(projector)
        wanted = [key for key, row in plan.rows.items() if worth_saving(row)]
        if not wanted:
            raise NothingToBackUpError
        row = mode_row(projector) if all_modes else None
        if row and plan.dependants(row.key):
            backup = await _every_mode(job, row)
        else:
            backup = await _present_mode(job, plan)
    if not set(wanted) & set(backup.saved_keys):
        why = backup.unreadable
        cause = TooManySilencesError() if job.silences.spent else next(iter(why.values()))
        raise NothingReadError(cause=cause)
    lacking = [key for key, row in projector.settings.items() if unreportable(row)]
    problems = {**backup.unreadable, **dict.fromkeys(lacking, str(CannotReportError()))}
    return replace(backup, unreadable=problems)


async def _present_mode(job: Job, plan: Plan) -> Snapshot:
    current = CurrentValues(job, plan)
    await current.read(plan.rows)
    if PICTURE_MODE in current.problems:
        # No restore could tell where these belong, so they must not pass for saved.
        for key in sorted(plan.dependants(PICTURE_MODE) & current.values.keys()):
            del current.values[key]
            current.problems[key] = ModeUnknownError(setting=PICTURE_MODE)
    return current.snapshot()


async def _every_mode(job: Job, row: Choice) -> Snapshot:
    tour = await ModeTour.starting_here(job, row)
    modes = sorted(tour.selectable, key=lambda mode: mode != tour.first)
    job.begin_part(0, len(modes) + 1)
    backup = tour.shared_part(await _present_mode(job, tour.shared_plan))
    try:
        async with tour.returning():
            for number, mode in enumerate(modes, 1):
                job.begin_part(number, len(modes) + 1)
                backup = await _with_mode(job, tour, backup, mode)
    except ProjectorError as error:
        # Being left on another mode is what the user most needs to hear.
        if tour.not_returned:
            raise tour.not_returned from error
        raise
    if tour.not_returned:
        raise tour.not_returned
    return backup


async def _with_mode(job: Job, tour: ModeTour, backup: Snapshot, mode: str) -> Snapshot:
    if error := TooManySilencesError() if job.silences.spent else await tour.select(mode):
        return replace(backup, unreadable={**backup.unreadable, f"{mode}/{tour.key}": str(error)})
    return tour.with_mode(backup, mode, await _present_mode(job, tour.mode_plan))
