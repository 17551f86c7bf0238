import asyncio

from hypothesis import given, strategies as st
import pytest

from simulator.panasonic import MODELS
from simulator.request import Kind
from simulator.tcp import TcpServer

pytestmark = pytest.mark.usefixtures("fast_clock")

SELF_CHECK = b"\x02\x00\xfe\x03"


def make(model="d5700", power="on", **options):
    return MODELS[f"panasonic-{model}"](power=power, **options)


def send(unit, data):
    session = unit.open_session(None)
    replies = [session.answer(request) for byte in data for request in session.feed(bytes([byte]))]
    return b"".join(reply.data for reply in replies if reply)


def ask(unit, text):
    reply = send(unit, b"\x02ADZZ;" + text.encode() + b"\x03")
    assert (reply[0], reply[-1]) == (2, 3)
    return reply[1:-1].decode()


@pytest.mark.parametrize("model", ["d5700", "dw5100", "d4000"])
async def test_list_has_every_section_and_every_query_answers_from_it(model):
    unit = make(model)
    sections = [command.section for command in unit.table.values()]
    assert len(unit.commands) == 145
    assert sections == [*(f"2.{number}" for number in range(1, 144)), "3.1", "3.2"]
    queries = {code for code in unit.commands if code.startswith("Q")}
    for code in queries:
        assert not ask(unit, "QTM:0" if code == "QTM" else code).startswith("ER")
    assert unit.reached == queries
    assert ask(unit, "QID") == model.upper()


async def test_every_setting_takes_the_value_it_starts_with():
    unit = make()
    for command in unit.table.values():
        if command.kind is Kind.SET and command.initial:
            text = f"{command.code}{'=' if 'VXX' in command.code else ':'}{command.initial}"
            assert ask(unit, text) == text


@pytest.mark.parametrize(
    ("sent", "reply"),
    [
        ("02 41 44 5A 5A 3B 50 4F 4E 03", "02 50 4F 4E 03"),
        ("02 41 44 5A 5A 3B 50 4F 46 03", "02 50 4F 46 03"),
        ("02 41 44 5A 5A 3B 4F 41 53 03", "02 4F 41 53 03"),
        ("02 41 44 5A 5A 3B 49 49 53 3A 53 56 44 03", "02 49 49 53 3A 53 56 44 03"),
        ("02 41 44 5A 5A 3B 4F 4D 4E 03", "02 4F 4D 4E 03"),
        ("02 41 44 5A 5A 3B 4F 4E 4B 3A 39 03", "02 4F 4E 4B 3A 39 03"),
        ("02 41 44 5A 5A 3B 51 50 57 03", "02 30 30 31 03"),
        ("02 41 44 5A 5A 3B 51 49 4E 03", "02 52 47 31 03"),
        ("02 41 44 5A 5A 3B 51 24 53 03", "02 32 03"),
        ("02 41 44 5A 5A 3B 51 49 44 03", "02 44 35 37 30 30 03"),
        ("02 01 B1 7C 03 02 01 03", "02 01 B3 7C 03 02 01 03"),
    ],
)
async def test_manual_frames(sent, reply):
    unit = make()
    assert send(unit, bytes.fromhex(sent)) == bytes.fromhex(reply)
    assert not unit.violations


@pytest.mark.parametrize(
    ("setting", "query", "reply"),
    [
        ("VCN:063", "QVR", "063"),
        ("VPM:CIN", "QPM", "CIN"),
        ("OTE:04", "QTE", "4"),
        ("VSE:10", "QSE", "10"),
        ("VSG:AT2", "QSG", "AT1"),
        ("VRH:2952", "QRH", "2952"),
        ("VTD:1054", "QTD", "1054"),
        ("VXX:DLVI0=+00003", "QVX:DLVI0", "DLVI0=+00003"),
        ("VXX:CMAI0_+00002", "QVX:CMAI0", "CMAI0=+00002"),
        ("TSD:200706295", "QGD", "200706295"),
        ("TST:154503", "QGT", "154503"),
        ("LPM:2", "QLS", "1"),
        ("LPM:3", "QLS", "2"),
        ("ODS:01", "QSB", "ER401"),
    ],
)
async def test_setting_reads_back(setting, query, reply):
    unit = make()
    assert ask(unit, setting) == setting
    await asyncio.sleep(0.5)
    assert ask(unit, query) == reply
    assert not unit.violations


@pytest.mark.parametrize(
    ("power", "text", "reply"),
    [
        ("on", "XYZ", "ER401"),
        ("on", "VCN:32", "ER402"),
        ("on", "VCN:000", "ER402"),
        ("on", "VCN", "ER402"),
        ("on", "OTE:4", "ER402"),
        ("on", "VSE:01", "ER402"),
        ("on", "DBR:512", "ER402"),
        ("on", "QPW:", "ER402"),
        ("on", "Q$L:3", "ER402"),
        ("on", "VXX:DLVI0=+1", "ER402"),
        ("on", "TSD:200706294", "ER402"),
        ("on", "TST:240000", "ER402"),
        ("standby", "QIN", "ER401"),
        ("standby", "VCN:032", "ER401"),
        ("cooling", "IIS:DVI", "ER401"),
    ],
)
async def test_violations(power, text, reply):
    unit = make(power=power)
    before = unit.snapshot()
    assert ask(unit, text) == reply
    assert (len(unit.violations), unit.refusals, unit.reached) == (1, [], set())
    assert unit.snapshot() == before


@pytest.mark.parametrize(
    ("power", "sent", "reply"),
    [
        ("standby", b"\x02\x00\xb1\x7c\x00\x00\x00\x03", b"\x02\x01\xff\x03"),
        ("on", b"\x02\x00\xb1\x7c\x00\x03\x00\x03", b"\x02\x01\xff\x03"),
        ("on", b"\x02\x00\xfd\x03", b"\x02\x01\xff\x03"),
        ("on", b"\x02QPW\x03", b""),
        ("on", b"\x02AD65;QPW\x03", b""),
        ("on", b"\x02ADZZ;PO\x02ADZZ;QPW\x03", b"\x02001\x03"),
    ],
)
async def test_binary_and_framing_violations(power, sent, reply):
    unit = make(power=power)
    assert send(unit, sent) == reply
    assert len(unit.violations) == 1


@pytest.mark.parametrize(
    ("cause", "text", "reply"),
    [
        (lambda unit: unit.set("signal", False), "QVR", "ER401"),
        (lambda unit: unit.set("source", "dvi"), "QCP", "ER401"),
        (lambda unit: setattr(unit, "component_signal", True), "QTD", "ER401"),
        (lambda unit: setattr(unit, "security", True), "IIS:DVI", "ER401"),
        (lambda unit: setattr(unit, "remote2", True), "POF", "ER402"),
        (lambda unit: setattr(unit, "switching_lamps", True), "LPM:1", "ER401"),
        (lambda unit: ask(unit, "OSH:1"), "OFZ:1", "ER401"),
        (lambda unit: ask(unit, "OFZ:1"), "VCN:001", "ER401"),
        (lambda unit: ask(unit, "OKS:127"), "VLI:000", "ER401"),
        (lambda unit: ask(unit, "VDD:1314"), "VTD:1343", "ER402"),
        (lambda unit: ask(unit, "VTL:0800"), "VTV:0800", "ER402"),
    ],
)
async def test_unforeseeable_refusals_are_not_violations(cause, text, reply):
    unit = make()
    cause(unit)
    assert ask(unit, text) == reply
    assert (unit.violations, len(unit.refusals)) == ([], 1)


async def test_wide_model_blanks_further():
    assert ask(make("dw5100"), "DBR:639") == "DBR:639"
    assert ask(make("d4000"), "DBR:639") == "ER402"


async def test_power_cycle():
    unit = make(power="standby")

    def status():
        return [ask(unit, query) for query in ("QPW", "Q$S", "QLS")]

    assert status() == ["000", "0", "0"]
    ask(unit, "PON")
    assert status() == ["001", "1", "3"]
    await asyncio.sleep(21)
    assert status() == ["001", "2", "3"]
    ask(unit, "POF")
    assert status() == ["000", "3", "0"]
    assert ask(unit, "PON") == "ER401"
    await asyncio.sleep(31)
    assert status() == ["000", "0", "0"]


async def test_addressing():
    unit = make(address="3")
    unit.vps_master, unit.group = False, "B"
    assert unit.open_session(None).feed(b"\x02AD01;POF\x03\x02\x02\xfe\x03\x02AD0A;POF\x03") == []
    assert send(unit, b"\x02ADZZ;IIS:DVI\x03") == b""
    assert send(unit, b"\x02AD03;QIN\x03") == b"\x02DVI\x03"
    assert send(unit, b"\x02AD0B;QVY\x03") == b"\x020\x03"
    assert send(unit, b"\x02\x03\xfe\x03")[:3] == b"\x02\x03\xfe"
    assert send(unit, b"\x02\x81\xfe\x03")[:3] == b"\x02\x03\xfe"
    unit.group_master = False
    assert send(unit, b"\x02AD0B;QVY\x03") == b""
    assert not unit.violations


@pytest.mark.parametrize("options", [{"address": "65"}, {"address": "0"}, {"baudrate": 4800}])
async def test_impossible_options(options):
    with pytest.raises(ValueError, match="not"):
        make(**options)


async def test_shared_line_and_gap():
    first, second = make(), make("dw5100", address="2")
    async with TcpServer([first, second]) as server:
        reader, writer = await asyncio.open_connection(server.host, server.port)
        writer.write(b"\x02AD02;QID\x03")
        assert await reader.readuntil(b"\x03") == b"\x02DW5100\x03"
        await asyncio.sleep(0.4)
        writer.write(b"\x02AD01;QID\x03")
        assert await reader.readuntil(b"\x03") == b"\x02D5700\x03"
        writer.close()
    assert (len(first.violations), second.violations) == (1, [])


async def test_self_check():
    unit = make(power="standby")
    assert send(unit, SELF_CHECK) == bytes.fromhex("02 01 FE 04 20 0F 39 03 02 A5 03 03")
    unit.set("fault", True)
    unit.set_self_check_bit(1)
    assert send(unit, SELF_CHECK)[3:7] == bytes.fromhex("44 20 0F 3B")
    unit.set("fault", False)
    assert send(unit, SELF_CHECK)[3:7] == bytes.fromhex("04 20 0F 3B")


async def test_front_panel():
    unit = make()
    unit.set("contrast", -31)
    unit.set("lamp_hours", 1)
    unit.set("intake_temperature", -20)
    assert [ask(unit, text) for text in ("QVR", "Q$L:1", "QTM:0")] == ["001", "0001", "-020/-004"]
    ask(unit, "VPM:CIN")
    assert (unit.get("picture_mode"), unit.get("contrast")) == ("cinema", -5)
    unit.set("picture_mode", "standard")
    assert unit.get("contrast") == -31
    with pytest.raises(KeyError):
        unit.get("volume")


async def test_forced_reply():
    unit = make()
    unit.forced_replies["QTM:1"] = b"????"
    assert [ask(unit, "QTM:1"), ask(unit, "QTM:0")] == ["????", "0025/0077"]


async def test_clock_runs_without_changing_memory():
    unit = make()
    ask(unit, "TSD:200706295")
    ask(unit, "TST:235959")
    before = unit.snapshot()
    await asyncio.sleep(2.5)
    assert [ask(unit, "QGD"), ask(unit, "QGT")] == ["200706306", "000001"]
    assert unit.snapshot() == before


@pytest.mark.parametrize(
    ("body", "kind", "command"),
    [
        (b"ADZZ;Q$S", Kind.POWER_QUERY, "Q$S"),
        (b"ADZZ;PON", Kind.POWER_ON, "PON"),
        (b"ADZZ;OAS", Kind.PRESS, "OAS"),
        (b"ADZZ;VXX:DLVI0=+00001", Kind.SET, "VXX:DLVI0"),
        (b"ADZZ;VXX:DLVI0_+00001", Kind.PRESS, "VXX:DLVI0"),
        (b"\x00\xb1\x7c\x03\x02\x00", Kind.PRESS, "LENS_CONTROL"),
        (b"\x00\xfe", Kind.QUERY, "SELF_CHECK"),
    ],
)
async def test_kinds(body, kind, command):
    [request] = make().open_session(None).feed(b"\x02" + body + b"\x03")
    assert (request.kind, request.command) == (kind, command)


async def test_recovers_from_any_junk():
    pieces = st.sampled_from([b"\x02", b"\x03", b"\x02ADZZ;", b"\x02\x00\xb1", b"TSD:", b"QID"])

    @given(st.lists(pieces | st.binary(max_size=9)).map(b"".join))
    def check(junk):
        # The padding ends a binary frame that the junk began.
        assert send(make(), junk + bytes(8) + b"\x02ADZZ;QID\x03").endswith(b"\x02D5700\x03")

    check()
