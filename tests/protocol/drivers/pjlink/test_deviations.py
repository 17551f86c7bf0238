"""Real units' departures from PJLink. Those that concern the password are in test_login.py."""

import asyncio

import pytest

from custom_components.projector_control.protocol import Connection, Projector
from custom_components.projector_control.protocol.errors import (
    LinkError,
    Refusal,
    RefusedError,
)
from simulator.faults import Effect
from simulator.pjlink import MODELS
from simulator.pjlink.fragile_server import FragileServer
from simulator.request import Kind
from tests.profiles.pjlink import PASSWORD
from tests.rig import Rig, until

from .script import deviating

pytestmark = pytest.mark.usefixtures("fast_clock")

QUERIES = frozenset({"CLSS", "INF1", "INF2", "NAME", "INST", "INPT", "AVMT", "LAMP", "ERST"})


async def use_everything(bench):
    projector, unit = bench.projector, bench.unit
    async with bench.polling(bench.featured):
        await projector.turn_on()
        await bench.until_power("on")
        await until(lambda: "freeze" in projector.settings, 400, 1)
        await until(lambda: "source" in projector.settings, 400, 1)
        await projector.write("source", "digital_a")
        await projector.write("picture_mute", True)
        for _ in range(3):
            await projector.write("volume_up")
        assert await projector.read("lamp_hours") == 1200
        await projector.turn_off()
        await bench.until_power("standby")
    assert (unit.memory["input"], unit.memory["picture_mute"]) == ("3A", True)
    assert unit.memory["SVOL"] == 13
    assert projector.identity.name == "Salle de réunion"
    assert projector.values.unrecognised == {}
    assert unit.violations == []


@pytest.mark.parametrize(
    "login",
    [{}, {"password": PASSWORD}, {"password": PASSWORD, "inquiry": "ERRA"}],
    ids=["open", "sha256", "md5"],
)
@pytest.mark.parametrize(
    "deviation",
    [
        {"lower_case_replies": True},
        {"lower_case_greeting": True},
        {"padding": b"\0\0\0"},
        {"line_end": b"\r\n"},
        {"line_end": b"\n"},
        {"padding": b"\r\n", "line_end": b"\r\r"},
        {"unasked_power": True},
        {"class_wording": "Class {}"},
        {"class_wording": "Version{}"},
        {"encoding": "latin-1"},
        {"one_command_per_connection": True},
        {"joint_mute": True},
        *({"evaded": QUERIES, "evasion": evasion} for evasion in ("OK", "ERR2", "ERR3")),
    ],
    ids=lambda deviation: repr([each for each in deviation.items() if each[0] != "evaded"]),
)
@pytest.mark.slow
async def test_a_deviating_unit_is_used_like_any_other(deviation, login):
    async with deviating(unit=login, power="standby", **deviation) as bench:
        seen = bench.record_power()
        await use_everything(bench)
        assert seen == ["standby", "warming", "on", "cooling", "standby"]


@pytest.mark.parametrize("wording", ["Class {}", "Version{}"])
async def test_class_1_in_words_is_sent_nothing_of_class_2(wording):
    async with deviating(1, class_wording=wording) as bench:
        assert bench.projector.identity.facts["class"] == 1
        assert bench.unit.violations == []


async def test_repeated_answers_do_not_shift_the_input_names():
    async with deviating(connect=False) as bench:
        bench.unit.faults.add(Effect.REPEAT)
        await bench.projector.poll()
        labels = bench.projector.settings["source"].labels
        assert list(labels.values()) == list(bench.unit.inputs.values())
        assert labels["digital_a"] == "HDBaseT"


@pytest.mark.parametrize("evasion", ["OK", "ERR3"])
async def test_a_power_query_that_is_evaded_in_standby_and_after_each_change(evasion):
    evading = {"evaded": frozenset({"POWR"}), "evasion": evasion, "evades_after_change": 8}
    async with deviating(power="standby", **evading) as bench:
        seen = bench.record_power()
        await use_everything(bench)
        assert seen == ["standby", "warming", "on", "cooling", "standby"]
        assert len(bench.requests(Kind.POWER_ON, Kind.POWER_OFF)) == 2


async def test_a_brief_ok_for_the_power_state_changes_nothing():
    async with deviating() as bench:
        seen = bench.record_power()
        for _ in range(3):
            bench.unit.forced_replies["%1POWR ?"] = "OK"
            await bench.poll_for(20)
            bench.unit.forced_replies.clear()
            await bench.poll_for(20)
        assert seen == ["on"]


@pytest.mark.parametrize(
    ("lamp", "shown"), [("1200 1", "unreachable"), ("ERR3", "unreachable"), ("1200 0", "standby")]
)
async def test_a_running_unit_that_stops_telling_is_in_standby_only_with_a_dark_lamp(lamp, shown):
    async with deviating() as bench:
        seen = bench.record_power()
        bench.unit.forced_replies |= {"%1POWR ?": "ERR3", "%1LAMP ?": lamp}
        await bench.poll_for(200)
        assert seen == ["on", shown]


async def test_queries_that_still_fail_just_after_warming_up_are_asked_again():
    async with deviating(power="standby", evaded=QUERIES, evades_after_change=40) as bench:
        await use_everything(bench)


@pytest.mark.parametrize("unmuted", ["10", "20"])
async def test_10_and_20_mean_that_nothing_is_muted(unmuted):
    async with deviating(unmuted=unmuted) as bench:
        assert await bench.projector.read("mute") is False
        assert await bench.projector.read("picture_mute") is False


async def test_no_network_in_standby_is_unreachable_until_switched_on_by_hand():
    async with deviating(no_network_in_standby=True) as bench, bench.polling():
        await bench.projector.turn_off()
        await until(lambda: not bench.projector.state.reachable, 200, 1)
        with pytest.raises(LinkError):
            await bench.projector.turn_on()
        bench.unit.power = "on"
        await bench.until_power("on", 20)


@pytest.mark.slow
async def test_a_laser_has_no_lamp_rows_and_is_not_asked_again():
    async with deviating(unit={"lamps": 0, "lacks": frozenset({"%2FILT", "%2RLMP"})}) as bench:
        settings, refused = bench.projector.settings, len(bench.unit.refusals)
        assert not {"lamp_hours", "lamp_lit", "filter_hours", "lamp_part_number"} & settings.keys()
        await bench.poll_for(1300, settings)
        assert len(bench.unit.refusals) == refused


async def test_eight_lamps():
    async with deviating(unit={"lamps": 8}) as bench:
        assert await bench.projector.read("lamp_8_hours") == 1270
        assert bench.projector.state.values["lamp_2_hours"] == 1210


@pytest.mark.parametrize(
    ("value", "hours", "lit"), [("77", 77, None), ("", None, None), ("n/a 1", None, True)]
)
async def test_a_short_or_wordy_lamp_reply(value, hours, lit):
    async with deviating() as bench:
        bench.unit.forced_replies["%1LAMP ?"] = value
        assert await bench.projector.read("lamp_hours") == hours
        assert bench.projector.state.values["lamp_lit"] is lit


async def test_inputs_without_names_keep_their_keys():
    async with deviating(input_names_missing=True) as bench:
        source = bench.projector.settings["source"]
        assert (len(source.options), source.labels) == (8, {})


async def test_letters_and_nonsense_in_a_class_1_input_list():
    async with deviating(1, connect=False) as bench:
        bench.unit.forced_replies |= {"%1INST ?": "11 3a  11 7x 3", "%1INPT ?": "3A"}
        await bench.projector.connect()
        assert bench.projector.settings["source"].options == {"rgb_1": "11", "digital_a": "3A"}
        assert await bench.projector.read("source") == "digital_a"


async def test_a_class_2_unit_with_only_the_class_1_input_commands():
    async with deviating(unit={"lacks": frozenset({"%2INST", "%2INPT"})}) as bench:
        await bench.projector.write("source", "rgb_1")
        assert bench.requests(Kind.SET)[-1].frame == b"%1INPT 11\r"


async def test_volume_keys_go_once_the_unit_says_that_it_has_no_speaker():
    async with deviating(unit={"lacks": frozenset({"%2SVOL"})}) as bench:
        with pytest.raises(RefusedError) as raised:
            await bench.projector.write("volume_up")
        assert raised.value.reason is Refusal.UNSUPPORTED
        assert "volume_down" not in bench.projector.settings
        assert "microphone_volume_up" in bench.projector.settings


async def test_stale_power_and_a_command_ignored_in_the_rest_after_cooling():
    async with deviating(rest_after_cooling=25) as bench, bench.polling():
        bench.unit.faults.stale_power = 12
        await bench.projector.turn_off()
        await bench.until_power("standby")
        seen = bench.record_power()
        await bench.projector.turn_on()
        await bench.until_power("on")
        assert seen == ["standby", "warming", "on"]
        assert len(bench.requests(Kind.POWER_ON)) > 1


@pytest.mark.parametrize("login", [{}, {"password": PASSWORD}], ids=["open", "sha256"])
async def test_slow_replies(login):
    async with deviating(unit=login | {"reply_time": 8}, refuses_md5=True) as bench:
        await use_everything(bench)


async def test_the_one_connection_is_free_most_of_the_time():
    async with deviating() as bench, bench.polling(bench.featured):
        held = 0
        for _ in range(600):
            await asyncio.sleep(0.1)
            held += bench.server.connected
        assert 0 < held < 100


async def test_connections_are_closed_in_an_orderly_way():
    unit = MODELS["pjlink-class2"](power="on")
    async with FragileServer([unit], lan_port=4352) as server:
        connection = Connection(protocol="pjlink", host=server.host, port=server.port)
        unit.faults.add(Effect.LOSE_REPLY, Kind.POWER_QUERY, times=1)
        unit.faults.add(Effect.REPEAT)
        for _ in range(2):
            async with Projector(connection) as projector:
                await Rig(unit, server, projector).poll_for(60)
                assert await projector.connect() == "on"


@pytest.mark.parametrize("login", [{}, {"password": PASSWORD, "inquiry": "ERRA"}])
@pytest.mark.slow
async def test_polling_stays_within_80_requests_a_minute(login):
    async with deviating(unit=login | {"lamps": 8}) as bench:
        await bench.poll_for(60, bench.projector.settings)
        sent = len(bench.unit.history)
        await bench.poll_for(600, bench.projector.settings)
        assert 240 <= len(bench.requests(since=sent)) <= 800


@pytest.mark.parametrize("moment", [10, 11, 12, 13])
async def test_a_power_on_by_remote_control_is_seen_within_5_s(moment):
    async with deviating(power="standby") as bench, bench.polling(bench.featured):
        await asyncio.sleep(moment)
        bench.unit.switch_on()
        await bench.until_power("warming", 4.5)
