"""Scan line shift, the input memory in use, ranges, and exploring a unit with a silent query."""

import pytest

from custom_components.projector_control.protocol.backup import back_up
from simulator.faults import Effect
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import write
from tests.rig import rig

from .script import answered, obeyed, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

G90 = PROFILES["sony-g90"]


@pytest.mark.parametrize(
    ("key", "value", "sent"),
    [("scan_line_shift", True, "13 42 01 00 1E"), ("scan_line_shift_time", 9, "13 42 00 00 09")],
)
async def test_scan_line_shift_keeps_its_other_part_and_sends_no_link_flag(key, value, sent):
    async with scripted(answered("11 42 00", "00 01 1E"), obeyed(sent)) as projector:
        await write(projector, key, value)


@pytest.mark.slow
async def test_a_backup_belongs_to_the_memory_that_adjustments_are_saved_to():
    async with rig(G90, "bridge") as bench:
        bench.unit.load_input_memory(9)
        bench.unit.loaded_from = 3
        assert (await back_up(bench.projector)).scope["input_memory"] == 9
        assert await bench.projector.read("input_memory_loaded_from") == 3


async def test_a_slider_is_narrower_than_its_byte_and_widens_to_what_the_unit_has():
    async with rig(G90, "bridge", connect=False) as bench:
        assert bench.projector.settings["contrast"].maximum == 100
        await bench.projector.write("contrast", 255)
        assert bench.unit.get("contrast") == bench.projector.settings["contrast"].maximum == 255


async def test_a_silent_query_for_the_switcher_does_not_hide_the_firmware():
    async with rig(G90, "bridge", connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "11 23")
        await bench.poll_for(30)
        assert bench.projector.identity.firmware
        assert bench.projector.identity.serial_number
