"""When the coordinator polls."""

import asyncio
import itertools
import socket

import pytest

from custom_components.projector_control.protocol import DRIVERS
from custom_components.projector_control.protocol.link import udp
from simulator.request import Kind
from simulator.unit import now
from tests.profiles import REPRESENTATIVES, on_one_route
from tests.rig import private_host, until

# The specification's status notice, for a fan error.
NOTICE = b"%2ERST=200000\r"


def rounds_since(added, since):
    return [at for at, it in added.unit.history if at > since and it.kind is Kind.POWER_QUERY]


def notify(sender, data=NOTICE):
    with socket.socket(type=socket.SOCK_DGRAM) as datagrams:
        datagrams.bind((sender, 0))
        datagrams.sendto(data, (udp.LISTEN_ADDRESS, 4352))


async def just_after_a_round(added):
    since = now()
    await until(lambda: rounds_since(added, since), 200)
    await asyncio.sleep(1)


@on_one_route(REPRESENTATIVES)
async def test_rounds_keep_their_period_to_a_fraction_of_a_second(home, profile, route):
    added = await home.add(profile, route, power="standby")
    await asyncio.sleep(30)
    since = now()
    await asyncio.sleep(60)
    rounds = rounds_since(added, since)
    pauses = [later - at for at, later in itertools.pairwise(rounds) if later - at > 1]
    assert len(pauses) > 10
    assert pauses == pytest.approx([3.0] * len(pauses), abs=0.15)


async def test_a_key_has_the_settings_read_again(home):
    added = await home.add("jvc-z1", settle=90)
    await added.call("contrast", "set_value", value=3)
    await just_after_a_round(added)
    added.unit.set("contrast", 4)
    await added.call("remote", "send_command", command="right")
    await added.until("contrast", "4", 4)


async def test_a_notice_shows_a_fault_within_a_second(home):
    added, other = [await home.add("pjlink-class2") for _ in range(2)]
    await just_after_a_round(added)
    added.unit.set("fault", "fan_error")
    notify(added.server.host)
    await added.until("problem", "on", 1)
    assert other.state("problem").state == "off"


async def test_a_notice_is_only_a_cue_and_only_from_the_projector(home):
    added = await home.add("pjlink-class2", options={"polling": "very_slow"}, settle=300)
    await just_after_a_round(added)
    since = now()
    notify(private_host())
    notify(added.server.host, b"\xff junk")
    await asyncio.sleep(5)
    assert rounds_since(added, since) == []
    for _ in range(300):
        notify(added.server.host)
        await asyncio.sleep(0.1)
    assert 10 <= len(rounds_since(added, since)) <= 14
    assert added.state("problem").state == "off"


async def test_the_search_shares_the_socket_and_leaves_it_open(home):
    added = await home.add("pjlink-class2")
    searching = asyncio.create_task(DRIVERS["pjlink"].search([]))
    await asyncio.sleep(1)
    notify(host := private_host(), b"%2ACKN=02:00:00:00:00:01\r")
    assert await searching == {host: "02:00:00:00:00:01"}
    await just_after_a_round(added)
    added.unit.set("fault", "fan_error")
    notify(added.server.host)
    await added.until("problem", "on", 1)
    await home.unload_all()
    await asyncio.sleep(1)
    with socket.socket(type=socket.SOCK_DGRAM) as freed:
        freed.bind((udp.LISTEN_ADDRESS, 4352))


async def test_polling_carries_on_while_the_port_is_taken(home):
    with socket.socket(type=socket.SOCK_DGRAM) as squatter:
        squatter.bind((udp.LISTEN_ADDRESS, 4352))
        added = await home.add("pjlink-class2")
        added.unit.set("fault", "fan_error")
        await added.until("problem", "on", 15)
    await asyncio.sleep(700)
    await just_after_a_round(added)
    since = now()
    notify(added.server.host)
    await until(lambda: rounds_since(added, since), 0.5)
