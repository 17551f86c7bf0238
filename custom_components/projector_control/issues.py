"""Repair issues for what the owner must act on. None has a flow, so this is not repairs.py."""

from collections.abc import Mapping

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .coordinator import ProjectorConfigEntry
from .entry_data import default_title
from .markdown import escape_markdown
from .protocol import Event, Projector
from .protocol.settings import Fault, Value

PART_ISSUES = {"lamp": "lamp_due", "filter": "filter_due"}
STANDBY_ISSUE = "standby_turns_port_off"
ISSUES = (*PART_ISSUES.values(), STANDBY_ISSUE)


@callback
def async_track_issues(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """Raise and clear a projector's issues for as long as its entry is loaded."""
    projector = entry.runtime_data.projector

    @callback
    def update(_: Event | None = None) -> None:
        for issue, causes in _possible_causes(projector).items():
            _update_issue(hass, entry, issue, causes)

    update()
    entry.async_on_unload(projector.subscribe(update))


@callback
def async_delete_issues(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """Delete the issues of a projector that is no longer watched."""
    for issue in ISSUES:
        ir.async_delete_issue(hass, DOMAIN, _issue_id(entry, issue))


def _issue_id(entry: ProjectorConfigEntry, issue: str) -> str:
    return f"{issue}_{entry.entry_id}"


def _possible_causes(projector: Projector) -> dict[str, Mapping[str, Value]]:
    """Return, for each issue, the values of settings that raise it."""
    faults = [row for row in projector.settings.values() if isinstance(row, Fault)]
    return {
        **{
            issue: {fault.key: True for fault in faults if fault.part_due == part}
            for part, issue in PART_ISSUES.items()
        },
        STANDBY_ISSUE: projector.driver.sleeps_when,
    }


def _update_issue(
    hass: HomeAssistant, entry: ProjectorConfigEntry, issue: str, causes: Mapping[str, Value]
) -> None:
    coordinator, issue_id = entry.runtime_data, _issue_id(entry, issue)
    projector = coordinator.projector
    raised = ir.async_get(hass).async_get_issue(DOMAIN, issue_id)
    earlier = (raised and raised.data) or {}
    known = projector.values.known
    # Many units tell little in standby, so a cause stands until its setting has been read again.
    active = [
        key
        for key, value in causes.items()
        if (known[key] == value if key in known else key in earlier)
    ]
    if not active:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    # Not the owner's name for it: Home Assistant copies issues into the diagnostics file.
    name = default_title(projector.connection, projector.identity)
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        data={key: str(causes[key]) for key in active},
        is_fixable=False,
        is_persistent=True,
        severity=ir.IssueSeverity.WARNING,
        translation_key=issue,
        translation_placeholders={
            # A title is shown as plain text, and a description as Markdown.
            "name": name,
            "escaped_name": escape_markdown(name),
            "device_page": f"/config/devices/device/{coordinator.device_id}",
        },
    )
