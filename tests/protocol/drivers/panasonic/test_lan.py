import asyncio
import contextlib
import logging
import socket

from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol import Connection, Identity, Projector
from custom_components.projector_control.protocol.drivers.panasonic.lan_wire import LineParser
from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    GarbledReplyError,
    InvalidCommandError,
    LockedOutError,
    PasswordRequiredError,
    Refusal,
    RefusedError,
)
from custom_components.projector_control.protocol.link import Link
from custom_components.projector_control.protocol.settings import Unrecognised
from tests.parsing import check_parser
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import read, write
from tests.rig import rig, until

pytestmark = pytest.mark.usefixtures("fast_clock")

RQ35K = PROFILES["panasonic-rq35k"]
FACTORY = {"username": "admin1", "password": "panasonic"}
MD5_GREETING = b"NTCONTROL 1 23181e1e\r"


@contextlib.asynccontextmanager
async def port(reply, greeting=b"NTCONTROL 0\r", model=None, **account):
    """Greet each connection and give one literal reply. Yields the projector and what it sent."""
    heard, tasks = [], []

    async def play(reader, writer):
        with contextlib.closing(writer):
            writer.write(greeting)
            if request := await reader.read(1024):
                heard.append(request)
                writer.write(reply)

    async def opener():
        ours, theirs = socket.socketpair()
        tasks.append(asyncio.create_task(play(*await asyncio.open_connection(sock=theirs))))
        return await asyncio.open_connection(sock=ours)

    connection = Connection(protocol="panasonic", host="scripted", **account)
    async with Projector(connection, Identity(model_code=model), link=Link(opener)) as projector:
        yield projector, heard
    await asyncio.gather(*tasks)


def test_the_parser_survives_any_split_and_any_junk():
    check_parser(LineParser, st.from_regex(rb"[ -~]{1,40}\r", fullmatch=True), b"\r\n0\x02E")


@pytest.mark.parametrize(
    ("greeting", "sent"),
    [
        (b"NTCONTROL 0\r", b"00QPW\r"),
        (MD5_GREETING, b"dbdd2dabd3d4d68c5dd970ec0c29fa6400QPW\r"),
        (
            b"NTCONTROL 2 23181e1e\r",
            b"eb9357da4a4a37aa425d51f70c36ffa750582391b334c00ff98dbc8f802b2ecd00QPW\r",
        ),
    ],
)
@pytest.mark.parametrize(("reply", "state"), [(b"00000\r", "standby"), (b"00001\r", "on")])
async def test_the_digest_vectors(greeting, sent, reply, state):
    async with port(reply, greeting, **FACTORY) as (projector, heard):
        assert await projector.driver.read_power() == state
    assert heard == [sent]


async def test_neither_digest_nor_token_is_recorded(caplog):
    caplog.set_level(logging.DEBUG)
    async with port(b"00001\r", MD5_GREETING, **FACTORY) as (projector, _):
        await projector.driver.read_power()
    records = [(record.sent, record.received) for record in projector.driver.trace.records]
    assert records == [(b"00QPW\r", b"00001\r")]
    assert "dbdd2dab" not in caplog.text


@pytest.mark.parametrize("account", [{}, {"username": "admin1", "password": ""}, {"password": "x"}])
async def test_without_an_account_no_digest_is_sent(account):
    async with port(b"ERRA\r", MD5_GREETING, **account) as (projector, heard):
        with pytest.raises(PasswordRequiredError):
            await projector.connect()
    assert heard == []


@pytest.mark.parametrize("reply", [b"ERRA\r", b"00ERRA\r"])
async def test_a_wrong_password_is_tried_once(reply):
    async with port(reply, MD5_GREETING, **FACTORY) as (projector, heard):
        for attempt in (projector.connect, projector.poll, projector.turn_on, projector.poll):
            with pytest.raises(AuthenticationError):
                await attempt()
            await asyncio.sleep(600)
    assert len(heard) == 1


async def test_a_lock_out_is_waited_out_in_silence():
    async with rig(RQ35K, 1024, connect=False) as bench:
        bench.unit.locked_until = asyncio.get_running_loop().time() + 120
        with pytest.raises(LockedOutError, match="120 seconds"):
            await bench.projector.connect()
        await bench.poll_for(110)
        assert len(bench.requests()) == 1
        await bench.poll_for(30)
        assert bench.projector.state.reachable


@pytest.mark.parametrize("greeting", [b"PDPCONTROL 0\r", b"PDPCONTROL 1 23181e1e\r"])
async def test_a_flat_panel_is_sent_nothing(greeting):
    async with port(b"00001\r", greeting, **FACTORY) as (projector, heard):
        with pytest.raises(GarbledReplyError):
            await projector.connect()
    assert heard == []


@pytest.mark.parametrize("header", [b"", b"00"])
@pytest.mark.parametrize(
    ("error", "reason"),
    [
        (b"ERR1", Refusal.UNSUPPORTED),
        (b"ERR2", Refusal.BAD_PARAMETER),
        (b"ERR3", Refusal.BUSY),
        (b"ERR4", Refusal.NOT_NOW),
        (b"ERR5", Refusal.WRONG_LENGTH),
        (b"ER401", Refusal.NOT_NOW),
        (b"ER402", Refusal.BAD_PARAMETER),
    ],
)
async def test_errors_with_and_without_the_header(header, error, reason):
    async with port(header + error + b"\r") as (projector, _):
        with pytest.raises(RefusedError) as caught:
            await write(projector, "source", "dvi")
    assert caught.value.reason is reason


async def test_a_busy_unit_is_switched_on_later_rather_than_given_up():
    async with port(b"ERR3\r") as (projector, _):
        with pytest.raises(RefusedError) as caught:
            await projector.driver.write_power(True)
    assert caught.value.reason is Refusal.NOT_NOW


@pytest.mark.parametrize("echo", [b"00OSH:1\r", b"00OSH\r"])
async def test_an_echo_may_drop_the_parameter(echo):
    async with port(echo) as (projector, heard):
        await write(projector, "picture_mute", True)
    assert heard == [b"00OSH:1\r"]


async def test_a_reply_of_an_unknown_shape_is_unrecognised_at_once():
    async with port(b"00+12\r", model="RQ35K") as (projector, _):
        assert await read(projector, "contrast") == Unrecognised("+12")


@pytest.mark.parametrize("prolonged", [False, True])
async def test_each_command_has_its_own_connection(prolonged):
    async with rig(RQ35K, 1024) as bench:
        bench.unit.prolonged = prolonged
        await bench.projector.write("source", "slot_2_hdmi_3")
        await until(lambda: not bench.server.connected, 0.1, 0.01)
        assert bench.unit.recall("IIS") == "AU2,HD3"
        assert bench.unit.violations == []


async def test_the_identity_of_a_laser():
    async with rig(RQ35K, 1024, power="standby") as bench:
        assert bench.projector.identity == Identity(
            manufacturer="Panasonic",
            model="PT-RQ35K",
            model_code="RQ35K",
            name="PROJECTOR1",
            serial_number="SW0101234",
            mac="ab:01:02:03:04:05",
            firmware="1.00.01",
        )
        traced = b" ".join(record.received for record in bench.projector.driver.trace.records)
        assert b"1.00.01" in traced
        assert not [word for word in (b"SW01", b"AB01", b"PROJECTOR1") if word in traced]


async def test_serial_only_commands_are_not_offered():
    async with port(b"", model="D10000") as (projector, heard):
        assert not {"fan_error", "lens_zoom_in"} & projector.settings.keys()
        for command in ("FE", "ADZZ;PON"):
            with pytest.raises(InvalidCommandError):
                await projector.send_raw(command)
    assert heard == []
