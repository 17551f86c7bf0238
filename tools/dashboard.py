"""Makes the integration's own dashboard the page that the demo opens on."""

from collections.abc import Sequence

from .home_assistant import Client, Entry
from .home_assistant.client import Json

URL_PATH = "dashboard-projectors"
NAME = "Cinema"


async def install_dashboard(client: Client, entries: Sequence[Entry]) -> None:
    """Name the first projector as the docs do, and wait until each has answered."""
    await _rename(client, entries[0])
    for entry in entries:
        await client.wait_for_state(await client.entity_id(entry, "power_state"), has_value)
    await add_dashboard(client, URL_PATH, {"strategy": {"type": "custom:projector-control"}})
    await client.command("frontend/set_system_data", key="core", value={"default_panel": URL_PATH})


async def add_dashboard(client: Client, url_path: str, config: Json) -> None:
    """Create a dashboard."""
    await client.command(
        "lovelace/dashboards/create", url_path=url_path, title="Projectors", icon="mdi:projector"
    )
    await client.command("lovelace/config/save", url_path=url_path, config=config)


def has_value(state: Json) -> bool:
    """Tell whether an entity shows something that was read."""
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
