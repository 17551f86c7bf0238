"""The manual's worked examples, byte for byte."""

import pytest

from custom_components.projector_control.protocol import PowerState
from tests.protocol.drivers.peer import read

from .script import scripted, write

pytestmark = pytest.mark.usefixtures("fast_clock")

PM_ACK, IF_ACK, LS_ACK = "06 89 01 50 4D 0A", "06 89 01 49 46 0A", "06 89 01 4C 53 0A"
# 0x010A and 0x03FF, low byte first.
CURVE, CURVE_BYTES = [266, 1023] * 128, "0A 01 FF 03" * 128
ZONES, ZONE_BYTES = [-31, 31] * 120 + [10, 0], "E1 1F" * 120 + "0A 00"

# fmt: off
WRITES = [
    ("source", "hdmi_2", "21 89 01 49 50 37 0A", "06 89 01 49 50 0A"),
    ("compatible_command_set", None, "21 89 01 53 55 52 53 31 0A", "06 89 01 53 55 0A"),
    ("contrast", 20, "21 89 01 50 4D 43 4E 30 30 31 34 0A", PM_ACK),
    ("contrast", -2, "21 89 01 50 4D 43 4E 46 46 46 45 0A", PM_ACK),
    ("dhcp", True, "21 89 01 4C 53 44 53 31 0A", LS_ACK),
    ("ip_address", "192.168.1.10", "21 89 01 4C 53 49 50 43 30 41 38 30 31 30 41 0A", LS_ACK),
    ("network_restart", None, "21 89 01 4C 53 52 53 31 0A", LS_ACK),
    ("network_port", 10000, "21 89 01 4C 53 50 54 32 37 31 30 0A", LS_ACK),
]
READS = [
    ("source", "hdmi_2", "3F 89 01 49 50 0A", "06 89 01 49 50 0A 40 89 01 49 50 37 0A"),
    ("signal", False, "3F 89 01 53 43 0A", "06 89 01 53 43 0A 40 89 01 53 43 30 0A"),
    ("picture_mode", "natural", "3F 89 01 50 4D 50 4D 0A", PM_ACK + "40 89 01 50 4D 30 33 0A"),
    ("brightness", -3, "3F 89 01 50 4D 42 52 0A", PM_ACK + "40 89 01 50 4D 46 46 46 44 0A"),
    ("firmware", "03.005", "3F 89 01 49 46 53 56 0A",
        IF_ACK + "06 89 01 49 46 30 33 2D 30 30 35 0A"),
    ("frequency_horizontal", 63.98, "3F 89 01 49 46 46 48 0A",
        IF_ACK + "40 89 01 49 46 31 38 46 45 0A"),
    ("dhcp", False, "3F 89 01 4C 53 44 53 0A", LS_ACK + "40 89 01 4C 53 30 0A"),
    # The last digit is misprinted as 56.
    ("mac_address", "00:80:88:12:34:56", "3F 89 01 4C 53 4D 41 0A",
        LS_ACK + "40 89 01 4C 53 30 30 38 30 38 38 31 32 33 34 35 36 0A"),
    ("network_port", 20554, "3F 89 01 4C 53 50 54 0A", LS_ACK + "40 89 01 4C 53 35 30 34 41 0A"),
    ("custom_gamma_green", CURVE, "3F 89 01 47 47 0A", "06 89 01 47 47 0A" + CURVE_BYTES),
    ("gamma_table_green", CURVE, "3F 89 01 50 4D 44 47 0A", PM_ACK + CURVE_BYTES),
    ("zone_alignment_blue", ZONES, "3F 89 01 50 42 0A",
        "06 89 01 50 42 0A" + ZONE_BYTES + "00" * 14),
]
# fmt: on


@pytest.mark.parametrize(("key", "value", "sent", "reply"), WRITES, ids=[row[0] for row in WRITES])
async def test_operations(key, value, sent, reply):
    async with scripted((sent, reply)) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize(("key", "value", "sent", "reply"), READS, ids=[row[0] for row in READS])
async def test_references(key, value, sent, reply):
    async with scripted((sent, reply)) as projector:
        assert await read(projector, key) == value


async def test_the_null_command():
    async with scripted(("21 89 01 00 00 0A", "06 89 01 00 00 0A")) as projector:
        assert await projector.send_raw("!") == "ACK"


async def test_power():
    async with scripted(
        ("3F 89 01 50 57 0A", "06 89 01 50 57 0A 40 89 01 50 57 31 0A"),
        ("21 89 01 50 57 30 0A", "06 89 01 50 57 0A"),
    ) as projector:
        assert await projector.driver.read_power() is PowerState.ON
        await projector.driver.write_power(False)


async def test_the_menu_key():
    async with scripted(
        (b"?\x89\x01SURC\n", b"\x06\x89\x01SU\n@\x89\x01SU0\n"),
        ("21 89 01 52 43 37 33 32 45 0A", "06 89 01 52 43 0A"),
    ) as projector:
        await write(projector, "menu")


@pytest.mark.parametrize(
    ("key", "header", "ack"),
    [
        ("custom_gamma_red", "21 89 01 47 52 0A", "06 89 01 47 52 0A"),
        ("gamma_table_red", "21 89 01 50 4D 44 52 0A", PM_ACK),
    ],
)
async def test_sending_gamma(key, header, ack):
    async with scripted((header, ack), (CURVE_BYTES, ack)) as projector:
        await write(projector, key, CURVE)


async def test_sending_zones_keeps_the_reserved_bytes():
    ack, reserved = "06 89 01 50 52 0A", "5A" * 14
    async with scripted(
        ("3F 89 01 50 52 0A", ack + "00" * 242 + reserved),
        ("21 89 01 50 52 0A", ack),
        (ZONE_BYTES + reserved, ack),
    ) as projector:
        await write(projector, "zone_alignment_red", ZONES)


@pytest.mark.parametrize(
    ("letters", "code", "model"),
    [("41 30 41 30", "A0A0", "DLA-Z1/RS4500"), ("2D 51 51 51", "QQQ", "Unknown D-ILA (QQQ)")],
)
async def test_the_model(letters, code, model):
    reply = f"06 89 01 4D 44 0A 40 89 01 4D 44 49 4C 41 46 50 4A 20 2D 2D 20 {letters} 0A"
    async with scripted(
        ("3F 89 01 4D 44 0A", reply),
        (b"?\x89\x01LSMA\n", b"\x06\x89\x01LS\n@\x89\x01LS008088123456\n"),
    ) as projector:
        await projector.driver.identify(PowerState.STANDBY)
        identity = projector.identity
        assert (identity.model_code, identity.model) == (code, model)
        assert identity.mac == "00:80:88:12:34:56"
