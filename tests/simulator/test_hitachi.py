import asyncio

from hypothesis import given, strategies as st
import pytest

from simulator.hitachi import MODELS
from simulator.hitachi.framing import ACTIONS, crc
from simulator.request import Kind
from simulator.tcp import TcpServer

pytestmark = pytest.mark.usefixtures("fast_clock")

ACK, NAK, ERROR, DENIED = b"\x06", b"\x15", b"\x1c\x00\x00", b"\x1f\x04\x00"
OFF, ON, COOLING = b"\x1d\x00\x00", b"\x1d\x01\x00", b"\x1d\x02\x00"
GET_POWER = bytes.fromhex("BE EF 03 06 00 19 D3 02 00 00 60 00 00")
TURN_ON = bytes.fromhex("BE EF 03 06 00 BA D2 01 00 00 60 01 00")
TURN_OFF = bytes.fromhex("BE EF 03 06 00 2A D3 01 00 00 60 00 00")
GET_INPUT = bytes.fromhex("BE EF 03 06 00 CD D2 02 00 00 20 00 00")
ENVELOPED = b"\x02\x0d" + GET_POWER + b"\xed\x01"
DIGEST = b"e3d97429adffa11bce1f7275813d4bde"


def make(model="hitachi-tw2503", power="on", **options):
    unit = MODELS[model](power=power, **options)
    unit.challenge = "a572f60c"
    return unit


def talk(session, data):
    replies = [session.answer(request) for byte in data for request in session.feed(bytes([byte]))]
    return b"".join(reply.data for reply in replies if reply)


def send(unit, data, port=None):
    return talk(unit.open_session(port), data)


def ask(unit, command, value=0):
    action, code = command.split(" ", 1)
    number = next(number for number, name in ACTIONS.items() if name == action)
    frame = GET_POWER[:7] + bytes([number, 0]) + bytes.fromhex(code) + value.to_bytes(2, "little")
    return send(unit, frame[:5] + crc(frame) + frame[7:])


@pytest.mark.parametrize("model", MODELS)
async def test_every_command_can_be_carried_out(model):
    unit = make(model)
    for code, item in unit.table.items():
        for action in item.actions:
            for value in unit.choices(item) if action == "set" else [0]:
                unit.power = "on"
                assert ask(unit, f"{action} {code}", value)[0] == (0x1D if action == "get" else 6)
    assert unit.reached == set(unit.commands)
    assert unit.violations == unit.refusals == []


def test_the_table_is_as_long_as_the_manuals():
    table = make().table.values()
    frames = sum(len(i.choices) if action == "set" else 1 for i in table for action in i.actions)
    assert (len(table), frames) == (195, 654)


@pytest.mark.parametrize(
    ("sent", "kind", "command", "reply"),
    [
        ("19 D3 02 00 00 60 00 00", Kind.POWER_QUERY, "get 00 60", ON),
        ("2A D3 01 00 00 60 00 00", Kind.POWER_OFF, "set 00 60", ACK),
        ("BA D2 01 00 00 60 01 00", Kind.POWER_ON, "set 00 60", ACK),
        ("0E D2 01 00 00 20 03 00", Kind.SET, "set 00 20", ACK),
        ("FB 2E 01 00 00 33 10 00", Kind.SET, "set 00 33", ACK),
        ("C2 FF 02 00 90 10 00 00", Kind.QUERY, "get 90 10", b"\x1d\x2c\x03"),
        ("1A D2 04 00 07 30 00 00", Kind.PRESS, "increment 07 30", ACK),
        ("3E D3 05 00 03 20 00 00", Kind.PRESS, "decrement 03 20", ACK),
        ("58 D3 06 00 00 70 00 00", Kind.PRESS, "execute 00 70", ACK),
    ],
)
async def test_manual_frames(sent, kind, command, reply):
    session = make().open_session(None)
    (request,) = session.feed(bytes.fromhex("BE EF 03 06 00 " + sent))
    assert (request.kind, request.command, session.answer(request).data) == (kind, command, reply)


@pytest.mark.parametrize(
    ("sent", "reply"),
    [
        (GET_POWER[:5] + b"\xd3\x19" + GET_POWER[7:], NAK),
        (b"\xbe\xef\x10" + GET_POWER[3:], NAK),
        (b"\x02ADZZ;QPW\x03\xbe" + GET_POWER, ON),
        (GET_POWER + b"\r\n", ON),
        *((GET_POWER[:length] + GET_POWER, ERROR + ON) for length in range(2, 13)),
    ],
)
async def test_broken_frames(sent, reply):
    unit = make()
    assert (send(unit, sent), len(unit.violations)) == (reply, 1)


@given(st.binary(max_size=60))
def test_framing_recovers_from_junk(junk):
    assert make().open_session(None).feed(junk + GET_POWER)[-1].frame == GET_POWER


@pytest.mark.parametrize(
    ("command", "value", "reply", "violations"),
    [
        ("set 04 20", 5, NAK, 1),
        ("get 00 20", 1, NAK, 1),
        ("set BA 30", 0x10, ERROR, 1),
        ("set 00 20", 0x7F, ERROR, 1),
        ("set 05 24", 1, ERROR, 1),
        ("get 05 24", 0, ERROR, 0),
        ("set 00 20", 0x11, ERROR, 0),
        ("decrement 07 30", 0, ERROR, 0),
    ],
)
async def test_only_what_can_be_foreseen_is_a_violation(command, value, reply, violations):
    unit = make()
    before = unit.snapshot()
    assert ask(unit, command, value) == reply
    assert (len(unit.violations), len(unit.refusals)) == (violations, 1 - violations)
    assert (unit.snapshot(), unit.reached) == (before, set())


@pytest.mark.parametrize(("silent", "refusal"), [(False, ERROR), (True, b"")])
async def test_power_cycle(silent, refusal):
    unit, heard = make(power="standby"), []
    unit.silent_in_warm_up = silent
    unit.serial_outputs.append(heard.append)
    unit.mains_on()
    assert send(unit, GET_POWER + TURN_ON + GET_POWER) == OFF + ACK + refusal
    assert (heard, unit.violations) == ([unit.test_data] * 2, [])
    assert send(unit, GET_INPUT) == refusal
    await asyncio.sleep(21)
    assert send(unit, GET_POWER + TURN_OFF + GET_POWER + TURN_ON) == ON + ACK + COOLING + ERROR
    assert len(unit.violations) == 2


async def test_standby_is_a_violation_once_it_has_been_reported():
    unit = make()
    unit.power = "standby"
    assert (send(unit, GET_INPUT), unit.violations) == (ERROR, [])
    assert (send(unit, GET_POWER + GET_INPUT), len(unit.violations)) == (OFF + ERROR, 1)


async def test_port_9715():
    unit = make()
    unit.busy_replies = 1
    assert send(unit, ENVELOPED * 2, 9715) == b"\x1f\x01\x00\x01" + ON + b"\x01"
    wrong = ENVELOPED[:-2] + b"\xf0\x07"
    assert send(unit, wrong, 9715) == NAK + b"\x07"
    unit.ignore_checksum = True
    assert (send(unit, wrong, 9715), len(unit.violations)) == (ON + b"\x07", 1)


@pytest.mark.parametrize(
    ("port", "query", "tail"), [(23, GET_POWER, b""), (9715, ENVELOPED, b"\1")]
)
@pytest.mark.parametrize(
    ("password", "digest"), [("password", DIGEST), ("", b"eeabf13e7ada86d7a67f0c33ed1d19cf")]
)
async def test_authentication(port, query, tail, password, digest):
    unit = make(password=password)
    session = unit.open_session(port)
    assert session.greeting().data == b"a572f60c"
    assert talk(session, b"0" * 32 + query) == DENIED + tail
    assert (unit.violations, unit.refusals) == ([], ["wrong password"])
    assert talk(session, query) == DENIED + tail
    assert talk(session, digest + query + query) == (ON + tail) * 2
    unit.digest_every_command = True
    assert talk(session, query + digest + query) == DENIED + tail + ON + tail
    assert (send(unit, GET_POWER), len(unit.violations)) == (ON, 1)


async def test_open_but_silent_and_forced_replies():
    unit = make(password="")
    unit.open_but_silent = True
    unit.forced_replies["get 00 60"] = b"\x09\x00"
    assert unit.open_session(23).greeting() is None
    assert (send(unit, GET_POWER, 23), send(unit, GET_POWER)) == (b"", b"\x1d\x09\x00")


async def test_values_are_kept_per_picture_mode_and_in_memories():
    unit = make()
    unit.set("contrast", 7)
    ask(unit, "increment 04 20")
    ask(unit, "set 15 20", 2)
    ask(unit, "set BA 30", 0x20)
    assert (unit.get("picture_mode"), unit.get("contrast")) == ("blackboard", 37)
    ask(unit, "set 14 20", 2)
    assert unit.get("contrast") == 8
    ask(unit, "execute 01 70")
    assert unit.get("contrast") == 32
    unit.set("picture_mode", "normal")
    assert ask(unit, "get 04 20") == b"\x1d\x08\x00"


async def test_relatives():
    large, christie = make("hitachi-wu8600"), make("christie-lw650")
    large.set("lamp_hours", 1234)
    assert ask(large, "get 90 10") + ask(large, "get 9E 10") == b"\x1d\xd2\x00\x1d\x04\x00"
    assert send(large, bytes.fromhex("BE EF 03 06 00 AE DE 01 00 00 20 11 00")) == ACK
    assert (large.get("source"), ask(large, "get 90 21")) == ("hdbaset", ERROR)
    christie.set("error", "lens_shift")
    assert (christie.get("fault"), ask(christie, "get 20 60")) == (True, b"\x1d\x10\x00")
    assert ask(christie, "set 00 20", 0x0D) == ERROR
    assert large.violations == christie.violations == []
    with pytest.raises(KeyError):
        christie.get("signal")


@pytest.mark.usefixtures("socket_enabled")
async def test_gap_and_idle_close_on_a_socket():
    unit = make(password="password")
    async with TcpServer([unit], lan_port=23) as server:
        reader, writer = await asyncio.open_connection(server.host, server.port)
        assert await reader.readexactly(8) == b"a572f60c"
        writer.write(DIGEST + GET_POWER)
        assert (await reader.readexactly(3), unit.violations) == (ON, [])
        writer.write(GET_POWER * 2)
        assert await reader.read() == ON * 2
        assert any("in flight" in violation for violation in unit.violations)
        writer.close()
        await writer.wait_closed()
