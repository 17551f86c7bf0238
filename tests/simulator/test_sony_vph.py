import asyncio
from functools import reduce
from operator import xor

import pytest

from simulator.line import Line
from simulator.request import Kind
from simulator.sony_vph import MODELS

pytestmark = pytest.mark.usefixtures("fast_clock")

TO_UNIT = "A5 01 00 01 00 01 03 00 01 00 01 "
FROM_UNIT = "A5 03 00 01 00 01 01 00 01 00 01 "
POWER_ON = bytes.fromhex(TO_UNIT + "13 04 10 03 00 01 01 06 5A")
STANDBY = bytes.fromhex(TO_UNIT + "13 04 10 03 00 01 00 07 5A")
POWER_QUERY = bytes.fromhex(TO_UNIT + "11 05 10 03 00 01 00 04 5A")
ACK = bytes.fromhex(FROM_UNIT + "10 10 10 03 00 01 00 10 5A")
IS_OFF = bytes.fromhex(FROM_UNIT + "10 20 10 03 00 01 00 20 5A")
IS_ON = bytes.fromhex(FROM_UNIT + "10 20 10 03 00 01 01 21 5A")
MENU = "17 00 40 54 29 00 00 00"


def frame(text, to="01 00 01 00 01"):
    raw = bytes.fromhex(text)
    pages, rest = divmod(len(raw) - 2, 128)
    body = bytes.fromhex(to + "03 00 01 00 01") + raw[:2] + bytes([0x10, rest + 2, pages, rest])
    return b"\xa5" + body + raw[2:] + bytes([reduce(xor, body + raw[2:]), 0x5A])


class Bench:
    def __init__(self, **options):
        self.unit = MODELS["sony-g90"](**options)
        self.heard = bytearray()
        self.line = Line([self.unit], None, self.heard.extend, lambda _: None)

    async def send(self, data, wait=0.3):
        self.heard.clear()
        self.line.receive(data)
        await asyncio.sleep(wait)
        return bytes(self.heard)

    async def ask(self, text):
        reply = await self.send(frame(text))
        data = reply[17:-2].hex(" ").upper()
        return {0x10: "ACK", 0x20: data, 0xF0: f"NAK {data}"}[reply[12]]


@pytest.fixture
async def make():
    benches = []

    def build(power="on", **options):
        benches.append(Bench(power=power, **options))
        return benches[-1]

    yield build
    await asyncio.gather(*(bench.line.close() for bench in benches), return_exceptions=True)


async def test_power_cycle_hides_both_transitions(make):
    bench = make("standby")
    assert await bench.send(POWER_QUERY) == IS_OFF
    assert await bench.send(POWER_ON) == ACK
    assert await bench.send(POWER_QUERY) == IS_ON
    assert await bench.ask("30 30 00") == "NAK 02"
    assert await bench.ask("13 04 00") == "NAK 02"
    await asyncio.sleep(20)
    assert await bench.send(STANDBY) == ACK
    assert await bench.send(POWER_QUERY) == IS_OFF
    assert await bench.ask("13 04 01") == "NAK 02"
    assert (bench.unit.power, bench.unit.violations) == ("cooling", [])
    kinds = [request.kind for _, request in bench.unit.history]
    assert (kinds[0], kinds[1], kinds[5]) == (Kind.POWER_QUERY, Kind.POWER_ON, Kind.POWER_OFF)


async def test_asking_the_head_is_a_violation_once_it_is_known_to_be_off(make):
    bench = make()
    await bench.send(POWER_QUERY)
    bench.unit.power = "standby"
    assert await bench.ask("30 30 00") == "NAK 02"
    await bench.send(POWER_QUERY)
    assert await bench.ask("11 50 00") == "NAK 02"
    assert await bench.ask("11 31 00") == "19 BF CC 00 1B E5 1D 00 1E 0A 6E 00"
    assert not bench.unit.violations
    assert await bench.ask("30 30 00") == "NAK 02"
    assert bench.unit.violations == ["30 30 refused: HEAD_NOT_ON"]


async def test_every_command_is_carried_out_and_replies_keep_to_the_list(make):
    bench = make()
    unit = bench.unit
    for code, command in unit.table.items():
        if code in ("13 04", "17 00"):
            continue
        selection = bytes(allowed[-1] for allowed in command.selectors)
        layout = command.layout(selection)
        data = selection + command.type_codes(selection)[-1:]
        data += b"\x00" if code[3:] in ("80", "81") else b""
        if command.is_query:
            reply = bytes.fromhex(await bench.ask(code + (data.hex() or "00")))
            assert all(byte in allowed for byte, allowed in zip(reply, layout, strict=True))
        else:
            data += bytes(allowed[-1] for allowed in layout)
            assert await bench.ask(code + data.hex()) == "ACK"
    await bench.send(frame(MENU))
    await bench.send(STANDBY)
    assert unit.reached == set(unit.commands)
    assert not unit.violations


@pytest.mark.parametrize(
    ("query", "size"),
    [
        *[("30 42 00", 4), ("30 42 01", 7), ("30 42 02", 4), ("30 44 01", 6), ("30 48 01", 5)],
        *[("30 4A 01", 6), ("30 4E 00", 24), ("30 50 00", 20), ("30 53 02", 13), ("30 59 01", 8)],
        *[("11 00 00", 20), ("11 00 05", 4), ("11 80 00 00", 120), ("11 80 03 02", 4)],
        *[("11 81 20 00", 160), ("11 81 20 01", 80), ("11 32 00", 36)],
    ],
)
async def test_block_sizes(make, query, size):
    reply = await make().send(frame(query))
    assert len(reply) == 19 + size
    assert reply[14:17] == bytes([size % 128 + 2, size // 128, size % 128])


@pytest.mark.parametrize(
    ("block", "single", "query", "expected"),
    [
        ("32 42 01 00 A5 5A 00 0A 00 00", "32 43 01 01 77", "30 42 01", "00 A5 5A 77 0A 00 00"),
        ("32 42 00 00 00 00 00", "32 43 00 01 77", "30 42 00", "00 77 00 00"),
        ("32 44 01 00 00 00 00 00 00", "32 45 01 04 77", "30 44 01", "00 00 77 00 00 00"),
        ("32 40 02" + " 00" * 12, "32 41 02 1B 77", "30 40 02", "00 " * 9 + "77 00 00"),
        ("32 26 00 00 00 00 00 00", "32 27 01 03 FF", "30 26 00", "00 00 03 FF 00 00"),
        ("32 30 0A 01 02 03 04 05", "32 31 0A 04 77", "30 30 0A", "01 02 03 04 77"),
        ("13 5A 20 00 00", "13 5C 19", "11 5B 00", "20 19 00"),
    ],
)
async def test_single_writes_land_in_their_block(make, block, single, query, expected):
    bench = make()
    assert [await bench.ask(text) for text in (block, single, query)] == ["ACK", "ACK", expected]


async def test_zone_writes_do_not_map_onto_the_positions_read(make):
    bench = make()
    before = await bench.ask("30 59 00")
    assert {"A5", "5A", "0A"} <= set(before.split())
    assert await bench.ask("32 59 00" + " 11" * 12) == "ACK"
    assert await bench.ask("30 59 00") == before
    assert bench.unit.block("aqp_zones 00") == b"\x11" * 12


async def test_registration_follows_the_input_memory_and_levels_the_video_memory(make):
    bench = make()
    await bench.ask("32 46 00 01 02 03 04")
    await bench.ask("13 53 02")
    assert (bench.unit.get("source"), await bench.ask("11 15 00")) == ("input_b", "03")
    assert await bench.ask("30 46 00") != "01 02 03 04"
    bench.unit.set("source", "input_a")
    assert await bench.ask("30 46 00") == "01 02 03 04"
    bench.unit.load_input_memory(149)
    assert await bench.ask("11 15 00") == "95"
    assert await bench.ask("30 46 00") != "01 02 03 04"
    bench.unit.set("contrast", 7)
    await bench.ask("32 31 05 00 63")
    assert bench.unit.get("contrast") == 7
    await bench.ask("13 A2 05")
    assert bench.unit.get("contrast") == 0x63


@pytest.mark.parametrize(
    ("sent", "nak"),
    [
        (frame("11 01 00"), 0x01),
        (bytes.fromhex(TO_UNIT + "11 05 80 03 00 01 00 94 5A"), 0x01),
        (frame("11 05"), 0x04),
        (frame("32 59 00" + " 00" * 8), 0x04),
        (frame("32 42 00" + " 00" * 7), 0x04),
        (bytes.fromhex(TO_UNIT + "11 05 10 06 00 01"), 0x04),
        (frame("30 40 03"), 0x05),
        (frame("32 43 00 04 00"), 0x05),
        (frame("32 54 00 0A 00"), 0x05),
        (frame("11 81 19 00"), 0x05),
        (frame("32 27 00 04 00"), 0x06),
        (frame("13 04 02"), 0x06),
        (POWER_QUERY[:-2] + b"\x05\x5a", 0x10),
        (POWER_QUERY[:-1] + b"\x00", 0x20),
    ],
)
async def test_bad_requests_get_their_nak_and_change_nothing(make, sent, nak):
    bench = make()
    before = bench.unit.snapshot()
    reply = await bench.send(sent)
    assert (reply[11:13], reply[17]) == (b"\x10\xf0", nak)
    assert len(bench.unit.violations) == 1
    assert bench.unit.snapshot() == before


async def test_unforeseeable_refusals_are_no_violations(make):
    bench = make()
    before = await bench.ask("30 30 01")
    bench.unit.set("signal", False)
    assert await bench.ask("11 18 00") == "00"
    assert await bench.ask("32 30 01 00 00 00 00 00") == "ACK"
    assert await bench.ask("30 30 01") == before
    bench.unit.forced_naks["30 30"] = 0x08
    assert await bench.ask("30 30 01") == "NAK 08"
    bench.unit.set("fault", True)
    assert await bench.ask("11 05 00") == "NAK 03"
    bench.unit.set("fault", False)
    assert await bench.send(POWER_QUERY) == IS_ON
    assert (len(bench.unit.refusals), bench.unit.violations) == (3, [])


@pytest.mark.parametrize(
    ("to", "obeyed", "answered"),
    [
        ("01 00 02 00 0C", True, True),
        ("01 00 02 00 00", True, False),
        ("00 00 00 00 00", True, False),
        ("01 00 01 00 0C", False, False),
        ("02 00 02 00 0C", False, False),
    ],
)
async def test_addressing(make, to, obeyed, answered):
    bench = make("standby", address="2/12")
    reply = await bench.send(frame("13 04 01", to))
    assert reply[6:11] == (bytes.fromhex(to) if answered else b"")
    assert (bench.unit.power == "warming", len(bench.unit.history)) == (obeyed, obeyed)


async def test_keys_get_no_reply_and_need_their_pause(make):
    bench = make()
    assert await bench.send(frame("17 00 40 54 2C 00 00 00"), wait=0.045) == b""
    assert await bench.ask("11 52 00") == "02 11 11"
    assert (bench.unit.keys, bench.unit.violations) == (["4054 2C"], [])
    await bench.send(frame(MENU), wait=0.03)
    assert await bench.ask("11 05 00") == "NAK 07"
    assert await bench.send(frame("17 00 40 54 16 00 00 00")) == b""
    assert bench.unit.violations == ["11 05 refused: SIRCS_BUSY", "17 00 refused: SELECT"]


async def test_a_pause_inside_a_frame_discards_it(make):
    bench = make()
    await bench.send(POWER_QUERY[:9], wait=0.001)
    assert await bench.send(POWER_QUERY[9:]) == IS_ON
    await bench.send(POWER_QUERY[:9], wait=0.02)
    assert await bench.send(POWER_QUERY[9:]) == b""
    assert bench.unit.violations[0].startswith("pause inside a frame")


@pytest.mark.parametrize("junk", [b"\x02ADZZ;QPW\x03", b"\xa5", b"\xa5\x01\x00", b"\x5a\xa5\xff"])
async def test_a_frame_is_found_after_junk(make, junk):
    bench = make()
    assert await bench.send(junk + POWER_QUERY) == IS_ON
    assert len(bench.unit.violations) == 1


async def test_a_write_takes_241_ms_and_nothing_is_heard_meanwhile(make):
    bench = make()
    assert await bench.send(frame("32 52 00"), wait=0.2) == b""
    assert await bench.send(STANDBY, wait=0.04) == b""
    await asyncio.sleep(0.002)
    assert (bench.heard, bench.unit.power) == (ACK, "on")
    assert len(bench.unit.violations) == 1


async def test_unsolicited_frame(make):
    bench = make()
    bench.unit.announce_frame("13 53", b"\x02")
    assert bench.heard == bytes.fromhex(FROM_UNIT + "13 53 10 03 00 01 02 52 5A")


@pytest.mark.parametrize("options", [{"address": "0"}, {"address": "100/1"}, {"baudrate": 4800}])
def test_impossible_options_are_refused(options):
    with pytest.raises(ValueError, match=r"1 to 99|no rate"):
        MODELS["sony-g90"](**options)
