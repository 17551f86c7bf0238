"""Actions that save a projector's calibration to a file, and put it back."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import logging
from pathlib import Path
from typing import Any

from homeassistant.const import ATTR_NAME
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv, service
import voluptuous as vol

from ..const import DOMAIN
from ..errors import translated_errors
from ..messages import error_text
from ..protocol import backup
from ..protocol.backup import ProgressCallback, Report, Snapshot
from ..protocol.backup.gamma import curve_rows
from ..protocol.backup.gamma_csv import from_csv, to_csv
from .backup_files import BackupFolder
from .backup_names import FileKind, name_to_save
from .backup_notifications import (
    async_show_failure,
    async_show_saved,
    grouped_by_reason,
    name_of_path,
    shown_progress,
)
from .settings import ATTR_CONFIRM
from .target import TARGET_SCHEMA, called_entry

_LOGGER = logging.getLogger(__name__)

ATTR_ALL_MODES = "all_modes"
ATTR_DRY_RUN = "dry_run"
ATTR_GEOMETRY = "geometry"


def _flags(*names: str) -> dict[vol.Marker, Any]:
    return {vol.Optional(name, default=False): cv.boolean for name in names}


EXPORT_SCHEMA = TARGET_SCHEMA.extend({vol.Required(ATTR_NAME): cv.string})
BACKUP_SCHEMA = EXPORT_SCHEMA.extend(_flags(ATTR_ALL_MODES))
IMPORT_SCHEMA = EXPORT_SCHEMA.extend(_flags(ATTR_DRY_RUN, ATTR_CONFIRM))
RESTORE_SCHEMA = IMPORT_SCHEMA.extend(_flags(ATTR_GEOMETRY))


@callback
def async_setup_backup_actions(hass: HomeAssistant) -> None:
    """Register the actions. Saving is for administrators too: it decides what a restore writes."""
    for name, handler, schema, response in (
        ("backup", _backup, BACKUP_SCHEMA, SupportsResponse.OPTIONAL),
        ("restore", _restore, RESTORE_SCHEMA, SupportsResponse.OPTIONAL),
        ("export_gamma", _export_gamma, EXPORT_SCHEMA, SupportsResponse.OPTIONAL),
        ("import_gamma", _import_gamma, IMPORT_SCHEMA, SupportsResponse.OPTIONAL),
        ("list_backups", _list_backups, TARGET_SCHEMA, SupportsResponse.ONLY),
    ):
        service.async_register_admin_service(hass, DOMAIN, name, handler, schema, response)


async def _list_backups(call: ServiceCall) -> ServiceResponse:
    folder = BackupFolder(call.hass, called_entry(call))
    with translated_errors():
        return {"backups": [*await call.hass.async_add_executor_job(folder.describe_files)]}


async def _backup(call: ServiceCall) -> ServiceResponse:
    hass, entry = call.hass, called_entry(call)
    with translated_errors():
        file_name = name_to_save(call.data[ATTR_NAME], FileKind.BACKUP)
        async with shown_progress(hass, entry) as progress:
            snapshot = await backup.back_up(
                entry.runtime_data.projector,
                progress,
                all_modes=call.data[ATTR_ALL_MODES],
                unit=entry.entry_id,
            )
        name, path = await hass.async_add_executor_job(
            BackupFolder(hass, entry).save, file_name, snapshot.to_json().encode()
        )
    await async_show_saved(hass, entry, name, snapshot)
    return {
        "path": str(path),
        "name": name,
        "saved": [*snapshot.saved_keys],
        "modes": [*snapshot.mode_names],
        "not_saved": {**snapshot.unreadable},
    }


async def _export_gamma(call: ServiceCall) -> ServiceResponse:
    hass, entry = call.hass, called_entry(call)
    with translated_errors():
        file_name = name_to_save(call.data[ATTR_NAME], FileKind.GAMMA)
        async with shown_progress(hass, entry) as progress:
            curves = await backup.export_gamma(entry.runtime_data.projector, progress)
        name, path = await hass.async_add_executor_job(
            BackupFolder(hass, entry).save, file_name, to_csv(curves).encode()
        )
    return {"path": str(path), "name": name}


async def _restore(call: ServiceCall) -> ServiceResponse:
    job = _RestoreCall(call, FileKind.BACKUP)
    with translated_errors():
        source, data = await job.read_file()
        saved = await call.hass.async_add_executor_job(Snapshot.from_json, data)
        async with job.running() as progress:
            await backup.restore(
                job.entry.runtime_data.projector,
                saved,
                lambda snapshot: job.keep(source, snapshot.to_json()),
                dry_run=call.data[ATTR_DRY_RUN],
                confirm=call.data[ATTR_CONFIRM],
                geometry=call.data[ATTR_GEOMETRY],
                unit=job.entry.entry_id,
                progress=progress,
                report=job.report,
            )
    return job.respond(source)


async def _import_gamma(call: ServiceCall) -> ServiceResponse:
    job = _RestoreCall(call, FileKind.GAMMA)
    projector = job.entry.runtime_data.projector
    with translated_errors():
        source, data = await job.read_file()
        curves = await call.hass.async_add_executor_job(from_csv, data, curve_rows(projector)[0])
        async with job.running() as progress:
            await backup.import_gamma(
                projector,
                curves,
                lambda current: job.keep(source, to_csv(current)),
                dry_run=call.data[ATTR_DRY_RUN],
                confirm=call.data[ATTR_CONFIRM],
                progress=progress,
                report=job.report,
            )
    return job.respond(source)


class _RestoreCall:
    """What a restore and a gamma import share: the file, the safety copies and the report."""

    def __init__(self, call: ServiceCall, kind: FileKind) -> None:
        self.entry = called_entry(call)
        self.report = Report()
        self._hass, self._call, self._kind = call.hass, call, kind
        self._dry_run: bool = call.data[ATTR_DRY_RUN]
        self._folder = BackupFolder(call.hass, self.entry)
        self._copies: list[str] = []

    async def read_file(self) -> tuple[Path, bytes]:
        run = self._hass.async_add_executor_job
        path = await run(self._folder.find, self._call.data[ATTR_NAME], self._kind)
        return path, await run(self._folder.read, path)

    async def keep(self, source: Path, text: str) -> None:
        path = await self._hass.async_add_executor_job(
            self._folder.keep_safety_copy, source, self._kind, text
        )
        self._copies.append(path.stem)
        _LOGGER.info("The values about to be overwritten are saved in %s", path)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[ProgressCallback]:
        """Show progress, and leave word if the job is cancelled, when no caller is left to tell."""
        try:
            async with shown_progress(self._hass, self.entry) as progress:
                yield progress
        except asyncio.CancelledError:
            if not self._dry_run and (self.report.changed or self.report.failed):
                error = self._incomplete_error()
                _LOGGER.warning("%s: %s", self.entry.title, error)
                async_show_failure(self._hass, self.entry, error_text(self._hass, error))
            raise

    def respond(self, source: Path) -> ServiceResponse:
        """Return the report, making sure that a failure is seen even if nobody reads it."""
        if not self._dry_run:
            error = self._incomplete_error() if self.report.failed else None
            async_show_failure(
                self._hass, self.entry, error_text(self._hass, error) if error else None
            )
            if error and not self._call.return_response:
                raise error
        return {
            **self.report.as_dict(),
            "path": str(source),
            "dry_run": self._dry_run,
            "other_unit": self.report.other_unit,
            "safety_copies": [*self._copies],
        }

    def _incomplete_error(self) -> HomeAssistantError:
        groups = grouped_by_reason(self._hass, self.entry, self.report.failed)
        failed = "; ".join(f"{names} ({why})" for names, why in groups)
        if not self._copies:
            # Nothing is written without a copy.
            return HomeAssistantError(
                translation_domain=DOMAIN,
                translation_key="nothing_restored",
                translation_placeholders={"failed": failed},
            )
        changed = (name_of_path(self._hass, self.entry, path) for path in self.report.changed)
        return HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="restore_incomplete",
            translation_placeholders={
                "changed": ", ".join(changed) or "-",
                "failed": failed or "-",
                # In the order that undoes the restore.
                "copies": "; ".join(reversed(self._copies)),
            },
        )
