"""What differs from the CP-TW2503. The frames are from transcriptions of the makers' guides."""

import asyncio

import pytest

from custom_components.projector_control.protocol import Identity
from custom_components.projector_control.protocol.errors import NoReplyError, RefusedError
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import read
from tests.rig import rig

from .script import in_turn, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

TW2503, WU8600, WU6600 = (PROFILES[f"hitachi-{name}"] for name in ("tw2503", "wu8600", "wu6600"))
DS, LW650 = PROFILES["christie-ds"], PROFILES["christie-lw650"]


def frame(tail):
    return bytes.fromhex(f"BE EF 03 06 00 {tail}")


@pytest.mark.parametrize(
    ("key", "second"),
    [("lamp_hours", "2A FD 02 00 9E 10 00 00"), ("filter_hours", "D6 FC 02 00 9F 10 00 00")],
)
async def test_hours_in_two_parts_are_right_from_the_first_read(key, second):
    async with scripted(in_turn("1D D2 00", "1D 04 00"), identity=None) as (projector, heard):
        assert await read(projector, key) == 1234
    assert heard[1] == frame(second)


async def test_a_refused_high_part_is_zero_only_on_a_unit_that_never_gave_one():
    replies = in_turn("1D D2 00", "1C 00 00", "1D D2 00", "1D 04 00", "1D D2 00", "1C 00 00")
    async with scripted(replies, identity=None) as (projector, _):
        assert [await read(projector, "lamp_hours") for _ in range(2)] == [210, 1234]
        with pytest.raises(RefusedError):
            await read(projector, "lamp_hours")


async def test_an_hour_that_ends_between_the_two_parts_adds_only_one():
    replies = in_turn("1D FF 00", "1D 05 00", "1D 00 00", "1D 00 00", "1D 05 00")
    async with scripted(replies, identity=None) as (projector, _):
        assert await read(projector, "lamp_hours") == 1280


async def test_a_unit_that_ignores_the_high_part_gives_its_hours_and_is_asked_no_more():
    async with rig(LW650, 23, connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "get 9F 10")
        with pytest.raises(NoReplyError):
            await read(bench.projector, "filter_hours")
        assert [await read(bench.projector, "filter_hours") for _ in range(3)] == [137] * 3
        assert [each.command for each in bench.requests()].count("get 9F 10") == 2


@pytest.mark.parametrize(
    ("profile", "key", "option", "sent"),
    [
        (WU8600, "picture_mode", "standard", "83 F5 01 00 BA 30 06 00"),
        (WU8600, "picture_mode", "user_1", "E3 FB 01 00 BA 30 10 00"),
        (DS, "picture_mode", "hdr_cinema", "23 DE 01 00 BA 30 60 00"),
        (LW650, "picture_mode", "custom", "E3 FB 01 00 BA 30 10 00"),
        (WU6600, "picture_mode", "vivid", "73 F5 01 00 BA 30 05 00"),
        (TW2503, "light_power", "intelligent_eco", "FB 2E 01 00 00 33 10 00"),
        (DS, "light_power", "normal", "3B 37 01 00 00 33 30 00"),
        (WU6600, "light_power", "custom", "3B 37 01 00 00 33 30 00"),
    ],
    ids=lambda value: getattr(value, "name", None),
)
@pytest.mark.slow
async def test_each_line_has_its_own_modes(profile, key, option, sent):
    async with rig(profile, 23) as bench:
        await bench.projector.write(key, option)
        assert frame(sent) in [request.frame for request in bench.requests()]
        assert await bench.projector.read(key) == option
        assert bench.unit.violations == []


async def test_volume_on_hdbaset():
    async with rig(WU8600, 23) as bench:
        bench.unit.set("source", "hdbaset")
        await bench.projector.write("volume", 9)
        assert bench.unit.recall("D5 20") == 9
        assert frame("C1 EA 02 00 D5 20 00 00") in [each.frame for each in bench.requests()]


async def test_a_wu6600_has_one_volume_and_takes_a_level_in_one_command():
    async with rig(WU6600, 23) as bench:
        await bench.projector.write("contrast", 80)
        assert (bench.unit.get("contrast"), bench.requests(Kind.PRESS)) == (80, [])
        await bench.projector.write("volume", 8)
        assert bench.unit.recall("01 20") == 8


async def test_power_4_is_warming():
    async with scripted(in_turn("1D 04 00")) as (projector, _):
        assert await projector.driver.read_power() == "warming"


@pytest.mark.parametrize(
    ("profile", "error", "fault"),
    [
        (WU8600, "ac_blackout", "mains_error"),
        (WU8600, "shade", "shutter_error"),
        (LW650, "lens_shift", "lens_shift_error"),
        (WU6600, "laser", "lamp_error"),
        (WU6600, "other", "unknown_error"),
        (TW2503, "cold", "low_temperature_error"),
    ],
    ids=lambda value: getattr(value, "name", None),
)
@pytest.mark.slow
async def test_each_line_has_its_own_errors(profile, error, fault):
    async with rig(profile, 23) as bench:
        bench.unit.set("error", error)
        await bench.projector.read("fan_error")
        assert bench.projector.state.faults == (fault,)


@pytest.mark.parametrize("before", [None, "standby", "on"])
async def test_a_unit_that_refuses_everything_stops_warming_and_fails_to_turn_on(before):
    async with rig(TW2503, 23, connect=bool(before), power=before or "standby") as bench:
        bench.unit.refuses_everything = True
        await bench.poll_for(140)
        assert not bench.projector.state.reachable
        with pytest.raises(RefusedError):
            await bench.projector.turn_on()


async def test_turn_on_does_not_take_a_refusal_for_a_start():
    async with rig(TW2503, 23, power="standby") as bench:
        bench.unit.refuses_everything = True
        with pytest.raises(RefusedError):
            await bench.projector.turn_on()


@pytest.mark.parametrize("recovers", [False, True])
async def test_turn_on_while_a_refusal_shows_as_warming_is_sent_or_reported(recovers):
    async with rig(TW2503, 23, power="standby") as bench, bench.polling():
        failures = []
        bench.projector.subscribe_to_failures(failures.append)
        bench.unit.refuses_everything = True
        await bench.until_power("warming")
        await bench.projector.turn_on()
        await asyncio.sleep(20)
        bench.unit.refuses_everything = not recovers
        await asyncio.sleep(140)
        assert (len(bench.requests(Kind.POWER_ON)), len(failures)) == (recovers, not recovers)


async def test_stored_types_give_their_rows_offline_and_are_not_asked_again():
    types = {"A130": "present", "0524": "present", "0724": "present", "0D22": "absent"}
    stored = Identity(facts={"types": types | {"A010": "absent"}})
    async with rig(WU8600, 23, identity=stored, connect=False) as bench:
        keys = bench.projector.settings.keys()
        assert {"gamma", "shade", "lens_memory", "lens_door_error", "contrast"} <= keys
        assert not {"hdcr", "filter_hours", "filter_hours_reset", "language"} & keys
        await bench.projector.learn()
        asked = {request.command for request in bench.requests()}
        assert "get 05 30" in asked
        assert not {"get A1 30", "get 05 24", "get 07 24", "get 0D 22"} & asked
        # The names that automations and backups already hold, and the modes that were missing.
        for mode, code in {"standard": 0x06, "custom": 0x10, "normal": 0x00}.items():
            await bench.projector.write("picture_mode", mode)
            assert bench.unit.recall("BA 30") == code


async def test_an_input_without_a_volume_does_not_show_the_last_inputs():
    replies = in_turn("1D 00 00", "1D 0A 00", "1D 09 00", "1C 00 00")
    async with scripted(replies, identity=None) as (projector, _):
        assert await projector.values.fetch(projector.settings["volume"]) == 10
        with pytest.raises(RefusedError):
            await projector.values.fetch(projector.settings["volume"])
        assert projector.state.values["volume"] is None
