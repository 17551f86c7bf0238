"""The worked examples and tables of the DLA-HD2K's specification, as literal bytes."""

import pytest

from custom_components.projector_control.protocol.errors import Refusal, RefusedError
from tests.protocol.drivers.peer import write

from .script import read, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

OK = b"@1 0\r"
LAMP_GOOD = {"lamp_life_warning": False, "lamp_life_error": False}


@pytest.mark.parametrize(
    ("key", "value", "sent"),
    [
        ("gain_red", 20, b"!1 U0C 0014\r"),
        ("picture_mute", True, b"!1 U00 1\r"),
        ("background_color", "black", b"!1 U01 1\r"),
        ("color_temperature", "user_1", b"!1 U0B 2\r"),
        ("gain_red", -2, b"!1 U0C FFFE\r"),
        ("gain_green", -2, b"!1 U0D FFFE\r"),
        ("gain_blue", -2, b"!1 U0E FFFE\r"),
        ("menu_auto_off", "15_seconds", b"!1 U10 0\r"),
        ("sleep_time", "30_minutes", b"!1 U12 001E\r"),
        ("flip_horizontal", True, b"!1 U17 1\r"),
        ("flip_vertical", True, b"!1 U18 1\r"),
        ("baudrate", "9600", b"!1 U1B 0\r"),
        ("lamp_hours_reset", None, b"!1 U1C \x5b\x28\x29\x5d\r"),
        ("gamma", "a", b"!1 U73 1\r"),
        ("mask", "2_5_percent", b"!1 UA0 1\r"),
        ("test_pattern", "crosshatch", b"!1 UA1 A\r"),
        # Printed as 1, though its type has four digits.
        ("position_vertical", 1, b"!1 UA2 0001\r"),
        ("hdtv_format", "50p", b"!1 UA3 1\r"),
    ],
)
async def test_commands(key, value, sent):
    async with scripted((sent, OK)) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize(
    ("sent", "reply", "values"),
    [
        (b"?1 U00\r", b"@1 0 1\r", {"picture_mute": True}),
        (b"?1 U01\r", b"@1 0 0\r", {"background_color": "blue"}),
        (b"?1 U0B\r", b"@1 0 0\r", {"color_temperature": "6500k"}),
        (b"?1 U0C\r", b"@1 0 FF80\r", {"gain_red": -128}),
        (b"?1 U0D\r", b"@1 0 FF80\r", {"gain_green": -128}),
        (b"?1 U0E\r", b"@1 0 FF80\r", {"gain_blue": -128}),
        (b"?1 U10\r", b"@1 0 1\r", {"menu_auto_off": "never"}),
        (b"?1 U12\r", b"@1 0 000F 0003\r", {"sleep_time": "15_minutes", "sleep_time_remaining": 3}),
        (b"?1 U17\r", b"@1 0 0\r", {"flip_horizontal": False}),
        (b"?1 U18\r", b"@1 0 0\r", {"flip_vertical": False}),
        (b"?1 U1C\r", b"@1 0 08CA 0\r", {"lamp_hours": 150, **LAMP_GOOD}),
        (b"?1 U73\r", b"@1 0 0\r", {"gamma": "normal"}),
        (b"?1 UA0\r", b"@1 0 0\r", {"mask": "off"}),
        (b"?1 UA1\r", b"@1 0 0\r", {"test_pattern": "off"}),
        (b"?1 UA2\r", b"@1 0 FFFF\r", {"position_vertical": -1}),
        (b"?1 UA3\r", b"@1 0 0\r", {"hdtv_format": "60p"}),
        (b"?1 Z05\r", b"@1 0 10\r", {"signal": True, "resolution": "1080p60"}),
        (b"?1 Z05\r", b"@1 0 11\r", {"signal": True, "resolution": "1080p50"}),
        (b"?1 Z05\r", b"@1 0 FF\r", {"signal": False, "resolution": "no_signal"}),
        (b"?1 Z0A\r", b"@1 0 HD2K--00134\0\r", {"firmware": "1.3.4"}),
    ],
)
async def test_queries(sent, reply, values):
    async with scripted((sent, reply)) as projector:
        assert await read(projector, next(iter(values))) == values


@pytest.mark.parametrize(
    ("reply", "values"),
    [(b"@1 0 6F54 1\r", (1900, True, False)), (b"@1 0 8CA0 2\r", (2400, True, True))],
)
async def test_the_end_of_the_lamp(reply, values):
    async with scripted((b"?1 U1C\r", reply)) as projector:
        keys = ("lamp_hours", "lamp_life_warning", "lamp_life_error")
        assert await read(projector, "lamp_hours") == dict(zip(keys, values, strict=True))


async def test_power():
    async with scripted((b"!1 U0F 1\r", OK), (b"!1 U0F 0\r", OK)) as projector:
        await projector.driver.write_power(True)
        await projector.driver.write_power(False)


@pytest.mark.parametrize(
    ("mode", "state"),
    [(b"0000", "standby"), (b"0001", "on"), (b"0002", "cooling"), (b"0004", "fault")],
)
async def test_operation_modes(mode, state):
    async with scripted((b"?1 Z03\r", b"@1 0 " + mode + b"\r")) as projector:
        assert await projector.driver.read_power() == state


async def test_the_id():
    async with scripted((b"!1 U1D 7\r", b"@7 0\r")) as projector:
        await write(projector, "unit_id", 7)
        assert projector.connection.address == "7"
    async with scripted((b"?3 U1D\r", b"@3 0 3\r"), address="3") as projector:
        assert await read(projector, "unit_id") == {"unit_id": 3}


@pytest.mark.parametrize(
    ("name", "code"), [(b"HD2K--", "HD2K"), (b"HD2K---", "HD2K"), (b"HD2K/R-", "HD2K/R")]
)
async def test_the_model(name, code):
    steps = (b"?1 Z03\r", b"@1 0 0000\r"), (b"?1 Z0A\r", b"@1 0 " + name + b"00134\0\r")
    async with scripted(*steps) as projector:
        await projector.connect()
        found = projector.identity
        assert (found.model, found.model_code, found.firmware) == ("DLA-HD2K", code, "1.3.4")


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        (b"@1 A00\r", Refusal.UNSUPPORTED),
        (b"@1 A01\r", Refusal.BAD_PARAMETER),
        (b"@1 A02\r", Refusal.OUT_OF_RANGE),
        (b"@1 A03\r", Refusal.UNCLASSIFIED),
        (b"@1 A04\r", Refusal.NOT_NOW),
        (b"@1 A05\r", Refusal.NO_SIGNAL),
        (b"@1 A0A\r", Refusal.INTERNAL_TIMEOUT),
        (b"@1 A0B\r", Refusal.INTERNAL_ERROR),
    ],
)
async def test_error_statuses(reply, reason):
    async with scripted((b"!1 U00 1\r", reply)) as projector:
        with pytest.raises(RefusedError) as raised:
            await write(projector, "picture_mute", True)
        assert raised.value.reason is reason


@pytest.mark.parametrize(
    ("error", "key"),
    [
        (b"&1 E01 0000 0000\r", "lamp_start_error"),
        (b"&1 E03 00A0 1F20\r", "internal_bus_error"),
        (b"&1 E06 0000 0000\r", "lamp_error"),
        (b"&1 E07 0000 0000\r", "fan_error"),
        (b"&1 E08 0000 0000\r", "temperature_error"),
        (b"&1 E09 0000 0000\r", "intake_temperature_error"),
        (b"&1 E15 0000 0000\r", "cover_error"),
        (b"&1 E22 0000 0000\r", "unknown_error"),
    ],
)
async def test_internal_errors(error, key):
    async with scripted((b"?1 U00\r", error + b"@1 0 1\r")) as projector:
        assert await read(projector, "picture_mute") == {"picture_mute": True}
        assert projector.state.faults == (key,)
