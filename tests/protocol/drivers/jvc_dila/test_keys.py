"""The remote control's keys, with the codes that JVC's guide prints."""

import asyncio

import pytest

from custom_components.projector_control.protocol import Identity, Projector
from custom_components.projector_control.protocol.settings import Key, Risk
from tests.profiles import PROFILES
from tests.rig import rig

from .script import SERIAL, scripted, write

pytestmark = pytest.mark.usefixtures("fast_clock")
LAN = 20554
X30 = PROFILES["jvc-x30"]


@pytest.mark.parametrize("model", ["jvc-x550", "jvc-x770", "jvc-nx9", "jvc-nz8", "jvc-nz900"])
async def test_keys_follow_a_remote_code_that_was_chosen_in_the_menu(model):
    async with rig(PROFILES[model], LAN) as bench:
        bench.unit.memory["SURC"] = "1"
        await asyncio.sleep(10)
        await bench.projector.write("menu")
        assert (bench.unit.keys, bench.unit.violations) == (["632E"], [])


async def test_a_unit_with_no_query_is_sent_the_remote_code_that_was_last_set():
    async with rig(X30, LAN) as bench:
        await bench.projector.write("remote_code", "b", confirm=True)
        identity = bench.projector.identity
    async with rig(X30, LAN, identity=identity) as bench:
        bench.unit.memory["SURC"] = "1"
        await bench.projector.write("picture_mute", True)
        await bench.projector.send_raw("!SURC0")
        await bench.projector.write("menu")
        assert (bench.unit.keys, bench.unit.violations) == (["63D0", "732E"], [])


@pytest.mark.parametrize(
    ("code", "key", "value", "sent"),
    [
        ("XHB", "picture_mute", True, "37 33 44 30"),
        ("XHE", "picture_mute", False, "37 33 44 31"),
        ("XH4", "contrast_up", None, "37 33 37 38"),
        ("XH4", "brightness_down", None, "37 33 37 42"),
        ("XH4", "lens_zoom_in_key", None, "37 33 33 35"),
        ("XH9", "test_pattern_key", None, "37 33 35 39"),
        ("XH8", "shutter_close", None, "37 33 31 39"),
        ("XHE", "lens_shift_left_key", None, "37 33 34 34"),
        ("XHF", "lens_center", None, "37 33 43 39"),
        ("XHC", "gain_blue_down", None, "37 33 39 31"),
        ("XHC", "offset_red_up", None, "37 33 39 32"),
    ],
)
async def test_the_guides_codes(code, key, value, sent):
    step = (f"21 89 01 52 43 {sent} 0A", "06 89 01 52 43 0A")
    async with scripted(step, identity=Identity(model_code=code)) as projector:
        await write(projector, key, value)


async def test_picture_mute_is_assumed_only_while_nothing_else_can_have_changed_it():
    async with rig(X30, LAN) as bench:
        projector = bench.projector
        seen = bench.record(lambda state: state.values.get("picture_mute"))
        await projector.write("picture_mute", True)
        await projector.write("hide")
        await projector.write("picture_mute", False)
        bench.unit.power = "standby"
        await projector.poll()
        assert seen == [None, True, None, False, None]


def test_keys_that_lose_an_adjustment_need_confirmation():
    rows = Projector(SERIAL, Identity(model_code="XHF")).settings.values()
    risky = {row.key for row in rows if isinstance(row, Key) and row.risk is not Risk.NONE}
    assert {key.split("_")[0] for key in risky} == {"gain", "offset", "lens"}
    assert "lens_center" in risky
