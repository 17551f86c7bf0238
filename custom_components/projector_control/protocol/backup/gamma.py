"""Transfers the gamma curves of the slot that is selected. The slot is never changed."""

from collections.abc import Awaitable, Callable, Mapping
from typing import cast

from ..errors import ConfirmationRequiredError
from ..projector import Projector
from ..settings import Series, Value
from .errors import GammaReadOnlyError, NoGammaError
from .gamma_csv import COLORS, Curves
from .job import Job, ProgressCallback
from .plan import Plan, restorable
from .reading import CurrentValues
from .report import Report
from .restoration import Consent, Restoration

KEYS = {color: f"gamma_table_{color}" for color in COLORS}


def curve_rows(projector: Projector) -> list[Series]:
    """Return the rows of the red, green and blue curves."""
    rows = [row for key in KEYS.values() if isinstance(row := projector.settings.get(key), Series)]
    if len(rows) != len(KEYS):
        raise NoGammaError
    return rows


async def export_gamma(projector: Projector, progress: ProgressCallback | None = None) -> Curves:
    """Read the three curves."""
    rows = curve_rows(projector)
    async with Job.running(projector, progress) as job:
        return _curves((await _read(job, rows)).values)


async def import_gamma(
    projector: Projector,
    curves: Curves,
    keep: Callable[[Curves], Awaitable[None]],
    *,
    dry_run: bool = False,
    confirm: bool = False,
    progress: ProgressCallback | None = None,
    report: Report | None = None,
) -> Report:
    """Hand the present curves to `keep`, and then write those that differ."""
    rows = curve_rows(projector)
    if not all(map(restorable, rows)):
        raise GammaReadOnlyError
    if not (confirm or dry_run):
        raise ConfirmationRequiredError(setting="gamma_table")
    report = report or Report()
    with report.noting_cancellation():
        async with Job.running(projector, progress) as job:
            current = await _read(job, rows)
            wanted = current.values | {key: curves[color] for color, key in KEYS.items()}
            consent = Consent(risky=True, geometry=True)
            restoration = Restoration(current, wanted, {}, consent, report)
            if dry_run:
                return restoration.preview()
            return await restoration.run(lambda snapshot: keep(_curves(snapshot.settings)))


async def _read(job: Job, rows: list[Series]) -> CurrentValues:
    await job.begin()
    current = CurrentValues(job, Plan(job.projector, rows))
    current.expected |= current.plan.rows.keys()
    await current.read(current.plan.rows)
    for row in rows:
        if row.key in current.problems:
            raise current.problems[row.key]
    return current


def _curves(values: Mapping[str, Value]) -> Curves:
    return {color: cast(list[int], values[key]) for color, key in KEYS.items()}
