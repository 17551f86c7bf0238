"""Walks through config flows as the frontend does."""

import asyncio

from custom_components.projector_control.const import DOMAIN


async def answer(hass, form, fields=None):
    """Fill a form in, and wait through any progress step."""
    flows = hass.config_entries.flow
    result = await flows.async_configure(form["flow_id"], fields)
    while result["type"] == "progress":
        await asyncio.sleep(0.1)
        result = await flows.async_configure(form["flow_id"])
    await hass.async_block_till_done()
    return result


async def open_form(hass, route, entry=None):
    """Begin to add a projector, or to reconfigure one."""
    context = {"source": "reconfigure", "entry_id": entry.entry_id} if entry else {"source": "user"}
    menu = await hass.config_entries.flow.async_init(DOMAIN, context=context)
    return await answer(hass, menu, {"next_step_id": route})


async def submit(hass, fields, entry=None):
    form = await open_form(hass, "serial" if "device" in fields else "network", entry)
    return await answer(hass, form, fields)


def prefilled(form):
    """Return what a form shows in its fields."""
    described = (key for key in form["data_schema"].schema if key.description)
    return {str(key): key.description["suggested_value"] for key in described}


def credentials(profile):
    return {
        key: value for key, value in profile.connection.items() if key in ("username", "password")
    }
