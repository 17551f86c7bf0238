"""Shows how far a backup or restore has come, and leaves word of one that failed."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from homeassistant.components import persistent_notification
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.ulid import ulid_now

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..protocol.backup import Phase, ProgressCallback

PERCENT_STEP = 5


@asynccontextmanager
async def shown_progress(
    hass: HomeAssistant, entry: ProjectorConfigEntry
) -> AsyncIterator[ProgressCallback]:
    """Keep a notification up to date until the block ends."""
    texts = await async_get_translations(hass, hass.config.language, "common", [DOMAIN])
    # An id of its own, so that a job that is turned away leaves the running one's alone.
    notification_id = f"{DOMAIN}_progress_{ulid_now()}"
    latest = ""

    @callback
    def show(phase: Phase, done: int, total: int) -> None:
        nonlocal latest
        percent = 100 * done // total // PERCENT_STEP * PERCENT_STEP
        message = texts[f"component.{DOMAIN}.common.progress_{phase}"].format(percent=percent)
        if message != latest:
            latest = message
            persistent_notification.async_create(hass, message, entry.title, notification_id)

    try:
        yield show
    finally:
        persistent_notification.async_dismiss(hass, notification_id)


@callback
def async_show_failure(
    hass: HomeAssistant, entry: ProjectorConfigEntry, message: str | None
) -> None:
    """Leave word of a restore that is incomplete. None takes it away."""
    notification_id = f"{DOMAIN}_incomplete_{entry.entry_id}"
    if message is None:
        persistent_notification.async_dismiss(hass, notification_id)
    else:
        persistent_notification.async_create(hass, message, entry.title, notification_id)
