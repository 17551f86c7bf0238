"""What a model gets from its relatives."""

import pytest

from custom_components.projector_control.protocol import DRIVERS, Identity, Projector
from custom_components.projector_control.protocol.settings import Level, Risk
from tests.profiles import PROFILES
from tests.rig import rig

from .script import SERIAL

pytestmark = pytest.mark.usefixtures("fast_clock")
LAN = 20554
DRIVER = DRIVERS["jvc_dila"]


def rows(code):
    return {row.key: row for row in Projector(SERIAL, Identity(model_code=code)).driver.table()}


@pytest.mark.parametrize(
    ("code", "relative"), [("B8A3", "B8A2"), ("XHR2", "XHR1"), ("A2B4", "B2A3"), ("B5B2", "B5B1")]
)
def test_an_unlisted_code_gets_the_plainest_table_of_its_first_three_characters(code, relative):
    assert rows(code) == rows(relative)


def test_a_three_character_code_names_no_group():
    assert rows("XHG") == rows("Q9Q9")


async def test_an_unlisted_code_is_not_named_as_its_relative():
    async with rig(PROFILES["jvc-nz900"], LAN, reported_code="B8A3") as bench:
        await bench.projector.write("picture_mode", "vivid")
        assert bench.unit.get("picture_mode") == "vivid"
        assert bench.projector.identity.model == "Unknown D-ILA (B8A3)"


@pytest.mark.parametrize("code", ["XHC", "XHG1", "XHK1", "Q9Q9"])
async def test_a_partly_documented_unit_gets_the_levels_that_it_answers(code):
    async with rig(PROFILES["jvc-nx9"], LAN, model_code=code) as bench:
        await bench.projector.write("contrast", -7)
        assert (bench.unit.get("contrast"), bench.unit.violations) == (-7, [])


async def test_the_edges_of_the_mask_appear_once_it_is_on():
    async with rig(PROFILES["jvc-nz8"], LAN, mask="2") as bench:
        assert "mask_top" not in bench.projector.settings
        await bench.projector.write("mask", True)
        await bench.poll_for(60)
        await bench.projector.write("mask_top", 40)
        assert (bench.unit.memory["ISMT"], bench.unit.violations) == (40, [])


def test_a_relatives_range_is_only_assumed():
    assert rows("B2A2")["keystone_vertical"].range_known
    assert not rows("B5A2")["keystone_vertical"].range_known


def test_a_code_that_is_a_switch_on_newer_models_is_not_asked_for_as_a_level():
    assert [code for code in ("B5A2", "B8A1", "D8A1", "Q9Q9") if "smoothing" in rows(code)] == [
        "B5A2"
    ]


def test_every_level_without_a_risk_fits_a_slider():
    for identity in DRIVER.known_identities:
        for row in rows(identity.model_code).values():
            if isinstance(row, Level) and row.risk is Risk.NONE:
                assert 0 < row.maximum - row.minimum < 256, (identity.model, row.key)


def test_the_families_hold_each_known_identity_once():
    listed = [identity.model for family in DRIVER.families for identity in family.identities]
    assert sorted(listed) == sorted(identity.model for identity in DRIVER.known_identities)
