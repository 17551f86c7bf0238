"""Texts in the language that is spoken, which need not be Home Assistant's own."""

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError, Unauthorized
from homeassistant.generated.languages import DEFAULT_LANGUAGE, LANGUAGES
from homeassistant.helpers import translation
from homeassistant.util.language import Dialect

from ..const import DOMAIN
from ..protocol.errors import ProjectorError
from ..protocol.settings import Choice
from ..sources import Sources


async def option_names(hass: HomeAssistant, language: str, choice: Choice) -> dict[str, str]:
    """Return each option's display name."""
    names = await _texts(hass, language, "entity", DOMAIN)
    return {option: _option_name(names, choice.key, option) for option in choice.options}


def source_labels(sources: Sources, shown: dict[str, str]) -> dict[str, str]:
    """Put a name of the user's or the unit's before the translation of a key."""
    return shown | {key: name for key, name in sources.names.items() if name != key}


async def spoken_error(hass: HomeAssistant, language: str, error: HomeAssistantError) -> str:
    """Return why a command failed. An error's own text is always in English."""
    if isinstance(error, Unauthorized):
        # Home Assistant's own text for this error is only the name of its class.
        error = ServiceValidationError(translation_domain=DOMAIN, translation_key="not_allowed")
    text = None
    if domain := error.translation_domain:
        texts = await _texts(hass, language, "exceptions", domain)
        text = texts.get(f"component.{domain}.exceptions.{error.translation_key}.message")
    if text is None:
        return str(error)
    placeholders = error.translation_placeholders or {}
    if isinstance(cause := error.__cause__, ProjectorError):
        names = await _texts(hass, language, "entity", DOMAIN)
        placeholders = placeholders | _named(names, cause.placeholders)
    return text.format_map(placeholders).replace("_", " ").rstrip(".")


def _named(names: dict[str, str], placeholders: dict[str, str]) -> dict[str, str]:
    """Return the display names of the settings and options that an error gives by their keys."""
    named = {}
    for placeholder, value in placeholders.items():
        if placeholder in ("setting", "other"):
            found = (name for path, name in names.items() if path.endswith(f".{value}.name"))
            named[placeholder] = next(found, value)
        elif placeholder in ("value", "wanted", "actual"):
            named[placeholder] = _option_name(names, placeholders.get("setting", ""), value)
    return named


def _option_name(names: dict[str, str], key: str, option: str) -> str:
    source = "media_player.media_player.state_attributes.source"
    path = source if key == "source" else f"select.{key}"
    return names.get(f"component.{DOMAIN}.entity.{path}.state.{option}", option)


async def _texts(hass: HomeAssistant, language: str, category: str, domain: str) -> dict[str, str]:
    # A voice pipeline says "de-DE" where the translations say "de".
    base = Dialect.parse(language).language
    known = base if base in LANGUAGES else DEFAULT_LANGUAGE
    return await translation.async_get_translations(hass, known, category, {domain})
