"""Telling the generation where no item names the model, and switching a unit that is unknown."""

import asyncio

import pytest

from custom_components.projector_control.protocol import Connection, Projector
from custom_components.projector_control.protocol.errors import ConfirmationRequiredError
from simulator.faults import Effect
from simulator.request import Kind

from .script import SDCP, named, simulated

pytestmark = pytest.mark.usefixtures("fast_clock")

QUERIES = {Kind.POWER_QUERY, Kind.QUERY}
COLORS = {"color_temperature", "color_profile", "gamma"}


def power_commands(bench):
    return [request.command for request in bench.requests(Kind.POWER_ON, Kind.POWER_OFF)]


async def switch(bench, on):
    async with bench.polling():
        await (bench.projector.turn_on if on else bench.projector.turn_off)()
        await bench.until_power("on" if on else "standby")
    assert bench.unit.power == ("on" if on else "standby")


@pytest.mark.parametrize(
    ("model", "route", "modes"),
    [
        ("vw520", "bridge", 9),
        ("hw45", "bridge", 9),
        ("hw55", "bridge", 9),
        ("vw1000", "bridge", 9),
        ("vw1000", SDCP, 9),
        ("vw95", "bridge", 9),
        ("vw95", SDCP, 9),
        # The others go by their numbers.
        ("vw60", "bridge", 3),
    ],
)
async def test_inputs_and_picture_modes_get_the_names_on_the_screen(model, route, modes):
    async with simulated(model, route) as bench:
        unit, projector = bench.unit, bench.projector
        assert {request.kind for request in bench.requests()} <= QUERIES
        for key, count in (("source", None), ("picture_mode", modes)):
            for option in projector.settings[key].selectable[:count]:
                await projector.write(key, option)
                assert unit.get(key) == option
        assert unit.violations == []


@pytest.mark.parametrize(("model", "hdmi_1"), [("vw520", 2), ("hw55", 4)])
async def test_no_input_is_offered_until_the_unit_has_shown_how_it_numbers_them(model, hdmi_1):
    async with simulated(model, power="standby") as bench:
        assert "source" not in bench.projector.settings
        await switch(bench, True)
        await bench.poll_for(10)
        assert bench.projector.settings["source"].options["hdmi_1"] == hdmi_1
        assert bench.unit.violations == []


@pytest.mark.parametrize(("model", "offered"), [("vw520", False), ("hw55", True)])
async def test_a_unit_without_a_signal_is_asked_again_but_not_in_every_round(model, offered):
    async with simulated(model, connect=False) as bench:
        bench.unit.has_signal = False
        await bench.poll_for(300)
        settings = bench.projector.settings
        # Input 4 exists only in the older numbering.
        assert ("source" in settings, "picture_mode" in settings) == (offered, False)
        assert sum(each.command == "get mpeg_nr" for each in bench.requests()) <= 6
        bench.unit.has_signal = True
        await bench.poll_for(70)
        assert "reference" in bench.projector.settings["picture_mode"].options


@pytest.mark.parametrize(("model", "key"), [("hw55", "picture_mode"), ("vw520", "gamma")])
async def test_an_evening_with_fewer_answers_takes_nothing_away(model, key):
    async with simulated(model) as bench:
        identity = bench.projector.identity
    async with simulated(model, identity=identity, connect=False) as bench:
        for name in ("iris", "hdr", "picture_position"):
            bench.unit.faults.add(Effect.DROP, f"get {name}")
        bench.unit.has_signal = model == "vw520"
        await bench.poll_for(200)
        assert "get mpeg_nr" in {request.command for request in bench.requests()}
        assert key in bench.projector.settings


async def test_the_power_item_is_tried_once_and_shows_an_hw45s_colors():
    async with simulated("hw45") as bench:
        assert not COLORS & bench.projector.settings.keys()
        await switch(bench, False)
        await switch(bench, True)
        assert power_commands(bench) == ["set 0130", "key power_off", *["key power_on"] * 2]
        for key in COLORS:
            for option in bench.projector.settings[key].selectable:
                await bench.projector.write(key, option)
        assert bench.unit.violations == []


async def test_a_unit_that_answers_like_an_hw45_but_takes_the_power_item_gets_the_usual_colors():
    async with simulated("vw520", connect=False) as bench:
        for item in (0x001D, 0x0066, 0x007C):
            del bench.unit.items[item]
        await bench.poll_for(10)
        assert not COLORS & bench.projector.settings.keys()
        await switch(bench, False)
        assert bench.projector.settings["color_temperature"].options["d55"] == 9


async def test_a_unit_that_ignores_the_power_item_gets_the_key():
    async with simulated("vw60", power="standby") as bench:
        bench.unit.faults.add(Effect.DROP, "set 0130")
        await switch(bench, True)
        assert power_commands(bench) == ["set 0130", *["key power_on"] * 2]


async def test_one_wish_wakes_a_unit_from_low_power_standby():
    async with simulated("vw60", power="standby") as bench:
        bench.unit.low_power_standby = True
        await bench.projector.turn_on()
        await asyncio.sleep(1)
        assert bench.unit.power == "warming"


async def test_a_model_that_is_known_to_lack_the_power_item_is_never_sent_it():
    async with simulated("vw1000", SDCP, power="standby") as bench:
        await switch(bench, True)
        await switch(bench, False)
        assert power_commands(bench) == [*["key power_on"] * 2, "key power_off"]
        assert bench.unit.violations == []


@pytest.mark.parametrize("route", ["pty", SDCP])
async def test_keys_are_spaced_and_no_reply_is_waited_for(route):
    keys = ["menu", "down", "down", "enter"]
    async with simulated("vw520", route) as bench:
        start = asyncio.get_running_loop().time()
        for key in keys:
            await bench.projector.write(key, None)
        await bench.projector.read("contrast")
        assert asyncio.get_running_loop().time() - start < 1
        assert (bench.unit.pressed, bench.unit.violations) == (keys, [])


@pytest.mark.parametrize(
    ("model", "offered", "asked", "never"),
    [
        ("VPL-VW270ES", {"light_power"}, {"hdr_mode"}, {"lens_memory", "dynamic_iris"}),
        ("VPL-VW760ES", {"lens_memory"}, {"hdr_mode"}, {"light_power"}),
        ("VPL-VW590ES", {"source", "gamma"}, {"lens_memory", "light_power"}, set()),
        ("VPL-VW1000ES", {"source"}, {"altitude_warning"}, {"aspect", "gamma"}),
        ("VPL-FHW70", {"menu"}, {"contrast", "lamp_hours"}, {"source", "picture_mode"}),
    ],
)
def test_what_a_models_name_gives(model, offered, asked, never):
    projector = Projector(Connection(protocol="sony_sdcp", host=""), named(model))
    table = {row.key for row in projector.driver.table()}
    assert offered <= projector.settings.keys()
    assert asked <= table - projector.settings.keys()
    assert not never & table


@pytest.mark.parametrize("model", ["vw520", "hw55"])
async def test_the_reset_key_is_not_sent_without_confirmation(model):
    async with simulated(model) as bench:
        (reset,) = (key for key, row in bench.projector.settings.items() if row.code == 0x177B)
        sent = len(bench.unit.history)
        with pytest.raises(ConfirmationRequiredError):
            await bench.projector.write(reset, None)
        await asyncio.sleep(1)
        assert bench.requests(since=sent) == []
