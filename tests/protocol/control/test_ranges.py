"""Levels whose range no source gives."""

from dataclasses import replace

import pytest

from custom_components.projector_control.protocol import DRIVERS, Projector
from custom_components.projector_control.protocol.errors import (
    InvalidValueError,
    LimitReachedError,
    NotAppliedError,
)
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.rig import rig

pytestmark = pytest.mark.usefixtures("fast_clock")

# It takes a contrast of -50 to 50. The table is told less than that.
Z1 = PROFILES["jvc-z1"]


@pytest.fixture(autouse=True)
def assumed_contrast(monkeypatch):
    table = DRIVERS["jvc_dila"].table
    assumed = {"minimum": -10, "maximum": 10, "range_known": False, "limits": (-999, 999)}

    def narrowed(driver):
        return [replace(row, **assumed) if row.key == "contrast" else row for row in table(driver)]

    monkeypatch.setattr(DRIVERS["jvc_dila"], "table", narrowed)


def clamp_contrast(unit, highest):
    """Make the unit stop at a value, as some do, instead of ignoring what lies beyond it."""

    def clamp(request):
        unit.set("contrast", min(unit.get("contrast"), highest))

    unit.faults.add(Effect.DROP, clamp)


def slider(projector):
    level = Projector(projector.connection, projector.identity).settings["contrast"]
    return level.minimum, level.maximum, level.maximum_known


async def test_the_range_widens_to_what_is_reported_or_written():
    async with rig(Z1, "bridge") as bench:
        assert slider(bench.projector) == (-10, 10, False)
        bench.unit.set("contrast", -25)
        assert await bench.projector.read("contrast") == -25
        await bench.projector.write("contrast", 30)
        assert slider(bench.projector) == (-25, 30, False)
        with pytest.raises(InvalidValueError, match="-999 to 999"):
            await bench.projector.write("contrast", 1000)


async def test_a_level_that_stops_short_is_put_back_and_its_limit_is_kept():
    async with rig(Z1, "bridge") as bench:
        projector, unit = bench.projector, bench.unit
        await projector.read("contrast")
        unit.set("contrast", 2)
        clamp_contrast(unit, 7)
        with pytest.raises(LimitReachedError, match="as far as 7, so it was put back to 2"):
            await projector.write("contrast", 10)
        assert unit.get("contrast") == projector.state.values["contrast"] == 2
        assert slider(projector) == (-10, 7, True)
        sent = len(unit.history)
        with pytest.raises(InvalidValueError, match="to 7"):
            await projector.write("contrast", 8)
        assert bench.requests(since=sent) == []

        unit.faults.clear()
        unit.set("contrast", 9)
        await projector.read("contrast")
        assert slider(projector) == (-10, 9, False)


async def test_a_value_that_is_ignored_teaches_no_limit():
    async with rig(Z1, "bridge") as bench:
        bench.unit.faults.add(Effect.DROP, Kind.SET)
        with pytest.raises(NotAppliedError, match="did not set contrast to 5"):
            await bench.projector.write("contrast", 5)
        assert slider(bench.projector) == (-10, 10, False)
