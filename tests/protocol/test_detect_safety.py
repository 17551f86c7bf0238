"""Detection speaks every protocol to a unit that has only one, and must do it no harm."""

import contextlib

import pytest

from custom_components.projector_control.protocol import DRIVERS, Connection, Projector
from custom_components.projector_control.protocol.detect import AUTO, FLUSH_PAUSE, detect
from custom_components.projector_control.protocol.errors import ProjectorError
from custom_components.projector_control.protocol.link.options import exchange_options
from simulator.request import Kind
from simulator.tcp import TcpServer
from tests.profiles import PROFILES, REPRESENTATIVES, on_routes
from tests.rig import private_host, serving

from .test_detect import assert_untouched, either_power, timed

pytestmark = pytest.mark.usefixtures("fast_clock")

# Each protocol's representatives, and a unit with a password if they have none.
WITH_PASSWORD = {
    each.make_unit().protocol: each
    for each in reversed(PROFILES.values())
    if each.connection.get("password")
}
TARGETS = list({each.name: each for each in (*REPRESENTATIVES, *WITH_PASSWORD.values())}.values())


async def probe(connection):
    """Send all that detection sends for one protocol, and tell whether it was answered."""
    async with Projector(connection) as stranger:
        driver = stranger.driver
        with exchange_options(max_timeout=1), contextlib.suppress(ProjectorError):
            if driver.flush_frame and not connection.on_network:
                async with driver.exchange(recognisable=True) as stream:
                    stream.send(driver.flush_frame)
                    stream.pause_after = FLUSH_PAUSE
            await stranger.connect()
        return stranger.state.reachable


@either_power
@on_routes(TARGETS)
async def test_no_probe_disturbs_another_protocol(profile, route, power):
    """On a pty each probe has its own baud rate. Behind a bridge all have the unit's."""
    unit = profile.make_unit(power=power)
    before = unit.snapshot()
    async with serving([unit], route) as (_, where):
        own = Connection(protocol=unit.protocol, **where, **profile.connection)
        for name, driver in DRIVERS.items():
            if name != unit.protocol and (driver.ports if own.on_network else driver.baudrates):
                assert not await probe(Connection(protocol=name, **where)), name
                assert_untouched(unit, before)
                found, seconds = await timed(own)
                assert (found.needs_password, seconds <= 15) == (False, True), name
    assert_untouched(unit, before)


@on_routes(TARGETS, lambda profile, route: isinstance(route, int) and route != 9715)
async def test_a_unit_on_an_unusual_port_is_found_without_a_wasted_login(profile, route):
    """Hitachi's second port is told from its first by its number, so it cannot be moved."""
    unit = profile.make_unit()
    greets = unit.open_session(route).greeting() is not None
    async with TcpServer([unit], lan_port=route, host=private_host()) as server:
        found, seconds = await timed(Connection(protocol=AUTO, host=server.host, port=server.port))
    assert (found.connection.protocol, found.needs_password) == (unit.protocol, bool(unit.password))
    assert seconds <= 7
    if greets and unit.password:
        assert [each for _, each in unit.history if each.kind is Kind.MALFORMED] == []
        assert unit.violations == []


@pytest.mark.parametrize("route", ["pty", "bridge"])
async def test_the_commonest_serial_protocols_are_tried_first(route):
    seconds = {}
    for profile in REPRESENTATIVES:
        unit = profile.make_unit()
        if route in profile.routes and unit.protocol not in seconds:
            async with serving([unit], route) as (_, where):
                _, seconds[unit.protocol] = await timed(Connection(protocol=AUTO, **where))
    leaders = {"epson", "sony_adcp", "sony_sdcp", "benq", "jvc_dila"}
    assert set(sorted(seconds, key=seconds.get)[: len(leaders)]) == leaders


@pytest.mark.parametrize("reply_time", [0.03, 1])
async def test_adcp_is_preferred_to_sdcp(reply_time):
    """A second is the longest that Sony allows for a reply."""
    adcp, sdcp = (
        next(each for each in REPRESENTATIVES if port in each.routes) for port in (53595, 53484)
    )
    host = private_host()
    async with (
        serving([adcp.make_unit(reply_time=reply_time, password=None)], 53595, host),
        serving([sdcp.make_unit()], 53484, host),
    ):
        found = await detect(Connection(protocol=AUTO, host=host))
    assert found.connection.protocol == "sony_adcp"
