import asyncio
import contextlib

from hypothesis import given, strategies as st
from jvcprojector import JvcProjector, command
import pytest
import serialx

from simulator.jvc_dila import MODELS
from simulator.pty import PtyServer
from simulator.request import Kind
from simulator.tcp import TcpServer

pytestmark = pytest.mark.usefixtures("fast_clock")

PM_ACK = b"\x06\x89\x01PM\n"
# Every point is 0x010A, so the block is full of line feeds.
CURVE = b"\x0a\x01" * 256
ZONES = b"\xe1\x1f" * 121 + bytes(14)


def make(power="on", **options):
    return MODELS["jvc-z1"](power=power, **options)


def frame(text):
    return text[:1].encode() + b"\x89\x01" + text[1:].encode() + b"\n"


def feed(session, data):
    replies = [session.answer(request) for request in session.feed(data)]
    return b"".join(reply.data for reply in replies if reply)


def send(unit, *texts):
    return [feed(unit.open_session(None), frame(text)) for text in texts][-1]


def ask(unit, text):
    return send(unit, text)[11:-1].decode()


async def begin_block(unit, text):
    session = unit.open_session(None)
    assert feed(session, frame(text)) == frame(f"\x06{text[1:3]}")
    await asyncio.sleep(0.1)
    return session


@contextlib.asynccontextmanager
async def connect(server, greeting=b"PJ_OK"):
    reader, writer = await asyncio.open_connection(server.host, server.port)
    with contextlib.closing(writer):
        assert await reader.readexactly(5) == greeting
        yield reader, writer


@pytest.mark.parametrize(
    ("sent", "reply"),
    [
        ("21 89 01 00 00 0A", "06 89 01 00 00 0A"),
        ("21 89 01 50 57 30 0A", "06 89 01 50 57 0A"),
        ("3F 89 01 50 57 0A", "06 89 01 50 57 0A 40 89 01 50 57 31 0A"),
        ("21 89 01 49 50 37 0A", "06 89 01 49 50 0A"),
        ("3F 89 01 49 50 0A", "06 89 01 49 50 0A 40 89 01 49 50 37 0A"),
        ("21 89 01 52 43 37 33 32 45 0A", "06 89 01 52 43 0A"),
        ("21 89 01 53 55 52 53 31 0A", "06 89 01 53 55 0A"),
        ("21 89 01 47 52 0A", "06 89 01 47 52 0A"),
        ("21 89 01 50 52 0A", "06 89 01 50 52 0A"),
        ("3F 89 01 50 42 0A", "06 89 01 50 42 0A" + " 00" * 256),
        ("3F 89 01 53 43 0A", "06 89 01 53 43 0A 40 89 01 53 43 30 0A"),
        (
            "3F 89 01 4D 44 0A",
            "06 89 01 4D 44 0A 40 89 01 4D 44 49 4C 41 46 50 4A 20 2D 2D 20 41 30 41 30 0A",
        ),
        ("21 89 01 50 4D 43 4E 30 30 31 34 0A", "06 89 01 50 4D 0A"),
        ("21 89 01 50 4D 44 52 0A", "06 89 01 50 4D 0A"),
        ("3F 89 01 50 4D 50 4D 0A", "06 89 01 50 4D 0A 40 89 01 50 4D 30 33 0A"),
        ("3F 89 01 50 4D 42 52 0A", "06 89 01 50 4D 0A 40 89 01 50 4D 46 46 46 44 0A"),
        ("3F 89 01 49 46 53 56 0A", "06 89 01 49 46 0A 06 89 01 49 46 30 33 2D 30 30 35 0A"),
        ("21 89 01 4C 53 44 53 31 0A", "06 89 01 4C 53 0A"),
        ("21 89 01 4C 53 49 50 43 30 41 38 30 31 30 41 0A", "06 89 01 4C 53 0A"),
        ("21 89 01 4C 53 52 53 31 0A", "06 89 01 4C 53 0A"),
        ("21 89 01 4C 53 50 54 32 37 31 30 0A", "06 89 01 4C 53 0A"),
        ("3F 89 01 4C 53 44 53 0A", "06 89 01 4C 53 0A 40 89 01 4C 53 30 0A"),
        # The manual prints the last digit, a 6, as 56.
        (
            "3F 89 01 4C 53 4D 41 0A",
            "06 89 01 4C 53 0A 40 89 01 4C 53 30 30 38 30 38 38 31 32 33 34 35 36 0A",
        ),
        ("3F 89 01 4C 53 50 54 0A", "06 89 01 4C 53 0A 40 89 01 4C 53 35 30 34 41 0A"),
    ],
    ids=lambda value: value[:36],
)
async def test_manual_examples(sent, reply):
    unit = make()
    unit.set("source", "hdmi_2")
    unit.set("signal", False)
    unit.memory["picture"]["03"] |= {"PMBR": -3, "PMGT": "06"}
    assert feed(unit.open_session(None), bytes.fromhex(sent)) == bytes.fromhex(reply)
    assert not unit.violations


async def test_every_reference_has_its_width_and_can_be_written_back():
    unit = make()
    send(unit, "!PMGT04")
    before = unit.snapshot() | {"lens_steps": [f"IN1{end}" for end in "NFTWLRUD"]}
    for code, row in unit.table.items():
        if not row.reference:
            continue
        reply = send(unit, f"?{code}")
        value = reply[6:] if row.form == "block" else reply[11:-1]
        assert len(value) == row.width, code
        if row.operation and row.sent_apart:
            assert feed(await begin_block(unit, f"!{code}"), value)
        elif row.operation:
            assert send(unit, f"!{code}{value.decode()}"), code
    assert unit.snapshot() == before
    assert set(unit.commands) - unit.reached == {"!NULL", "!RC", "!SURS", "!LSRS"}
    assert not unit.violations


@pytest.mark.parametrize(
    "data",
    [
        b"@\x89\x01PW\n",
        b"?\x89\x02PW\n",
        b"?\x89\x01PW\r\n",
        b"\xff" * 64,
        *map(frame, ["?ZZ", "?PM", "?PMUS", "?RC", "?\0\0", "!IFLT0000", "!PW", "!PW2", "!IP1"]),
        *map(frame, ["!PMCN014", "!PMCNfffe", "!PMCL2", "!PMPM02", "!PMU1Short", "!IN1N1"]),
    ],
)
async def test_malformed_frame_is_silent(data):
    unit = make()
    before = unit.snapshot()
    assert feed(unit.open_session(None), data) == b""
    assert len(unit.violations) == 1
    assert (unit.snapshot(), unit.reached) == (before, set())


@pytest.mark.parametrize(
    ("earlier", "text", "reason"),
    [
        ("?PW", "?IFHR", "without a signal"),
        ("!PMGT08", "?GR", "without a custom gamma table"),
        ("!PMGT08", "!PMDB", "without a custom gamma table"),
        ("!LSDS1", "!LSIPC0A8010A", "while DHCP is on"),
        ("!INFN1", "!INZT1", "while motor INFN runs"),
        ("!INFN1", "!IN1F", "while motor INFN runs"),
        ("!PW0", "!PW1", "in power state cooling"),
    ],
)
async def test_wrong_state_is_silent(earlier, text, reason):
    unit = make()
    unit.set("signal", False)
    assert send(unit, earlier, text) == b""
    assert [violation.partition(" sent ")[2] for violation in unit.violations] == [reason]


@pytest.mark.parametrize("power", ["standby", "warming", "cooling", "fault"])
async def test_what_is_heard_when_not_on(power):
    unit = make(power)
    send(unit, "!\0\0", "!PW0", "!RC732E", *(name for name in unit.commands if name[0] == "?"))
    assert unit.reached == {"!NULL", "?PW", "?MD", "?LSMA"}


async def test_power_cycle():
    unit = make("standby")
    assert send(unit, "!PW1")
    assert (ask(unit, "?PW"), send(unit, "!PW1"), send(unit, "!PW0")) == ("3", b"", b"")
    await asyncio.sleep(21)
    assert send(unit, "!PW1")
    unit.set("fault", True)
    assert (ask(unit, "?PW"), unit.get("fault")) == ("4", True)
    unit.set("fault", False)
    assert send(unit, "!PW0")
    assert ask(unit, "?PW") == "2"
    await asyncio.sleep(31)
    assert ask(unit, "?PW") == "0"
    assert len(unit.violations) == 2


async def test_repeating_power_on_is_fair_while_the_unit_reports_standby():
    unit = make("standby")
    unit.faults.stale_power = 5
    assert send(unit, "!PW1", "!PW1") == b""
    assert not unit.violations


@pytest.mark.parametrize("command", ["!PMCN0033", "!PMCNFFCD", "!PMCN7FFF"])
async def test_an_undefined_level_is_ignored(command):
    unit = make()
    assert (send(unit, command), unit.get("contrast")) == (b"", 0)


async def test_a_name_follows_the_ack_of_its_command():
    unit = make()
    assert send(unit, "!PMU1Night     ") == b""
    assert feed(await begin_block(unit, "!PMU1"), b"Night     ") == PM_ACK
    assert (ask(unit, "?PMU1"), len(unit.violations)) == ("Night     ", 1)


async def test_levels_are_kept_for_each_picture_mode():
    unit = make()
    send(unit, "!PMCN0032", "!PMPM0C", "!PMCNFFCE")
    assert (unit.get("picture_mode"), unit.get("contrast")) == ("user_1", -50)
    unit.set("picture_mode", "natural")
    assert ask(unit, "?PMCN") == "0032"
    assert not unit.violations


async def test_front_panel_and_forced_replies():
    unit = make()
    unit.set("lamp_hours", 40000)
    unit.set("source", "hdmi_2")
    unit.set("signal", False)
    unit.forced_replies["?PMPM"] = b"7F"
    replies = [ask(unit, text) for text in ("?IFLT", "?IFIN", "?IFIS", "?PMPM")]
    assert replies == ["9C40", "7", "0B", "7F"]
    with pytest.raises(KeyError):
        unit.get("intake_temperature")
    with pytest.raises(KeyError):
        unit.set("intake_temperature", 20)


async def test_keys_follow_the_remote_code():
    unit = make()
    send(unit, "!RC7371", "!SURC1")
    assert send(unit, "!RC7370") == b"\x06\x89\x01RC\n"
    assert (unit.get("source"), len(unit.violations)) == ("hdmi_2", 1)
    send(unit, "!RC6308", "!RC6306")
    assert (unit.get("source"), unit.power) == ("hdmi_1", "cooling")
    await asyncio.sleep(31)
    send(unit, "!RC6305")
    assert (unit.power, unit.keys) == ("warming", ["7371", "6308", "6306", "6305"])


async def test_motor_runs_until_its_own_stop():
    unit = make()
    send(unit, "!INSL1", "!INSR0")
    assert (unit.running_motor, ask(unit, "?INSL"), ask(unit, "?INSR")) == ("INSL", "1", "0")
    send(unit, "!INSL0")
    assert unit.running_motor is None


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("?PW", Kind.POWER_QUERY),
        ("!PW1", Kind.POWER_ON),
        ("!PW0", Kind.POWER_OFF),
        ("!\0\0", Kind.QUERY),
        ("?PMCN", Kind.QUERY),
        ("!INFN0", Kind.SET),
        ("!IN1N", Kind.PRESS),
        ("!RC732E", Kind.PRESS),
        ("!LSRS1", Kind.PRESS),
        ("!PW9", Kind.MALFORMED),
    ],
)
async def test_kinds(text, kind):
    assert [request.kind for request in make().open_session(None).feed(frame(text))] == [kind]


async def test_split_makes_no_difference():
    unit = make()

    @given(st.lists(st.binary(max_size=80) | st.sampled_from([frame("?PW"), frame("!IP7")])))
    def check(chunks):
        session = unit.open_session(None)
        requests = [request for chunk in chunks for request in session.feed(chunk)]
        assert requests == unit.open_session(None).feed(b"".join(chunks))

    check()


async def test_pause_discards_a_frame():
    unit = make()
    session = unit.open_session(None)
    feed(session, b"!\x89\x01IP")
    await asyncio.sleep(0.06)
    assert feed(session, b"7\n") == b""
    assert unit.violations[0] == "a pause discarded 5 bytes"
    assert unit.get("source") == "hdmi_1"


async def test_gamma_is_kept_for_each_table_under_both_names():
    unit = make()
    send(unit, "!PMGT04")
    assert feed(await begin_block(unit, "!PMDG"), CURVE) == PM_ACK
    assert send(unit, "?GG") == b"\x06\x89\x01GG\n" + CURVE
    assert send(unit, "!PMGT05", "?PMDG")[-4:] == b"\xfb\x03\xff\x03"
    assert not unit.violations


async def test_command_inside_a_block_is_stored():
    unit = make()
    session = await begin_block(unit, "!PR")
    assert feed(session, frame("!PW0")) == b""
    assert feed(session, ZONES[7:]) == b"\x06\x89\x01PR\n"
    assert (unit.power, unit.memory["PR"]) == ("on", frame("!PW0") + ZONES[7:])
    assert unit.violations == ["!PR data is out of range"]


@pytest.mark.parametrize(("data", "violations"), [(b"", 0), (ZONES[:-1], 1), (ZONES + b"\n", 1)])
async def test_broken_block_is_dropped(data, violations):
    unit = make()
    session = await begin_block(unit, "!PR")
    assert feed(session, data) == b""
    await asyncio.sleep(3)
    assert feed(session, frame("?PR"))[6:] == bytes(256)
    assert len(unit.violations) == violations


async def test_block_must_wait_for_its_ack():
    unit = make()
    session = unit.open_session(None)
    feed(session, frame("!PR"))
    feed(session, ZONES)
    assert unit.violations == ["!PR data sent before the ACK"]


async def test_serial_port_keeps_the_gap_except_inside_a_block(tmp_path):
    unit = make()
    async with PtyServer([unit], tmp_path / "port") as server:
        reader, writer = await serialx.open_serial_connection(url=server.url, baudrate=19200)
        for data in (frame("!PB"), ZONES, frame("!IP7")):
            writer.write(data)
            await reader.readexactly(6)
        writer.close()
        await writer.wait_closed()
    assert unit.memory["PB"] == ZONES
    assert unit.violations == ["!IP sent 0.000 s after a reply"]


async def test_lan_handshake_busy_greeting_and_limits():
    unit = make()
    clock = asyncio.get_running_loop().time
    async with TcpServer([unit], lan_port=20554) as server, connect(server) as (reader, writer):
        writer.write(b"PJREQ")
        assert await reader.read(64) == b"PJACK"
        async with connect(server, b"PJ_NG"):
            started = clock()
            writer.write(frame("?PW"))
            assert await reader.read(64) == b"\x06\x89\x01PW\n@\x89\x01PW1\n"
            assert clock() - started == pytest.approx(0.085)
        assert await reader.read() == b""
        assert clock() - started == pytest.approx(5, abs=0.1)
    assert not unit.violations


@pytest.mark.parametrize(
    ("sent", "reply", "violations"),
    [(b"PJREQ\n", b"", 1), (frame("?PW"), b"", 1), (b"PJREQ_abcd1234\0\0", b"PJNAK", 0)],
)
async def test_wrong_handshake_ends_the_connection(sent, reply, violations):
    unit = make()
    async with TcpServer([unit], lan_port=20554) as server:
        async with connect(server) as (reader, writer):
            writer.write(sent)
            assert await reader.read() == reply
        assert len(unit.violations) == violations
        async with connect(server):
            assert unit.violations[-1].endswith("after the last connection")


async def test_late_handshake():
    unit = make()
    session = unit.open_session(20554)
    feed(session, b"PJ")
    await asyncio.sleep(6)
    assert feed(session, b"REQ") == b""
    assert unit.violations == ["the handshake came too late"]


async def test_pyjvcprojector():
    unit = make("standby")
    async with TcpServer([unit], lan_port=20554) as server:
        client = JvcProjector(server.host, port=server.port)
        await client.connect()
        assert client.model == "A0A0"
        assert await client.get(command.MacAddress) == "008088123456"
        await client.set(command.Power, "on")
        assert await client.get(command.Power) == "warming"
        await asyncio.sleep(21)
        assert await client.get(command.Power) == "on"
        assert await client.get(command.LightTime) == "1234"
        assert await client.get(command.Version) == "03-005"
        assert await client.get(command.PictureMode) == "natural"
        await client.set(command.PictureMode, "cinema")
        await client.set(command.Input, "hdmi2")
        await client.remote("menu")
        await client.disconnect()
    assert (unit.get("picture_mode"), unit.get("source")) == ("cinema", "hdmi_2")
    assert unit.keys == ["732E"]
    # This client leaves no gap after an operation.
    assert [text for text in unit.violations if " s after " not in text] == []
