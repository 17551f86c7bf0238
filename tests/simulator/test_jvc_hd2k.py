"""The DLA-HD2K simulator against the bytes of its manual."""

import asyncio

import pytest

from simulator.jvc_hd2k import MODELS
from simulator.line import Line

pytestmark = pytest.mark.usefixtures("fast_clock")

OK = b"@1 0\r"


class Bench:
    def __init__(self):
        self.unit, self.heard = MODELS["jvc-hd2k"](power="on"), bytearray()
        self.line = Line([self.unit], None, self.heard.extend, lambda abruptly: None)

    async def ask(self, data, wait=1, baudrate=None):
        self.heard.clear()
        self.line.receive(data, baudrate)
        await asyncio.sleep(wait)
        return bytes(self.heard)


@pytest.fixture
async def bench(fast_clock):
    bench = Bench()
    yield bench
    await asyncio.wait([bench.line.close()])


async def test_it_has_22_commands(bench):
    assert len({name[1:] for name in bench.unit.commands}) == 22


@pytest.mark.parametrize(
    ("command", "reply"),
    [
        (b"!1 U00 1\r", b"@1 0 1\r"),
        (b"!1 U01 1\r", b"@1 0 1\r"),
        (b"!1 U0B 2\r", b"@1 0 2\r"),
        (b"!1 U0C FFFE\r", b"@1 0 FFFE\r"),
        (b"!1 U0D FFFE\r", b"@1 0 FFFE\r"),
        (b"!1 U0E FFFE\r", b"@1 0 FFFE\r"),
        (b"!1 U10 0\r", b"@1 0 0\r"),
        (b"!1 U12 001E\r", b"@1 0 001E 001E\r"),
        (b"!1 U17 1\r", b"@1 0 1\r"),
        (b"!1 U18 1\r", b"@1 0 1\r"),
        (b"!1 U1B 0\r", b"@1 0 0\r"),
        (b"!1 U73 1\r", b"@1 0 1\r"),
        (b"!1 UA0 1\r", b"@1 0 1\r"),
        (b"!1 UA1 A\r", b"@1 0 A\r"),
        (b"!1 UA2 1\r", b"@1 0 0001\r"),
        (b"!1 UA3 1\r", b"@1 0 1\r"),
    ],
)
async def test_each_printed_command_shows_in_its_query(bench, command, reply):
    assert await bench.ask(command) == OK
    assert await bench.ask(b"?" + command[1:6] + b"\r") == reply
    assert bench.unit.violations == []


async def test_readings(bench):
    assert await bench.ask(b"?1 U1C\r") == b"@1 0 08CA 0\r"
    assert await bench.ask(b"?1 Z05\r") == b"@1 0 10\r"
    assert await bench.ask(b"?1 Z0A\r") == b"@1 0 HD2K---00134\0\r"
    bench.unit.set("lamp_hours", 1900)
    bench.unit.set("fault", True)
    assert await bench.ask(b"?1 U1C\r") == b"@1 0 6F54 1\r"
    bench.unit.power = "standby"
    assert await bench.ask(b"!1 U1C [()]\r") == OK
    assert await bench.ask(b"?1 U1C\r") == b"@1 0 0000 0\r"


async def test_a_power_cycle(bench):
    assert await bench.ask(b"!1 U0F 0\r", 89) == OK
    assert await bench.ask(b"?1 Z03\r", 2) == b"@1 0 0002\r"
    assert await bench.ask(b"?1 Z03\r") == b"@1 0 0000\r"
    assert await bench.ask(b"!1 U0F 1\r", 37) == b""
    assert await bench.ask(b"", 2) == OK
    assert await bench.ask(b"?1 Z03\r") == b"@1 0 0001\r"
    assert bench.unit.violations == []


async def test_nothing_may_be_sent_before_the_tally_of_power_on(bench):
    bench.unit.power = "standby"
    await bench.ask(b"!1 U0F 1\r")
    assert await bench.ask(b"?1 Z03\r", 60) == OK
    assert bench.unit.violations == ["?Z03 sent while another request was in flight"]


async def test_ids(bench):
    assert await bench.ask(b"!1 U1D 7\r") == b"@7 0\r"
    assert await bench.ask(b"!1 U01 1\r") == b""
    assert await bench.ask(b"!0 U00 1\r") == b""
    assert await bench.ask(b"?7 U00\r") == b"@7 0 1\r"
    assert await bench.ask(b"?7 U01\r") == b"@7 0 0\r"
    assert bench.unit.violations == []


@pytest.mark.parametrize(
    ("power", "sent", "reply"),
    [
        ("on", b"!1 U40 0000\r", b"@1 A00\r"),
        ("on", b"?1 U0F\r", b"@1 A00\r"),
        ("on", b"!1 Z03 0001\r", b"@1 A00\r"),
        ("on", b"!1 U0C 14\r", b"@1 A01\r"),
        ("on", b"!1 U00\r", b"@1 A01\r"),
        ("on", b"?1 U00 1\r", b"@1 A01\r"),
        ("on", b"!1 U0B 1\r", b"@1 A02\r"),
        ("on", b"!1 U12 0010\r", b"@1 A02\r"),
        ("on", b"!1 U1C [()]\r", b"@1 A04\r"),
        ("standby", b"!1 U1C 0000\r", b"@1 A01\r"),
        ("standby", b"?1 U00\r", b"@1 A04\r"),
        ("cooling", b"!1 U0F 1\r", b"@1 A04\r"),
        ("on", b"!1U00 1\r", b""),
    ],
)
async def test_violations(bench, power, sent, reply):
    bench.unit.power = power
    before = bench.unit.snapshot()
    assert await bench.ask(sent) == reply
    assert (len(bench.unit.violations), bench.unit.snapshot()) == (1, before)


async def test_what_a_controller_cannot_foresee(bench):
    bench.unit.showing_logo = True
    assert await bench.ask(b"!1 U00 1\r") == OK
    assert await bench.ask(b"?1 U00\r") == b"@1 0 0\r"
    bench.unit.set("signal", False)
    assert await bench.ask(b"?1 U73\r") == b"@1 A05\r"
    bench.unit.break_down("E07")
    assert await bench.ask(b"!1 U00 1\r") == b"&1 E07 0000 0000\r@1 A04\r"
    assert await bench.ask(b"?1 Z03\r") == b"@1 0 0004\r"
    assert (len(bench.unit.refusals), bench.unit.violations) == (3, [])


@pytest.mark.parametrize("junk", [b"?\x89\x01PW\n", b"\x02ADZZ;QPW\x03", b"!" + b"x" * 500])
async def test_it_recovers_from_junk(bench, junk):
    assert await bench.ask(junk) == b""
    assert await bench.ask(b"?1 Z") == b""
    assert await bench.ask(b"03\r") == b"@1 0 0001\r"
    assert bench.unit.violations


async def test_the_wrong_baud_rate_gets_no_answer(bench):
    assert await bench.ask(b"?1 Z03\r", baudrate=9600) == b""
    assert "sent at 9600 baud to a unit at 19200" in bench.unit.violations
