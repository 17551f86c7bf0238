"""The manual prints no whole frame, so these bytes are taken from its tables."""

import pytest

from custom_components.projector_control.protocol import PowerState
from custom_components.projector_control.protocol.errors import Refusal, RefusedError
from custom_components.projector_control.protocol.settings import Unrecognised
from tests.protocol.drivers.peer import read, write

from .script import answered, obeyed, refused, scripted, unanswered

pytestmark = pytest.mark.usefixtures("fast_clock")

TO_PROJECTOR = "A5 01 00 01 00 01 03 00 01 00 01"
TO_CONTROLLER = "A5 03 00 01 00 01 01 00 01 00 01"
ACK = f"{TO_CONTROLLER} 10 10 10 03 00 01 00 10 5A"
MEMORY_10 = answered("11 A2 00", "0A")

# fmt: off
GREEN_SIZE = {
    "horizontal": 1, "horizontal_coarse": 2, "horizontal_fine": 3,
    "vertical": 4, "vertical_coarse": 5, "vertical_fine": 6, "vertical_bias": 7,
}
GREEN_LINEARITY = {
    "horizontal_coarse": 1, "horizontal_fine": 2, "horizontal_bias": 3,
    "vertical_coarse": 4, "vertical_fine": 5, "vertical_bias": 6,
}
READS = [
    ("source", "11 52 00", "03 11 11", "input_c"),
    ("pc_3000_channel", "11 52 00", "05 11 88", "switcher_8_channel_8"),
    ("input_a_color_system", "11 5B 00", "20 2B 00", "pal_m"),
    ("signal", "11 18 00", "01", True),
    ("signal", "11 18 00", "02", Unrecognised("2")),
    ("input_memory", "11 16 00", "95", 149),
    ("input_memory_loaded_from", "11 15 00", "95", 149),
    ("video_memory", "11 A2 00", "0A", "memory_10"),
    ("polarity", "11 08 00", "03", "both_inverted"),
    ("frequency_out_of_range", "11 11 00", "01", True),
    ("over_correction", "11 12 00", "00", False),
    ("operating_hours", "11 30 00", "FF FF FF FF", 11930),
    ("tube_hours_green", "11 31 00", "00000000 15752A00 00000000", 1000),
    ("firmware", "11 00 00", "312E3030" + "00" * 16, "1.00"),
    ("firmware_font", "11 00 00", "00" * 16 + "01000A04", "01000A04"),
    ("input_name", "11 A0 00", "44 56 44 00" + "FF" * 28, "DVD"),
    ("test_pattern", "15 11 00", "0D", "pattern_13"),
    ("internal_oscillator_pattern", "15 10 00", "00", "pattern_1"),
    ("g2", "30 26 00", "03FF 0000 015A", {"red": 1023, "green": 0, "blue": 346}),
    ("gain_5400k_screen_m", "30 02 02 01", "A5 5A 0A", {"red": 165, "green": 90, "blue": 10}),
    ("size_green", "30 42 01", "01 02 03 04 05 06 07", GREEN_SIZE),
    ("linearity_green", "30 44 01", "01 02 03 04 05 06", GREEN_LINEARITY),
    ("cut_off", "11 0D 00", "00 07 00", Unrecognised("00 07 00")),
]
WRITES = [
    ("source", "input_b", "13 53 02"),
    ("cut_off_blue", True, "13 0E 02 01"),
    ("input_a_signal", "component", "13 5B 30"),
    ("input_c_expansion_board", "drc", "13 65 02"),
    ("scan_line_shift_settings", {"enabled": True, "time": 9}, "13 42 01 00 09"),
    ("input_name", "DVD", "13 A0 44 56 44" + "20" * 29),
    ("test_pattern", "pattern_13", "15 31 0D"),
    ("size_green", GREEN_SIZE, "32 42 01 01 02 03 04 05 06 07"),
    ("size_single", {"item": "green_vertical", "value": 9}, "32 43 01 01 09"),
    ("linearity_single", {"item": "green_horizontal_bias", "value": 9}, "32 45 01 04 09"),
    ("centering_single", {"item": "blue_vertical_fine_inverted", "value": 9}, "32 41 02 1D 09"),
    ("zone_horizontal_single", {"item": "red_zone_25", "value": 9}, "32 4F 00 17 09"),
    ("zone_horizontal_bias", {"zone_4": 9}, "32 52 09"),
    ("dhp_single", {"item": "blue_zone_13", "value": 9}, "32 60 02 0B 09"),
    ("aqp_zones_green", {f"zone_{n}": n for n in range(2, 14)},
     "32 59 01 02030405060708090A0B0C0D"),
    ("g2_single", {"item": "green", "value": 1023}, "32 27 01 03 FF"),
]
# fmt: on


async def test_power_as_whole_frames():
    async with scripted(
        (f"{TO_PROJECTOR} 13 04 10 03 00 01 01 06 5A", ACK),
        (
            f"{TO_PROJECTOR} 11 05 10 03 00 01 00 04 5A",
            f"{TO_CONTROLLER} 10 20 10 03 00 01 01 21 5A",
        ),
        (f"{TO_PROJECTOR} 13 04 10 03 00 01 00 07 5A", ACK),
    ) as projector:
        await projector.driver.write_power(True)
        assert await projector.driver.read_power() is PowerState.ON
        await projector.driver.write_power(False)


@pytest.mark.parametrize(("key", "query", "data", "value"), READS)
async def test_reads(key, query, data, value):
    async with scripted(answered(query, data)) as projector:
        assert await read(projector, key) == value


@pytest.mark.parametrize(("key", "value", "command"), WRITES)
async def test_writes(key, value, command):
    async with scripted(obeyed(command)) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize(
    ("key", "value", "command"),
    [
        ("contrast", 80, "32 31 0A 00 50"),
        ("brightness", 80, "32 31 0A 01 50"),
        ("tint", 80, "32 31 0A 02 50"),
        ("sharpness", 80, "32 31 0A 03 50"),
        ("color", 80, "32 31 0A 04 50"),
        ("color_temperature", "custom", "13 92 0A 04"),
        ("gain_custom_screen_b", {"red": 1, "green": 2, "blue": 3}, "32 02 1A 00 01 02 03"),
    ],
)
async def test_writes_go_to_the_video_memory_in_use(key, value, command):
    async with scripted(MEMORY_10, obeyed(command)) as projector:
        await write(projector, key, value)


async def test_a_value_with_no_select_of_its_own_leaves_its_neighbours_alone():
    async with scripted(
        MEMORY_10,
        answered("11 91 0A", "04 03 01 00 01 00 01 00 00 07"),
        obeyed("13 91 0A 04 03 01 00 01 00 01 00 03 07"),
    ) as projector:
        await write(projector, "peaking", "high")


@pytest.mark.parametrize(
    ("key", "code"),
    [
        ("menu", "40 54 29"),
        ("enter", "40 54 5A"),
        ("right", "40 54 33"),
        ("switcher_1_channel_8", "40 54 11"),
        ("switcher_2_channel_8", "40 54 3E"),
        ("switcher_8_channel_8", "85 5A 39"),
        ("group_index_9", "85 5A 49"),
    ],
)
async def test_keys(key, code):
    async with scripted(unanswered(f"17 00 {code} 00 00 00")) as projector:
        await write(projector, key)


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("01", Refusal.UNSUPPORTED),
        ("02", Refusal.STANDBY),
        ("03", Refusal.PROTECTION),
        ("04", Refusal.WRONG_LENGTH),
        ("05", Refusal.BAD_SELECTION),
        ("06", Refusal.OUT_OF_RANGE),
        ("07", Refusal.REMOTE_BUSY),
        ("08", Refusal.SIGNAL_UNSTABLE),
        ("10", Refusal.CHECKSUM),
        ("20", Refusal.FRAMING),
        ("30", Refusal.PARITY),
        ("40", Refusal.OVERRUN),
        ("50", Refusal.COMMUNICATION),
        ("77", Refusal.UNCLASSIFIED),
    ],
)
async def test_each_nak_is_its_own_error(code, reason):
    async with scripted(refused("13 0C 01", code)) as projector:
        with pytest.raises(RefusedError) as caught:
            await write(projector, "picture_mute", True)
    assert caught.value.reason is reason
