import asyncio
from dataclasses import replace

import pytest

from custom_components.projector_control.protocol import DRIVERS, Connection, Identity, Projector
from custom_components.projector_control.protocol.detect import AUTO, detect
from custom_components.projector_control.protocol.errors import (
    InvalidCommandError,
    NoReplyError,
    NotAppliedError,
    Refusal,
    RefusedError,
)
from custom_components.projector_control.protocol.link.options import exchange_options
from custom_components.projector_control.protocol.settings import Unrecognised
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import read, write
from tests.rig import rig, serving

from .script import bare, basic, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

D5700, AE4000, AE8000 = (PROFILES[f"panasonic-{name}"] for name in ("d5700", "ae4000", "ae8000"))
VZ580 = {"model": None, "dialect": "addressed", "family": "PT-VZ580 series"}
CINEMA = {"model": None, "dialect": "bare"}
BASIC_SET = {
    *("source", "picture_mode", "picture_mute", "freeze"),
    *("menu", "enter", "up", "down", "left", "right", "default"),
}


def now():
    return asyncio.get_running_loop().time()


def unit(model):
    return {"model": model} if isinstance(model, str) else model


def addressed(request):
    return request.frame.startswith(b"\x02AD")


@pytest.mark.parametrize(
    ("model", "key", "query", "reply", "value"),
    [
        ("RZ570", "source", "QIN", "DL1:PC1", "hdbaset_computer_1"),
        ("RQ35K", "source", "QIN", "AU2,DP4", "slot_2_displayport_4"),
        ("RQ35K", "source", "QIN", "AU3,XY12", Unrecognised("AU3,XY12")),
        ("D5700", "source", "QIN", "DL1:PC1", Unrecognised("DL1:PC1")),
        ("RZ570", "picture_mode", "QPM", "709", "bt_709"),
        ("RQ35K", "picture_mode", "QPM", "709", Unrecognised("709")),
        ("RQ35K", "lamp_hours", "QVX:LRTS3=00", "LRTS3=00:7864320", 7864320),
        ("RQ35K", "operating_hours", "QVX:RTMS1", "RTMS1=7864320", 7864320),
        ("RQ35K", "light_power", "QVX:OPEI1", "OPEI1=+00021", "quiet"),
        ("RZ570", "light_power", "QVX:OPEI1", "OPEI1=+00011", Unrecognised("11")),
        ("RZ570", "exhaust_temperature", "QTM:1", "0030/0080", 30),
        ("RZ570", "light_2_temperature", "QTM:12", "-020/-004", -20),
        ("RZ570", "standby_mode", "QVX:STMI0", "STMI0=+00003", "eco"),
        ("RZ570", "volume", "QAV", "063", 63),
        ("DZ21KE", "lamp_4_hours", "Q$L:4", "0123", 123),
        ("DZ21KE", "lamp_2_lit", "QLS", "1", True),
        ("DZ21KE", "lamp_2_lit", "QLS", "2", False),
        ("DZ21K2", "lamp_4_lit", "QLS", "2", True),
        ("DZ21K2", "lamp_lit", "QLS", "3", False),
        ("DZ21K2", "lamp_lit", "QLS", "8", True),
        ("DZ21K2", "lamp_lit", "QLS", "12", Unrecognised("12")),
        ("D10000", "lamp_hours", "Q$L:1", "65535", None),
        (VZ580, "light_power", "QLP", "1", "normal"),
        (VZ580, "lamp_hours", "Q$L", "0456", 456),
        (VZ580, "filter_hours", "QFI:0", "0078", 78),
    ],
)
async def test_queries(model, key, query, reply, value):
    async with scripted(basic(query, reply), **unit(model)) as projector:
        assert await read(projector, key) == value


@pytest.mark.parametrize(
    ("model", "key", "value", "command"),
    [
        ("RQ35K", "source", "slot_1_sdi_opt_2", "IIS:AU1,OP2"),
        ("RQ35K", "lens_memory", "memory_10", "VXX:LNMI1=+00009"),
        ("RQ35K", "lens_memory_store", "memory_1", "VXX:LNMI2=+00000"),
        ("RQ35K", "lens_memory_delete", "memory_2", "VXX:LNMI3=+00001"),
        ("RZ570", "volume", 5, "AVL:005"),
        (VZ580, "mute", True, "AMT:1"),
        (VZ580, "light_power", "eco_2", "OLP:4"),
        (CINEMA, "source", "hdmi_3", "IIS:HD3"),
        (CINEMA, "picture_mode", "bt_709", "VPM:709"),
        (CINEMA, "lens_memory", "memory_6", "VXX:LMLI0=+00005"),
        (CINEMA, "off_timer", "1_hour", "OOT:1"),
        (CINEMA, "off_timer", "4_hours", "OOT:7"),
        (CINEMA, "trigger_2_on", None, "VXX:TROI1=+00001"),
        (CINEMA, "back", None, "OBK"),
    ],
)
async def test_commands(model, key, value, command):
    step = (bare if model is CINEMA else basic)(command, command)
    async with scripted(step, **unit(model)) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize("model", [None, "DZ870E", "MZ16K"])
async def test_an_unknown_model_starts_with_the_basic_set(model):
    async with scripted(model=model) as projector:
        assert projector.settings.keys() == BASIC_SET


def test_each_known_identity_has_its_own_name_and_table():
    identities = DRIVERS["panasonic"].known_identities
    connection = Connection(protocol="panasonic", device="unused")
    tables = {repr(Projector(connection, each).driver.table()) for each in identities}
    assert len(tables) == len({identity.model for identity in identities}) == len(identities)


async def test_an_input_that_a_newer_model_lacks_is_not_blamed_on_remote_2():
    async with scripted(basic("IIS:RG2", "ER402"), model="RZ570") as projector:
        with pytest.raises(RefusedError) as caught:
            await write(projector, "source", "rgb_2")
    assert caught.value.reason is Refusal.BAD_PARAMETER


async def test_power_is_still_known_when_the_phase_query_is_refused():
    async with scripted(basic("Q$S", "ER401"), basic("QPW", "000"), model="RZ570") as projector:
        assert await projector.driver.read_power() == "standby"


@pytest.mark.parametrize("name", ["rz570", "vz580", "dw830", "d10000"])
async def test_newer_models_get_back_in_step_without_the_self_check(name):
    async with rig(PROFILES[f"panasonic-{name}"], "bridge") as bench:
        bench.unit.faults.late_by = 12
        bench.unit.faults.add(Effect.LATE, "QIN", times=1)
        with pytest.raises(NoReplyError):
            await read(bench.projector, "source")
        assert await read(bench.projector, "picture_mode") == "standard"
        assert bench.unit.violations == []


async def test_a_vz580_is_recognised_once_it_is_on_and_not_asked_again():
    async with rig(PROFILES["panasonic-vz580"], "bridge", power="standby") as bench:
        assert bench.projector.settings.keys() == BASIC_SET
        await bench.projector.turn_on()
        await bench.poll_for(60)
        assert "filter_hours" in bench.projector.settings
        assert bench.unit.violations == []
        identity = bench.projector.identity
    async with rig(PROFILES["panasonic-vz580"], "bridge", identity=identity) as bench:
        assert bench.unit.refusals == []


@pytest.mark.parametrize("power", ["standby", "on"])
@pytest.mark.parametrize("if_addressed", ["refuse", "ignore", "echo"])
async def test_a_home_cinema_unit_is_found_whatever_it_makes_of_an_address(if_addressed, power):
    projector = AE8000.make_unit(power=power)
    projector.if_addressed = if_addressed
    async with serving([projector], "pty") as (_, where):
        start = now()
        found = await detect(Connection(protocol=AUTO, **where))
        assert now() - start <= 20
    assert found.identity.facts == {"dialect": "bare"}
    assert projector.reached == {"QPW"}


async def test_a_home_cinema_unit_that_obeys_an_address_gets_its_table():
    async with rig(AE4000, "bridge", connect=False) as bench:
        bench.unit.if_addressed = "obey"
        await bench.poll_for(10)
        assert bench.projector.identity.facts == {"dialect": "addressed", "family": "PT-AE/AT"}


async def test_a_bare_unit_of_another_kind_gets_the_basic_set_until_it_proves_otherwise():
    async with rig(AE4000, "bridge", connect=False) as bench:
        bench.unit.forced_replies["QOT"] = b"ER401"
        await bench.poll_for(10)
        assert bench.projector.settings.keys() == BASIC_SET
        bench.unit.forced_replies.clear()
        await bench.poll_for(60)
        assert "lens_memory" in bench.projector.settings


async def test_a_late_addressed_reply_does_not_pass_for_a_bare_one():
    async with rig(D5700, "bridge", connect=False, reply_time=1.8) as bench:
        with exchange_options(max_timeout=1), pytest.raises(NoReplyError):
            await bench.projector.connect()
        assert bench.projector.identity.facts == {}


async def test_a_unit_that_takes_both_forms_is_addressed():
    steps = basic("QPW", "ER401"), bare("QPW", "001"), bare("QPW", "001"), basic("QPW", "001")
    async with scripted(*steps, model=None) as projector:
        assert await projector.driver.read_power() == "on"
        assert projector.identity.facts == {"dialect": "addressed"}


async def test_a_silent_line_costs_two_queries():
    async with rig(D5700, "pty", connect=False) as bench:
        bench.unit.faults.add(Effect.DROP)
        start = now()
        with exchange_options(max_timeout=1), pytest.raises(NoReplyError):
            await bench.projector.connect()
        assert now() - start < 2.7
        assert [each.frame for each in bench.requests()] == [b"\x02ADZZ;QPW\x03", b"\x02QPW\x03"]


@pytest.mark.parametrize(
    ("profile", "facts", "is_addressed"),
    [
        (D5700, {"dialect": "addressed"}, True),
        (AE8000, {"dialect": "bare"}, False),
        (replace(D5700, connection={"address": "1"}), {}, True),
        (replace(D5700, connection={"address": "1"}), {"dialect": "bare"}, True),
    ],
)
async def test_silence_never_brings_the_other_form(profile, facts, is_addressed):
    async with rig(profile, "pty", identity=Identity(facts=facts), connect=False) as bench:
        bench.unit.faults.add(Effect.DROP)
        await bench.poll_for(200)
        assert {addressed(request) for request in bench.requests()} == {is_addressed}


async def test_an_echoed_query_is_not_a_value():
    async with scripted(bare("QPM", "QPM"), **CINEMA) as projector:
        with pytest.raises(RefusedError) as caught:
            await read(projector, "picture_mode")
    assert caught.value.reason is Refusal.STANDBY


async def test_a_mode_that_is_echoed_but_ignored_is_an_error():
    async with rig(AE4000, "bridge") as bench:
        with pytest.raises(NotAppliedError):
            await bench.projector.write("picture_mode", "game")
        assert bench.projector.state.values["picture_mode"] == "normal"


@pytest.mark.parametrize(("effect", "presses"), [(Effect.LOSE_REPLY, 1), (Effect.DROP, 2)])
async def test_blank_is_toggled_only_while_it_differs(effect, presses):
    async with rig(AE8000, "pty") as bench:
        bench.unit.faults.add(effect, "OSH", times=1)
        for _ in range(2):
            await bench.projector.write("picture_mute", True)
        assert bench.unit.recall("OSH") == "1"
        assert len(bench.requests(Kind.PRESS)) == presses


@pytest.mark.parametrize(("command", "pause"), [("VXX:LMLI0=+00001", 9), ("PON", 9), ("POF", 20)])
async def test_a_home_cinema_unit_is_left_alone_after_slow_commands(command, pause):
    async with rig(AE8000, "pty") as bench:
        await bench.projector.send_raw(command)
        await bench.projector.send_raw("QPW")
        (sent, _), (next_sent, _) = list(bench.unit.history)[-2:]
        assert pause <= next_sent - sent < pause + 1


@pytest.mark.parametrize("command", ["ADZZ;QPW", "FE"])
async def test_a_raw_command_to_a_bare_unit_has_no_id(command):
    async with scripted(**CINEMA) as projector:
        with pytest.raises(InvalidCommandError):
            await projector.send_raw(command)
