"""Links that mend themselves, and replies that are never mistaken, on every protocol."""

import asyncio
import itertools
import logging

import pytest

from custom_components.projector_control.protocol import Connection, Link, Projector
from custom_components.projector_control.protocol.errors import (
    CannotConnectError,
    ClosedError,
    ProjectorError,
)
from custom_components.projector_control.protocol.link.link import OPEN_TIMEOUT
from custom_components.projector_control.protocol.link.stream import REPLY_LIMIT
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES, REPRESENTATIVES, having, on_one_route, on_routes
from tests.rig import open_files, rig, until
from tests.walk import other_value

pytestmark = pytest.mark.usefixtures("fast_clock")

everywhere = on_routes(REPRESENTATIVES)
on_tcp = on_routes(REPRESENTATIVES, lambda profile, route: route != "pty")
on_lan = on_routes(REPRESENTATIVES, lambda profile, route: isinstance(route, int))


def now():
    return asyncio.get_running_loop().time()


def every(nth):
    counter = itertools.count(1)
    return lambda request: request.kind is not Kind.HANDSHAKE and next(counter) % nth == 0


async def settled(bench):
    """Poll until every featured value has been read."""
    await bench.poll_for(90, bench.featured)
    return bench.projector.state


@everywhere
@pytest.mark.parametrize("outage", [3, 47, 200])
async def test_an_unplugged_unit_works_within_20_s_of_its_return(profile, route, outage):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        await bench.server.stop()
        await asyncio.sleep(outage)
        assert outage < 200 or not bench.projector.state.reachable
        sent = len(bench.unit.history)
        await bench.server.start()
        await until(lambda: bench.requests(Kind.POWER_QUERY, since=sent), 19)
        await bench.until_power("on", 1)


@everywhere
@pytest.mark.parametrize("outage", [200, 205, 210])
async def test_a_silent_unit_works_within_20_s_of_its_return(profile, route, outage):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        bench.unit.faults.add(Effect.DROP)
        await asyncio.sleep(outage)
        assert not bench.projector.state.reachable
        bench.unit.faults.clear()
        await bench.until_power("on", 20)


@on_tcp
async def test_a_half_open_socket_is_replaced(profile, route):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        await until(lambda: bench.server.connected, interval=0.005)
        bench.server.go_half_open()
        sent = len(bench.unit.history)
        await until(lambda: bench.requests(since=sent), 20)
        await bench.until_power("on", 1)


@pytest.mark.parametrize("profile", REPRESENTATIVES, ids=lambda profile: profile.name)
async def test_opening_that_hangs_fails_an_action_within_one_timeout(profile):
    connection = Connection(protocol=profile.make_unit().protocol, device="unused")
    async with Projector(connection, link=Link(asyncio.Event().wait)) as projector:
        poll = asyncio.create_task(projector.poll())
        await asyncio.sleep(1)
        start = now()
        with pytest.raises(CannotConnectError):
            await projector.turn_on()
        assert now() - start <= OPEN_TIMEOUT
        with pytest.raises(CannotConnectError):
            await poll


@everywhere
@pytest.mark.parametrize("failure", ["unplugged", "silent"])
@pytest.mark.parametrize("action", ["write", "power"])
async def test_an_action_in_an_outage_fails_soon_and_is_not_replayed(
    profile, route, failure, action
):
    async with rig(profile, route) as bench:
        projector, setting = bench.projector, bench.everyday_setting
        value = other_value(setting, await projector.read(setting.key))
        before = bench.unit.snapshot()
        await asyncio.sleep(2)
        if failure == "unplugged":
            await bench.server.stop()
        else:
            bench.unit.faults.add(Effect.DROP)
        start = now()
        with pytest.raises(ProjectorError):
            await (
                projector.write(setting.key, value) if action == "write" else projector.turn_off()
            )
        # Silence takes the command's own timeout, and a brief look at whether it worked.
        timeout = max(projector.driver.timing.reply, setting.settle)
        assert now() - start <= (OPEN_TIMEOUT if failure == "unplugged" else timeout + 3)
        if failure == "unplugged":
            await bench.server.start()
        bench.unit.faults.clear()
        await bench.poll_for(120)
        assert bench.unit.snapshot() == before


@everywhere
@pytest.mark.parametrize(
    ("effect", "nth"),
    [
        (Effect.LOSE_REPLY, 20),
        (Effect.LATE, 20),
        (Effect.TRICKLE, 1),
        (Effect.NOISE, 1),
        (Effect.REPEAT, 3),
    ],
)
@pytest.mark.slow
async def test_spoiled_replies_change_nothing(profile, route, effect, nth):
    async with rig(profile, route) as bench:
        state = await settled(bench)
        seen = bench.record(lambda state: state)
        bench.unit.faults.add(effect, every(nth))
        await bench.poll_for(150, bench.featured)
        assert seen == [state]
        if effect is not Effect.LOSE_REPLY:
            assert bench.projector.values.schedule.unanswered == {}


@on_routes(having("contrast"))
@pytest.mark.parametrize("after_timeout", [0.2, 1.0])
async def test_a_reply_after_the_timeout_is_not_taken_for_the_next(profile, route, after_timeout):
    async with rig(profile, route) as bench:
        projector, faults = bench.projector, bench.unit.faults
        bench.unit.set("contrast", 7)
        brightness = await projector.read("brightness")
        assert brightness != 7
        seen = bench.record(lambda state: state.values["brightness"])
        faults.late_by = projector.driver.timing.reply + after_timeout
        faults.add(Effect.LATE, Kind.QUERY, times=1)
        with pytest.raises(ProjectorError):
            await projector.values.fetch(projector.settings["contrast"])
        assert await projector.read("brightness") == brightness
        assert await projector.read("contrast") == 7
        assert seen == [brightness]


@on_one_route(having("lamp_hours"))
@pytest.mark.slow
async def test_a_query_that_is_never_answered_is_asked_ever_more_rarely(profile, route):
    async with rig(profile, route) as bench:
        identity = bench.projector.identity
        await bench.projector.read("lamp_hours")
        query = bench.requests(Kind.QUERY)[-1].command
    async with rig(profile, route, identity=identity, connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, query)
        await bench.poll_for(1500, bench.featured)
        times = [time for time, request in bench.unit.history if request.command == query]
        assert 3 <= len(times) <= 20
        assert now() - times[-1] > 200 or times[-1] - times[-2] > 400
        assert bench.projector.state.reachable
        assert bench.projector.state.values[bench.everyday_setting.key] is not None


@on_routes([PROFILES["jvc-z1"]])
@pytest.mark.slow
async def test_a_query_that_fails_without_signal_comes_back_with_it(profile, route):
    async with rig(profile, route, connect=False) as bench:
        bench.unit.set("signal", False)
        bench.unit.faults.add(Effect.DROP, "?PMCN")
        await bench.poll_for(2000, bench.featured)
        assert "contrast" not in bench.projector.state.values
        bench.unit.faults.clear()
        bench.unit.set("signal", True)
        await bench.poll_for(60, bench.featured)
        assert bench.projector.state.values["contrast"] == bench.unit.get("contrast")


@everywhere
async def test_a_round_ends_at_the_first_silence_and_power_alone_follows(profile, route):
    async with rig(profile, route) as bench:
        await settled(bench)
        answered = lambda request: request.kind in (Kind.HANDSHAKE, Kind.POWER_QUERY)  # noqa: E731
        bench.unit.faults.add(Effect.DROP, lambda request: not answered(request))
        poll = lambda: bench.projector.poll(bench.featured)  # noqa: E731
        await asyncio.sleep(700)
        sent = len(bench.unit.history)
        await poll()
        assert len(bench.requests(Kind.QUERY, since=sent)) == 1
        assert bench.projector.poller.interval > 3
        if isinstance(route, int):
            await until(lambda: not bench.server.connected, 0.2)
            sent = len(bench.unit.history)
            await poll()
            assert bench.requests(Kind.QUERY, since=sent) == []
            assert bench.requests(Kind.POWER_QUERY, since=sent)


@on_lan
async def test_another_controller_and_we_take_turns(profile, route):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        if bench.projector.driver.pacing.linger == float("inf"):
            pytest.skip("the socket is kept open for events")
        await asyncio.sleep(60)
        seen = bench.record_power()
        await until(lambda: bench.server.connected, 7)
        await until(lambda: not bench.server.connected, 5)
        _, other = await asyncio.open_connection(bench.server.host, bench.server.port)
        await asyncio.sleep(0.01)
        assert bench.server.connected
        # The unit throws an idle controller out before long; ours must wait for that.
        setting = bench.everyday_setting
        read = asyncio.create_task(bench.projector.read(setting.key))
        await asyncio.sleep(2.5)
        assert not read.done()
        other.close()
        assert await read is not None
        await asyncio.sleep(20)
        assert seen == ["on"]


@everywhere
async def test_an_endless_stream_is_bounded_and_quiet(profile, route, caplog):
    async with rig(profile, route) as bench:
        bench.unit.faults.add(Effect.FLOOD)
        async with bench.polling(bench.featured):
            for _ in range(200):
                await asyncio.sleep(0.5)
                stream = bench.projector.driver.link._stream
                assert stream is None or len(stream._buffer) <= 2 * REPLY_LIMIT
            assert not bench.projector.state.reachable
            bench.unit.faults.clear()
            await bench.until_power("on", 40)
        assert [record for record in caplog.records if record.levelno >= logging.INFO] == []


@everywhere
@pytest.mark.parametrize("moment", ["in an exchange", "holding a wish"])
async def test_closing_ends_everything_within_2_s(profile, route, moment):
    async with rig(profile, route, connect=False) as bench:
        files, tasks = open_files(), asyncio.all_tasks()
        projector = bench.projector
        await projector.connect()
        await projector.poll()
        setting = bench.everyday_setting
        value = other_value(setting, await projector.read(setting.key))
        if moment == "holding a wish":
            await projector.turn_off()
            await projector.turn_on()
        else:
            bench.unit.faults.add(Effect.DROP, Kind.SET)
        write = asyncio.create_task(projector.write(setting.key, value))
        await asyncio.sleep(2)
        start = now()
        await projector.close()
        assert now() - start < 2
        with pytest.raises(ClosedError):
            await write
        await asyncio.sleep(0.01)
        assert (open_files(), asyncio.all_tasks()) == (files, tasks)


@on_routes(REPRESENTATIVES, lambda profile, route: route == "pty")
async def test_an_action_goes_ahead_of_waiting_polls(profile, route):
    async with rig(profile, route) as bench, bench.polling(bench.projector.settings):
        setting, value = bench.everyday_setting, None
        for pause in range(1, 20):
            await asyncio.sleep(pause * 0.17)
            value, sent = other_value(setting, value), len(bench.unit.history)
            await bench.projector.write(setting.key, value)
            kinds = [request.kind for request in bench.requests(since=sent)]
            assert kinds.index(Kind.SET) <= 1


@on_one_route(REPRESENTATIVES)
@pytest.mark.slow
async def test_enabling_every_entity_does_not_raise_the_request_rate_much(profile, route):
    async with rig(profile, route) as bench:
        keys, timing = bench.projector.settings, bench.projector.driver.timing
        await bench.poll_for(300, keys)
        sent = len(bench.unit.history)
        await bench.poll_for(600, keys)
        asked = len(bench.requests(Kind.QUERY, Kind.POWER_QUERY, since=sent))
        fault_queries = {repr(row.code) for row in keys.values() if row.kind == "fault"}
        assert asked <= 10 * timing.requests_per_minute + max(len(fault_queries), 1) * 600 / 9
