"""The frames that the manual prints, through the real driver."""

import pytest

from tests.protocol.drivers.peer import read, write

from .script import basic, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

# A key and a value, then the command, the query and the query's reply.
SETTINGS = [
    ("freeze", True, "OFZ:1", "QFZ", "1"),
    ("picture_mute", False, "OSH:0", "QSH", "0"),
    ("source", "s_video", "IIS:SVD", "QIN", "SVD"),
    ("test_pattern", "reversed_window", "OTS:06", "QTS", "06"),
    ("test_pattern", "frame_16_9", "OTS:10", "QTS", "10"),
    ("on_screen_display", True, "OOS:1", "QOS", "1"),
    ("lamp_select", "lamp_1", "LPM:2", "QSL", "2"),
    ("installation", "rear_desk", "OIL:1", "QSP", "1"),
    ("light_power", "low", "OLP:1", "QLP", "1"),
    ("sub_memory", "memory_8", "OCS:08", "QSB", "08"),
    ("sub_memory", "off", "OCS:00", "QSB", "ER401"),
    ("picture_mode", "graphic", "VPM:GRA", "QPM", "GRA"),
    ("color", -31, "VCO:001", "QVC", "001"),
    ("tint", 31, "VTN:063", "QVT", "063"),
    ("color_temperature", "user", "OTE:04", "QTE", "4"),
    ("color_temperature", "default", "OTE:10", "QTE", "10"),
    ("offset_red", 0, "VOR:000", "QOR", "000"),
    ("offset_green", 61, "VOG:061", "QOG", "061"),
    ("offset_blue", 63, "VOB:063", "QOB", "063"),
    ("gain_red", 2, "VHR:002", "QHR", "002"),
    ("gain_green", 253, "VHG:253", "QHG", "253"),
    ("gain_blue", 255, "VHB:255", "QHB", "255"),
    ("contrast", -30, "VCN:002", "QVR", "002"),
    ("brightness", 29, "VBR:061", "QVB", "061"),
    ("white_gain", 9, "VWH:09", "QWH", "09"),
    ("daylight_view", "3", "VXX:DLVI0=+00003", "QVX:DLVI0", "DLVI0=+00003"),
    ("sharpness", 15, "VSR:015", "QVS", "015"),
    ("noise_reduction", "2", "VNS:2", "QNS", "2"),
    ("ai", True, "OAI:1", "QAI", "1"),
    ("video_color_system", "ntsc_4_43", "VSG:N44", "QSG", "N44"),
    ("position_horizontal", 4095, "VTH:4095", "QTH", "4095"),
    ("position_vertical", 4094, "VTV:4094", "QTV", "4094"),
    ("aspect", "hv_fit", "VSE:6", "QSE", "6"),
    ("aspect", "v_fit", "VSE:10", "QSE", "10"),
    ("zoom_horizontal", 50, "OZH:050", "QZH", "050"),
    ("zoom_vertical", 999, "OZV:999", "QZV", "999"),
    ("clock_phase", 31, "VCP:031", "QCP", "031"),
    ("total_dots", 330, "VTD:0330", "QTD", "0330"),
    ("display_dots", 4066, "VDD:4066", "QDD", "4066"),
    ("total_lines", 2046, "VTL:2046", "QTL", "2046"),
    ("display_lines", 1199, "VDL:1199", "QDL", "1199"),
    ("clamp_position", 254, "VLT:254", "QLT", "254"),
    ("keystone_vertical", -127, "OKS:000", "QKS", "000"),
    ("keystone_linearity", 127, "VLI:254", "QLI", "254"),
    ("language", "italian", "OLG:ITL", "QLG", "ITL"),
    ("system_selector", "rgb_480p", "ORF:3", "QRF", "3"),
    ("blanking_top", 383, "DBU:383", "QLU", "383"),
    ("blanking_bottom", 1, "DBB:001", "QLB", "001"),
    ("blanking_right", 511, "DBR:511", "QLR", "511"),
    ("blanking_left", 509, "DBL:509", "QLL", "509"),
    ("raster_position_horizontal", -2048, "VRH:2952", "QRH", "2952"),
    ("raster_position_vertical", 2047, "VRV:7047", "QRV", "7047"),
    ("edge_blending", True, "VXX:EDBI0=+00001", "QVX:EDBI0", "EDBI0=+00001"),
    ("color_matching", "7_colors", "VXX:CMAI0=+00002", "QVX:CMAI0", "CMAI0=+00002"),
    ("color_correction", "user", "VCM:1", "QMC", "1"),
    ("xga_mode", "wxga", "OXG:1", "QXG", "1"),
    ("sxga_mode", "sxga_plus", "OSX:1", "QSX", "1"),
    ("contrast_mode", "high", "VCR:1", "QCR", "1"),
    ("dvi_edid", "edid_2", "OED:2", "QED", "2"),
    ("dvi_signal_level", "16_235", "VXX:DVII0=+00001", "QVX:DVII0", "DVII0=+00001"),
]


@pytest.mark.parametrize(("key", "value", "command", "query", "reply"), SETTINGS)
async def test_settings(key, value, command, query, reply):
    async with scripted(basic(command, command), basic(query, reply)) as projector:
        await write(projector, key, value)
        assert await read(projector, key) == value


@pytest.mark.parametrize(
    ("key", "value", "command"),
    [
        ("auto_setup", None, "OAS"),
        ("menu", None, "OMN"),
        ("enter", None, "OEN"),
        ("up", None, "OCU"),
        ("down", None, "OCD"),
        ("left", None, "OCL"),
        ("right", None, "OCR"),
        ("default", None, "OST"),
        ("function_1", None, "FC1"),
        ("system_selector_key", None, "OSL"),
        ("aspect_key", None, "VS1"),
        ("digit_7", None, "ONK:7"),
        ("sub_memory_store", "memory_1", "OES:01"),
        ("sub_memory_delete", "memory_5", "ODS:05"),
    ],
)
async def test_commands_without_a_query(key, value, command):
    async with scripted(basic(command, command)) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize(
    ("key", "query", "reply", "value"),
    [
        ("operating_hours", "QST", "99998", 99998),
        ("lamp_hours", "Q$L:1", "0001", 1),
        ("lamp_2_hours", "Q$L:2", "9999", 9999),
        ("light_power", "QLP", "2", "long_life"),
        ("vps_system", "QVY", "1", "master"),
        ("intake_temperature", "QTM:0", "-020/-004", -20),
        ("lamp_temperature", "QTM:1", "0120/0248", 120),
        ("optics_temperature", "QTM:2", "0120/0248", 120),
        ("high_altitude", "QFM", "1", True),
        ("function_1_assignment", "QFC", "3", "sub_memory_list"),
        ("lamp_lit", "QLS", "1", True),
        ("lamp_lit", "QLS", "2", False),
        ("lamp_2_lit", "QLS", "1", False),
        ("lamp_2_lit", "QLS", "3", True),
    ],
)
async def test_readings(key, query, reply, value):
    async with scripted(basic(query, reply)) as projector:
        assert await read(projector, key) == value


@pytest.mark.parametrize(
    ("digit", "state"), [("30", "standby"), ("31", "warming"), ("32", "on"), ("33", "cooling")]
)
async def test_lamp_status(digit, state):
    async with scripted(("02 41 44 5A 5A 3B 51 24 53 03", f"02 {digit} 03")) as projector:
        assert await projector.driver.read_power() == state


async def test_power_on_is_confirmed_with_the_power_query():
    async with scripted(
        ("02 41 44 5A 5A 3B 50 4F 4E 03", "02 50 4F 4E 03"),
        ("02 41 44 5A 5A 3B 51 50 57 03", "02 30 30 31 03"),
        basic("Q$S", "2"),
    ) as projector:
        await projector.driver.write_power(True)
        assert await projector.driver.read_power() == "warming"
        assert await projector.driver.read_power() == "on"


async def test_model_name():
    async with scripted(
        ("02 41 44 5A 5A 3B 51 49 44 03", "02 44 57 35 31 30 30 03"), model=None
    ) as projector:
        await projector.driver.identify("standby")
        assert projector.identity.model == "PT-DW5100"


async def test_date_and_time():
    async with scripted(
        basic("TST:154500", "TST:154500"),
        basic("TSD:200706295", "TSD:200706295"),
        basic("QGD", "200706295"),
        basic("QGT", "154503"),
    ) as projector:
        await write(projector, "clock", "2007-06-29 15:45")
        assert await read(projector, "clock") == "2007-06-29 15:45"


@pytest.mark.parametrize(
    ("key", "parameters"),
    [
        ("lens_shift_right_slow", "00 00 00"),
        ("lens_shift_left", "00 01 01"),
        ("lens_shift_up", "01 01 00"),
        ("lens_shift_down_fast", "01 02 01"),
        ("lens_focus_far", "02 01 00"),
        ("lens_focus_near", "02 01 01"),
        ("lens_zoom_in_fast", "03 02 00"),
        ("lens_zoom_out", "03 01 01"),
    ],
)
async def test_lens_control(key, parameters):
    step = (f"02 00 B1 7C {parameters} 03", f"02 01 B3 7C {parameters} 03")
    async with scripted(step) as projector:
        await write(projector, key)


@pytest.mark.parametrize(
    ("bits", "active"),
    [
        ("80 00 00 00", {"cpu_error"}),
        ("40 80 00 00", {"fan_error", "lamp_2_error"}),
        ("20 40 00 00", {"optics_temperature_error", "lamp_error"}),
        ("10 10 00 00", {"intake_temperature_error", "shutter_error"}),
        ("08 08 00 00", {"lamp_temperature_error", "optics_sensor_error"}),
        ("02 04 00 00", {"lamp_2_life_error", "intake_sensor_error"}),
        ("01 02 00 00", {"lamp_life_error", "lamp_sensor_error"}),
        ("00 01 00 00", {"clock_battery_warning"}),
        ("00 00 80 80", {"optics_low_temperature_warning", "lamp_2_life_warning"}),
        ("00 00 40 40", {"optics_temperature_warning", "lamp_life_warning"}),
        ("00 00 20 04", {"intake_temperature_warning", "color_wheel_error"}),
        ("00 00 10 02", {"lamp_temperature_warning", "cover_error"}),
        # Every undefined bit.
        ("04 20 0F 39", set()),
    ],
)
async def test_self_check(bits, active):
    async with scripted(("02 00 FE 03", f"02 01 FE {bits} FF 03 02 FF 03")) as projector:
        faults = await projector.driver.read(projector.settings["fan_error"])
        assert {key for key, value in faults.items() if value} == active
