"""Tells a fault that has just arisen from one that has only just been read."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalType

from .const import DOMAIN
from .coordinator import ProjectorConfigEntry
from .protocol import Event, PowerState
from .protocol.settings import Fault

# Carries the config entry's id and the fault's key.
SIGNAL_FAULT: SignalType[str, str] = SignalType(f"{DOMAIN}_fault")
# For a unit that reports that it has failed, but not how.
UNNAMED_FAULT = "unknown_error"


@callback
def async_watch_faults(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """Signal each fault that was read as absent and then as present, also across an outage."""
    projector = entry.runtime_data.projector
    absent: set[str] = set()
    previous = projector.state

    @callback
    def compare(_: Event) -> None:
        nonlocal previous
        state = projector.state
        before, previous = previous, state
        absent.update(
            key
            for key, row in projector.settings.items()
            if isinstance(row, Fault) and state.values.get(key) is False
        )
        for key in state.faults:
            if key in absent:
                absent.remove(key)
                async_dispatcher_send(hass, SIGNAL_FAULT, entry.entry_id, key)
        was_working = before.power not in (None, PowerState.FAULT)
        if was_working and state.power is PowerState.FAULT and not state.faults:
            async_dispatcher_send(hass, SIGNAL_FAULT, entry.entry_id, UNNAMED_FAULT)

    entry.async_on_unload(projector.subscribe(compare))
