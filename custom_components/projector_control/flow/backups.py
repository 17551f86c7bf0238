"""Configure → Backups. The jobs are the actions' own, and no step here stores an option."""

import asyncio

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.const import ATTR_DEVICE_ID, ATTR_NAME
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util import dt as dt_util
import voluptuous as vol

from ..actions.backup_files import LARGEST, BackupFolder
from ..actions.backup_notifications import SIGNAL_PROGRESS, async_show_failure
from ..const import DOMAIN
from ..coordinator import ProjectorCoordinator
from ..download import async_download_link
from ..errors import translated_errors
from ..markdown import escape_markdown
from ..messages import error_text
from ..protocol.backup.errors import HiddenByPresetError, OtherUnitsGeometryError
from ..protocol.backup.modes import mode_row
from .backup_text import BackupText, Json, date_of, paragraphs, skipped_for

# The dialog can miss the end of a job that is over before its progress is on the screen.
QUICK_JOB_SECONDS = 0.5

NAME_FORM = vol.Schema({vol.Required(ATTR_NAME): selector.TextSelector()})
MODES_FORM = NAME_FORM.extend(
    {vol.Required("all_modes", default=False): selector.BooleanSelector()}
)
UPLOAD_FORM = vol.Schema(
    {
        vol.Required("file"): selector.FileSelector(
            selector.FileSelectorConfig(accept=".json,.csv,.txt,.conf")
        )
    }
)


class BackupSteps(OptionsFlow):
    """Makes, lists, downloads, uploads and restores one projector's files."""

    _text: BackupText
    # The file in hand, as `list_backups` gives it, and what to say above it.
    _file: Json
    _notice: str
    # The action's fields that the user has chosen.
    _answers: Json
    _job: asyncio.Task[Json]
    _progress: tuple[str, str]

    async def async_step_backups(self, _: None = None) -> ConfigFlowResult:
        """List the files."""
        mode_key = self._coordinator.projector.driver.backup_mode
        self._text = await BackupText.load(self.hass, mode_key)
        files = await self._files()
        return self.async_show_menu(
            step_id="backups",
            menu_options=["make", *(["choose"] if files else []), "upload", "menu"],
            description_placeholders={
                "projector": escape_markdown(self.config_entry.title),
                "files": self._text.files(files),
            },
        )

    async def async_step_make(self, user_input: Json | None = None) -> ConfigFlowResult:
        """Ask for a name, and back up."""
        if user_input is None:
            return self._make_form({ATTR_NAME: f"Backup {dt_util.now():%Y-%m-%d}"})
        self._answers = user_input
        return await self._start("back_up", "made", "backup", user_input)

    async def async_step_made(self, _: Json | None = None) -> ConfigFlowResult:
        """Show the new backup, or the form again."""
        try:
            response = self._job.result()
        except HomeAssistantError as error:
            return self._make_form(self._answers, error)
        return await self._open(response["name"], "backup", self._text.saved(response))

    async def async_step_upload(self, user_input: Json | None = None) -> ConfigFlowResult:
        """Take a backup or a gamma file into the folder."""
        if user_input is None:
            return self._form("upload", UPLOAD_FORM)
        try:
            with translated_errors():
                name, kind = await self.hass.async_add_executor_job(self._store, user_input["file"])
        except HomeAssistantError as error:
            return self._form("upload", UPLOAD_FORM, error=error)
        return await self._open(name, kind, self._text.phrase("uploaded"))

    async def async_step_choose(self, user_input: Json | None = None) -> ConfigFlowResult:
        """Pick one of all the files."""
        if user_input is not None:
            kind, _, name = user_input["file"].partition("/")
            return await self._open(name, kind)
        options = [
            selector.SelectOptionDict(
                value=f"{file['kind']}/{file['name']}",
                label=f"{file['name']} ({self._text.kind_of(file)}, {date_of(file)})",
            )
            for file in await self._files()
        ]
        files = selector.SelectSelector(selector.SelectSelectorConfig(options=options))
        return self._form("choose", vol.Schema({vol.Required("file"): files}))

    async def async_step_file(self, _: None = None) -> ConfigFlowResult:
        """Offer to download or restore the file in hand."""
        file, text = self._file, self._text
        url = async_download_link(self.hass, self.config_entry.entry_id, file["kind"], file["name"])
        # Without a target the frontend takes the link for navigation, and closes the dialog.
        link = f'<a href="{url}" target="_blank">{text.phrase("download")}</a>'
        return self.async_show_menu(
            step_id="file",
            menu_options=["compare", "backups"],
            description_placeholders={
                "details": paragraphs(self._notice, text.files([file]).removeprefix("- "), link)
            },
        )

    async def async_step_compare(self, _: None = None) -> ConfigFlowResult:
        """Begin with a dry run."""
        self._answers = {}
        return await self._start_restore(dry_run=True)

    async def async_step_geometry(self, _: None = None) -> ConfigFlowResult:
        """Compare again, with another unit's geometry and lens data."""
        self._answers = {"geometry": True}
        return await self._start_restore(dry_run=True)

    async def async_step_preview(self, _: Json | None = None) -> ConfigFlowResult:
        """Show the differences."""
        try:
            report = self._job.result()
        except HomeAssistantError as error:
            return await self._back_to_file(error)
        offered = {
            "restore": report["changed"] or skipped_for(report, HiddenByPresetError),
            "geometry": skipped_for(report, OtherUnitsGeometryError),
            "backups": True,
        }
        return self.async_show_menu(
            step_id="preview",
            menu_options=[step for step, applies in offered.items() if applies],
            description_placeholders={
                "name": escape_markdown(self._file["name"]),
                "differences": self._text.differences(report),
            },
        )

    async def async_step_restore(self, _: None = None) -> ConfigFlowResult:
        """Write what the user has seen."""
        return await self._start_restore(dry_run=False)

    async def async_step_restored(self, _: Json | None = None) -> ConfigFlowResult:
        """Show the report."""
        try:
            report = self._job.result()
        except HomeAssistantError as error:
            return await self._back_to_file(error)
        return self.async_show_menu(
            step_id="restored",
            menu_options=["backups"],
            description_placeholders={"outcome": self._text.outcome(report)},
        )

    async def async_step_progress(self, _: Json | None = None) -> ConfigFlowResult:
        """Wait for the job."""
        progress_action, next_step = self._progress
        if self._job.done():
            return self.async_show_progress_done(next_step_id=next_step)
        return self.async_show_progress(
            step_id="progress", progress_action=progress_action, progress_task=self._job
        )

    async def _start_restore(self, *, dry_run: bool) -> ConfigFlowResult:
        action = "restore" if self._file["kind"] == "backup" else "import_gamma"
        # The preview names all that needs confirming, so choosing to go on is the confirmation.
        fields = {ATTR_NAME: self._file["name"], "confirm": True, "dry_run": dry_run}
        steps = ("compare", "preview") if dry_run else ("restore", "restored")
        return await self._start(*steps, action, {**fields, **self._answers})

    async def _start(
        self, progress_action: str, next_step: str, action: str, fields: Json
    ) -> ConfigFlowResult:
        # Unloading the entry closes the link, and so ends the job with an error that can be shown.
        work = self.hass.async_create_background_task(self._call(action, fields), action)

        async def follow() -> Json:
            disconnect = async_dispatcher_connect(self.hass, SIGNAL_PROGRESS, self._show_progress)
            try:
                await asyncio.wait([work])
            except asyncio.CancelledError:
                # The dialog was closed, which must not leave half a calibration.
                if progress_action == "restore":
                    work.add_done_callback(self._report_unseen_error)
                else:
                    work.cancel()
                raise
            finally:
                disconnect()
            return work.result()

        self._job = self.hass.async_create_background_task(follow(), f"{action} progress")
        self._progress = (progress_action, next_step)
        await asyncio.wait([self._job], timeout=QUICK_JOB_SECONDS)
        return await self.async_step_progress()

    @callback
    def _show_progress(self, entry_id: str, fraction: float) -> None:
        if entry_id == self.handler:
            self.async_update_progress(fraction)

    @callback
    def _report_unseen_error(self, work: asyncio.Task[Json]) -> None:
        # The action itself leaves word of a restore that has begun to write.
        if not work.cancelled() and (error := work.exception()):
            message = self._text.plain_phrase("unseen_error", reason=error_text(self.hass, error))
            async_show_failure(self.hass, self.config_entry, message)

    @property
    def _coordinator(self) -> ProjectorCoordinator:
        if self.config_entry.state is not ConfigEntryState.LOADED:
            raise AbortFlow("not_loaded")
        coordinator: ProjectorCoordinator = self.config_entry.runtime_data
        return coordinator

    async def _call(self, action: str, fields: Json) -> Json:
        data = {ATTR_DEVICE_ID: self._coordinator.device_id, **fields}
        response = await self.hass.services.async_call(
            DOMAIN, action, data, blocking=True, return_response=True
        )
        return response or {}

    async def _files(self) -> list[Json]:
        return list((await self._call("list_backups", {}))["backups"])

    async def _open(self, name: str, kind: str, notice: str = "") -> ConfigFlowResult:
        for file in await self._files():
            if (file["name"], file["kind"]) == (name, kind):
                self._file, self._notice = file, notice
                return await self.async_step_file()
        return await self.async_step_backups()

    async def _back_to_file(self, error: HomeAssistantError) -> ConfigFlowResult:
        self._notice = self._text.phrase("not_restored", reason=error_text(self.hass, error))
        return await self.async_step_file()

    def _store(self, file_id: str) -> tuple[str, str]:
        with process_uploaded_file(self.hass, file_id) as path, path.open("rb") as file:
            # Home Assistant takes far larger uploads. One byte too many is enough to refuse one.
            data = file.read(LARGEST + 1)
        return BackupFolder(self.hass, self.config_entry).store_upload(path.name, data)

    def _make_form(
        self, suggested: Json, error: HomeAssistantError | None = None
    ) -> ConfigFlowResult:
        schema = MODES_FORM if mode_row(self._coordinator.projector) else NAME_FORM
        return self._form("make", schema, suggested, error)

    def _form(
        self,
        step: str,
        schema: vol.Schema,
        suggested: Json | None = None,
        error: HomeAssistantError | None = None,
    ) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=step,
            data_schema=self.add_suggested_values_to_schema(schema, suggested),
            errors={"base": "job_failed"} if error else None,
            description_placeholders={"reason": error_text(self.hass, error)} if error else None,
        )
