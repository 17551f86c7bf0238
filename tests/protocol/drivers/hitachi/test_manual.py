"""The manual's frames and replies, as literal bytes through the real driver."""

from pathlib import Path

import pytest

from custom_components.projector_control.protocol.errors import (
    InvalidCommandError,
    Refusal,
    RefusedError,
)
from custom_components.projector_control.protocol.settings import Choice, Flag, Level, Risk
from tests.protocol.drivers.peer import read

from .script import GET_POWER, RELATIVE, in_turn, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

LINES = Path(__file__).with_name("frames.txt").read_text().splitlines()
FRAMES = {bytes.fromhex(line) for line in LINES if not line.startswith("#")}


def obliging(request):
    return ["1D 00 00" if request[7] == 2 else "06"]


async def test_the_driver_sends_every_frame_of_the_manual_and_no_other():
    async with scripted(obliging) as (projector, heard):
        driver = projector.driver
        await driver.read_power()
        for on in (True, False):
            await driver.write_power(on)
        for setting in list(projector.settings.values()):
            if setting.readable:
                await driver.read(setting)
            match setting:
                case Level():
                    for up in (True, False):
                        await driver.step(setting, up)
                case Choice():
                    for option in setting.selectable:
                        await driver.write(setting, option)
                case Flag():
                    for on in (True, False):
                        await driver.write(setting, on)
                case _ if setting.writable:
                    await driver.write(setting, None)
    assert len(FRAMES) == 654
    assert set(heard) == FRAMES


@pytest.mark.parametrize(
    ("key", "value", "frames"),
    [
        ("source", "hdmi_2", ["6E D6 01 00 00 20 0D 00"]),
        ("picture_mute", True, ["6B D9 01 00 20 30 01 00"]),
        ("mute", True, ["D6 D2 01 00 02 20 01 00"]),
        ("av_mute", True, ["6E F1 01 00 A0 20 01 00"]),
        ("language", "chinese_traditional", ["37 DE 01 00 05 30 10 00"]),
        ("language", "vietnamese", ["37 CA 01 00 05 30 20 00"]),
        ("installation", "front_ceiling", ["37 D2 01 00 01 30 03 00"]),
        ("gamma", "custom_8", ["37 FF 01 00 A1 30 17 00"]),
        ("lamp_hours_reset", None, ["58 DC 06 00 30 70 00 00"]),
        ("filter_hours_reset", None, ["98 C6 06 00 40 70 00 00"]),
        # From the guides of the CP-WU8600 and the Christie LW650.
        ("source", "hdbaset", ["AE DE 01 00 00 20 11 00"]),
        ("source", "sdi_1", ["5E DE 01 00 00 20 12 00"]),
        ("source", "displayport", ["CE DF 01 00 00 20 13 00"]),
        ("source", "s_video", ["9E D3 01 00 00 20 02 00"]),
        ("source", "component", ["AE D1 01 00 00 20 05 00"]),
        ("source", "bnc", ["CE D0 01 00 00 20 07 00"]),
        ("source", "dvi", ["AE D4 01 00 00 20 09 00"]),
        ("source", "video_2", ["5E D4 01 00 00 20 0A 00"]),
        ("shade", True, ["63 92 01 00 05 24 01 00"]),
        ("lens_memory", "memory_2", ["DB 93 01 00 07 24 01 00", "E8 90 06 00 08 24 00 00"]),
    ],
)
async def test_names_go_with_their_frames(key, value, frames):
    async with scripted(obliging, identity=RELATIVE) as (projector, heard):
        await projector.driver.write(projector.settings[key], value)
    assert heard == [bytes.fromhex(f"BE EF 03 06 00 {frame}") for frame in frames]


@pytest.mark.parametrize(
    ("reply", "state"),
    [("1D 00 00", "standby"), ("1D 01 00", "on"), ("1D 02 00", "cooling")],
)
async def test_power(reply, state):
    async with scripted(in_turn(reply)) as (projector, heard):
        assert await projector.driver.read_power() == state
    assert heard == [GET_POWER]


@pytest.mark.parametrize(
    ("key", "reply", "value"),
    [
        ("picture_mode", "1D 10 00", "custom"),
        ("picture_mode", "1D 41 00", "dicom_sim"),
        ("lamp_hours", "1D D2 04", 1234),
        ("lamp_hours", "1D 40 9C", 40000),
        ("keystone_vertical", "1D FE FF", -2),
        ("freeze", "1D 01 00", True),
    ],
)
async def test_values(key, reply, value):
    async with scripted(in_turn(reply)) as (projector, _):
        assert await read(projector, key) == value


@pytest.mark.parametrize(
    ("status", "faults"),
    {
        "00": (),
        "01": ("cover_error",),
        "02": ("fan_error",),
        "03": ("lamp_error",),
        "04": ("temperature_error",),
        "05": ("air_flow_error",),
        "06": ("lamp_life_warning",),
        "07": ("low_temperature_error",),
        "08": ("filter_error",),
        "09": ("unknown_error",),
        "0C": ("lens_door_error",),
        "0F": ("shutter_error",),
        "10": ("lens_shift_error",),
        "60": ("mains_error",),
    }.items(),
)
@pytest.mark.parametrize("identity", [None, RELATIVE], ids=["new", "explored"])
async def test_error_status(status, faults, identity):
    async with scripted(in_turn(f"1D {status} 00"), identity=identity) as (projector, _):
        await projector.values.fetch(projector.settings["fan_error"])
        assert projector.state.faults == faults


async def test_a_relatives_error_code_is_not_lost_on_a_tw2503():
    async with scripted(in_turn("1D 10 00")) as (projector, _):
        await projector.values.fetch(projector.settings["fan_error"])
        assert projector.state.faults == ("unknown_error",)


@pytest.mark.parametrize(
    ("reply", "reason"),
    [("15", Refusal.NOT_UNDERSTOOD), ("1C 00 00", Refusal.NOT_NOW), ("1F 01 00", Refusal.BUSY)],
)
async def test_refusals(reply, reason):
    async with scripted(in_turn(reply), host="scripted") as (projector, _):
        with pytest.raises(RefusedError) as raised:
            await read(projector, "contrast")
    assert raised.value.reason is reason


async def test_counter_resets_need_confirming():
    async with scripted(obliging) as (projector, _):
        for key in ("lamp_hours_reset", "filter_hours_reset"):
            assert projector.settings[key].risk is Risk.DESTRUCTIVE


@pytest.mark.parametrize(
    "command",
    [
        "",
        "02 00 00 60 00",
        "03 00 00 60 00 00",
        "02 01 00 60 00 00",
        "02 00 00 60 00 00 02 00 00 60 00 00",
        "BE EF 03 06 00 19 D4 02 00 00 60 00 00",
    ],
)
async def test_a_raw_command_must_be_exactly_one(command):
    async with scripted(obliging) as (projector, heard):
        with pytest.raises(InvalidCommandError):
            await projector.send_raw(command)
    assert heard == []
