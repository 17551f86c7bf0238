"""The YAML in docs/dashboard.md, and what that page says of scenes."""

import asyncio
from pathlib import Path
import re

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml
import pytest

from tools.demo import EXHIBITS

PAGE = (Path(__file__).parents[2] / "docs" / "dashboard.md").read_text("utf-8")
# An example that is added to the page breaks this line, until it has a test. The first two
# need a browser, and are tried in tests/browser.
_CARD, _STRATEGY, SCENES, SCRIPT = re.findall(
    r"^```yaml\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL
)
FILM = {"source": "dvi", "picture_mode": "cinema", "contrast": 5}


@pytest.fixture
async def cinema(home):
    added = await home.add(EXHIBITS[0].model, settle=120)
    assert await async_setup_component(home.hass, "scene", parse_yaml(SCENES))
    assert await async_setup_component(home.hass, "script", parse_yaml(SCRIPT))
    await home.hass.async_block_till_done()
    return added


async def activate(cinema, scene):
    await cinema.hass.services.async_call("scene", "turn_on", {"entity_id": scene}, blocking=True)


async def run_script(cinema):
    await cinema.hass.services.async_call("script", "film", blocking=True)


async def switch_off(cinema):
    await activate(cinema, "scene.projector_off")
    await cinema.until("power_state", "standby")
    assert cinema.unit.power == "standby"


def picture(cinema):
    return {name: cinema.unit.get(name) for name in FILM}


@pytest.mark.parametrize(
    "start", [lambda cinema: activate(cinema, "scene.film"), run_script], ids=["scene", "script"]
)
async def test_a_film_starts_from_standby(cinema, start):
    assert not picture(cinema).items() & FILM.items()
    await switch_off(cinema)
    await start(cinema)
    assert (cinema.unit.power, picture(cinema)) == ("on", FILM)
    assert cinema.unit.violations == []


async def test_a_scene_skips_what_appears_to_match_and_a_script_does_not(cinema):
    await activate(cinema, "scene.film")
    await asyncio.sleep(30)
    assert picture(cinema) == FILM
    cinema.unit.set("contrast", -9)
    await activate(cinema, "scene.film")
    assert cinema.unit.get("contrast") == -9
    await run_script(cinema)
    assert picture(cinema) == FILM


async def test_an_off_scene_with_a_setting_fails(cinema):
    entities = {"media_player.cinema": "off", "number.cinema_contrast": "9"}
    await switch_off(cinema)
    with pytest.raises(HomeAssistantError, match="The projector is off"):
        await cinema.hass.services.async_call(
            "scene", "apply", {"entities": entities}, blocking=True
        )
