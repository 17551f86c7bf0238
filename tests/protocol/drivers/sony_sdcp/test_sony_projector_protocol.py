"""Someone else's SDCP client against our simulator, and beside our driver."""

import contextlib

import pytest
from sony_projector_protocol.exceptions import (
    ProjectorProtocolError,
    ProjectorUnsupportedCommandError,
)
from sony_projector_protocol.sdcp import SdcpClient

from tests.profiles import PROFILES
from tests.rig import serving, until

from .script import SDCP, simulated

pytestmark = pytest.mark.usefixtures("fast_clock")

# Their name for a setting, with their word and ours for values of it.
SETTINGS = {
    ("input", "source"): {"hdmi2": "hdmi_2", "hdmi1": "hdmi_1"},
    ("calibration_preset", "picture_mode"): {"ref": "reference", "bright_tv": "bright_tv"},
    ("lamp_control", "light_power"): {"low": "low", "high": "high"},
    ("contrast_enhancer", "contrast_enhancer"): {"middle": "medium", "high": "high"},
    ("advanced_iris", "dynamic_iris"): {"full": "full", "limited": "limited"},
    ("aspect_ratio", "aspect"): {"zoom_2_35": "2_35_1_zoom", "v_stretch": "vertical_stretch"},
    ("picture_muting", "picture_mute"): {"on": True, "off": False},
    ("motionflow", "motionflow"): {"smooth_high": "smooth_high", "true_cinema": "true_cinema"},
    ("2d_3d_display_select", "display_3d"): {"2d": "2d", "3d": "3d"},
    ("3d_format", "format_3d"): {"over_under": "top_and_bottom"},
    ("picture_position", "lens_memory"): {"2_35": "2_35_1", "custom_5": "memory_5"},
    ("color_space", "color_profile"): {"bt2020": "bt_2020", "custom": "custom"},
    ("hdmi1_dynamic_range", "hdmi_1_range"): {"limited": "limited"},
    ("hdmi2_dynamic_range", "hdmi_2_range"): {"full": "full"},
    ("hdr", "hdr_mode"): {"off": "off", "on": "hdr10", "auto": "auto"},
    ("input_lag_reduction", "low_latency"): {"on": True},
    ("menu_position", "menu_position"): {"center": "center"},
}


@contextlib.asynccontextmanager
async def their_client(server, **options):
    await until(lambda: not server.connected)
    client = SdcpClient(server.host, **options)
    try:
        yield client
    finally:
        await client.close()
    await until(lambda: not server.connected)


async def test_what_they_set_is_what_we_read():
    async with simulated("vw520", SDCP) as bench:
        for (name, key), words in SETTINGS.items():
            for theirs, ours in words.items():
                async with their_client(bench.server) as client:
                    await getattr(client, f"set_{name}")(theirs)
                    assert await getattr(client, f"get_{name}")() == theirs
                assert await bench.projector.read(key) == ours
        assert bench.unit.violations == []


async def test_power_identity_and_status():
    unit = PROFILES["sony-vw520"].make_unit()
    unit.set("lamp_hours", 1234)
    unit.set("fault", True)
    async with serving([unit], SDCP) as (server, _), their_client(server) as client:
        with pytest.raises(ProjectorUnsupportedCommandError, match="Not Applicable"):
            await client.get_input()
        assert await client.get_power() == "standby"
        assert await client.get_model_name() == "VPL-VW520"
        assert await client.get_serial_number() == "01234567"
        assert await client.get_mac_address() == "CC:98:8B:00:00:01"
        await client.set_power(True)
        assert await client.get_power() == "start_up_lamp"
        await until(lambda: unit.power == "on", interval=1)
        assert await client.get_lamp_timer() == 1234
        assert await client.get_error_status() == "fan_error"
        await client.set_power(False)
        assert await client.get_power() == "cooling"
    assert unit.violations == []


async def test_a_changed_community():
    unit = PROFILES["sony-vw520-community"].make_unit()
    async with serving([unit], SDCP) as (server, _):
        async with their_client(server) as client:
            with pytest.raises(ProjectorProtocolError, match="Different Community"):
                await client.get_power()
        async with their_client(server, community="Home") as client:
            assert await client.get_power() == "standby"
