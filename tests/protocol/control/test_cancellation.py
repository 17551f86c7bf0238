"""Callers that leave, projectors that close, and failures that must not spread."""

import asyncio

import pytest

from custom_components.projector_control.protocol import Projector, ProjectorError
from custom_components.projector_control.protocol.errors import (
    ClosedError,
    KeyExpiredError,
    NoReplyError,
)
from simulator.faults import Effect
from simulator.request import Kind
from simulator.unit import now
from tests.profiles import PROFILES, REPRESENTATIVES, on_one_route, on_routes
from tests.protocol.test_shared_ports import each_protocol, shared_line
from tests.rig import rig, until
from tests.walk import other_value

pytestmark = pytest.mark.usefixtures("fast_clock")

Z1, D5700, G90 = (PROFILES[name] for name in ("jvc-z1", "panasonic-d5700", "sony-g90"))


async def started(*calls):
    tasks = [asyncio.create_task(call) for call in calls]
    await asyncio.sleep(0.01)
    return tasks


@on_one_route([Z1])
@pytest.mark.parametrize(("cancelled", "applied"), [(0, 7), (1, 5)])
async def test_the_value_of_the_caller_that_stays_is_applied(profile, route, cancelled, applied):
    async with rig(profile, route, power="standby") as bench:
        await bench.projector.turn_on()
        writes = await started(*(bench.projector.write("contrast", value) for value in (5, 7)))
        writes.pop(cancelled).cancel()
        await writes[0]
        assert bench.unit.get("contrast") == applied
        assert len(bench.requests(Kind.SET)) == 1


@on_one_route(REPRESENTATIVES)
@pytest.mark.parametrize("waits_for", ["warm_up", "the_line"])
async def test_a_cancelled_write_is_not_sent(profile, route, waits_for):
    async with rig(profile, route) as bench:
        projector, setting = bench.projector, bench.everyday_setting
        value = other_value(setting, await projector.read(setting.key))
        if waits_for == "warm_up":
            bench.unit.power = "standby"
            await projector.turn_on()
        else:
            bench.unit.faults.add(Effect.LATE, Kind.POWER_QUERY, times=1)
        reading, write = await started(projector.read_power(), projector.write(setting.key, value))
        await asyncio.sleep(1)
        write.cancel()
        await reading
        await bench.poll_for(200)
        assert bench.requests(Kind.SET, Kind.PRESS) == []


@on_one_route([G90])
@pytest.mark.parametrize("cancel_first", [False, True])
async def test_fields_that_wait_together_are_merged(profile, route, cancel_first):
    async with rig(profile, route) as bench:
        projector = bench.projector
        block = next(
            row
            for row in projector.settings.values()
            if len(getattr(row, "fields", ())) > 1 and row.writable and row.readable
        )
        before = await projector.read(block.key)
        first, second = ({it.key: other_value(it, before[it.key])} for it in block.fields[:2])
        writes = await started(
            *(projector.write(block.key, fields, confirm=True) for fields in (first, second))
        )
        if cancel_first:
            writes[0].cancel()
        await writes[1]
        assert await projector.read(block.key) == before | ({} if cancel_first else first) | second


@each_protocol
async def test_a_closed_projector_on_a_shared_line_sends_nothing_more(model):
    async with shared_line(model, "pty", power="on") as (gone, other, _):
        setting = gone.everyday_setting
        value = other_value(setting, await gone.projector.read(setting.key))
        other.unit.faults.add(Effect.LATE, Kind.POWER_QUERY, times=1)
        await until(lambda: other.unit.faults.rules[0].remaining == 0, interval=0.01)
        (waiting,) = await started(gone.projector.read(setting.key))
        await gone.projector.close()
        sent = len(gone.unit.history)
        for call in (
            waiting,
            gone.projector.write(setting.key, value),
            gone.projector.read(setting.key),
            gone.projector.turn_off(),
        ):
            with pytest.raises(ClosedError):
                await call
        await asyncio.sleep(60)
        assert gone.requests(since=sent) == []
        assert await other.projector.read_power() == "on"


@on_routes([Z1])
async def test_whoever_opens_the_line_next_is_not_inside_a_broken_block(profile, route):
    async with rig(profile, route) as bench:
        projector, unit = bench.projector, bench.unit
        row = projector.settings["gamma_table_red"]
        for key, allowed in row.requires.items():
            await projector.write(key, next(iter(allowed)), confirm=True)
        curve = await projector.read(row.key)
        (write,) = await started(projector.write(row.key, curve[::-1], confirm=True))
        await until(lambda: unit.history[-1][1].command == "!PMDR", interval=0.001)
        await projector.close()
        with pytest.raises(ClosedError):
            await write
        async with Projector(projector.connection, projector.identity) as reloaded:
            assert await reloaded.read(row.key) == curve
        assert unit.violations == []


@on_routes([Z1, D5700])
async def test_a_lost_key_does_not_fail_the_source_behind_it(profile, route):
    async with rig(profile, route) as bench:
        projector = bench.projector
        source = other_value(projector.settings["source"], await projector.read("source"))
        bench.unit.faults.add(Effect.LOSE_REPLY, Kind.PRESS)
        (key,) = await started(projector.write("menu"))
        await until(lambda: bench.requests(Kind.PRESS))
        await projector.write("source", source)
        assert bench.unit.get("source") == source
        with pytest.raises(NoReplyError):
            await key


@on_one_route([D5700])
async def test_fifty_presses_in_a_second_do_not_play_on(profile, route):
    async with rig(profile, route) as bench:
        presses = []
        for _ in range(50):
            presses += await started(bench.projector.write("down"))
            await asyncio.sleep(0.01)
        released_at = now()
        outcomes = await asyncio.gather(*presses, return_exceptions=True)
        assert now() - released_at < 6
        assert {type(each) for each in outcomes} == {type(None), KeyExpiredError}
        assert len(bench.requests(Kind.PRESS)) == outcomes.count(None)


@on_one_route([Z1])
async def test_a_key_does_not_outwait_a_slow_command(profile, route):
    async with rig(profile, route) as bench:
        bench.unit.faults.late_by = 9
        bench.unit.faults.add(Effect.LATE, Kind.SET, times=1)
        source, key = await started(
            bench.projector.write("source", "hdmi_2"), bench.projector.write("menu")
        )
        await source
        with pytest.raises(ProjectorError, match="key press was dropped"):
            await key
        assert bench.requests(Kind.PRESS) == []


@on_one_route([Z1])
async def test_a_key_still_waits_for_warm_up(profile, route):
    async with rig(profile, route, power="standby") as bench:
        await bench.projector.turn_on()
        await bench.projector.write("menu")
        assert len(bench.requests(Kind.PRESS)) == 1
