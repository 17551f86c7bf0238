"""Units that refuse, ignore or miss power commands."""

import asyncio
import contextlib
import itertools

import pytest

from custom_components.projector_control.protocol import ProjectorError
from simulator.faults import Effect
from simulator.request import Kind
from simulator.unit import now
from tests.profiles import PROFILES, REPRESENTATIVES, on_one_route, on_routes
from tests.refusals import refuse_power_off
from tests.rig import rig, until

pytestmark = pytest.mark.usefixtures("fast_clock")


@on_routes(REPRESENTATIVES)
@pytest.mark.parametrize("seconds", [75, 590])
async def test_off_outlasts_a_unit_that_will_not_go_off_yet(monkeypatch, profile, route, seconds):
    async with rig(profile, route) as bench, bench.polling():
        seen = bench.record_power()
        refuse_power_off(monkeypatch, bench.unit, route, seconds)
        await bench.projector.turn_off()
        waited = await until(lambda: bench.unit.power == "cooling", 700, 0.5)
        assert seconds - 30 < waited < seconds + 60
        await bench.until_power("standby")
        assert seen == ["on", "cooling", "standby"]


@on_one_route(REPRESENTATIVES)
async def test_off_that_is_acknowledged_to_no_effect_shows_the_truth_and_goes_on(profile, route):
    async with rig(profile, route) as bench, bench.polling():
        seen, unit = bench.record_power(), bench.unit
        unit.switch_off = lambda: None
        await bench.projector.turn_off()
        await asyncio.sleep(400)
        assert seen == ["on", "cooling", "on"]
        del unit.switch_off
        await bench.until_power("standby")


@on_one_route(REPRESENTATIVES)
async def test_off_outlasts_an_outage_once_it_is_held(profile, route):
    async with rig(profile, route, power="standby") as bench, bench.polling():
        await bench.projector.turn_on()
        await bench.projector.turn_off()
        await bench.server.stop()
        await asyncio.sleep(400)
        await bench.server.start()
        await until(lambda: bench.unit.power == "cooling", 60, 0.5)


@on_one_route(REPRESENTATIVES)
async def test_a_later_wish_replaces_an_off_that_is_being_refused(monkeypatch, profile, route):
    async with rig(profile, route) as bench, bench.polling():
        refuse_power_off(monkeypatch, bench.unit, route, 100)
        await bench.projector.turn_off()
        await asyncio.sleep(50)
        await bench.projector.turn_on()
        await asyncio.sleep(300)
        assert bench.unit.power == bench.projector.state.power == "on"


@on_one_route([PROFILES["pjlink-class2"]])
async def test_polling_goes_on_while_off_is_refused(monkeypatch, profile, route):
    async with rig(profile, route) as bench, bench.polling(["source"]):
        refuse_power_off(monkeypatch, bench.unit, route, 500)
        await bench.projector.turn_off()
        other = next(
            option
            for option in bench.projector.settings["source"].options
            if option != bench.unit.get("source")
        )
        bench.unit.set("source", other)
        await until(lambda: bench.projector.state.values.get("source") == other, 15)


@on_routes([PROFILES["jvc-z1"]])
async def test_a_unit_that_needs_700_ms_between_frames_switches_on(profile, route):
    async with rig(profile, route, power="standby") as bench, bench.polling():
        unit = bench.unit

        def too_soon(request):
            frames = [at for at, each in unit.history if each.kind is not Kind.HANDSHAKE]
            return request.kind is not Kind.HANDSHAKE and now() - frames[-2] < 0.7

        unit.faults.add(Effect.DROP, too_soon)
        await bench.projector.turn_on()
        assert unit.power == "warming"


@on_one_route([PROFILES["jvc-z1"]])
async def test_a_write_is_sent_again_only_after_a_pause(profile, route):
    async with rig(profile, route) as bench:
        bench.unit.faults.add(Effect.DROP, Kind.SET, times=1)
        await bench.projector.write("source", "hdmi_2")
        frames = [each for each in bench.unit.history if each[1].kind is not Kind.HANDSHAKE]
        pauses = [
            at - before
            for (before, _), (at, request) in itertools.pairwise(frames)
            if request.kind is Kind.SET
        ]
        assert pauses[-1] > 0.7


@on_one_route([PROFILES["jvc-z1"]])
async def test_a_lamp_that_faults_is_not_struck_again(profile, route):
    async with rig(profile, route, power="standby") as bench, bench.polling():
        with contextlib.suppress(ProjectorError):
            await bench.projector.turn_on()
        bench.unit.power = "fault"
        await asyncio.sleep(600)
        assert len(bench.requests(Kind.POWER_ON)) == 1
        assert bench.projector.state.power == "fault"
