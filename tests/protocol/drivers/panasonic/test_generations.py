"""Where the generations differ, in the words of their lists and of captures from real units."""

import pytest

from custom_components.projector_control.protocol import PowerState
from custom_components.projector_control.protocol.settings import Unrecognised
from tests.protocol.drivers.peer import read, write

from .script import basic, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

VZ580 = {"model": None, "dialect": "addressed", "family": "PT-VZ580 series"}


def unit(model):
    return {"model": model} if isinstance(model, str) else model


@pytest.mark.parametrize(
    ("model", "key", "value", "command"),
    [
        (VZ580, "contrast", 0, "VCN:000"),
        (VZ580, "contrast", -32, "VCN:-32"),
        (VZ580, "brightness", 32, "VBR:032"),
        (VZ580, "tint", -5, "VTN:-05"),
        (VZ580, "position_horizontal", 127, "VHP:0127"),
        (VZ580, "keystone_vertical", -60, "VXX:GMKI1=-00060"),
        (VZ580, "background_color", "default_logo", "OBC:2"),
        ("RZ570", "background_color", "default_logo", "OBC:3"),
        ("RZ570", "light_power", "silent", "VXX:OPEI1=+00002"),
        ("RZ570", "color_temperature", "user_1", "OTE:04"),
        ("RZ570", "color_temperature", "low", "OTE:0"),
        ("RZ570", "offset_red", -127, "VOR:001"),
        ("FRZ120C", "light_power", "quiet_2", "VXX:OPEI1=+00022"),
        ("RZ120", "light_output", 10, "VXX:LOPI2=+00100"),
        ("RZ120", "lens_zoom_out_fast", None, "VXX:LNSI5=+00201"),
        ("RZ120", "dynamic_gamma", "2", "OAI:D2"),
        ("RZ120", "aspect", "4_3", "VSE:1"),
        ("DZ21K2", "aspect", "4_3", "VSE:01"),
        ("DZ21K2", "lens_position_horizontal", -2480, "VXX:LNSI7=-02480"),
        ("DZ21K2", "lamp_select", "lamps_1_4", "LPM:01"),
        ("DW17K2", "lens_memory", "memory_10", "VXX:LNMI1=+00009"),
        ("SDZ18KC", "contrast", 0, "VCN:032"),
        ("D10000", "lamp_select", "single", "LPM:13"),
        ("RQ7L", "source", "slot_sdi", "IIS:DM1,SD1"),
    ],
)
async def test_commands(model, key, value, command):
    async with scripted(basic(command, command), **unit(model)) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize(
    ("model", "key", "query", "reply", "value"),
    [
        (VZ580, "contrast", "QVR", "-32", -32),
        (VZ580, "color", "QVC", "032", 32),
        (VZ580, "operating_hours", "QVX:RTMI0", "RTMI0=+99999", 99999),
        ("D10000", "lamp_select", "QSL", "0", "quad"),
        ("D10000", "lamp_select", "QSL", "13", "single"),
        ("RZ120", "lamp_2_hours", "QVX:LRTS3=01", "LRTS3=01:7864320", 7864320),
        ("RZ120", "color_temperature", "QTE", "9300", "9300k"),
        ("RZ120", "dynamic_contrast_bright_level", "QVX:DYCI1", "00006", 6),
        ("RZ120", "unknown_error", "QVX:ERRS1", "ERRS1=" + "N" * 511, False),
        ("RZ120", "unknown_error", "QVX:ERRS1", "ERRS1=" + "N" * 151 + "E" + "N" * 359, True),
        ("RZ120", "unknown_error", "QVX:ERRS1", "ERRS1=0040", Unrecognised("0040")),
        ("RQ35K", "signal", "QVX:NSGS1", "NSGS1=1080/60p", True),
        ("RQ35K", "signal", "QVX:NSGS1", "NSGS1=NO SIGNAL", False),
        ("RQ35K", "signal", "QVX:NSGS1", "NSGS1=", False),
        ("RQ35K", "signal_name", "QVX:NSGS1", "NSGS1=1080/60p", "1080/60p"),
        ("RQ35K", "clock_battery_warning", "QVX:ERRS2", "ERRS2=H001", True),
        ("RQ35K", "unknown_error", "QVX:ERRS2", "ERRS2=H001", False),
        ("RQ35K", "unknown_error", "QVX:ERRS2", "ERRS2=F999", True),
        ("RQ35K", "fan_error", "QVX:ERRS2", "ERRS2=U200,F305", True),
        ("RQ35K", "fan_error", "QVX:ERRS2", "ERRS2=", False),
        # One of each kind of reply that real units gave.
        ("DW830E", "source", "QIN", "HD1", "hdmi_1"),
        ("DW830E", "aspect", "QSE", "0", "auto"),
        ("DW830E", "color_temperature", "QTE", "10", "default"),
        ("DW830E", "shutter_fade_in", "QVX:SEFS1", "SEFS1=00.5", "0_5_seconds"),
        ("DW830E", "raster_position_vertical", "QRV", "5000", 0),
        ("DW830E", "position_horizontal", "QTH", "1720", 1720),
        ("DW830E", "startup_source", "QVX:SISS1", "SISS1=LSU", "last_used"),
        ("DZ13KE", "tint", "QVT", "030", -2),
        ("DZ13KE", "offset_red", "QOR", "128", 0),
        ("DZ13KE", "color_temperature", "QTE", "4", "user_1"),
        ("DZ13KE", "gamma", "QGA", "DEF", "default"),
        ("DZ13KE", "dynamic_contrast_auto", "QAI:A", "000", 0),
        ("DZ13KE", "lamp_2_lit", "QLS", "3", True),
        ("DZ21K2", "test_pattern", "QTS", "00", "off"),
        ("DZ21K2", "edge_blending_mode", "QVX:EDBI0", "EDBI0=+00002", "user"),
        ("DZ21KE", "geometry", "QVX:GMMI0", "GMMI0=+00003", "pc_1"),
    ],
)
async def test_queries(model, key, query, reply, value):
    async with scripted(basic(query, reply), **unit(model)) as projector:
        assert await read(projector, key) == value


@pytest.mark.parametrize("code", ["RQ7L", "RQ7LBEJ", "RZ6", "SRQ25KC", "DZ13KE", "REQ12"])
async def test_model_names(code):
    details = [basic(query, "ER401") for query in ("QSN", "QMA", "QVX:NCGS8", "QVX:SVRS0")]
    async with scripted(basic("QID", code), *details, model=None) as projector:
        await projector.driver.identify(PowerState.ON)
        assert projector.identity.model == f"PT-{code}"
