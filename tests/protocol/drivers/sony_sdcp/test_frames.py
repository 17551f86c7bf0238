"""Literal frames: those that the protocol notes' sources give, and more by the same rules."""

import pytest

from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    GarbledReplyError,
    InvalidCommandError,
    PasswordRequiredError,
    Refusal,
    RefusedError,
)
from tests.protocol.drivers.peer import read, write

from .script import HEAD, on_network, on_serial

pytestmark = pytest.mark.usefixtures("fast_clock")

ASK_POWER = "A9 01 02 01 00 00 03 9A"
ASK_CONTRAST = "A9 00 10 01 00 00 11 9A"
ACKNOWLEDGED = "A9 00 00 03 00 00 03 9A"
KEY_ON = "A9 17 2E 00 00 00 3F 9A"
KEY_OFF = "A9 17 2F 00 00 00 3F 9A"


async def test_power_on_the_network():
    async with on_network(
        [
            ("02 0A 53 4F 4E 59 01 01 02 00", "02 0A 53 4F 4E 59 01 01 02 02 00 03"),
            ("02 0A 53 4F 4E 59 00 01 30 02 00 01", "02 0A 53 4F 4E 59 01 01 30 00"),
            ("02 0A 53 4F 4E 59 00 01 30 02 00 00", "02 0A 53 4F 4E 59 01 01 30 00"),
        ]
    ) as projector:
        assert await projector.driver.read_power() == "on"
        await projector.driver.write_power(True)
        await projector.driver.write_power(False)


async def test_power_on_a_serial_line_without_the_power_item():
    steps = [(KEY_ON, ""), (KEY_ON, ""), (KEY_OFF, ""), (ASK_POWER, "A9 01 02 02 00 03 03 9A")]
    async with on_serial(steps, "VPL-HW55ES") as projector:
        await projector.driver.write_power(True)
        await projector.driver.write_power(False)
        assert await projector.driver.read_power() == "on"


async def test_every_power_state():
    states = ["standby", "warming", "warming", "on", *["cooling"] * 4, "standby"]
    steps = [(HEAD + "01 01 02 00", HEAD + f"01 01 02 02 00 {value:02X}") for value in range(10)]
    async with on_network(steps) as projector:
        assert [await projector.driver.read_power() for _ in states] == states
        with pytest.raises(GarbledReplyError, match="01 01 02 02 00 09"):
            await projector.driver.read_power()


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("01 80", Refusal.NOT_NOW),
        ("01 01", Refusal.UNSUPPORTED),
        ("01 04", Refusal.BAD_PARAMETER),
        ("20 01", Refusal.INTERNAL_TIMEOUT),
        ("F0 10", Refusal.INTERNAL_ERROR),
        ("77 77", Refusal.UNCLASSIFIED),
    ],
)
async def test_refusals_on_the_network(code, reason):
    async with on_network([(HEAD + "01 00 10 00", HEAD + "00 00 10 02" + code)]) as projector:
        with pytest.raises(RefusedError) as caught:
            await read(projector, "contrast")
    assert caught.value.reason is reason


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        ("A9 01 0A 03 00 00 0B 9A", Refusal.NOT_NOW),
        ("A9 01 01 03 00 00 03 9A", Refusal.UNSUPPORTED),
        ("A9 01 04 03 00 00 07 9A", Refusal.WRONG_LENGTH),
        ("A9 01 06 03 00 00 07 9A", Refusal.OUT_OF_RANGE),
        ("A9 F0 10 03 00 00 F3 9A", Refusal.CHECKSUM),
    ],
)
async def test_refusals_on_a_serial_line(reply, reason):
    async with on_serial([(ASK_CONTRAST, reply)]) as projector:
        with pytest.raises(RefusedError) as caught:
            await read(projector, "contrast")
    assert caught.value.reason is reason


async def test_another_items_value_or_a_keys_acknowledgement_is_not_the_reply():
    reply = ACKNOWLEDGED + "A9 00 11 02 00 07 17 9A" + "A9 00 10 02 00 50 52 9A"
    async with on_serial([("A9 17 29 00 00 00 3F 9A", ""), (ASK_CONTRAST, reply)]) as projector:
        await write(projector, "menu")
        assert await read(projector, "contrast") == 80


async def test_the_identity():
    model = b"VPL-VW270ES\0".hex()
    steps = [
        (HEAD + "01 80 01 00", HEAD + "01 80 01 0C" + model),
        (HEAD + "01 80 02 00", HEAD + "01 80 02 04 00 12 D6 87"),
        (HEAD + "01 90 00 00", HEAD + "01 90 00 06 CC 98 8B 00 00 01"),
        (HEAD + "01 01 1E 00", HEAD + "01 01 1E 02 01 23"),
    ]
    async with on_network(steps, model=None) as projector:
        await projector.driver.identify("on")
        await projector.driver.explore()
        found = projector.identity
    assert (found.model, found.serial_number) == ("VPL-VW270ES", "1234567")
    assert (found.mac, found.firmware) == ("cc:98:8b:00:00:01", "1.23")


@pytest.mark.parametrize(
    ("model", "key", "value", "item", "data"),
    [
        ("VPL-VW270ES", "source", "hdmi_1", "0001", "0002"),
        ("VPL-HW55ES", "source", "hdmi_1", "0001", "0004"),
        ("VPL-VW100", "source", "dvi", "0001", "0005"),
        ("VPL-VW270ES", "picture_mode", "reference", "0002", "0002"),
        ("VPL-VW1100ES", "picture_mode", "reference", "0002", "0003"),
        ("VPL-VW60", "picture_mode", "user_3", "0002", "0005"),
        ("VPL-VW90ES", "picture_mode", "user", "0002", "0005"),
        ("VPL-HW30ES", "picture_mode", "game", "0002", "0005"),
        ("VPL-VW270ES", "color_temperature", "d55", "0017", "0009"),
        ("VPL-HW45ES", "color_temperature", "d55", "0017", "0007"),
        ("VPL-VW270ES", "color_temperature", "custom_5", "0017", "0008"),
        ("VPL-VW270ES", "color_profile", "bt_2020", "003B", "0008"),
        ("VPL-VW270ES", "color_profile", "color_space_1", "003B", "0003"),
        ("VPL-HW45ES", "color_profile", "color_space_1", "003B", "0001"),
        ("VPL-VW270ES", "gamma", "2_4", "0022", "0005"),
        ("VPL-VW270ES", "noise_reduction", "medium", "0025", "0002"),
        ("VPL-VW270ES", "contrast_enhancer", "medium", "001C", "0003"),
        ("VPL-VW270ES", "tint", 100, "0013", "0064"),
    ],
)
async def test_values(model, key, value, item, data):
    steps = [
        (f"{HEAD}00{item}02{data}", f"{HEAD}01{item}00"),
        (f"{HEAD}01{item}00", f"{HEAD}01{item}02{data}"),
    ]
    async with on_network(steps, model) as projector:
        await write(projector, key, value)
        assert await read(projector, key) == value


@pytest.mark.parametrize(
    ("item", "status", "active"),
    [
        ("0101", "0000", set()),
        ("0101", "0009", {"lamp_error", "temperature_error"}),
        ("0101", "0006", {"fan_error", "cover_error"}),
        ("0101", "0010", {"power_supply_5v_error"}),
        ("0101", "0020", {"power_supply_error"}),
        ("0101", "00C0", {"temperature_warning", "unknown_error"}),
        ("0125", "0020", {"altitude_warning"}),
    ],
)
async def test_faults(item, status, active):
    async with on_network([(f"{HEAD}01{item}00", f"{HEAD}01{item}02{status}")]) as projector:
        row = projector.settings["lamp_error" if item == "0101" else "altitude_warning"]
        readout = await projector.driver.read(row)
    assert {key for key, value in readout.items() if value} == active


@pytest.mark.parametrize(
    ("password", "sent", "error"),
    [
        (None, HEAD, PasswordRequiredError),
        ("home", "02 0A 68 6F 6D 65", AuthenticationError),
        # These cannot be a community, and would shift or spoil the frame.
        ("Projector", HEAD, AuthenticationError),
        ("abc", HEAD, AuthenticationError),
        ("Höme", HEAD, AuthenticationError),
    ],
)
async def test_a_wrong_community(password, sent, error):
    steps = [(sent + "01 01 02 00", "02 0A 48 6F 6D 65 00 01 02 02 02 01")]
    async with on_network(steps, password=password) as projector:
        with pytest.raises(AuthenticationError) as caught:
            await projector.driver.read_power()
        assert b"Home" not in projector.driver.trace.last_reply
    assert caught.type is error


@pytest.mark.parametrize("command", ["", "get", "get 102", "get 0102 0000", "set 0010", "0102"])
async def test_a_raw_command_must_be_whole(command):
    async with on_serial([]) as projector:
        with pytest.raises(InvalidCommandError):
            await projector.driver.send_raw(command)
