"""Makes dashboard.yaml the page that the demo opens on."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
import re

from homeassistant.util.yaml import parse_yaml

from .home_assistant import Client, Entry
from .home_assistant.client import Json

DASHBOARD = Path(__file__).with_name("dashboard.yaml").read_text()
URL_PATH = "dashboard-projectors"
NAME = "Cinema"
ENTITY_IDS = sorted(set(re.findall(rf"\b\w+\.{NAME.lower()}\w*", DASHBOARD)))

ROOM_TEMPERATURE = 21.0
# For each past hour, oldest first: 0 is room temperature and 1 is the present reading.
PAST_WARMTH = (0, 0, 0.6, 0.95, 1.02, 0.45, 0.1, 0, 0, 0.55, 0.9, 0.98, 1)


async def install_dashboard(client: Client, first: Entry, *others: Entry) -> None:
    """Show the first projector on the default dashboard, and the others in a second view."""
    await _rename(client, first)
    for entity_id in ENTITY_IDS:
        state = await client.wait_for_state(entity_id, _has_value)
        if state["attributes"].get("device_class") == "temperature":
            await _simulate_past(client, state)

    config = parse_yaml(DASHBOARD)
    assert isinstance(config, dict)
    sections = [await _section(client, entry) for entry in others]
    config["views"].append(
        {"title": "Other projectors", "type": "sections", "max_columns": 3, "sections": sections}
    )
    await client.command(
        "lovelace/dashboards/create", url_path=URL_PATH, title="Projectors", icon="mdi:projector"
    )
    await client.command("lovelace/config/save", url_path=URL_PATH, config=config)
    await client.command("frontend/set_system_data", key="core", value={"default_panel": URL_PATH})


def _has_value(state: Json) -> bool:
    return state["state"] not in ("unknown", "unavailable")


async def _rename(client: Client, entry: Entry) -> None:
    """Rename a device and have its entity IDs made anew, as a user can on the device's page."""
    (device,) = await client.devices(entry)
    await client.command("config/device_registry/update", device_id=device["id"], name_by_user=NAME)
    enabled = [
        each["entity_id"] for each in await client.entities(entry) if not each["disabled_by"]
    ]
    new_ids = await client.command(
        "config/entity_registry/get_automatic_entity_ids", entity_ids=enabled
    )
    for old, new in new_ids.items():
        await client.command("config/entity_registry/update", entity_id=old, new_entity_id=new)


async def _simulate_past(client: Client, state: Json) -> None:
    """Give a temperature a history, or its graph would be blank for the first hour."""
    rise = float(state["state"]) - ROOM_TEMPERATURE
    this_hour = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)
    hours = [
        {"start": (this_hour + timedelta(hours=hour)).isoformat()}
        | dict.fromkeys(("min", "mean", "max"), ROOM_TEMPERATURE + rise * warmth)
        for hour, warmth in enumerate(PAST_WARMTH, start=-len(PAST_WARMTH))
    ]
    metadata = {
        "statistic_id": state["entity_id"],
        "source": "recorder",
        "name": None,
        "mean_type": 1,
        "has_sum": False,
        "unit_class": "temperature",
        "unit_of_measurement": state["attributes"]["unit_of_measurement"],
    }
    await client.command("recorder/import_statistics", metadata=metadata, stats=hours)


async def _section(client: Client, entry: Entry) -> Json:
    (device,) = await client.devices(entry)
    open_device = {
        "action": "navigate",
        "navigation_path": f"/config/devices/device/{device['id']}",
    }
    cards = [
        {"type": "heading", "heading": entry.title, "tap_action": open_device},
        {
            "type": "tile",
            "entity": await client.entity_id(entry, "media_player"),
            "name": "Projector",
            "icon_tap_action": {"action": "toggle"},
        },
        {"type": "tile", "entity": await client.entity_id(entry, "power_state"), "name": "State"},
    ]
    return {"type": "grid", "cards": cards}
