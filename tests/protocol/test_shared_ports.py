"""Several projectors on one serial line."""

import asyncio
import contextlib
from pathlib import Path

import pytest

from custom_components.projector_control.protocol import Connection
from custom_components.projector_control.protocol.errors import (
    AddressNeededError,
    BaudrateConflictError,
    ProtocolConflictError,
)
from custom_components.projector_control.protocol.shared_ports import SharedPorts
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.rig import Rig, open_files, serving

pytestmark = pytest.mark.usefixtures("fast_clock")

ADDRESSES = {
    "panasonic-d5700": ("1", "2", "64"),
    "jvc-hd2k": ("1", "2", "F"),
    "sony-g90": ("1/1", "1/2", "2/1"),
}
each_protocol = pytest.mark.parametrize("model", ADDRESSES)
each_route = pytest.mark.parametrize("route", ["pty", "bridge"])


@contextlib.asynccontextmanager
async def shared_line(model, route, **options):
    units = [PROFILES[model].make_unit(address=each, **options) for each in ADDRESSES[model]]
    ports, benches = SharedPorts(), []
    async with contextlib.AsyncExitStack() as stack:
        server, where = await stack.enter_async_context(serving(units, route))
        for unit, address in zip(units, ADDRESSES[model], strict=True):
            connection = Connection(protocol=unit.protocol, address=address, **where)
            projector = await stack.enter_async_context(await ports.attach(connection))
            await projector.connect()
            benches.append(Rig(unit, server, projector))
        for bench in benches:
            await stack.enter_async_context(bench.polling(bench.featured))
        yield benches


@each_protocol
@each_route
@pytest.mark.slow
async def test_switching_one_changes_only_that_one(model, route):
    async with shared_line(model, route, power="standby") as benches:
        seen = [bench.record_power() for bench in benches]
        await benches[1].projector.turn_on()
        await benches[1].until_power("on")
        await asyncio.sleep(120)
        assert [bench.unit.power for bench in benches] == ["standby", "on", "standby"]
        assert seen == [["standby"], ["standby", "warming", "on"], ["standby"]]
        # Two requests at once would be a violation.
        assert [bench.unit.violations for bench in benches] == [[], [], []]


@each_protocol
@pytest.mark.slow
async def test_the_line_is_shared_fairly(model):
    async with shared_line(model, "pty", power="on") as benches:
        await asyncio.sleep(600)
        rounds = [len(bench.requests(Kind.POWER_QUERY)) for bench in benches]
        assert min(rounds) >= 0.9 * max(rounds)


@each_protocol
async def test_the_first_values_do_not_wait_for_spare_time_on_a_full_line(model):
    async with shared_line(model, "pty", power="on") as benches:
        await asyncio.sleep(60)
        for bench in benches:
            rows, known = bench.projector.settings, bench.projector.values.known
            assert [key for key in bench.featured if rows[key].readable and key not in known] == []


@each_protocol
@each_route
@pytest.mark.slow
async def test_a_dead_unit_is_asked_rarely_and_comes_back(model, route):
    async with shared_line(model, route, power="on") as (dead, *others):
        seen = [bench.record_power() for bench in others]
        dead.unit.faults.add(Effect.DROP)
        await asyncio.sleep(200)
        assert not dead.projector.state.reachable
        asked = len(dead.unit.history)
        await asyncio.sleep(1000)
        assert 8 <= len(dead.unit.history) - asked <= 12
        dead.unit.faults.clear()
        await dead.until_power("on", 120)
        assert seen == [["on"], ["on"]]


@each_protocol
@pytest.mark.parametrize("outage", [70, 130, 400])
@pytest.mark.slow
async def test_all_come_back_quickly_when_the_adapter_does(model, outage):
    async with shared_line(model, "pty", power="on") as benches:
        await benches[0].server.stop()
        await asyncio.sleep(outage)
        await benches[0].server.start()
        await asyncio.sleep(20)
        assert [bench.projector.state.reachable for bench in benches] == [True] * 3


async def test_while_one_holds_the_line_the_others_keep_their_state_and_wait():
    async with shared_line("jvc-hd2k", "pty", power="on", warm_up=100) as (slow, other, _):
        slow.unit.power = "standby"
        seen = other.record_power()
        await slow.projector.turn_on()
        await other.projector.write("picture_mute", True)
        assert slow.unit.power == "on"
        assert seen == ["on"]
        assert other.projector.state.values["picture_mute"] is True


async def test_the_port_closes_with_the_last_projector():
    units = [PROFILES["panasonic-d5700"].make_unit(address=each) for each in "12"]
    async with serving(units, "pty") as (_, where):
        ports, files = SharedPorts(), open_files()
        first, second = [
            await ports.attach(Connection(protocol="panasonic", address=each, **where))
            for each in "12"
        ]
        await first.connect()
        await first.close()
        assert open_files() > files
        assert await second.connect() == "standby"
        await second.close()
        assert open_files() == files
        async with await ports.attach(first.connection) as again:
            assert await again.connect() == "standby"


@pytest.mark.parametrize(
    ("first", "second", "error"),
    [
        ({"address": "1"}, {"protocol": "jvc_dila"}, ProtocolConflictError),
        ({"address": "1"}, {"address": "2", "baudrate": 19200}, BaudrateConflictError),
        ({"address": "1"}, {}, AddressNeededError),
        ({}, {"address": "2"}, AddressNeededError),
    ],
)
async def test_a_conflict_is_refused_under_any_name_of_the_port(tmp_path, first, second, error):
    async with serving([PROFILES["panasonic-d5700"].make_unit()], "pty") as (server, _):
        (alias := Path(tmp_path, "alias")).symlink_to(server.path)
        ports, usual = SharedPorts(), {"protocol": "panasonic"}
        async with await ports.attach(Connection(**usual | first, device=server.url)):
            with pytest.raises(error):
                await ports.attach(Connection(**usual | second, device=str(alias)))


@pytest.mark.parametrize(("protocol", "other"), [("jvc_hd2k", "2"), ("sony_vph", "1/2")])
async def test_a_unit_on_its_factory_id_can_share_a_line(protocol, other):
    ports = SharedPorts()
    async with (
        await ports.attach(Connection(protocol=protocol, device="unused")) as first,
        await ports.attach(Connection(protocol=protocol, device="unused", address=other)) as second,
    ):
        assert first.driver.link is second.driver.link
