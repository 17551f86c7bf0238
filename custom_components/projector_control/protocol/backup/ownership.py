"""Whether a file fits this projector, and whether it was made on this very unit."""

from ..projector import Projector
from ..settings import Value
from .errors import (
    BadEntryError,
    InputUncertainError,
    ModelUnknownError,
    OtherInputError,
    OtherProjectorError,
)
from .job import Job, shown
from .snapshot import Snapshot


def is_other_unit(backup: Snapshot, job: Job) -> bool:
    """Tell whether a file names a unit that is not this one."""
    names = {name.strip().casefold() for name in job.unit_names}
    return backup.unit is not None and backup.unit.strip().casefold() not in names


def check_kind(backup: Snapshot, projector: Projector) -> None:
    """Raise if the file is known to be for another protocol or model."""
    for what, saved, actual in (
        ("protocol", backup.protocol, projector.driver.protocol),
        ("model", backup.model, projector.identity.model),
    ):
        if saved and actual and saved.strip().casefold() != actual.casefold():
            raise OtherProjectorError(what=what, saved=ascii(saved[:80]).strip("'"), actual=actual)


async def check_fit(backup: Snapshot, job: Job, *, confirm: bool) -> None:
    """Raise unless the file is known to be for this model, and for what the unit is showing."""
    projector, driver = job.projector, job.projector.driver
    # It may have given its name only now.
    check_kind(backup, projector)
    if backup.model:
        established = projector.identity.model is not None
    else:
        own_file = backup.unit is not None and not is_other_unit(backup, job)
        established = own_file or not driver.backup_needs_model
    if not established:
        raise ModelUnknownError
    scope = dict(job.scope)
    if backup.modes:
        scope.pop(driver.backup_mode, None)
    for key, actual in scope.items():
        await _check_scope(backup, job, key, actual, confirm=confirm)


async def _check_scope(
    backup: Snapshot, job: Job, key: str, actual: Value, *, confirm: bool
) -> None:
    if key not in backup.scope:
        raise BadEntryError(entry=key)
    saved = backup.scope[key]
    if _same(saved, actual):
        return
    former = job.projector.driver.backup_scope_in_format_1.get(key)
    if not (backup.format == 1 and former and _same(saved, await job.read(former))):
        raise OtherInputError(setting=key, saved=shown(saved), actual=shown(actual))
    if not confirm:
        raise InputUncertainError(setting=key, actual=shown(actual))


def _same(saved: Value, actual: Value) -> bool:
    # Two values that could not be read need not be the same one.
    return actual is not None and shown(saved).strip() == shown(actual)
