"""The Epson simulator against literal bytes, and against Home Assistant's own client library."""

import asyncio
import contextlib

from epson_projector import Projector as Client
import pytest

from simulator.epson import MODELS
from tests.rig import serving

pytestmark = pytest.mark.usefixtures("fast_clock")

CONNECT = bytes.fromhex("45 53 43 2F 56 50 2E 6E 65 74 10 03 00 00 00 00")
WITH_PASSWORD = CONNECT[:15] + bytes.fromhex("01 01 01 61 62 63 64 31 32 33 34") + bytes(8)


@contextlib.asynccontextmanager
async def connected(unit, route):
    async with serving([unit], route) as (server, _):
        reader, writer = await asyncio.open_connection(server.host, server.port)

        async def exchange(data, expected):
            writer.write(data)
            async with asyncio.timeout(60):
                assert await reader.readexactly(len(expected)) == expected

        with contextlib.closing(writer):
            yield exchange


async def test_the_session_in_the_command_guide():
    unit = MODELS["epson-tw650"](warm_up=35)
    unit.set("lamp_hours", 1234)
    async with connected(unit, "bridge") as exchange:
        await exchange(b"\r", b":")
        await exchange(b"PWR ON\r", b":")
        assert unit.power == "on"
        await exchange(b"SOURCE 11\r", b":")
        await exchange(b"LAMP?\r", b"LAMP=1234\r:")
        await exchange(b"SOURCELIST?\r", b"ERR\r:")
        await exchange(b"VOL 256\r", b"ERR\r:")
        await exchange(b"PWR OFF\r", b":")
        await exchange(b"PWR?\r", b"PWR=03\r:")
    assert unit.violations == []


async def test_broken_rules_are_recorded():
    unit = MODELS["epson-tw650"]()
    async with connected(unit, "bridge") as exchange:
        await exchange(b"PWR?\r", b"PWR=04\r:")
        await exchange(b"CMODE?\r", b"ERR\r:")
        await exchange(b"pwr?\r", b"ERR\r:")
        await exchange(b"PWR ON\rPWR?\r", b":")
    assert [text.split()[-1] for text in unit.violations] == ["standby", r"b'pwr?\r'", "flight"]


@pytest.mark.parametrize(
    ("options", "message", "status"),
    [
        ({}, CONNECT, 0x20),
        ({"password": "abcd1234"}, WITH_PASSWORD, 0x20),
        ({"password": "abcd1234"}, CONNECT, 0x41),
        ({"password": "abcd"}, WITH_PASSWORD, 0x43),
        ({"protected": True}, CONNECT, 0x45),
        ({}, b"PWR?\r", 0x40),
    ],
)
async def test_the_handshake(options, message, status):
    async with connected(MODELS["epson-ls12000"](**options), 3629) as exchange:
        await exchange(message, CONNECT[:14] + bytes([status, 0]))


async def test_events_come_inside_an_exchange_and_between_them():
    unit = MODELS["epson-ls12000"]()
    unit.set("signal", False)
    async with connected(unit, 3629) as exchange:
        await exchange(CONNECT, CONNECT[:14] + b"\x20\x00")
        await exchange(b"PWR ON\r", b"IMEVENT=0001 02 00000000 00000000 T1 F1\r::")
        await exchange(b"", b"IMEVENT=0001 03 00000002 00000000 T1 F1\r:")
        await exchange(b"SOURCELIST?\r", b"SOURCELIST=30 HDMI1 A0 HDMI2\r:")


async def test_epson_projector_over_a_pty():
    unit = MODELS["epson-tw650"](warm_up=35)
    async with serving([unit], "pty") as (_, where):

        @contextlib.asynccontextmanager
        async def session():
            # A client locks itself after a command, for a time that it takes from the wall clock.
            with contextlib.closing(Client(where["device"], type="serial")) as client:
                yield client
            await asyncio.sleep(1)

        async with session() as client:
            assert await client.get_power() == "04"
            assert await client.send_command("PWR ON") == ""
        async with session() as client:
            assert await client.get_power() == "01"
            assert await client.get_serial_number() == unit.get("serial_number")
            assert await client.get_property("CMODE") == "15"
            assert await client.get_property("IMGPROC") is False
            assert await client.send_command("SOURCE A0") == ""
        async with session() as client:
            assert await client.get_property("SOURCE") == "A0"
            assert await client.send_command("PWR OFF") == ""
    assert (unit.get("source"), unit.power, unit.violations) == ("hdmi_2", "cooling", [])
