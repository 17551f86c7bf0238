"""What is special to Panasonic, seen through Home Assistant."""

import asyncio

import pytest

from tests.profiles import PROFILES


async def add_and_learn(home, name):
    added = await home.add(PROFILES[f"panasonic-{name}"], power="on")
    await asyncio.sleep(180)
    return added


async def test_an_unlisted_laser_gains_hours_temperatures_signal_and_faults(home):
    added = await add_and_learn(home, "mz17k")
    keys = ("lamp_hours", "intake_temperature", "light_output", "signal", "problem")
    assert [added.state(key).state for key in keys] == ["12345", "25", "100", "on", "off"]
    assert not {"volume", "filter_hours", "lens_zoom_in"} & added.entities.keys()
    added.unit.set("signal", False)
    added.unit.set("fault", True)
    await added.until("signal", "off")
    await added.until("problem", "on")
    await added.reload()
    await added.until("lamp_hours", "12345")
    assert added.unit.violations == []


@pytest.mark.parametrize(
    ("name", "limit", "sent"),
    [("mz17k", 31, "027"), ("dz13k", 31, "027"), ("vmz51", 32, "-05"), ("vz580", 32, "-05")],
)
@pytest.mark.slow
async def test_the_contrast_slider_is_on_the_units_own_scale(home, name, limit, sent):
    added = await add_and_learn(home, name)
    slider = added.state("contrast")
    assert (slider.state, slider.attributes["min"], slider.attributes["max"]) == (
        "0",
        -limit,
        limit,
    )
    await added.call("contrast", "set_value", value=-5)
    assert added.unit.recall("VCN") == sent
