"""Runs every protocol's search for the network form."""

import asyncio
from collections.abc import Collection
from dataclasses import asdict, replace

from homeassistant.components import network
from homeassistant.core import HomeAssistant

from ..protocol import DRIVERS, Identity
from ..protocol.errors import NothingFoundError


async def search_for_new(hass: HomeAssistant, known: Collection[str | None]) -> dict[str, Identity]:
    """Return what each new host has told of itself, or raise if there is none.

    Announcements are slow to come, so they are waited for only while nothing has been found.
    """
    addresses = [str(each) for each in await network.async_get_ipv4_broadcast_addresses(hass)]
    methods = {driver.search_method for driver in DRIVERS.values() if driver.search_method}
    found: dict[str, Identity] = {}
    any_found = asyncio.Event()

    def note(host: str, identity: Identity) -> None:
        if host not in known:
            # One unit can answer several searches, each with other facts.
            told = {name: value for name, value in asdict(identity).items() if value}
            found[host] = replace(found.get(host, identity), **told)
            any_found.set()

    async with asyncio.TaskGroup() as group:
        runs = {method: group.create_task(method.run(addresses, note)) for method in methods}
        await asyncio.wait([run for method, run in runs.items() if method.question])
        first_find = group.create_task(any_found.wait())
        slowest = runs[max(methods, key=lambda method: method.listen_time)]
        await asyncio.wait([first_find, slowest], return_when=asyncio.FIRST_COMPLETED)
        for task in (first_find, *runs.values()):
            task.cancel()
    if not found:
        raise NothingFoundError
    return found
