"""SDAP announcements."""

import pytest
from sony_projector_protocol.discovery import parse_sdap_packet

from custom_components.projector_control.protocol.drivers.sony_adcp.search import (
    SEARCH_METHOD,
    parse_announcement,
)
from custom_components.projector_control.protocol.link import udp
from simulator.sony_adcp import MODELS
from simulator.sony_adcp.announcer import Announcer, announcement
from tests.rig import private_host

# Rebuilt from an owner's log of a VPL-VW295ES in standby.
LOGGED = bytes.fromhex(
    "44 41 01 0A 53 4F 4E 59 56 50 4C 2D 56 57 32 39 35 45 53 00 00 12 D6 87 00 00"
) + bytes(24)


def from_model(name):
    return LOGGED[:8] + name.ljust(12, b"\0") + LOGGED[20:]


def test_the_logged_announcement():
    identity = parse_announcement(LOGGED)
    assert (identity.model, identity.serial_number) == ("VPL-VW295ES", "1234567")


@pytest.mark.parametrize(
    "data",
    [
        LOGGED[:25],
        b"XX" + LOGGED[2:],
        LOGGED[:3] + b"\x0b" + LOGGED[4:],
        from_model(b""),
        from_model(b"VPL\n\xff"),
    ],
    ids=["short", "mark", "category", "no model", "no text"],
)
def test_other_datagrams_are_ignored(data):
    assert parse_announcement(data) is None


async def test_the_simulator_announces_what_the_real_unit_did():
    assert announcement(MODELS["sony-vw295"]()) == LOGGED
    theirs = parse_sdap_packet(announcement(MODELS["sony-xw7000"](power="on"), "Den"), "unused")
    assert (theirs.product_name, theirs.power_status, theirs.location) == ("VPL-XW7000ES", 3, "Den")


@pytest.mark.usefixtures("fast_clock")
async def test_a_unit_that_has_just_announced_itself_is_still_heard():
    host, heard = private_host(), []
    async with Announcer(MODELS["sony-vw295"](), host, udp.LISTEN_ADDRESS, delay=30):
        await SEARCH_METHOD.run([], lambda sender, told: heard.append((sender, told.model)))
    assert heard == [(host, "VPL-VW295ES")]
