"""Finding the protocol, baud rate and port."""

import asyncio
import contextlib
import itertools

import pytest

from custom_components.projector_control.protocol import DRIVERS, Connection, Projector
from custom_components.projector_control.protocol.detect import AUTO, detect
from custom_components.projector_control.protocol.errors import (
    ConnectionRejectedError,
    ControllerBusyError,
    GarbledReplyError,
    NoReplyError,
    ProjectorError,
)
from simulator.faults import Effect
from simulator.line import Line
from simulator.request import Kind
from tests.profiles import PROFILES, REPRESENTATIVES, on_routes
from tests.rig import Rig, private_host, rig, serving

pytestmark = pytest.mark.usefixtures("fast_clock")

UNADDRESSED = [each for each in PROFILES.values() if "address" not in each.connection]
SERIAL = [each for each in REPRESENTATIVES if "pty" in each.routes]
either_power = pytest.mark.parametrize("power", ["standby", "on"])


def now():
    return asyncio.get_running_loop().time()


async def timed(wanted):
    start = now()
    return await detect(wanted), now() - start


def two_values(setting):
    return list(getattr(setting, "options", (True, False)))[:2]


def assert_untouched(unit, before):
    assert unit.snapshot() == before
    changes = {Kind.POWER_ON, Kind.POWER_OFF, Kind.SET, Kind.PRESS}
    assert not [request for _, request in unit.history if request.kind in changes]


@either_power
@on_routes(UNADDRESSED)
async def test_every_model_is_found_at_its_factory_settings(profile, route, power):
    unit = profile.make_unit(power=power)
    before = unit.snapshot()
    async with serving([unit], route) as (_, where):
        # A server that stands for a port below 1024 has to be named.
        given = {**where, "port": None} if where.get("port") == route else where
        found, seconds = await timed(Connection(protocol=AUTO, **given))
    assert found.connection.protocol == unit.protocol
    assert found.connection.port == where.get("port")
    assert found.needs_password == (bool(unit.password) and "host" in where)
    assert seconds <= (7 if "host" in given else 20)
    assert_untouched(unit, before)


@either_power
@pytest.mark.parametrize(
    ("profile", "baudrate"),
    [
        pytest.param(profile, baudrate, id=f"{profile.name}-{baudrate}")
        for profile in SERIAL
        for baudrate in profile.only_baudrates or DRIVERS[profile.make_unit().protocol].baudrates
    ],
)
@pytest.mark.slow
async def test_every_baud_rate_is_found(profile, baudrate, power):
    unit = profile.make_unit(power=power, baudrate=baudrate)
    before = unit.snapshot()
    async with serving([unit], "pty") as (_, where):
        found, seconds = await timed(Connection(protocol=AUTO, **where))
    assert (found.connection.protocol, found.connection.baudrate) == (unit.protocol, baudrate)
    driver = DRIVERS[unit.protocol]
    assert seconds <= (20 if baudrate in driver.baudrates[: driver.factory_baudrates] else 60)
    assert_untouched(unit, before)


@pytest.mark.parametrize(("route", "limit"), [("pty", 60), ("bridge", 20)])
async def test_a_silent_line_is_given_up(route, limit):
    unit = PROFILES["jvc-z1"].make_unit()
    unit.faults.add(Effect.DROP)
    async with serving([unit], route) as (_, where):
        start = now()
        with pytest.raises(NoReplyError):
            await detect(Connection(protocol=AUTO, **where))
        assert now() - start <= limit


async def test_a_host_without_a_projector_is_given_up():
    start = now()
    with pytest.raises(ConnectionRejectedError):
        await detect(Connection(protocol=AUTO, host=private_host()))
    assert now() - start <= 5


async def test_a_protocol_picked_by_hand_gets_its_full_timeout():
    unit = PROFILES["panasonic-d5700"].make_unit(reply_time=8)
    async with serving([unit], "pty") as (_, where):
        found = await detect(Connection(protocol="panasonic", **where))
    assert found.identity.model_code == "D5700"


@pytest.mark.parametrize(("native", "expected"), [("slow", "jvc_dila"), ("silent", "pjlink")])
async def test_the_native_protocol_is_preferred_unless_it_stays_silent(native, expected):
    jvc = PROFILES["jvc-z1"].make_unit(reply_time=0.5)
    if native == "silent":
        jvc.faults.add(Effect.DROP)
    common = next(each for each in UNADDRESSED if 4352 in each.routes).make_unit(password=None)
    host = private_host()
    async with serving([jvc], 20554, host), serving([common], 4352, host):
        found, seconds = await timed(Connection(protocol=AUTO, host=host))
    assert found.connection.protocol == expected
    assert seconds <= 5


@on_routes(SERIAL, lambda profile, route: route in ("pty", "bridge"))
@pytest.mark.parametrize("quirk", ["waits_for_terminator", "line_echoes"])
async def test_a_unit_is_found_and_controlled_on_an_unforgiving_line(profile, route, quirk):
    unit = profile.make_unit(power="on")
    setattr(unit.faults, quirk, True)
    before = unit.snapshot()
    async with serving([unit], route) as (_, where):
        found = await detect(Connection(protocol=AUTO, **where))
        assert (found.connection.protocol, found.connection.baudrate) == (
            unit.protocol,
            unit.baudrate,
        )
        assert_untouched(unit, before)
        async with Projector(found.connection, found.identity) as projector:
            for _ in range(3):
                assert (await projector.poll()).power == "on"
            setting = Rig(unit, None, projector).everyday_setting
            for value in two_values(setting):
                await projector.write(setting.key, value)
                assert await projector.read(setting.key) == value
            await projector.turn_off()
    assert unit.power == "cooling"


@on_routes(SERIAL, lambda profile, route: route == "bridge")
async def test_what_an_earlier_search_left_does_not_hide_a_protocol_picked_by_hand(profile, route):
    unit = profile.make_unit()
    unit.faults.waits_for_terminator = True
    async with serving([unit], route) as (server, where):
        _, writer = await asyncio.open_connection(server.host, server.port)
        writer.write(b"\x02?left over")
        writer.close()
        await asyncio.sleep(1)
        found = await detect(Connection(protocol=unit.protocol, **where))
    assert found.connection.protocol == unit.protocol


async def commands_of(profile):
    """Return frames that change something, as the unit received them."""
    async with rig(profile, "bridge") as bench:
        setting = bench.everyday_setting
        for option in two_values(setting):
            await bench.projector.write(setting.key, option)
        await bench.projector.turn_off()
        return {each.frame for each in bench.requests(Kind.SET, Kind.PRESS, Kind.POWER_OFF)}


@pytest.mark.parametrize("waits_for_terminator", [False, True])
@pytest.mark.parametrize(
    "profile", [each for each in UNADDRESSED if "bridge" in each.routes], ids=lambda each: each.name
)
@pytest.mark.slow
async def test_no_flush_completes_half_a_command(profile, waits_for_terminator):
    frames = await commands_of(profile)
    assert frames
    # Panasonic's manual has this lens step, whose parameters look like STX and ETX.
    frames.add(bytes.fromhex("02 00 B1 7C 03 02 01 03"))
    halves = {frame[:size] for frame in frames for size in range(len(frame))}
    flushes = {driver.flush_frame for driver in DRIVERS.values()} - {b""}
    unit = profile.make_unit(power="on")
    unit.faults.waits_for_terminator = waits_for_terminator
    before = unit.snapshot()
    for half, flush in itertools.product(sorted(halves), sorted(flushes)):
        unit.serial_session = unit.open_session(None)
        line = Line([unit], None, lambda data: None, None)
        line.receive(half + flush)
        await asyncio.wait([line.close()])
        assert unit.snapshot() == before, (half, flush)
    # Where a query is a command's name and a question mark, a flush can make one.
    assert {each for each in unit.reached if not each.endswith("?")} == set()


@contextlib.asynccontextmanager
async def stranger(answer, *, speaks_first=False):
    """Yield the host and port of a server that says one thing and hangs up."""
    clients = []

    async def serve(reader, writer):
        clients.append(asyncio.current_task())
        with contextlib.closing(writer), contextlib.suppress(OSError):
            if speaks_first or await reader.read(4096):
                writer.write(answer)

    async with await asyncio.start_server(serve, private_host(), 0) as server:
        yield server.sockets[0].getsockname()
    await asyncio.gather(*clients)


@pytest.mark.parametrize("as_bridge", [False, True])
@pytest.mark.parametrize(
    "answer",
    [b"HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n", b"<!DOCTYPE HTML>\n<html>busy"],
)
async def test_a_web_server_is_called_a_web_server(answer, as_bridge):
    async with stranger(answer) as (host, port):
        where = {"device": f"socket://{host}:{port}"} if as_bridge else {"host": host, "port": port}
        with pytest.raises(ProjectorError) as caught:
            await detect(Connection(protocol=AUTO, **where))
    assert caught.value.key == "web_server"


@pytest.mark.parametrize("scheme", ["socket", "telnet", "rfc2217"])
@pytest.mark.parametrize("notice", [b"", b"Port already in use\r\n"])
async def test_a_bridge_that_turns_us_away_is_busy(notice, scheme):
    async with stranger(notice, speaks_first=True) as (host, port):
        with pytest.raises(ControllerBusyError):
            await detect(Connection(protocol=AUTO, device=f"{scheme}://{host}:{port}"))


async def test_a_failed_search_shows_what_came():
    async with stranger(b"\xf8\x80\xf8") as (host, port):
        with pytest.raises(GarbledReplyError, match="F8 80 F8"):
            await detect(Connection(protocol=AUTO, device=f"socket://{host}:{port}"))
