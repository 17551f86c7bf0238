"""Writes: waiting, order, coalescing and proof."""

import asyncio

import pytest

from custom_components.projector_control.protocol import PowerState
from custom_components.projector_control.protocol.errors import (
    ConfirmationRequiredError,
    InvalidValueError,
    NoReplyError,
    NotReadyError,
    NotWritableError,
    ProjectorOffError,
    UnknownSettingError,
)
from custom_components.projector_control.protocol.settings import Risk, Trigger
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES, REPRESENTATIVES, having, on_one_route, on_routes
from tests.rig import rig
from tests.walk import other_value

pytestmark = pytest.mark.usefixtures("fast_clock")

CHANGES = (Kind.SET, Kind.PRESS)
WITH_PICTURE = [profile for profile in having("contrast") if profile.has("picture_mode")]


async def another_value(bench, setting):
    return other_value(setting, await bench.projector.read(setting.key))


@on_routes(WITH_PICTURE)
@pytest.mark.parametrize("start", ["standby", "cooling", "on"])
async def test_a_scene_is_applied_in_dependency_order(profile, route, start):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        projector, settings = bench.projector, bench.projector.settings
        wanted = {
            "contrast": await projector.read("contrast") + 3,
            "picture_mode": await another_value(bench, settings["picture_mode"]),
            "source": await another_value(bench, settings["source"]),
        }
        if start != "on":
            await projector.turn_off()
            await bench.until_power(start)
        finished = []

        async def write(key):
            await projector.write(key, wanted[key])
            finished.append(key)

        await asyncio.gather(*map(write, wanted), projector.turn_on())
        assert finished == ["source", "picture_mode", "contrast"]
        assert {key: bench.unit.get(key) for key in wanted} == wanted
        assert bench.unit.violations == []


@on_routes(REPRESENTATIVES)
@pytest.mark.parametrize("start", ["standby", "cooling"])
async def test_a_script_needs_no_delays(profile, route, start):
    async with rig(profile, route) as bench:
        setting = bench.everyday_setting
        value = await another_value(bench, setting)
        await bench.projector.turn_off()
        await bench.poll_for(200 if start == "standby" else 0)
        await bench.projector.turn_on()
        await bench.projector.write(setting.key, value)
        assert await bench.projector.read(setting.key) == value
        assert bench.unit.violations == []


@on_one_route(REPRESENTATIVES)
async def test_a_write_in_standby_waits_briefly_and_then_says_off(profile, route):
    async with rig(profile, route) as bench:
        setting = bench.everyday_setting
        value = await another_value(bench, setting)
        assert PowerState.STANDBY not in setting.writable_in
        await bench.projector.turn_off()
        await bench.poll_for(200)
        with pytest.raises(ProjectorOffError):
            await bench.projector.write(setting.key, value)
        assert bench.requests(*CHANGES) == []

        write = asyncio.create_task(bench.projector.write(setting.key, value))
        await asyncio.sleep(1.9)
        await bench.projector.turn_on()
        await write
        assert bench.projector.state.values[setting.key] == value


@on_one_route([PROFILES["jvc-z1"]])
async def test_a_write_fails_at_a_deadline_if_warm_up_never_ends(profile, route):
    async with rig(profile, route, power="standby", warm_up=10_000) as bench:
        await bench.projector.turn_on()
        with pytest.raises(NotReadyError):
            await bench.projector.write("source", "hdmi_2")


@on_one_route(WITH_PICTURE)
async def test_values_are_read_again_after_a_change_of_mode(profile, route):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        projector, unit = bench.projector, bench.unit
        await asyncio.sleep(45)
        mode = await another_value(bench, projector.settings["picture_mode"])
        before = await projector.read("contrast")
        await projector.write("picture_mode", mode)
        unit.set("contrast", before + 2)
        await asyncio.sleep(15)
        assert projector.state.values["contrast"] == before + 2


@on_one_route(having("contrast"))
async def test_of_a_hundred_slider_moves_the_last_wins(profile, route):
    async with rig(profile, route) as bench:
        start, moves = await bench.projector.read("contrast"), []
        for move in range(100):
            value = start + (move * 7) % 10
            moves.append(asyncio.create_task(bench.projector.write("contrast", value)))
            await asyncio.sleep(0.02)
        await asyncio.gather(*moves)
        assert bench.unit.get("contrast") == value != start
        assert len(bench.requests(*CHANGES)) <= 25


@on_routes(REPRESENTATIVES)
@pytest.mark.parametrize("effect", [Effect.DROP, Effect.LOSE_REPLY, Effect.RESET])
async def test_a_value_is_set_although_its_command_or_reply_is_lost(profile, route, effect):
    async with rig(profile, route) as bench:
        setting = bench.everyday_setting
        value = await another_value(bench, setting)
        bench.unit.faults.add(effect, Kind.SET, times=1)
        await bench.projector.write(setting.key, value)
        assert await bench.projector.read(setting.key) == value
        assert len(bench.requests(Kind.SET)) == (2 if effect is Effect.DROP else 1)


@on_one_route([PROFILES["jvc-z1"], PROFILES["panasonic-d5700"]])
async def test_a_key_is_never_sent_again(profile, route):
    async with rig(profile, route) as bench:
        bench.unit.faults.add(Effect.LOSE_REPLY, Kind.PRESS)
        with pytest.raises(NoReplyError):
            await bench.projector.write("menu")
        await bench.poll_for(60)
        assert len(bench.requests(Kind.PRESS)) == 1


@on_one_route([PROFILES["panasonic-d5700"]])
async def test_presses_that_wait_together_all_count_in_order(profile, route):
    async with rig(profile, route) as bench:
        await asyncio.gather(*map(bench.projector.write, ["menu", "down", "down", "enter"]))
        pressed = [request.command for request in bench.requests(Kind.PRESS)]
        assert pressed == ["OMN", "OCD", "OCD", "OEN"]


@on_one_route(PROFILES.values())
async def test_a_bad_request_fails_before_anything_is_sent(profile, route):
    async with rig(profile, route) as bench:
        projector, sent = bench.projector, len(bench.unit.history)
        with pytest.raises(UnknownSettingError, match="It has: "):
            await projector.write("no_such_thing", 1)
        for key, setting in projector.settings.items():
            if not setting.writable:
                with pytest.raises(NotWritableError):
                    await projector.write(key, 1)
                continue
            for value in ("1\r1", "1\n1", "\x03\x02", "a\x00", "ü", 1e12, 0.5, [1], {"x": 1}):
                with pytest.raises(InvalidValueError, match="Allowed: "):
                    await projector.write(key, value, confirm=True)
            if setting.risk is not Risk.NONE:
                value = None if isinstance(setting, Trigger) else other_value(setting, None)
                with pytest.raises(ConfirmationRequiredError):
                    await projector.write(key, value)
        assert bench.requests(since=sent) == []


@on_one_route([PROFILES["sony-g90"]])
async def test_a_choice_waits_for_the_choice_that_it_belongs_to(profile, route):
    async with rig(profile, route) as bench:
        projector = bench.projector
        await projector.write("video_memory", "memory_3")
        wanted = await another_value(bench, projector.settings["color_temperature"])
        await projector.write("video_memory", "memory_1")
        await asyncio.gather(
            projector.write("color_temperature", wanted),
            projector.write("video_memory", "memory_3"),
        )
        assert await projector.read("color_temperature") == wanted
