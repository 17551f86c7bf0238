"""Serves the dashboard card and strategy, and has every browser load them."""

import hashlib
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from .const import DOMAIN

FOLDER = Path(__file__).with_name("frontend")


async def async_register_card(hass: HomeAssistant) -> None:
    """Add the card to the frontend, if there is one. A page that is open needs a reload."""
    if frontend.DOMAIN not in hass.config.components:
        return
    # Browsers keep these files for a month, and the modules import each other by relative
    # address. So the whole folder gets a new address whenever a file in it changes.
    url = f"/{DOMAIN}/frontend/{await hass.async_add_executor_job(_digest)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(FOLDER))])
    frontend.add_extra_js_url(hass, f"{url}/main.js")


def _digest() -> str:
    contents = b"".join(path.read_bytes() for path in sorted(FOLDER.glob("*.js")))
    return hashlib.sha256(contents).hexdigest()[:12]
