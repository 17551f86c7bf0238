"""Actions that save a projector's calibration to a file, and put it back."""

from collections import defaultdict
import logging
from pathlib import Path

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
from ..coordinator import ProjectorConfigEntry
from ..errors import translated_errors
from ..protocol import backup
from ..protocol.backup import Report, Snapshot
from ..protocol.backup.gamma import curve_rows
from ..protocol.backup.gamma_csv import from_csv, to_csv
from .backup_files import NamedFile
from .backup_notifications import async_show_failure, shown_progress
from .settings import ATTR_CONFIRM, DEVICE_SCHEMA, called_entry

_LOGGER = logging.getLogger(__name__)

ATTR_DRY_RUN = "dry_run"

SAVE_SCHEMA = DEVICE_SCHEMA.extend({vol.Required(ATTR_NAME): cv.string})
IMPORT_SCHEMA = SAVE_SCHEMA.extend({vol.Optional(ATTR_CONFIRM, default=False): cv.boolean})
RESTORE_SCHEMA = IMPORT_SCHEMA.extend({vol.Optional(ATTR_DRY_RUN, default=False): cv.boolean})


@callback
def async_setup_backup_actions(hass: HomeAssistant) -> None:
    """Register the actions. Saving is for administrators too: it decides what a restore writes."""
    for name, handler, schema in (
        ("backup", _backup, SAVE_SCHEMA),
        ("restore", _restore, RESTORE_SCHEMA),
        ("export_gamma", _export_gamma, SAVE_SCHEMA),
        ("import_gamma", _import_gamma, IMPORT_SCHEMA),
    ):
        service.async_register_admin_service(
            hass, DOMAIN, name, handler, schema, SupportsResponse.OPTIONAL
        )


async def _backup(call: ServiceCall) -> ServiceResponse:
    hass, entry = call.hass, called_entry(call)
    with translated_errors():
        file = _named_file(call, ".json")
        file.check_replaceable()
        async with shown_progress(hass, entry) as progress:
            snapshot = await backup.back_up(entry.runtime_data.projector, progress)
        await hass.async_add_executor_job(file.replace, snapshot.to_json())
    return {"path": str(file.path)}


async def _export_gamma(call: ServiceCall) -> ServiceResponse:
    hass, entry = call.hass, called_entry(call)
    with translated_errors():
        file = _named_file(call, ".csv")
        file.check_replaceable()
        async with shown_progress(hass, entry) as progress:
            curves = await backup.export_gamma(entry.runtime_data.projector, progress)
        await hass.async_add_executor_job(file.replace, to_csv(curves))
    return {"path": str(file.path)}


async def _restore(call: ServiceCall) -> ServiceResponse:
    hass, entry = call.hass, called_entry(call)
    with translated_errors():
        file = _named_file(call, ".json")
        saved = await hass.async_add_executor_job(lambda: Snapshot.from_json(file.read()))
        copies = _SafetyCopies(hass, file)
        async with shown_progress(hass, entry) as progress:
            report = await backup.restore(
                entry.runtime_data.projector,
                saved,
                lambda snapshot: copies.keep(snapshot.to_json()),
                dry_run=call.data[ATTR_DRY_RUN],
                confirm=call.data[ATTR_CONFIRM],
                progress=progress,
            )
    return report.as_dict() if call.data[ATTR_DRY_RUN] else _respond(call, entry, report, copies)


async def _import_gamma(call: ServiceCall) -> ServiceResponse:
    hass, entry = call.hass, called_entry(call)
    projector = entry.runtime_data.projector
    with translated_errors():
        file, shape = _named_file(call, ".csv"), curve_rows(projector)[0]
        curves = await hass.async_add_executor_job(lambda: from_csv(file.read(), shape))
        copies = _SafetyCopies(hass, file)
        async with shown_progress(hass, entry) as progress:
            report = await backup.import_gamma(
                projector,
                curves,
                lambda current: copies.keep(to_csv(current)),
                confirm=call.data[ATTR_CONFIRM],
                progress=progress,
            )
    return _respond(call, entry, report, copies)


class _SafetyCopies:
    """The files in which one job keeps what it overwrites."""

    def __init__(self, hass: HomeAssistant, beside: NamedFile) -> None:
        self.names: list[str] = []
        self._hass = hass
        self._beside = beside

    async def keep(self, text: str) -> None:
        path = await self._hass.async_add_executor_job(self._beside.keep_safety_copy, text)
        self.names.append(path.stem)
        _LOGGER.info("The values about to be overwritten are saved in %s", path)


def _named_file(call: ServiceCall, suffix: str) -> NamedFile:
    folder = Path(call.hass.config.path(DOMAIN, "backups"))
    return NamedFile(folder, call.data[ATTR_NAME], suffix)


def _respond(
    call: ServiceCall, entry: ProjectorConfigEntry, report: Report, copies: _SafetyCopies
) -> ServiceResponse:
    """Return the report, making sure that a failure is seen even if nobody reads it."""
    if not report.failed:
        async_show_failure(call.hass, entry, None)
        return report.as_dict()
    by_reason = defaultdict(list)
    for key, reason in report.failed.items():
        by_reason[str(reason)].append(key)
    error = HomeAssistantError(
        translation_domain=DOMAIN,
        translation_key="restore_incomplete",
        translation_placeholders={
            "changed": ", ".join(report.changed) or "-",
            "failed": "; ".join(f"{', '.join(keys)} ({why})" for why, keys in by_reason.items()),
            "copies": ", ".join(copies.names),
        },
    )
    async_show_failure(call.hass, entry, str(error))
    if not call.return_response:
        raise error
    return report.as_dict()
