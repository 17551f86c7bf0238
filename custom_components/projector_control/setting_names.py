"""What settings and their options are called on screen."""

from collections.abc import Iterable

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import LOCALE_EN, async_get_cached_translations

from .const import DOMAIN
from .sources import plain

_PLATFORMS = (
    Platform.SELECT,
    Platform.NUMBER,
    Platform.SWITCH,
    Platform.SENSOR,
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
)


def setting_name(hass: HomeAssistant, key: str) -> str:
    """Return a setting's name in Home Assistant's language."""
    return _name(hass, hass.config.language, key) or key


def option_name(hass: HomeAssistant, key: str, option: str) -> str:
    """Return the name of one of a setting's options in Home Assistant's language."""
    return _of_entity(hass, hass.config.language, f"{key}.state.{option}") or option


def find_setting(hass: HomeAssistant, keys: Iterable[str], text: str) -> str | None:
    """Find a setting by its key or its name."""
    names = {key: [_name(hass, language, key) for language in _languages(hass)] for key in keys}
    return _find(names, text)


def find_option(hass: HomeAssistant, key: str, options: Iterable[str], text: str) -> str | None:
    """Find one of a setting's options by its key or its name."""
    names = {
        option: [_of_entity(hass, each, f"{key}.state.{option}") for each in _languages(hass)]
        for option in options
    }
    return _find(names, text)


def _languages(hass: HomeAssistant) -> set[str]:
    # English always counts, so that a shared automation works in any language.
    return {hass.config.language, LOCALE_EN}


def _find(names: dict[str, list[str | None]], text: str) -> str | None:
    if text in names:
        return text
    # Punctuation counts first, because it may be all that tells "+1" from "-1".
    for fold in (str.casefold, plain):
        wanted = fold(text.strip())
        found = [key for key in names if wanted in map(fold, filter(None, [key, *names[key]]))]
        if found:
            # A name that fits two is never a guess between them.
            return found[0] if len(found) == 1 else None
    return None


def _name(hass: HomeAssistant, language: str, key: str) -> str | None:
    without_entity = async_get_cached_translations(hass, language, "selector", DOMAIN)
    return _of_entity(hass, language, f"{key}.name") or without_entity.get(
        f"component.{DOMAIN}.selector.setting.options.{key}"
    )


def _of_entity(hass: HomeAssistant, language: str, path: str) -> str | None:
    texts = async_get_cached_translations(hass, language, "entity", DOMAIN)
    found = (texts.get(f"component.{DOMAIN}.entity.{platform}.{path}") for platform in _PLATFORMS)
    return next(filter(None, found), None)
