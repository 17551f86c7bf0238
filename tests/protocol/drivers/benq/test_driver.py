"""Power phases, learning and levels, against each simulated model."""

import asyncio
from dataclasses import replace
import itertools

import pytest

from custom_components.projector_control.protocol import Connection, Projector
from custom_components.projector_control.protocol.clock import now
from custom_components.projector_control.protocol.detect import detect
from custom_components.projector_control.protocol.errors import (
    LimitReachedError,
    NotReadyError,
    ProjectorOffError,
    RefusedError,
)
from simulator.benq import MODELS
from simulator.faults import Effect
from simulator.request import Kind
from tests.rig import Profile, rig, serving, until

pytestmark = pytest.mark.usefixtures("fast_clock")

QUERIES = {Kind.POWER_QUERY, Kind.QUERY}
COMMANDS = (Kind.POWER_ON, Kind.POWER_OFF)


def benq(name, route="bridge", **options):
    return rig(Profile(model=f"benq-{name}"), route, **options)


def silences_after_power_commands(unit):
    return [
        round(after - at)
        for (at, request), (after, _) in itertools.pairwise(unit.history)
        if request.kind in COMMANDS
    ]


@pytest.mark.parametrize(
    ("name", "model", "rests"),
    [
        ("w1100", "W1100", [30, 60]),
        ("w2000", "W2000", [30, 60]),
        ("w2700", "W2700", [30, 60]),
        ("x3000i", "X3000i", [14, 14]),
        ("w700", "W700", [30, 60]),
        ("w1000", None, [30, 60]),
        ("w1070", "W1070", [30, 60]),
        ("th685", "TH685", [30, 60]),
    ],
)
async def test_an_evening_that_begins_in_standby(name, model, rests):
    async with benq(name, power="standby") as bench, bench.polling(["source", "lamp_hours"]):
        projector, seen = bench.projector, bench.record_power()
        await asyncio.gather(projector.turn_on(), projector.write("source", "hdmi_2"))
        await until(lambda: projector.state.values.get("lamp_hours") == 1383, 120, 0.5)
        await projector.write("brightness", 53)
        assert await projector.read("brightness") == 53
        await projector.turn_off()
        await bench.until_power("standby")
    assert seen == ["standby", "warming", "on", "cooling", "standby"]
    assert (projector.identity.model, bench.unit.get("source")) == (model, "hdmi_2")
    assert silences_after_power_commands(bench.unit) == rests
    assert bench.unit.violations == []


@pytest.mark.parametrize("effect", [None, Effect.LOSE_REPLY, Effect.RESET])
async def test_nothing_reaches_a_th685_while_its_power_changes(effect):
    async with benq("th685", power="standby") as bench, bench.polling(["source"]):
        projector, start = bench.projector, now()
        if effect:
            bench.unit.faults.add(effect, Kind.POWER_ON)
        await projector.turn_on()
        with pytest.raises(NotReadyError):
            await projector.read("source")
        await projector.turn_off()
        assert now() - start < 7
        assert await projector.send_raw("modelname=?") == "MODELNAME=TH685"
        await bench.until_power("cooling")
        start = now()
        with pytest.raises(ProjectorOffError):
            await projector.write("source", "hdmi_2")
        assert now() - start < 3
        await bench.until_power("standby")
    assert len(bench.requests(*COMMANDS)) == 2
    assert bench.unit.violations == []


async def test_a_raw_power_command_is_followed_by_silence_too():
    async with benq("th685") as bench:
        await bench.projector.send_raw("*POW=OFF#")
        await bench.poll_for(130, ["source"])
        assert bench.projector.state.power == "standby"
    assert silences_after_power_commands(bench.unit) == [60]


async def test_a_change_by_remote_control_is_followed_by_a_rest_and_power_queries():
    async with benq("th685") as bench, bench.polling(["source"]):
        bench.unit.switch_off()
        await bench.until_power("cooling")
        sent = len(bench.unit.history)
        assert await until(lambda: bench.requests(since=sent), 30, 0.25) > 19
        await asyncio.sleep(30)
        assert bench.projector.state.power == "cooling"
        assert bench.requests(Kind.QUERY, since=sent) == []
        await bench.until_power("standby", 20)


async def test_a_blocked_power_query_lengthens_the_phase():
    async with benq("w4000i", power="standby", warm_up=40, cool_down=40) as bench, bench.polling():
        seen = bench.record_power()
        await bench.projector.turn_on()
        assert 39 < await bench.until_power("on") < 46
        await asyncio.sleep(10)
        bench.unit.switch_off()
        assert 39 < await bench.until_power("standby") < 46
        assert seen == ["standby", "warming", "on", "cooling", "standby"]


async def test_a_w1070_that_blocks_everything_stays_in_standby():
    async with benq("w1070", power="standby") as bench, bench.polling():
        seen = bench.record_power()
        bench.unit.blocks_everything = True
        await asyncio.sleep(200)
        assert seen == ["standby"]
        bench.unit.switch_on()
        await bench.until_power("on")


async def test_an_unlisted_model_is_learned_by_queries_alone():
    async with benq("w1070") as bench:
        assert {request.kind for request in bench.requests()} == QUERIES
        keys = bench.projector.settings.keys()
        assert {"color_temperature", "format_3d", "invert_3d", "volume"} <= keys
        assert not {"freeze", "lens_memory", "lamp_2_hours"} & keys


async def test_an_option_that_the_unit_reports_can_be_chosen_for_good():
    async with benq("w1070") as bench:
        unit, projector = bench.unit, bench.projector
        unit.spec = replace(unit.spec, values={"sour": "hdmi usb-c"})
        unit.memory["sour"] = "usb-c"
        assert await projector.read("source") == "usb_c"
        await projector.write("source", "hdmi_1")
        await projector.write("source", "usb_c")
        assert unit.memory["sour"] == "usb-c"
        assert (
            "usb_c"
            in Projector(projector.connection, projector.identity).settings["source"].selectable
        )


async def test_reported_options_are_plain_words_and_few():
    async with benq("w1070") as bench:
        before = len(bench.projector.settings["source"].options)
        for word in ["two words", *(f"input{number}" for number in range(20))]:
            bench.unit.memory["sour"] = word
            shown = await bench.projector.read("source")
        assert shown == "unknown_input19"
        options = bench.projector.settings["source"].options
        assert list(options)[before:] == [f"input{number}" for number in range(16)]


async def test_an_option_that_the_model_lacks_is_an_error():
    async with benq("w1070") as bench:
        with pytest.raises(RefusedError, match="does not have"):
            await bench.projector.write("picture_mode", "vivid")


async def test_a_level_is_stepped_and_a_lost_reply_is_no_second_step():
    async with benq("w4000i", 8000) as bench:
        bench.unit.faults.add(Effect.LOSE_REPLY, Kind.PRESS, times=1)
        await bench.projector.write("contrast", 53)
        assert [each.frame for each in bench.requests(Kind.SET, Kind.PRESS)] == [b"*con=+#"] * 3
        assert bench.unit.get("contrast") == 53


async def test_a_level_that_stops_short_is_put_back():
    async with benq("w4000i") as bench:
        with pytest.raises(LimitReachedError):
            await bench.projector.write("flesh_tone", 9)
        assert await bench.projector.read("flesh_tone") == 0


@pytest.mark.parametrize(
    ("reply", "mac"), [("02:00:00:BE:90:01", "02:00:00:be:90:01"), ("00:00:00:00:00:00", None)]
)
async def test_firmware_and_mac_address(reply, mac):
    async with benq("w4000i", 8000, connect=False) as bench:
        bench.unit.memory["macaddr"] = reply
        await bench.poll_for(10)
        assert (bench.projector.identity.firmware, bench.projector.identity.mac) == ("1.0.2", mac)


async def test_a_new_baud_rate_moves_the_connection():
    async with benq("w4000i", "pty") as bench:
        await bench.projector.write("baudrate", "19200", confirm=True)
        assert bench.projector.connection.baudrate == bench.unit.baudrate == 19200


async def test_a_w2700_in_low_power_standby_is_found_at_9600_baud():
    unit = MODELS["benq-w2700"]()
    async with serving([unit], "pty") as (_, where):
        found = await detect(Connection(protocol="benq", **where))
    assert (found.connection.baudrate, found.identity.model) == (9600, "W2700")
