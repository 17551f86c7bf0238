"""Finding out what a unit has, when it ignores a query or its lists are wrong."""

import asyncio

import pytest

from custom_components.projector_control.protocol import Connection, Identity, Projector
from custom_components.projector_control.protocol.errors import Refusal, RefusedError
from simulator.faults import Effect
from simulator.request import Kind
from tests.rig import until

from .script import deviating

pytestmark = pytest.mark.usefixtures("fast_clock")

DETAILS = ("manufacturer", "model", "name", "serial_number", "firmware")


def gained(projector):
    """Name everything that the unit has given."""
    source = projector.settings.get("source")
    return {
        *projector.settings,
        *(detail for detail in DETAILS if getattr(projector.identity, detail)),
        *(source.options if source else ()),
        *(["input names"] if source and source.labels else ()),
    }


@pytest.mark.parametrize(
    ("pjlink_class", "query", "lost"),
    [
        (1, "%1CLSS ?", ""),
        (1, "%1INST ?", "digital_2 rgb_1 video_1 network_1"),
        (1, "%1INF1 ?", "manufacturer"),
        (1, "%1INF2 ?", "model"),
        (1, "%1LAMP ?", "lamp_hours lamp_lit"),
        (1, "%1NAME ?", "name"),
        (1, "%1INFO ?", "other_information"),
        (1, "%1INPT ?", ""),
        (1, "%1AVMT ?", ""),
        (1, "%1ERST ?", ""),
        (2, "%2INST ?", "digital_a internal_1"),
        (2, "%2SNUM ?", "serial_number"),
        (2, "%2SVER ?", "firmware"),
        (2, "%2INNM ?", "input names"),
        (2, "%2IRES ?", "signal resolution"),
        (2, "%2FREZ ?", "freeze"),
        (2, "%2FILT ?", "filter_hours"),
        (2, "%2RRES ?", "recommended_resolution"),
        (2, "%2RLMP ?", "lamp_part_number"),
        (2, "%2RFIL ?", "filter_part_number"),
    ],
)
@pytest.mark.slow
async def test_an_ignored_query_loses_only_what_depends_on_it(pjlink_class, query, lost):
    async with deviating(pjlink_class) as bench:
        everything = gained(bench.projector)
    async with deviating(pjlink_class, connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, query)
        await bench.poll_for(300, ["source", "lamp_hours"])
        missing = everything - gained(bench.projector)
        assert missing == ({lost} if lost == "input names" else set(lost.split()))
        values = bench.projector.state.values
        assert values.get("source") == (None if query == "%1INPT ?" else "digital_1")
        assert values.get("lamp_hours") == (None if query == "%1LAMP ?" else 1200)
        assert bench.unit.violations == []


async def test_without_a_list_each_input_that_was_seen_can_be_chosen():
    async with deviating(1, connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "%1INST ?")
        await bench.projector.connect()
        bench.unit.set("source", "video_1")
        assert await bench.projector.read("source") == "video_1"
        await bench.projector.write("source", "digital_1")
        assert bench.requests(Kind.SET)[-1].frame == b"%1INPT 31\r"


async def test_a_unit_that_ignores_the_class_2_list_still_shows_a_class_2_input():
    async with deviating(connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "%2INST ?")
        await bench.projector.connect()
        bench.unit.set("source", "digital_a")
        assert await bench.projector.read("source") == "digital_a"
        assert bench.requests()[-1].frame == b"%2INPT ?\r"


async def test_an_input_that_the_list_lacks_is_shown_and_kept():
    async with deviating(connect=False) as bench:
        bench.unit.forced_replies["%2INST ?"] = "31 32"
        await bench.projector.connect()
        bench.unit.set("source", "network_1")
        assert await bench.projector.read("source") == "network_1"
        await bench.projector.connect()
        offered = bench.projector.settings["source"].selectable
        assert offered == ["digital_1", "digital_2", "network_1"]


async def test_a_query_that_is_ignored_in_standby_is_asked_again_when_on():
    async with deviating(1, power="standby", connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "%1LAMP ?")
        await bench.poll_for(200)
        bench.unit.faults.clear()
        bench.unit.power = "on"
        await bench.poll_for(20)
        assert "lamp_hours" in bench.projector.settings


async def test_a_bad_moment_takes_no_input_or_name_away():
    async with deviating() as bench:
        before = bench.projector.settings["source"]
        bench.unit.forced_replies |= {"%2INST ?": "ERR3", "%2INNM ?": "ERR3"}
        async with Projector(bench.projector.connection, bench.projector.identity) as restarted:
            await asyncio.sleep(1)
            await restarted.poll()
            assert restarted.settings["source"] == before


async def test_a_lamp_that_is_reported_later_is_shown():
    async with deviating() as bench:
        bench.unit.lamp_hours.append(30)
        await bench.projector.read("lamp_hours")
        assert bench.projector.state.values["lamp_2_hours"] == 30


async def test_the_resolution_comes_with_the_signal_even_if_there_is_none():
    async with deviating(connect=False) as bench:
        bench.unit.signal = False
        bench.unit.forced_replies["%2FREZ ?"] = "ERR3"
        await bench.poll_for(30, ["signal"])
        assert {"signal", "resolution"} <= bench.projector.settings.keys()
        bench.unit.signal = True
        bench.unit.forced_replies.clear()
        await bench.poll_for(60, ["signal"])
        assert "freeze" in bench.projector.settings


def test_what_an_earlier_version_found_is_offered_without_a_connection():
    fitted = {"IRES": True, "FREZ": True, "FILT": False, "INFO": True, "SVOL": False}
    stored = Identity(manufacturer="EPSON", model="LS12000", facts={"class": 2, "fitted": fitted})
    keys = Projector(Connection(protocol="pjlink", host=""), stored).settings.keys()
    assert {"signal", "resolution", "freeze", "other_information"} <= keys
    assert {"mute", "microphone_volume_up"} <= keys
    assert not {"filter_hours", "volume_up", "firmware"} & keys


@pytest.mark.parametrize("by_remote_control", [False, True])
async def test_mute_and_freeze_are_read_again_after_a_change_of_input(by_remote_control):
    keys = ("picture_mute", "mute", "freeze")
    async with deviating(input_change_unmutes=True) as bench, bench.polling(bench.featured):
        projector, bench.unit.switching_time = bench.projector, 2
        await asyncio.sleep(30)
        for key in keys:
            await projector.write(key, True)
        if by_remote_control:
            bench.unit.set("source", "rgb_1")
        else:
            await projector.write("source", "rgb_1")
        await until(lambda: projector.state.values["source"] == "rgb_1")
        await until(lambda: not any(projector.state.values[key] for key in keys), 4.5)


@pytest.mark.parametrize("muted", [True, False])
async def test_the_sound_mute_goes_once_it_is_refused(muted):
    async with deviating(joint_mute=True) as bench:
        with pytest.raises(RefusedError) as raised:
            await bench.projector.write("mute", muted)
        assert raised.value.reason is Refusal.UNSUPPORTED
        assert bench.unit.memory["picture_mute"] is False
        stored = Projector(bench.projector.connection, bench.projector.identity)
        assert {"mute", "picture_mute"} & stored.settings.keys() == {"picture_mute"}


async def test_the_sound_mute_goes_once_the_picture_mute_shows_that_the_two_are_one():
    async with deviating(joint_mute=True) as bench:
        await bench.projector.write("picture_mute", True)
        assert "mute" not in bench.projector.settings


async def test_the_sound_mute_stays_if_the_unit_refuses_its_query_too():
    async with deviating(joint_mute=True) as bench:
        bench.unit.forced_replies["%1AVMT ?"] = "ERR2"
        with pytest.raises(RefusedError):
            await bench.projector.write("mute", True)
        assert "mute" in bench.projector.settings


@pytest.mark.parametrize(
    ("maker", "product", "offered"),
    [
        ("EPSON", "EPSON LS12000", False),
        ("Panasonic", "DW5100", False),
        ("Panasonic", "RZ570", True),
        ("Other", "DW5100", True),
    ],
)
async def test_a_model_documented_to_lack_the_sound_mute_has_it_only_on_proof(
    maker, product, offered
):
    async with deviating(connect=False) as bench:
        bench.unit.maker, bench.unit.product = maker, product
        await bench.projector.connect()
        assert ("mute" in bench.projector.settings) is offered
        bench.unit.memory["mute"] = True
        await bench.projector.read("picture_mute")
        assert bench.projector.state.values["mute"] is True


async def test_a_sound_mute_that_exists_is_not_taken_away_for_the_models_name():
    stored = Identity(manufacturer="EPSON", model="LS12000")
    async with deviating(identity=stored, connect=False) as bench:
        bench.unit.maker, bench.unit.product = "EPSON", "LS12000"
        await bench.projector.connect()
        assert "mute" in bench.projector.settings
