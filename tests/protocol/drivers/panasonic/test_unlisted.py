"""What a model with no command list is found to have."""

import pytest

from custom_components.projector_control.protocol import Identity
from custom_components.projector_control.protocol.drivers.panasonic.levels import scale_shown_by
from custom_components.projector_control.protocol.errors import RefusedError
from custom_components.projector_control.protocol.settings import Unrecognised
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import read
from tests.rig import rig

from .script import basic, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

MZ17K, VMZ51, DZ13K = (PROFILES[f"panasonic-{name}"] for name in ("mz17k", "vmz51", "dz13k"))
LEVELS = ("VCN", "VBR", "VCO", "VTN")


@pytest.mark.parametrize(
    ("replies", "scale"),
    [
        ([32, 32, 32, 30], "offset"),
        ([33, 20], "offset"),
        ([0, 0, 0, 0], "signed"),
        ([32, 32, -1, 5], "signed"),
        ([32, 32], None),
        ([32, 32, 5, 5], None),
        ([40, 0, 32, 32], None),
        ([32, 32, 32, 0], None),
        ([128, 128, 128, 128], None),
        ([-50, 0, 0, 0], None),
        ([], None),
    ],
)
def test_a_scale_is_taken_only_if_the_other_is_ruled_out(replies, scale):
    assert scale_shown_by(replies) == scale


@pytest.mark.parametrize(("profile", "middle"), [(MZ17K, "032"), (VMZ51, "000")])
async def test_levels_wait_until_the_unit_has_shown_its_scale(profile, middle):
    async with rig(profile, "bridge", connect=False) as bench:
        for code in LEVELS:
            bench.unit.store(code, "020")
        await bench.poll_for(120)
        assert {"sharpness", "lamp_hours"} <= bench.projector.settings.keys()
        assert "contrast" not in bench.projector.settings
        for code in LEVELS[1:]:
            bench.unit.store(code, middle)
        await bench.poll_for(400)
        assert bench.requests(Kind.SET) == []
        await bench.projector.write("contrast", 0)
        assert bench.unit.recall("VCN") == middle


async def test_another_model_on_the_same_line_does_not_inherit_the_scale():
    async with rig(MZ17K, "bridge") as bench:
        identity = bench.projector.identity
    async with rig(VMZ51, "bridge", identity=identity) as bench:
        await bench.projector.write("contrast", 0)
        assert bench.unit.recall("VCN") == "000"
        assert await bench.projector.read("lamp_hours") == 1234


@pytest.mark.parametrize(
    ("profile", "lamp", "operating"), [(MZ17K, 12345, 23456), (VMZ51, 1234, 2345)]
)
async def test_hours_come_from_the_query_that_the_unit_has(profile, lamp, operating):
    async with rig(profile, "bridge") as bench:
        assert await bench.projector.read("lamp_hours") == lamp
        assert await bench.projector.read("operating_hours") == operating
        assert "lamp_2_hours" not in bench.projector.settings


async def test_a_refusal_does_not_swap_the_counter():
    async with rig(MZ17K, "bridge") as bench:
        bench.unit.forced_replies["QVX:LRTS3=00"] = b"ER401"
        with pytest.raises(RefusedError):
            await read(bench.projector, "lamp_hours")


async def test_a_counter_that_the_lan_port_does_not_know_is_settled_at_once():
    async with rig(MZ17K, 1024) as bench:
        assert "lamp_2_hours" in bench.projector.identity.facts["learned"]["absent"]


@pytest.mark.parametrize(
    ("reply", "codes", "error"),
    [
        ("ERRS2=", "none", False),
        ("ERRS2=U11 F305", "U11 F305", True),
        ("ERRS2=NNNN", Unrecognised("NNNN"), Unrecognised("NNNN")),
    ],
)
async def test_error_codes_are_shown_without_another_models_meanings(reply, codes, error):
    learned = {"present": ["error_codes"]}
    async with scripted(basic("QVX:ERRS2", reply), model="REQ12", learned=learned) as projector:
        readout = await projector.driver.read(projector.settings["error_codes"])
    assert readout == {"error_codes": codes, "unknown_error": error}


@pytest.mark.parametrize(("profile", "assumed"), [(MZ17K, 0), (VMZ51, 30)])
async def test_cooling_is_read_from_a_unit_that_reports_it(profile, assumed):
    async with rig(profile, "bridge") as bench:
        assert bench.projector.driver.timing.assumed_cool_down == assumed


async def test_a_silent_query_loses_only_its_own_detail():
    async with rig(PROFILES["panasonic-rz120"], "bridge", connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "QSN")
        await bench.poll_for(60)
        identity = bench.projector.identity
    assert (identity.serial_number, identity.firmware) == (None, "1.00.01")
    assert identity.mac == "ab:01:02:03:04:05"


async def test_a_dz13k_has_what_real_ones_answered_before_it_is_asked_anything():
    identity = Identity(model_code="DZ13KE")
    async with rig(DZ13K, 1024, identity=identity, connect=False) as bench:
        assert {"contrast", "gamma", "lamp_2_lit"} <= bench.projector.settings.keys()
        await bench.poll_for(120)
        assert {"lamp_2_hours", "lamp_temperature"} <= bench.projector.settings.keys()
        assert not {"volume", "signal", "filter_hours"} & bench.projector.settings.keys()


async def test_a_unit_that_keeps_its_name_to_itself_in_standby_is_asked_once_it_is_on():
    async with rig(MZ17K, "bridge", power="standby", connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "QID", times=2)
        await bench.poll_for(300)
        await bench.projector.turn_on()
        await bench.poll_for(300)
        assert bench.projector.identity.model == "PT-MZ17K"
