"""Searches for a projector that has stopped answering, in case its address has changed."""

import asyncio
from dataclasses import replace
from ipaddress import ip_address, ip_network
import logging

from homeassistant.components import network
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant

from .coordinator import ProjectorConfigEntry
from .flow.entries import other_connections, password_rejected
from .flow.typed_input import is_ip_address
from .protocol import Identity, Projector, ProjectorError
from .protocol.errors import AuthenticationError
from .protocol.link.options import exchange_options
from .protocol.search import SearchMethod

_LOGGER = logging.getLogger(__name__)

# Most outages are a switched outlet or an eco standby, so the searches grow rare.
FIRST_PAUSE = 60.0
LONGEST_PAUSE = 600.0
MOST_HOSTS_ASKED = 8


async def async_follow_address(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """Follow a projector for as long as its entry is loaded, if a search can find it."""
    projector = entry.runtime_data.projector
    method, host = projector.driver.search_method, projector.connection.host
    if method and host and (broadcast := await broadcast_address_for(hass, host)):
        follower = _Follower(hass, entry, method, broadcast)
        entry.async_create_background_task(hass, follower.run(), "follow the address")


async def broadcast_address_for(hass: HomeAssistant, host: str) -> str | None:
    """Return the broadcast address of a host's network, if Home Assistant is on that too."""
    if not is_ip_address(host):
        return None
    networks = (
        ip_network((own["address"], own["network_prefix"]), strict=False)
        for adapter in await network.async_get_adapters(hass)
        if adapter["enabled"]
        for own in adapter["ipv4"]
    )
    shared = next((each for each in networks if ip_address(host) in each), None)
    return str(shared.broadcast_address) if shared else None


class _Follower:
    def __init__(
        self, hass: HomeAssistant, entry: ProjectorConfigEntry, method: SearchMethod, broadcast: str
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._coordinator = entry.runtime_data
        self._method = method
        self._broadcast = broadcast
        # Some units lock everyone out after three wrong logins, so no host gets a second.
        self._rejected_by: set[str] = set()

    async def run(self) -> None:
        pause = FIRST_PAUSE
        while True:
            await asyncio.sleep(pause)
            if not self._lost:
                pause = FIRST_PAUSE
            elif (host := await self._find()) and self._lost:
                _LOGGER.info("%s answers at a new address, which is now used", self._entry.title)
                entries = self._hass.config_entries
                entries.async_update_entry(self._entry, data=self._entry.data | {CONF_HOST: host})
                entries.async_schedule_reload(self._entry.entry_id)
                return
            else:
                pause = min(2 * pause, LONGEST_PAUSE)

    @property
    def _lost(self) -> bool:
        failing = not self._coordinator.last_update_success
        return failing and not password_rejected(self._hass, self._entry)

    async def _find(self) -> str | None:
        own = self._coordinator.projector.identity
        if not (own.mac or own.serial_number):
            return None
        heard: dict[str, Identity] = {}
        await self._method.run([self._broadcast], heard.__setitem__)
        taken = {each.host for each in other_connections(self._hass, None)} | self._rejected_by
        new = [host for host in heard if host not in taken and not _differs(own, heard[host])]
        new.sort(key=lambda host: not _resembles(own, heard[host]))
        for host in new[:MOST_HOSTS_ASKED]:
            if await self._answers_at(host, heard[host]):
                return host
        return None

    async def _answers_at(self, host: str, told: Identity) -> bool:
        connection = replace(self._coordinator.projector.connection, host=host)
        own = self._coordinator.projector.identity
        if connection.password and not _resembles(own, told):
            # Our password is not for a stranger, and without it a stranger tells nothing.
            return False
        try:
            async with Projector(connection) as candidate:
                with exchange_options(single_login=True):
                    await candidate.connect()
        except AuthenticationError:
            self._rejected_by.add(host)
            return False
        except ProjectorError:
            return False
        asked = candidate.identity
        return not _differs(own, asked) and (_agrees(own, asked) or _agrees(own, told))


def _comparisons(own: Identity, other: Identity) -> list[bool]:
    pairs = ((own.mac, other.mac), (own.serial_number, other.serial_number))
    # A serial number can come as an integer in a search, and as padded text when asked for.
    return [ours.lstrip("0") == theirs.lstrip("0") for ours, theirs in pairs if ours and theirs]


def _agrees(own: Identity, other: Identity) -> bool:
    return any(_comparisons(own, other))


def _differs(own: Identity, other: Identity) -> bool:
    return not all(_comparisons(own, other))


def _resembles(own: Identity, other: Identity) -> bool:
    """Count a name too, which is enough to ask a unit but not to take it for ours."""
    return _agrees(own, other) or (own.name is not None and own.name == other.name)
