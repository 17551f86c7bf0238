"""Each command and both digest vectors, as literal bytes through the real driver."""

from unittest.mock import patch

import pytest

from custom_components.projector_control.protocol import DRIVERS, PowerState
from custom_components.projector_control.protocol.errors import (
    InvalidCommandError,
    Refusal,
    RefusedError,
)
from custom_components.projector_control.protocol.settings import Unrecognised

from .script import scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

CLASS_1, CLASS_2 = DRIVERS["pjlink"].known_identities
OPEN = b"PJLINK 0\r"
PASSWORD = "JBMIAProjectorLink"


async def test_the_md5_vector():
    replies = [b"PJLINK ERR1\r", b"%1POWR=0\r", b"%1POWR=0\r"]
    async with scripted(b"PJLINK 1 498e4a67\r", replies, password=PASSWORD) as (projector, sent):
        assert await projector.driver.read_power() is PowerState.STANDBY
    assert sent == [b"PJLINK 2\r", b"5d8409bc1c3fa39749434aa3a5c38682%1POWR ?\r", b"%1POWR ?\r"]


async def test_the_sha256_vector():
    replies = [b"PJLINK 2 3db25e10f69c47a85adb24cf361897e0\r", b"%1POWR=1\r", b"%1POWR=1\r"]
    own = "c14b279e603d8a5f17e849ba360f2dc5"
    digest = "70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692"
    async with scripted(b"PJLINK 1 498e4a67\r", replies, password=PASSWORD) as (projector, sent):
        with patch("secrets.token_bytes", return_value=bytes.fromhex(own)):
            assert await projector.driver.read_power() is PowerState.ON
    assert sent == [b"PJLINK 2\r", f"{own}{digest}%1POWR ?\r".encode(), b"%1POWR ?\r"]


@pytest.mark.parametrize(
    ("value", "state"),
    [("0", "standby"), ("1", "on"), ("2", "cooling"), ("3", "warming"), ("ERR4", "fault")],
)
async def test_power_states(value, state):
    async with scripted(OPEN, [f"%1POWR={value}\r".encode()]) as (projector, _):
        assert await projector.driver.read_power() == state


async def test_power_commands_skip_a_state_that_nobody_asked_for():
    replies = [b"%1powr=0\r%1POWR=ERR3\r", b"%1powr=OK\r"]
    async with scripted(OPEN, replies) as (projector, sent):
        with pytest.raises(RefusedError):
            await projector.driver.write_power(True)
        await projector.driver.write_power(False)
    assert sent == [b"%1POWR 1\r", b"%1POWR 0\r"]


@pytest.mark.parametrize(
    ("identity", "key", "value", "frame"),
    [
        (CLASS_1, "source", "rgb_1", b"%1INPT 11\r"),
        (CLASS_1, "source", "video_2", b"%1INPT 22\r"),
        (CLASS_1, "source", "storage_1", b"%1INPT 41\r"),
        (CLASS_1, "source", "network_9", b"%1INPT 59\r"),
        (CLASS_2, "source", "digital_a", b"%2INPT 3A\r"),
        (CLASS_2, "source", "internal_1", b"%2INPT 61\r"),
        (CLASS_2, "picture_mute", True, b"%1AVMT 11\r"),
        (CLASS_2, "picture_mute", False, b"%1AVMT 10\r"),
        (CLASS_2, "mute", True, b"%1AVMT 21\r"),
        (CLASS_2, "mute", False, b"%1AVMT 20\r"),
        (CLASS_2, "freeze", True, b"%2FREZ 1\r"),
        (CLASS_2, "freeze", False, b"%2FREZ 0\r"),
        (CLASS_2, "volume_up", None, b"%2SVOL 1\r"),
        (CLASS_2, "volume_down", None, b"%2SVOL 0\r"),
        (CLASS_2, "microphone_volume_up", None, b"%2MVOL 1\r"),
        (CLASS_2, "microphone_volume_down", None, b"%2MVOL 0\r"),
    ],
)
async def test_settings(identity, key, value, frame):
    async with scripted(OPEN, [frame[:6] + b"=OK\r"], identity=identity) as (projector, sent):
        await projector.driver.write(projector.settings[key], value)
    assert sent == [frame]


@pytest.mark.parametrize(
    ("reply", "values"),
    [
        (b"%2INPT=3A", {"source": "digital_a"}),
        (b"%1powr=0\r%2INPT=11", {"source": "rgb_1"}),
        (b"%2INPT=71", {"source": Unrecognised("71")}),
        (b"%1AVMT=11", {"picture_mute": True, "mute": False}),
        (b"%1AVMT=21", {"picture_mute": False, "mute": True}),
        (b"%1AVMT=31", {"picture_mute": True, "mute": True}),
        (b"%1AVMT=30", {"picture_mute": False, "mute": False}),
        (b"%1AVMT=4", {"mute": Unrecognised("4")}),
        (b"%1ERST=0000", {"fan_error": Unrecognised("0000")}),
        (b"%1LAMP=99999 1 0 0", {"lamp_hours": 99999, "lamp_lit": True, "lamp_2_lit": False}),
        (b"%2IRES=1920x1200", {"signal": True, "resolution": "1920x1200"}),
        (b"%2IRES=-", {"signal": False, "resolution": None}),
        (b"%2IRES=*", {"signal": True, "resolution": None}),
        (b"%2RRES=1920x1200", {"recommended_resolution": "1920x1200"}),
        (b"%2FILT=120", {"filter_hours": 120}),
        (b"%2FREZ=1", {"freeze": True}),
        (b"%2RLMP=ELPLP96", {"lamp_part_number": "ELPLP96"}),
        (b"%2RFIL=ELPAF60", {"filter_part_number": "ELPAF60"}),
        (b"%2SVER=1.00", {"firmware": "1.00"}),
        (b"%1INFO=", {"other_information": None}),
    ],
)
async def test_queries(reply, values):
    async with scripted(OPEN, [reply + b"\r"], identity=CLASS_2) as (projector, sent):
        readout = await projector.driver.read(projector.settings[next(iter(values))])
    assert sent == [reply.split(b"\r")[-1][:6] + b" ?\r"]
    assert values.items() <= readout.items()


@pytest.mark.parametrize(("digit", "grade"), [("1", "warning"), ("2", "error")])
@pytest.mark.parametrize(
    ("position", "kind"),
    list(enumerate(["fan", "lamp", "temperature", "cover", "filter", "unknown"])),
)
async def test_each_fault(position, kind, digit, grade):
    digits = "0" * position + digit + "0" * (5 - position)
    async with scripted(OPEN, [f"%1ERST={digits}\r".encode()]) as (projector, _):
        await projector.values.fetch(projector.settings["fan_error"])
        assert projector.state.faults == (f"{kind}_{grade}",)


@pytest.mark.parametrize(
    ("error", "reason"),
    [
        ("ERR1", Refusal.UNSUPPORTED),
        ("ERR2", Refusal.BAD_PARAMETER),
        ("ERR3", Refusal.NOT_NOW),
        ("err4", Refusal.DEVICE_FAULT),
    ],
)
async def test_errors(error, reason):
    async with scripted(OPEN, [f"%1AVMT={error}\r".encode()] * 3) as (projector, _):
        driver, mute = projector.driver, projector.settings["mute"]
        for request in (driver.read(mute), driver.write(mute, True)):
            with pytest.raises(RefusedError) as raised:
                await request
            assert raised.value.reason is reason


@pytest.mark.parametrize(
    "command", ["", "POWR ?", "%3POWR ?", "%1powr ?", "%1POWR", "%1POWR ?%1POWR 0", "PJLINK 2"]
)
async def test_a_raw_command_must_be_one_request(command):
    async with scripted(OPEN, []) as (projector, sent):
        with pytest.raises(InvalidCommandError):
            await projector.send_raw(command)
    assert sent == []
