"""Voice commands that the built-in intents lack. Their sentences are in bundled/."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import intent

from .voice import HANDLERS


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register the intents."""
    for handler in HANDLERS:
        intent.async_register(hass, handler)
