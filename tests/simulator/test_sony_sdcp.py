"""The simulated Sony VPL, given literal bytes."""

import asyncio

import pytest

from simulator.models import all_models

pytestmark = pytest.mark.usefixtures("fast_clock")

SDCP = 53484
HEAD = "02 0A 53 4F 4E 59 "


def talk(unit, port, text):
    """Send a byte at a time, and return all that is answered."""
    session = unit.open_session(port) if port else unit.serial_session
    requests = [each for byte in bytes.fromhex(text) for each in session.feed(bytes([byte]))]
    replies = filter(None, map(session.answer, requests))
    return b"".join(reply.data for reply in replies).hex(" ").upper()


@pytest.mark.parametrize(
    ("power", "port", "request_", "reply"),
    [
        ("on", SDCP, HEAD + "01 01 02 00", HEAD + "01 01 02 02 00 03"),
        ("standby", SDCP, HEAD + "00 01 30 02 00 01", HEAD + "01 01 30 00"),
        ("standby", SDCP, HEAD + "01 00 10 00", HEAD + "00 00 10 02 01 80"),
        ("on", SDCP, HEAD + "00 00 01 02 00 04", HEAD + "00 00 01 02 01 04"),
        ("on", SDCP, HEAD + "00 17 29 02 00 00", ""),
        ("on", SDCP, "02 0A 73 6F 6E 79 01 01 02 00", "02 0A 73 6F 6E 79 00 01 02 02 02 01"),
        ("on", None, "A9 01 02 01 00 00 03 9A", "A9 01 02 02 00 03 03 9A"),
        ("on", None, "A9 00 10 00 00 9A 9A 9A", "A9 01 06 03 00 00 07 9A"),
        ("on", None, "A9 80 01 01 00 00 81 9A", "A9 01 01 03 00 00 03 9A"),
        ("standby", None, "A9 00 10 01 00 00 11 9A", "A9 01 0A 03 00 00 0B 9A"),
    ],
)
async def test_replies(power, port, request_, reply):
    unit = all_models()["sony-vw520"](power=power)
    assert (talk(unit, port, request_), unit.violations) == (reply, [])


@pytest.mark.parametrize(
    ("port", "request_", "reply", "violation"),
    [
        (SDCP, "02 0B 53 4F 4E 59 01 01 02 00", "", "another category"),
        (SDCP, HEAD + "00 00 10 01 32", HEAD + "00 00 10 02 01 03", "wrong data length"),
        (SDCP, HEAD + "01 01 30 00", HEAD + "00 01 30 02 01 02", "direction"),
        (None, "A9 01 02 01 00 00 04 9A", "A9 F0 10 03 00 00 F3 9A", "wrong check byte"),
        (None, "A9 17 29 00 00 00 3F 9A" * 2, "", "too soon after a key"),
    ],
)
async def test_broken_rules_are_recorded(port, request_, reply, violation):
    unit = all_models()["sony-vw520"](power="on")
    assert talk(unit, port, request_) == reply
    assert [violation in each for each in unit.violations] == [True]


async def test_an_older_unit_is_switched_by_keys_alone():
    unit = all_models()["sony-hw55"]()
    assert talk(unit, None, "A9 01 30 00 00 01 31 9A") == "A9 01 01 03 00 00 03 9A"
    assert (talk(unit, None, "A9 17 2E 00 00 00 3F 9A"), unit.power) == ("", "warming")
    await asyncio.sleep(unit.warm_up + 1)
    assert (talk(unit, None, "A9 17 2F 00 00 00 3F 9A"), unit.power) == ("", "cooling")
