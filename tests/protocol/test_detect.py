"""Finding the protocol, baud rate and port."""

import asyncio
import contextlib

import pytest

from custom_components.projector_control.protocol import DRIVERS, Connection, Projector
from custom_components.projector_control.protocol.detect import AUTO, detect
from custom_components.projector_control.protocol.errors import (
    ConnectionRejectedError,
    NoReplyError,
    ProjectorError,
)
from custom_components.projector_control.protocol.link.options import exchange_options
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES, REPRESENTATIVES, on_routes
from tests.rig import private_host, serving

pytestmark = pytest.mark.usefixtures("fast_clock")

UNADDRESSED = [each for each in PROFILES.values() if "address" not in each.connection]
SERIAL = [each for each in REPRESENTATIVES if "pty" in each.routes]
either_power = pytest.mark.parametrize("power", ["standby", "on"])


def now():
    return asyncio.get_running_loop().time()


async def timed(wanted):
    start = now()
    return await detect(wanted), now() - start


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
    assert found.needs_password == bool(unit.password)
    assert seconds <= (5 if "host" in given and not given["port"] else 10)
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
async def test_every_baud_rate_is_found(profile, baudrate, power):
    unit = profile.make_unit(power=power, baudrate=baudrate)
    before = unit.snapshot()
    async with serving([unit], "pty") as (_, where):
        found, seconds = await timed(Connection(protocol=AUTO, **where))
    assert (found.connection.protocol, found.connection.baudrate) == (unit.protocol, baudrate)
    assert seconds <= 45
    assert_untouched(unit, before)


@either_power
@pytest.mark.parametrize("prober", [name for name, driver in DRIVERS.items() if driver.baudrates])
@on_routes(SERIAL, lambda profile, route: route == "bridge")
async def test_no_probe_disturbs_another_protocol(profile, route, prober, power):
    """Behind a bridge, every probe arrives at the unit's own baud rate."""
    unit = profile.make_unit(power=power)
    before = unit.snapshot()
    async with serving([unit], route) as (_, where):
        async with Projector(Connection(protocol=prober, **where)) as stranger:
            with exchange_options(max_timeout=1), contextlib.suppress(ProjectorError):
                await stranger.connect()
            assert stranger.state.reachable == (prober == unit.protocol)
        async with Projector(Connection(protocol=unit.protocol, **where)) as own:
            with exchange_options(max_timeout=1):
                assert await own.connect() == power
    assert_untouched(unit, before)


@pytest.mark.parametrize(("route", "limit"), [("pty", 45), ("bridge", 15)])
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
