"""Serving the card. tests/browser tries the card itself."""

import shutil

from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.setup import async_setup_component

from custom_components.projector_control import card


async def test_a_change_to_any_module_gives_a_new_address(hass, hass_client, tmp_path, monkeypatch):
    folder = shutil.copytree(card.FOLDER, tmp_path / "frontend")
    monkeypatch.setattr(card, "FOLDER", folder)
    assert await async_setup_component(hass, "http", {})
    # The frontend's own package is not among the tests' requirements.
    hass.config.components.add("frontend")
    urls = hass.data[DATA_EXTRA_MODULE_URL] = set()

    await card.async_register_card(hass)
    (first,) = urls
    (folder / "pad.js").write_text("// changed")
    await card.async_register_card(hass)
    (second,) = urls - {first}

    client = await hass_client()
    assert (await client.get(second)).content_type == "text/javascript"
    assert await (await client.get(second.replace("main", "pad"))).text() == "// changed"
