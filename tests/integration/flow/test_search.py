"""The network form's search. Questions go to loopback hosts, not as broadcasts."""

import asyncio
import socket
from unittest.mock import patch

import pytest

from custom_components.projector_control.flow import search
from custom_components.projector_control.protocol.link import udp
from tests.integration.flows import answer, prefilled, submit
from tests.integration.test_follow import findable
from tests.profiles import PROFILES
from tests.rig import private_host


@pytest.fixture
def place(home):
    """Return a function that puts a unit where the search reaches it, and returns its host."""
    hosts = []

    async def place(profile, host=None):
        unit, host = PROFILES[profile].make_unit(password=None), host or private_host()
        await home.serve([unit], unit.lan_ports[0], host)
        await home.stack.enter_async_context(findable(unit, host))
        hosts.append(host)
        return host

    with patch.object(search.network, "async_get_ipv4_broadcast_addresses", return_value=hosts):
        yield place


def offered(form):
    options = form["data_schema"].schema["host"].config["options"]
    return {each["label"] for each in options}


async def timed(work):
    start = asyncio.get_running_loop().time()
    return await work, asyncio.get_running_loop().time() - start


async def test_announcements_are_waited_for_only_while_nothing_new_has_answered(home, place):
    epson, common = await place("epson-ls12000"), await place("pjlink-class2")
    sony = await place("sony-xw7000")
    form, seconds = await timed(submit(home.hass, {}))
    assert (offered(form), seconds < 12) == ({f"{epson} (EBC7A1F2)", common}, True)
    form, seconds = await timed(answer(home.hass, form, {}))
    assert (len(offered(form)), prefilled(form)["host"], seconds < 20) == (3, sony, True)
    assert (await answer(home.hass, form, {"host": sony}))["data"]["protocol"] == "sony_adcp"


async def test_what_two_searches_tell_of_one_host_is_kept(home, place):
    host = await place("pjlink-class2", await place("epson-ls12000"))
    form = await submit(home.hass, {})
    data = (await answer(home.hass, form, {"host": host}))["data"]
    assert (data["protocol"], data["identity"]["name"]) == ("epson", "EBC7A1F2")
    assert data["identity"]["mac"]


async def test_an_empty_network_is_given_up(home, place):
    form, seconds = await timed(submit(home.hass, {}))
    assert (form["errors"], 30 < seconds < 35) == ({"base": "nothing_found"}, True)


@pytest.mark.parametrize("port", [3629, 53862])
async def test_a_port_that_another_program_holds_does_not_stop_the_search(home, place, port):
    host = await place("epson-ls12000")
    with socket.socket(type=socket.SOCK_DGRAM) as squatter:
        squatter.bind((udp.LISTEN_ADDRESS, port))
        assert prefilled(await submit(home.hass, {}))["host"] == host
