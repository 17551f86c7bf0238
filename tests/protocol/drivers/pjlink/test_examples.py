"""The specification's examples, in the hexadecimal in which it gives them."""

import asyncio

import pytest

from custom_components.projector_control.protocol import DRIVERS, Identity
from custom_components.projector_control.protocol.drivers.pjlink.search import SEARCH
from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    Refusal,
    RefusedError,
)

from .script import scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

CLASS_2 = DRIVERS["pjlink"].known_identities[1]
USES_MD5 = Identity(facts={"login": "md5"})
PASSWORD = "JBMIAProjectorLink"

OPEN = bytes.fromhex("50 4a 4c 49 4e 4b 20 30 0d")
CHALLENGE = bytes.fromhex("50 4a 4c 49 4e 4b 20 31 20 34 39 38 65 34 61 36 37 0d")
DIGEST = bytes.fromhex(
    "35 64 38 34 30 39 62 63 31 63 33 66 61 33 39 3734 39 34 33 34 61 61 33 61 35 63 33 38 36 38 32"
)
REJECTED = bytes.fromhex("50 4a 4c 49 4e 4b 20 45 52 52 41 0d")
POWER_ON = bytes.fromhex("25 31 50 4f 57 52 20 31 0d")
POWER_QUERY = bytes.fromhex("25 31 50 4f 57 52 20 3f 0d")
POWER_OK = bytes.fromhex("25 31 50 4f 57 52 3d 4f 4b 0d")
STANDBY = bytes.fromhex("25 31 50 4f 57 52 3d 30 0d")


async def test_power_on_with_a_password():
    replies = [STANDBY, POWER_OK, POWER_OK]
    async with scripted(CHALLENGE, replies, identity=USES_MD5, password=PASSWORD) as (unit, sent):
        await unit.driver.write_power(True)
        await asyncio.sleep(2)
        await unit.driver.write_power(True)
    # The password is proved on a query first. From then on, it goes with the command itself.
    assert sent == [DIGEST + POWER_QUERY, POWER_ON, DIGEST + POWER_ON]


async def test_a_wrong_password():
    async with scripted(CHALLENGE, [REJECTED] * 3, identity=USES_MD5, password="x") as (unit, sent):
        with pytest.raises(AuthenticationError):
            await unit.driver.write_power(True)
    assert not any(POWER_ON in request for request in sent)


async def test_the_name_of_an_input():
    identity = Identity(facts={"class": 2, "input_class": 2, "inputs": ["31"]})
    reply = bytes.fromhex("25 32 49 4e 4e 4d 3d 50 43 0d")
    async with scripted(OPEN, [reply], identity=identity) as (projector, sent):
        await projector.driver.explore()
        # The example calls 31 an RGB input, against the table of input types.
        assert projector.settings["source"].labels == {"digital_1": "PC"}
    assert sent == [bytes.fromhex("25 32 49 4e 4e 4d 20 3f 33 31 0d")]


async def test_a_unit_without_names_lamp_or_serial_number():
    exchanges = {
        "25 31 43 4c 53 53 20 3f 0d": "25 31 43 4c 53 53 3d 32 0d",
        "25 31 49 4e 46 31 20 3f 0d": "25 31 49 4e 46 31 3d 0d",
        "25 31 49 4e 46 32 20 3f 0d": "25 31 49 4e 46 32 3d 0d",
        "25 32 49 4e 53 54 20 3f 0d": "25 32 49 4e 53 54 3d 45 52 52 33 0d",
        "25 31 49 4e 53 54 20 3f 0d": "25 31 49 4e 53 54 3d 45 52 52 33 0d",
        "25 31 4c 41 4d 50 20 3f 0d": "25 31 4c 41 4d 50 3d 45 52 52 31 0d",
        "25 31 4e 41 4d 45 20 3f 0d": "25 31 4e 41 4d 45 3d 0d",
        "25 32 53 4e 55 4d 20 3f 0d": "25 32 53 4e 55 4d 3d 0d",
        "25 32 53 56 45 52 20 3f 0d": "25 32 53 56 45 52 3d 0d",
    }
    async with scripted(OPEN, [STANDBY, *map(bytes.fromhex, exchanges.values())]) as (unit, sent):
        assert await unit.connect() == "standby"
        assert unit.identity == Identity(facts={"class": 2})
    assert sent == [POWER_QUERY, *map(bytes.fromhex, exchanges)]


@pytest.mark.parametrize(
    ("key", "reply", "value"),
    [
        ("signal", "25 32 49 52 45 53 3d 2d 0d", False),
        ("signal", "25 32 49 52 45 53 3d 2a 0d", True),
        ("lamp_part_number", "25 32 52 4c 4d 50 3d 0d", None),
        ("filter_part_number", "25 32 52 46 49 4c 3d 0d", None),
    ],
)
async def test_replies_without_a_figure(key, reply, value):
    async with scripted(OPEN, [bytes.fromhex(reply)], identity=CLASS_2) as (projector, _):
        assert (await projector.driver.read(projector.settings[key]))[key] is value


@pytest.mark.parametrize(
    ("key", "value", "reply"),
    [
        ("volume_up", None, "25 32 53 56 4f 4c 3d 45 52 52 31 0d"),
        ("microphone_volume_up", None, "25 32 4d 56 4f 4c 3d 45 52 52 31 0d"),
        ("freeze", True, "25 32 46 52 45 5a 3d 45 52 52 31 0d"),
    ],
)
async def test_a_part_that_is_not_fitted(key, value, reply):
    async with scripted(OPEN, [bytes.fromhex(reply)], identity=CLASS_2) as (projector, _):
        with pytest.raises(RefusedError) as raised:
            await projector.driver.write(projector.settings[key], value)
    assert raised.value.reason is Refusal.UNSUPPORTED


def test_the_search():
    assert bytes.fromhex("25 32 53 52 43 48 0d") == SEARCH
