"""Power that works first time, on every protocol."""

import asyncio
from unittest.mock import patch

import pytest

from custom_components.projector_control.protocol.control.power_states import ATTEMPTS
from custom_components.projector_control.protocol.errors import (
    LinkError,
    PowerFailedError,
    ProjectorError,
)
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import REPRESENTATIVES, on_routes
from tests.rig import rig, until

pytestmark = [pytest.mark.usefixtures("fast_clock"), on_routes(REPRESENTATIVES)]

COMMANDS = (Kind.POWER_ON, Kind.POWER_OFF)


async def test_a_cycle_shows_each_phase_once(profile, route):
    async with rig(profile, route, power="standby") as bench, bench.polling(bench.featured):
        seen = bench.record_power()
        await bench.projector.turn_on()
        assert bench.unit.power == "warming", "turn_on waited for the lamp"
        assert bench.projector.state.power == "warming"
        await bench.until_power("on")
        await bench.projector.turn_off()
        assert bench.projector.state.power == "cooling"
        await bench.until_power("standby")
        assert seen == ["standby", "warming", "on", "cooling", "standby"]
        assert len(bench.requests(*COMMANDS)) == 2
        assert bench.unit.violations == []


async def test_a_unit_in_the_wanted_state_is_sent_no_command(profile, route):
    async with rig(profile, route, power="standby") as bench:
        await bench.projector.turn_off()
        # No poll has seen this, so only a fresh read can.
        bench.unit.power = "on"
        await bench.projector.turn_on()
        assert bench.requests(*COMMANDS) == []
        assert bench.projector.state.power.is_on


async def test_on_while_cooling_is_held_and_needs_no_polling(profile, route):
    async with rig(profile, route) as bench:
        await bench.projector.turn_off()
        await bench.projector.turn_on()
        assert bench.requests(Kind.POWER_ON) == []
        await until(lambda: bench.unit.power == "warming", 400, 0.5)
        assert len(bench.requests(Kind.POWER_ON)) == 1
        assert bench.unit.violations == []


async def test_on_is_held_through_a_cool_down_that_the_protocol_may_not_report(profile, route):
    async with rig(profile, route, cool_down=30) as bench:
        await bench.projector.turn_off()
        await asyncio.sleep(10)
        await bench.projector.turn_on()
        await until(lambda: bench.unit.power == "warming", 60, 0.5)


async def test_off_while_warming_is_held(profile, route):
    async with rig(profile, route, power="standby") as bench:
        await bench.projector.turn_on()
        await bench.projector.turn_off()
        assert bench.unit.power == "warming"
        await until(lambda: bench.unit.power == "cooling", 400, 0.5)
        assert len(bench.requests(Kind.POWER_OFF)) == 1
        assert bench.unit.violations == []


async def test_the_latest_wish_wins(profile, route):
    async with rig(profile, route) as bench:
        await bench.projector.turn_off()
        await bench.projector.turn_on()
        await bench.projector.turn_off()
        await bench.poll_for(300)
        assert bench.requests(Kind.POWER_ON) == []
        assert bench.projector.state.power == "standby"


async def test_the_first_two_power_on_frames_are_dropped(profile, route):
    async with rig(profile, route, power="standby") as bench, bench.polling():
        seen = bench.record(lambda state: state.reachable and state.power.is_on)
        bench.unit.faults.add(Effect.DROP, Kind.POWER_ON, times=2)
        await bench.projector.turn_on()
        await bench.until_power("on")
        assert seen == [False, True]
        assert len(bench.requests(Kind.POWER_ON)) == 3


@pytest.mark.parametrize("deaf", [0, 60])
async def test_power_on_is_carried_out_but_never_acknowledged(profile, route, deaf):
    async with rig(profile, route, power="standby", warm_up=65) as bench, bench.polling():
        seen = bench.record_power()
        bench.unit.faults.deaf_after_strike = deaf
        # A unit that still says standby cannot be told from one that missed the command.
        bench.unit.faults.stale_power = 0
        bench.unit.faults.add(Effect.RESET, Kind.POWER_ON, times=1)
        await bench.projector.turn_on()
        await bench.until_power("on")
        assert seen == ["standby", "warming", "on"]
        assert len(bench.requests(Kind.POWER_ON)) == 1


async def test_the_query_after_power_off_gets_no_answer(profile, route):
    async with rig(profile, route) as bench, bench.polling():
        seen, faults = bench.record_power(), bench.unit.faults
        after_off = lambda _: bench.unit.power == "cooling"  # noqa: E731
        faults.add(Effect.DROP, after_off, times=1)
        await bench.projector.turn_off()
        await bench.until_power("standby")
        assert seen == ["on", "cooling", "standby"]
        assert faults.rules[0].remaining == 0


async def test_one_lost_reply_before_the_command_does_not_fail_it(profile, route):
    async with rig(profile, route) as bench:
        bench.unit.faults.add(Effect.LOSE_REPLY, Kind.POWER_QUERY, times=1)
        await bench.projector.turn_off()
        assert bench.unit.power == "cooling"


@pytest.mark.parametrize("deaf", [60, 90])
async def test_a_unit_that_is_deaf_after_the_strike_is_warming(profile, route, deaf):
    async with rig(profile, route, power="standby", warm_up=deaf) as bench:
        seen = bench.record_power()
        bench.unit.faults.deaf_after_strike = deaf
        async with bench.polling(bench.featured):
            await bench.projector.turn_on()
            sent = len(bench.unit.history)
            await until(lambda: not bench.unit.deaf, 100, 0.5)
            assert len(bench.requests(since=sent)) <= deaf / 8
            await bench.until_power("on", 30)
        assert seen == ["standby", "warming", "on"]


async def test_a_unit_that_reports_off_for_a_while_changes_once(profile, route):
    async with rig(profile, route, power="standby") as bench, bench.polling():
        seen = bench.record_power()
        bench.unit.faults.stale_power = 12
        await bench.projector.turn_on()
        await bench.until_power("on")
        assert seen == ["standby", "warming", "on"]
        assert len(bench.requests(Kind.POWER_ON)) == 1


async def test_retries_are_bounded_and_the_truth_is_shown_at_last(profile, route, caplog):
    async with rig(profile, route, power="standby") as bench:
        bench.unit.faults.add(Effect.DROP, Kind.POWER_ON)
        try:
            await bench.projector.turn_on()
        except PowerFailedError:
            reported = True
        else:
            reported = False
        await bench.poll_for(900)
        assert reported or "Gave up turn_on" in caplog.text
        assert 2 < sum(not each.continuation for each in bench.requests(Kind.POWER_ON)) <= ATTEMPTS
        assert bench.projector.state.power == "standby"


async def test_silence_without_our_power_on_is_never_warming_or_standby(profile, route):
    async with rig(profile, route) as bench, bench.polling():
        seen = bench.record_power()
        bench.unit.faults.add(Effect.DROP)
        waited = await until(lambda: not bench.projector.state.reachable, 200, 0.5)
        assert waited >= bench.projector.driver.timing.deaf
        assert seen == ["on", "unreachable"]


async def test_a_held_wish_is_not_replayed_after_an_outage(profile, route):
    async with rig(profile, route) as bench, bench.polling():
        await bench.projector.turn_off()
        await bench.projector.turn_on()
        await bench.server.stop()
        await asyncio.sleep(200)
        with pytest.raises(LinkError):
            await bench.projector.turn_on()
        await bench.server.start()
        await asyncio.sleep(120)
        assert bench.requests(Kind.POWER_ON) == []
        assert bench.projector.state.power == "standby"


@pytest.mark.parametrize(("away", "comes_on"), [(90, True), (150, False)])
async def test_power_on_can_wait_for_a_unit_to_answer(profile, route, away, comes_on):
    async with rig(profile, route, power="standby", connect=False) as bench:
        await bench.server.stop()
        with pytest.raises(ProjectorError):
            await bench.projector.poll()
        await bench.projector.turn_on(wait_for_unit=120)
        await asyncio.sleep(away)
        await bench.server.start()
        await bench.poll_for(60)
        assert (bench.unit.power == "on") is comes_on


async def test_a_fault_in_the_driver_reaches_the_caller(profile, route):
    async with rig(profile, route) as bench:
        with (
            patch.object(bench.projector.driver, "write_power", side_effect=ZeroDivisionError),
            pytest.raises(ZeroDivisionError),
        ):
            await bench.projector.turn_off()
        await bench.projector.turn_off()
        assert bench.unit.power == "cooling"
