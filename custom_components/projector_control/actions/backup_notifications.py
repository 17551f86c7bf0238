"""Shows how far a backup or restore has come, and leaves word of how it ended."""

from collections import defaultdict
from collections.abc import AsyncIterator, Iterable, Mapping
from contextlib import asynccontextmanager

from homeassistant.components import persistent_notification
from homeassistant.const import CONF_PROTOCOL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.signal_type import SignalType
from homeassistant.util.ulid import ulid_now

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..markdown import escape_markdown
from ..messages import message_text
from ..protocol import DRIVERS
from ..protocol.backup import Phase, ProgressCallback, Snapshot
from ..setting_names import option_name, setting_name

PERCENT_STEP = 5
# Carries the entry's id, and how much of the job's present phase is done, from 0 to 1.
SIGNAL_PROGRESS: SignalType[str, float] = SignalType(f"{DOMAIN}_backup_progress")


async def _texts(hass: HomeAssistant) -> dict[str, str]:
    texts = await async_get_translations(hass, hass.config.language, "common", [DOMAIN])
    return {key.rpartition(".")[2]: text for key, text in texts.items()}


@asynccontextmanager
async def shown_progress(
    hass: HomeAssistant, entry: ProjectorConfigEntry
) -> AsyncIterator[ProgressCallback]:
    """Keep a notification up to date until the block ends."""
    texts = await _texts(hass)
    # An id of its own, so that a job that is turned away leaves the running one's alone.
    notification_id = f"{DOMAIN}_progress_{ulid_now()}"
    latest = ""

    @callback
    def show(phase: Phase, done: int, total: int) -> None:
        nonlocal latest
        async_dispatcher_send(hass, SIGNAL_PROGRESS, entry.entry_id, done / total)
        percent = 100 * done // total // PERCENT_STEP * PERCENT_STEP
        message = texts[f"progress_{phase}"].format(percent=percent)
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
        persistent_notification.async_create(
            hass, escape_markdown(message), entry.title, notification_id
        )


async def async_show_saved(
    hass: HomeAssistant, entry: ProjectorConfigEntry, name: str, snapshot: Snapshot
) -> None:
    """Say what a backup holds and what it lacks, in place of the word on the one before."""
    texts, saved = await _texts(hass), snapshot.saved_keys
    names = _listed(setting_name(hass, key) for key in saved)
    parts = [
        texts["backup_saved"].format(name=escape_markdown(name), count=len(saved), settings=names)
    ]
    if snapshot.mode_names:
        modes = _listed(_mode_name(hass, entry, mode) for mode in snapshot.mode_names)
        parts.append(texts["backup_modes"].format(modes=modes))
    if lacking := grouped_by_reason(hass, entry, snapshot.unreadable):
        lines = (f"- {escape_markdown(keys)}: {escape_markdown(why)}" for keys, why in lacking)
        parts += [texts["backup_not_saved"], "\n".join(lines)]
    persistent_notification.async_create(
        hass, "\n\n".join(parts), entry.title, f"{DOMAIN}_saved_{entry.entry_id}"
    )


def grouped_by_reason(
    hass: HomeAssistant, entry: ProjectorConfigEntry, reasons: Mapping[str, object]
) -> list[tuple[str, str]]:
    """Return lists of names, each with its reason. What many modes share is said once."""
    modes_of = defaultdict(list)
    for path, reason in reasons.items():
        mode, _, key = path.rpartition("/")
        modes_of[str(reason), key].append(mode and _mode_name(hass, entry, mode))
    keys_of = defaultdict(list)
    for (reason, key), modes in modes_of.items():
        keys_of[reason, ", ".join(filter(None, modes))].append(setting_name(hass, key))
    return [
        (", ".join(keys) + (f" ({modes})" if modes else ""), message_text(hass, reason))
        for (reason, modes), keys in keys_of.items()
    ]


def name_of_path(hass: HomeAssistant, entry: ProjectorConfigEntry, path: str) -> str:
    """Name one entry of a report, with its mode if it has one."""
    mode, _, key = path.rpartition("/")
    name = setting_name(hass, key)
    return f"{name} ({_mode_name(hass, entry, mode)})" if mode else name


def _mode_name(hass: HomeAssistant, entry: ProjectorConfigEntry, mode: str) -> str:
    # Not from the runtime data, which is gone once an unload has stopped the job.
    return option_name(hass, DRIVERS[entry.data[CONF_PROTOCOL]].backup_mode, mode)


def _listed(names: Iterable[str]) -> str:
    return escape_markdown(", ".join(names))
