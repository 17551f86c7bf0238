"""Serves a projector's backups and gamma files to administrators."""

from datetime import timedelta
from http import HTTPStatus
from urllib.parse import quote

from aiohttp import hdrs, web
from homeassistant.components.http.auth import async_sign_path
from homeassistant.components.http.decorators import require_admin
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.http import KEY_HASS, HomeAssistantView

from .actions.backup_files import BackupFolder
from .const import DOMAIN
from .protocol import ProjectorError

LINK_LIFETIME = timedelta(minutes=10)


class DownloadView(HomeAssistantView):
    """One file, found by its name as a restore would find it."""

    url = f"/api/{DOMAIN}/backups/{{entry_id}}/{{kind:backup|gamma}}/{{name}}"
    name = f"api:{DOMAIN}:backups"

    # Any user can have a path signed, so a signature alone is not enough.
    @require_admin
    async def get(
        self, request: web.Request, entry_id: str, kind: str, name: str
    ) -> web.StreamResponse:
        """Send the file as an attachment."""
        hass = request.app[KEY_HASS]
        entry = hass.config_entries.async_get_entry(entry_id)
        if entry is None or entry.domain != DOMAIN:
            return web.Response(status=HTTPStatus.NOT_FOUND)
        try:
            path = await hass.async_add_executor_job(BackupFolder(hass, entry).find, name, kind)
        except ProjectorError:
            return web.Response(status=HTTPStatus.NOT_FOUND)
        headers = {
            hdrs.CONTENT_TYPE: "application/octet-stream",
            hdrs.CONTENT_DISPOSITION: f"attachment; filename*=UTF-8''{quote(path.name)}",
            hdrs.CACHE_CONTROL: "no-store",
        }
        return web.FileResponse(path, headers=headers)


@callback
def async_download_link(hass: HomeAssistant, entry_id: str, kind: str, name: str) -> str:
    """Return an address that works for a while, in the name of the user who is asking."""
    path = f"/api/{DOMAIN}/backups/{entry_id}/{kind}/{quote(name, safe='')}"
    # The path comes back decoded, so only the signature is taken from it.
    signature = async_sign_path(hass, path, LINK_LIFETIME).rpartition("?")[2]
    return f"{path}?{signature}"
