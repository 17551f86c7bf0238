"""Units that leave a query unanswered: for want of a signal, or because they lack it."""

import asyncio
from collections import Counter

import pytest

from custom_components.projector_control.protocol.errors import NoSignalError, NotAppliedError
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.rig import rig

pytestmark = pytest.mark.usefixtures("fast_clock")
LAN = 20554
NX = PROFILES["jvc-nx9"]
each_nz = pytest.mark.parametrize("model", ["jvc-nz8", "jvc-nz900", "jvc-nz700"])


@pytest.mark.parametrize("model", ["jvc-x30", "jvc-x550", "jvc-x770", "jvc-nx9"])
async def test_no_poll_goes_unanswered_without_a_signal(model):
    async with rig(PROFILES[model], LAN, connect=False) as bench:
        bench.unit.set("signal", False)
        await bench.projector.connect()
        await bench.poll_for(200, bench.featured)
        assert bench.projector.state.values["signal"] is False
        assert bench.unit.violations == []


async def test_a_picture_mode_is_given_up_after_a_minute_without_a_signal():
    async with rig(PROFILES["jvc-x770"], LAN) as bench:
        bench.unit.set("signal", False)
        with pytest.raises(NoSignalError):
            await bench.projector.write("picture_mode", "cinema")
        assert bench.requests(Kind.SET) == []


async def test_a_lens_memory_is_assumed_where_its_query_is_ignored():
    async with rig(NX, LAN, model_code="B2A2", ignored_queries=["INML"]) as bench:
        await bench.projector.write("lens_memory", "memory_4")
        assert [request.frame for request in bench.requests(Kind.SET)] == [b"!\x89\x01INML3\n"]
        await bench.poll_for(120, bench.featured)
        assert bench.projector.state.values["lens_memory"] == "memory_4"


async def test_a_silent_mac_query_does_not_lose_the_firmware():
    async with rig(NX, LAN, connect=False, ignored_queries=["LSMA"]) as bench:
        await bench.poll_for(30)
        assert (bench.projector.identity.mac, bench.projector.identity.firmware) == (None, "3.00")


async def test_a_level_that_the_unit_does_not_define_changes_nothing():
    async with rig(NX, LAN) as bench:
        await bench.projector.write("contrast", 7)
        with pytest.raises(NotAppliedError):
            await bench.projector.write("contrast", 1340)
        assert bench.unit.get("contrast") == 7


@each_nz
@pytest.mark.slow
async def test_a_silent_nz_is_soon_left_alone(model):
    async with rig(PROFILES[model], LAN, connect=False, answers_unconfirmed=False) as bench:
        unit, asked = bench.unit, []
        for _ in range(5):
            sent, unit.power = len(unit.history), "on"
            await bench.poll_for(240)
            names = (request.command[1:] for request in bench.requests(Kind.QUERY, since=sent))
            asked.append([name for name in names if name in unit.ignored_queries])
            unit.power = "standby"
            await bench.poll_for(40)
        counts = Counter(name for evening in asked for name in evening)
        assert (counts["PMCN"], max(counts.values()), len(counts), asked[-1]) == (2, 2, 4, [])
        assert "contrast" not in bench.projector.settings


async def test_contrast_is_not_asked_for_until_there_is_a_signal():
    async with rig(PROFILES["jvc-nz8"], LAN, connect=False) as bench:
        bench.unit.set("signal", False)
        await bench.poll_for(120)
        assert "?PMCN" not in {request.command for request in bench.requests()}
        bench.unit.set("signal", True)
        await asyncio.sleep(1)
        await bench.poll_for(120)
        assert "contrast" in bench.projector.settings
