"""The diagnostics file. It names each thing that it takes, so nothing new gets in unseen."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import asdict
from datetime import UTC, datetime
import re
from typing import Any

from homeassistant.components.diagnostics import REDACTED
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant

from .const import CONF_POLLING, CONF_UNREACHABLE_AS_OFF
from .coordinator import ProjectorConfigEntry
from .entry_data import stored_connection, stored_identity
from .protocol import DRIVERS, Connection, Identity, Projector
from .protocol.link.privacy import holds_private, secrets_of
from .protocol.link.trace import Record

PUBLIC_IDENTITY = ("manufacturer", "model", "model_code", "firmware", "facts")
PUBLIC_OPTIONS = (CONF_POLLING, CONF_UNREACHABLE_AS_OFF)

type Secrets = list[str | None]


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: ProjectorConfigEntry
) -> dict[str, Any]:
    """Describe a projector and its recent exchanges, with nothing that identifies its owner."""
    connection, identity = stored_connection(entry.data), stored_identity(entry.data)
    secrets = [*secrets_of(connection, identity), entry.unique_id]
    activity = {}
    if entry.state is ConfigEntryState.LOADED:
        projector = entry.runtime_data.projector
        secrets += _private_texts(projector)
        activity = _activity(projector, secrets)
    return {
        "connection": _connection(connection),
        "identity": _identity(identity, secrets),
        "options": {name: entry.options[name] for name in PUBLIC_OPTIONS if name in entry.options},
        **activity,
    }


def _connection(connection: Connection) -> dict[str, Any]:
    driver = DRIVERS[connection.protocol]
    if connection.on_network:
        line = {
            "route": "network",
            "port": driver.port_of(connection),
            "has_password": bool(connection.password),
        }
    else:
        # The rest of a path or URL can hold an adapter's serial number, a host or a key.
        url = re.match(r"([a-z][a-z0-9+-]*)://", connection.device or "", re.IGNORECASE)
        line = {
            "route": url[1].lower() if url else "serial_port",
            "baudrate": driver.baudrate_of(connection),
            "parity": driver.parity,
        }
    return {"protocol": connection.protocol, "address": connection.address, **line}


def _identity(identity: Identity, secrets: Secrets) -> dict[str, Any]:
    return {
        name: _screened(value, secrets) if name in PUBLIC_IDENTITY else value and REDACTED
        for name, value in asdict(identity).items()
    }


def _activity(projector: Projector, secrets: Secrets) -> dict[str, Any]:
    state, trace = projector.state, projector.driver.trace

    def by_setting(values: Mapping[str, Any]) -> dict[str, Any]:
        public = {key for key, setting in projector.settings.items() if not setting.private}
        return {
            key: _screened(values[key], secrets) if key in public else REDACTED
            for key in sorted(values)
        }

    return {
        "reachable": state.reachable,
        "power": state.power,
        "poll_interval": projector.poller.period,
        "units_on_line": len(projector.driver.link.peers),
        "counters": dict(trace.outcomes),
        "unanswered": dict(projector.values.schedule.unanswered),
        "unrecognised": by_setting(projector.values.unrecognised),
        "values": by_setting(state.values),
        "exchanges": [_exchange(record, secrets) for record in trace.records],
    }


def _exchange(record: Record, secrets: Secrets) -> dict[str, Any]:
    # Again, because more is known to be private now than when it was recorded.
    record = deepcopy(record)
    record.redact(lambda data: holds_private(data, secrets))
    steps = [
        {
            "sent": step.sent.hex(" "),
            "received": REDACTED if record.reply_withheld else step.received.hex(" "),
        }
        for step in record.steps
    ]
    return {
        "time": datetime.fromtimestamp(record.started, UTC).isoformat(timespec="milliseconds"),
        "seconds": round(record.seconds, 3),
        "outcome": record.outcome,
        "steps": REDACTED if record.private else steps,
        **({"truncated": True} if record.truncated else {}),
    }


def _private_texts(projector: Projector) -> Secrets:
    identity = projector.identity
    return [
        value
        for key, value in projector.state.values.items()
        if projector.settings[key].private and isinstance(value, str)
        # A unit that was never named goes by its model.
        if value not in (identity.model, identity.model_code)
    ]


def _screened(value: Any, secrets: Secrets) -> Any:
    match value:
        case str():
            return REDACTED if holds_private(value.encode(errors="replace"), secrets) else value
        case Mapping():
            return {key: _screened(item, secrets) for key, item in value.items()}
        case list() | tuple():
            return [_screened(item, secrets) for item in value]
        case _:
            return value
