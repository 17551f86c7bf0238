"""Stepping, volume, warm-up, and finding out what a unit has."""

import asyncio

import pytest

from custom_components.projector_control.protocol import ProjectorError
from custom_components.projector_control.protocol.errors import LimitReachedError, RefusedError
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.rig import rig, until

from .script import scripted

pytestmark = pytest.mark.usefixtures("fast_clock")
everywhere = pytest.mark.parametrize("route", ["pty", "bridge", 23, 9715])

TW2503, WU8600 = PROFILES["hitachi-tw2503"], PROFILES["hitachi-wu8600"]


def asked(bench, command):
    return sum(request.command == command for request in bench.requests())


@everywhere
@pytest.mark.parametrize("distance", [30, -30])
@pytest.mark.parametrize(
    ("effect", "kind"),
    [(Effect.LOSE_REPLY, Kind.PRESS), (Effect.DROP, Kind.PRESS), (Effect.LOSE_REPLY, Kind.QUERY)],
)
@pytest.mark.slow
async def test_thirty_steps_end_on_the_target_despite_a_loss(route, distance, effect, kind):
    async with rig(TW2503, route) as bench:
        target = bench.unit.get("contrast") + distance
        write = asyncio.create_task(bench.projector.write("contrast", target))
        await until(lambda: len(bench.requests(Kind.PRESS)) >= 12)
        bench.unit.faults.add(effect, kind, times=1)
        await write
        assert bench.unit.faults.rules[0].remaining == 0
        assert bench.unit.get("contrast") == bench.projector.state.values["contrast"] == target
        assert len(bench.requests(Kind.PRESS)) == 30 + (effect is Effect.DROP)
        assert bench.unit.violations == []


async def test_a_newer_target_takes_over():
    async with rig(TW2503, "pty") as bench:
        start = bench.unit.get("contrast")
        first = asyncio.create_task(bench.projector.write("contrast", start + 60))
        await until(lambda: bench.unit.get("contrast") == start + 5)
        await asyncio.gather(first, bench.projector.write("contrast", start - 2))
        assert bench.unit.get("contrast") == start - 2
        assert asked(bench, "increment 04 20") <= 6


async def test_stepping_stops_at_the_units_limit_and_goes_back():
    async with rig(TW2503, "pty") as bench:
        bench.unit.set("contrast", 90)
        with pytest.raises(LimitReachedError, match="96"):
            await bench.projector.write("contrast", 30000)
        assert bench.unit.get("contrast") == bench.projector.state.values["contrast"] == 90
        assert (asked(bench, "increment 04 20"), asked(bench, "decrement 04 20")) == (7, 6)


@everywhere
@pytest.mark.slow
async def test_power_does_not_wait_for_a_long_run(route):
    async with rig(TW2503, route) as bench:
        write = asyncio.create_task(bench.projector.write("contrast", 96))
        await until(lambda: len(bench.requests(Kind.PRESS)) >= 3)
        steps = len(bench.requests(Kind.PRESS))
        await bench.projector.turn_off()
        assert bench.unit.power == "cooling"
        with pytest.raises(ProjectorError):
            await write
        assert len(bench.requests(Kind.PRESS)) <= steps + 2
        assert bench.unit.violations == []


async def test_volume_is_that_of_the_input_now_shown():
    async with rig(TW2503, 23) as bench:
        # No poll has seen this.
        bench.unit.set("source", "hdmi_2")
        await bench.projector.write("volume", 13)
        assert (bench.unit.recall("6D 20"), bench.unit.recall("60 20")) == (13, 10)
        bench.unit.set("source", "computer_1")
        assert await bench.projector.read("volume") == 10


async def test_an_input_whose_volume_type_is_not_known_has_no_volume():
    async with rig(WU8600, 9715) as bench:
        assert await bench.projector.read("volume") == 10
        bench.unit.forced_replies["get 00 20"] = b"\x77\x00"
        with pytest.raises(RefusedError):
            await bench.projector.write("volume", 13)
        assert bench.projector.state.values["volume"] is None
        assert bench.requests(Kind.PRESS) == []


@pytest.mark.parametrize("silent", [False, True])
async def test_a_start_by_remote_control_with_test_data_on_the_line(silent):
    async with rig(TW2503, "pty", power="standby") as bench, bench.polling(bench.featured):
        bench.unit.silent_in_warm_up = silent
        bench.unit.test_data = b"\x1d\x02\x00\x06\x15\x1d\x02\x00\xff"
        seen = bench.record_power()
        await asyncio.sleep(10)
        bench.unit.switch_on()
        await bench.until_power("on")
        assert seen == ["standby", "warming", "on"]


async def test_a_new_projector_has_its_everyday_rows_before_any_query():
    async with rig(TW2503, 23, connect=False, power="standby") as bench:
        settings = bench.projector.settings
        assert {"picture_mode", "contrast", "volume", "mute", "lamp_hours"} <= settings.keys()
        assert not {"shade", "gamma", "shutter_error"} & settings.keys()
        assert len(settings["source"].options) == 16


@pytest.mark.parametrize(
    ("name", "inputs", "has"),
    [
        ("hitachi-tw2503", 8, {"perfect_fit_load_1", "interactive_calibration_auto"}),
        ("hitachi-wu8600", 16, {"perfect_fit_load_1", "shade", "lens_memory"}),
        ("christie-lw650", 16, set()),
    ],
)
@pytest.mark.slow
async def test_each_model_gets_what_it_has(name, inputs, has):
    telling = {"perfect_fit_load_1", "interactive_calibration_auto", "shade", "lens_memory"}
    async with rig(PROFILES[name], 23) as bench:
        assert telling & bench.projector.settings.keys() == has
        assert len(bench.projector.settings["source"].options) == inputs


async def test_learning_resumes_after_a_restart():
    async with rig(TW2503, 23, connect=False) as bench:
        await bench.poll_for(10)
        identity = bench.projector.identity
        assert {"gamma", "language"} & bench.projector.settings.keys() == {"gamma"}
    async with rig(TW2503, 23, identity=identity) as bench:
        assert "language" in bench.projector.settings
        assert asked(bench, "get A1 30") == 0


async def test_a_silent_type_does_not_hide_those_after_it():
    async with rig(TW2503, 23, connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "get A1 30")
        await bench.poll_for(120)
        assert {"gamma", "language"} & bench.projector.settings.keys() == {"language"}


def picky_unit(state):
    """Answer H PHASE on COMPUTER IN1 alone, and never understand HDCR."""

    def answer(request):
        match request[9:11].hex(" ").upper():
            case "00 60":
                return ["1D 01 00"]
            case "00 20":
                return [f"1D {state['source']} 00"]
            case "03 21" if state["source"] != "00":
                return ["1C 00 00"]
            case "0D 22":
                return ["15"]
        return ["1D 00 00"]

    return answer


async def test_a_type_refused_on_one_input_is_found_on_another():
    state, keys = {"source": "03"}, {"clock_phase", "hdcr", "gamma"}
    async with scripted(picky_unit(state), identity=None) as (projector, heard):
        await projector.learn()
        await projector.poll(["source"])
        assert keys & projector.settings.keys() == {"gamma"}
        state["source"] = "00"
        await projector.poll(["source"])
        assert keys & projector.settings.keys() == {"gamma", "clock_phase"}
    types = [request[9:11].hex() for request in heard]
    assert (types.count("0321"), types.count("0d22")) == (2, 2)
