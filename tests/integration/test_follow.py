"""A projector that is given another address. Questions go to loopback hosts, not as broadcasts."""

import asyncio
from types import SimpleNamespace
from unittest.mock import patch

import pytest

from custom_components.projector_control import follow
from custom_components.projector_control.protocol.link import udp
from simulator.epson.search import SearchResponder as EpsonResponder
from simulator.pjlink.search import SearchResponder as PjLinkResponder
from simulator.sony_adcp.announcer import Announcer
from tests.profiles import PROFILES
from tests.rig import private_host, until

BROADCAST = "the broadcast address"


def findable(unit, host):
    if responder := {"epson": EpsonResponder, "pjlink": PjLinkResponder}.get(unit.protocol):
        return responder(unit, host)
    if unit.protocol == "sony_sdcp":
        told = {"model": unit.model.name, "serial_number": unit.serial_number}
        unit = SimpleNamespace(**told, reported_power="standby")
    return Announcer(unit, host, udp.LISTEN_ADDRESS, delay=29)


class Network:
    """Units that can be searched for. A broadcast is sent to each one's own address."""

    def __init__(self, home):
        self.home, self.hosts, self.searches = home, [], []

    async def answer_searches(self, unit, host):
        self.hosts.append(host)
        await self.home.stack.enter_async_context(findable(unit, host))

    async def plug_in(self, unit):
        server, _ = await self.home.serve([unit], unit.lan_ports[0])
        await self.answer_searches(unit, server.host)
        return server.host


@pytest.fixture
def network(home):
    network, send = Network(home), udp.Endpoint.send

    def deliver(endpoint, data, address, port):
        if address == BROADCAST:
            network.searches.append(asyncio.get_running_loop().time())
        for host in network.hosts if address == BROADCAST else [address]:
            send(endpoint, data, host, port)

    with (
        patch.object(udp.Endpoint, "send", deliver),
        patch.object(follow, "broadcast_address_for", return_value=BROADCAST),
    ):
        yield network


async def add_and_unplug(network, profile):
    added = await network.home.add(profile, settle=0, power="standby")
    async with findable(added.unit, added.server.host):
        await asyncio.sleep(75)
    assert network.searches == [], "a projector that answers was searched for"
    await added.server.stop()
    await added.until("power_state", "unavailable")
    return added


async def followed_to(added, host):
    await until(lambda: added.entry.data["host"] == host, 900, 1)
    await added.hass.async_block_till_done()
    await added.until("power_state", "standby")


@pytest.mark.parametrize("profile", ["pjlink-class2", "epson-ls12000", "sony-xw7000", "sony-vw520"])
async def test_a_projector_is_followed(network, profile):
    added = await add_and_unplug(network, profile)
    await followed_to(added, await network.plug_in(added.unit))


async def test_another_projector_is_neither_taken_nor_given_the_password(network):
    added = await add_and_unplug(network, "epson-ls12000")
    stranger = PROFILES["epson-ls12000"].make_unit()
    stranger.name = "Classroom"
    await network.plug_in(stranger)
    await asyncio.sleep(3000)
    assert (added.entry.data["host"], list(stranger.history)) == (added.server.host, [])
    assert 4 <= len(network.searches) <= 7


@pytest.mark.parametrize("difference", ["password", "serial_number"])
async def test_a_namesake_is_not_taken(network, difference):
    added = await add_and_unplug(network, "epson-ls12000")
    namesake = PROFILES["epson-ls12000"].make_unit()
    if difference == "password":
        namesake.password = "another"
    else:
        namesake.set("serial_number", "ANOTHER123")
    await network.plug_in(namesake)
    await until(lambda: len(network.searches) == 3, 3000, 5)
    await asyncio.sleep(30)
    assert added.entry.data["host"] == added.server.host
    logins = [each for _, each in namesake.history if each.command == "connect"]
    assert len(logins) == (1 if difference == "password" else 3)
    await followed_to(added, await network.plug_in(added.unit))


async def test_an_answer_from_a_host_without_the_projector_changes_nothing(network):
    added = await add_and_unplug(network, "pjlink-class2")
    await network.answer_searches(added.unit, private_host())
    await until(lambda: len(network.searches) == 2, 3000, 5)
    assert added.entry.data["host"] == added.server.host


@pytest.mark.parametrize(
    ("host", "expected"),
    [
        ("192.0.2.70", "192.0.2.127"),
        ("192.0.2.130", None),
        ("198.51.100.9", None),
        ("2001:db8::1", None),
        ("projector.example", None),
    ],
)
async def test_only_a_network_that_home_assistant_is_on_is_searched(hass, host, expected):
    adapters = [
        {"enabled": enabled, "ipv4": [{"address": address, "network_prefix": 25}]}
        for enabled, address in ((False, "198.51.100.1"), (True, "192.0.2.1"))
    ]
    with patch.object(follow.network, "async_get_adapters", return_value=adapters):
        assert await follow.broadcast_address_for(hass, host) == expected
