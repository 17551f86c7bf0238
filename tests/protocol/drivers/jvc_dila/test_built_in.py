"""Owners of Home Assistant's own JVC integration lose nothing, and the docs say where it is."""

from pathlib import Path
import re

from homeassistant.components.jvc_projector.remote import COMMANDS, RENAMED_COMMANDS
from homeassistant.components.jvc_projector.select import SELECTS
from homeassistant.components.jvc_projector.sensor import SENSORS
from homeassistant.components.jvc_projector.switch import SWITCHES
from jvcprojector import command
import pytest

from custom_components.projector_control.entity import platform_of
from custom_components.projector_control.protocol.settings import Key

from .test_pyjvcprojector import CODES, both

pytestmark = pytest.mark.usefixtures("fast_clock")

PAGE = (Path(__file__).parents[4] / "docs" / "moving-from-jvc-projector.md").read_text("utf-8")
ENTITIES = {
    (platform, key): (our_platform, our_key)
    for platform, key, our_platform, our_key in re.findall(
        r"^\| (\w+) `(\w+)` \| (\w+) `(\w+)` \|", PAGE, re.MULTILINE
    )
}
KEYS = {
    name: ours
    for names, ours in re.findall(r"^\| (`.+`) \| `(\w+)` \|$", PAGE, re.MULTILINE)
    for name in re.findall(r"`(.+?)`", names)
}
DESCRIBED = {
    (platform, description.key): description.command
    for platform, descriptions in {"select": SELECTS, "sensor": SENSORS, "switch": SWITCHES}.items()
    for description in descriptions
}
# Every projector has these two with us, whatever its table.
POWER = {
    ("binary_sensor", "power"): ("media_player", "media_player"),
    ("sensor", "power"): ("sensor", "power_state"),
}


def test_the_page_lists_every_entity_and_command():
    assert ENTITIES.keys() == DESCRIBED.keys() | POWER.keys()
    assert ENTITIES.items() >= POWER.items()
    assert KEYS.keys() == {*COMMANDS, *RENAMED_COMMANDS}


@pytest.mark.parametrize("code", CODES)
async def test_each_has_its_counterpart(code):
    async with both(code) as (bench, client):
        settings = bench.projector.settings
        offered = {entity for entity, kind in DESCRIBED.items() if client.supports(kind)}
        key_codes = client.describe(command.Remote)["parameter"]["write"]

    if code == "A0A0":
        # The Z1's manual has no such command, and the page says so.
        offered.remove(("switch", "eshift"))
    for entity in offered - POWER.keys():
        platform, key = ENTITIES[entity]
        assert (platform_of(settings[key]), settings[key].code.name) == (
            platform,
            DESCRIBED[entity].code,
        )

    pressed = {
        key.removesuffix("_key"): f"73{row.code.name}"
        for key, row in settings.items()
        if isinstance(row, Key)
    }
    for name, ours in KEYS.items():
        assert key_codes[pressed[ours]] == RENAMED_COMMANDS.get(name, name)
