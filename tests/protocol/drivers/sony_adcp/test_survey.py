"""The table follows from what a unit says about itself, and believes only what is safe."""

import asyncio
from dataclasses import replace
from itertools import pairwise
import json

import pytest

from custom_components.projector_control.protocol.settings import Choice, Flag, Key, Risk
from simulator.faults import Effect
from tests.protocol.drivers.peer import write
from tests.rig import until

from .script import descriptions_asked, info, restarted, scripted, simulated

pytestmark = pytest.mark.usefixtures("fast_clock")

SERVICE_KEYS = {"dec", "adj_r", "adj_g", "adj_b", "cutoff_r", "wb_gain", "wb_bias", "memory"}


async def test_a_mode_that_no_source_knows_can_be_chosen():
    replies = {
        "picture_mode ? --info": info('["tv","IMAX-Enh2"]'),
        'picture_mode "IMAX-Enh2"': "ok",
    }
    async with scripted(replies) as (projector, heard):
        assert projector.settings["picture_mode"].selectable == ["tv", "imax_enh_2"]
        await write(projector, "picture_mode", "imax_enh_2")
    assert heard == [b'picture_mode "IMAX-Enh2"\r\n']


async def test_words_that_would_share_a_name_get_one_each():
    async with scripted({"input ? --info": info('["HDMI1","hdmi-1","hdmi1"]')}) as (projector, _):
        assert projector.settings["source"].options == {
            "hdmi_1_other": "HDMI1",
            "hdmi_1_other_other": "hdmi-1",
            "hdmi_1": "hdmi1",
        }


async def test_a_choice_that_could_change_a_command_is_neither_offered_nor_stored():
    words = ['tv"\r\npower "off', "--reset", "a b", "é", "", 7, None, ["tv"], "x" * 99, "game"]
    async with scripted({"picture_mode ? --info": info(json.dumps(words))}) as (projector, _):
        assert projector.settings["picture_mode"].options == {"game": "game"}
        assert projector.identity.facts["described"]["present"]["picture_mode"] == ["game"]


async def test_a_range_is_taken_from_the_unit_only_if_it_makes_sense():
    spans = {
        "contrast": '{"min":-10,"max":40,"step":5}',
        "brightness": '{"min":5,"max":0}',
        "color": '{"min":0,"max":"100"}',
        "hue": '{"min":0,"max":100,"step":0}',
        "sharpness": '["low","high"]',
        "aspect": '{"min":0,"max":100}',
    }
    replies = {f"{name} ? --info": info(span, "menu_num") for name, span in spans.items()}
    async with scripted(replies) as (projector, _):
        settings = projector.settings
        assert settings["contrast"].allowed == "a whole number from -10 to 40 in steps of 5"
        assert not settings.keys() & {"brightness", "color", "tint", "sharpness", "aspect"}


async def test_no_service_key_is_offered_although_the_unit_lists_them():
    async with simulated() as bench:
        assert set(bench.unit.table["key"].choices) >= SERVICE_KEYS
        rows = [row for row in bench.projector.settings.values() if row.code.name == "key"]
        for row in rows:
            if row.risk is Risk.NONE:
                await bench.projector.write(row.key, None)
        assert {"menu", "picture+", "lens_shift_up"} <= set(bench.unit.keys)
        assert not set(bench.unit.keys) & {*SERVICE_KEYS, "reset", "power", "power_off"}
        assert "volume_up" not in bench.projector.settings


async def test_a_unit_that_lists_no_keys_gets_those_of_the_menu():
    async with scripted() as (projector, _):
        keys = {key for key, row in projector.settings.items() if isinstance(row, Key)}
        assert keys == {"menu", "up", "down", "left", "right", "enter"}


@pytest.mark.parametrize(
    ("model", "has", "lacks"),
    [
        ("sony-vw295", {"high_altitude": Flag}, {"lens_memory", "keystone_reset", "altitude_mode"}),
        ("sony-fhz120", {"lens_memory": Choice, "altitude_mode": Choice}, {"high_altitude"}),
    ],
)
async def test_rows_that_take_more_than_their_own_description(model, has, lacks):
    async with simulated(model) as bench:
        settings = bench.projector.settings
        assert {key: type(settings[key]) for key in has} == has
        assert not settings.keys() & lacks


async def test_a_unit_in_standby_gets_its_everyday_rows_at_once_and_the_rest_when_on():
    async with simulated(power="standby") as bench:
        settings = bench.projector.settings
        assert {"source", "picture_mode", "contrast", "menu", "hdr_mode"} <= settings.keys()
        assert "gamma" not in settings
        bench.unit.power = "on"
        await bench.projector.poll()
        assert "gamma" in bench.projector.settings


async def test_a_unit_is_asked_again_only_after_an_update():
    async with simulated() as bench:
        await asyncio.sleep(1)
        unit, sent = bench.unit, len(bench.unit.history)
        mode = unit.table["picture_mode"]
        unit.table["picture_mode"] = replace(mode, choices=(*mode.choices, "imax_enhanced"))
        async with restarted(bench) as projector:
            await projector.poll()
            assert descriptions_asked(bench, sent) == []
        unit.firmware = "2.100"
        async with restarted(bench) as projector:
            before, offered = set(projector.settings), []
            projector.subscribe(lambda _: offered.append(set(projector.settings)))
            await projector.poll()
            assert "imax_enhanced" in projector.settings["picture_mode"].options
            assert all(keys == before for keys in offered)


async def test_another_model_at_the_same_address_inherits_nothing():
    async with simulated("sony-xw7000") as bench:
        identity = bench.projector.identity
    async with simulated(identity=identity, power="standby") as bench:
        assert not bench.projector.settings.keys() & {"hdr_tone_mapping", "lens_memory"}


async def test_a_slow_unit_is_surveyed_between_rounds_of_polling():
    async with simulated(connect=False, reply_time=0.3) as bench, bench.polling():
        await until(lambda: "trigger_output" in bench.projector.settings, 200, 1)
        polls = [at for at, request in bench.unit.history if request.command == "power_status ?"]
        assert max(later - earlier for earlier, later in pairwise(polls)) < 15
        asked = descriptions_asked(bench)
        assert len(asked) == len(set(asked))


async def test_one_silent_description_loses_only_its_row():
    async with simulated(connect=False) as bench, bench.polling():
        bench.unit.faults.add(Effect.DROP, "sharpness ? --info")
        await asyncio.sleep(200)
        assert "trigger_output" in bench.projector.settings
        assert "sharpness" not in bench.projector.settings
        assert descriptions_asked(bench).count("sharpness ? --info") == 2


async def test_a_description_that_is_refused_for_now_is_asked_for_later(monkeypatch):
    async with simulated(connect=False) as bench, bench.polling():
        usual = bench.unit.carry_out
        with monkeypatch.context() as patched:
            patched.setattr(
                bench.unit,
                "carry_out",
                lambda head, rest: "err_inactive" if head == "hue" else usual(head, rest),
            )
            await asyncio.sleep(20)
        assert "tint" not in bench.projector.settings
        await until(lambda: "tint" in bench.projector.settings, 60, 1)
