"""Errors in Home Assistant's language, for notifications and dialogs.

The frontend translates an error that an action raises, but the text of an exception is English.
"""

from functools import cache
import re
from string import Formatter

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import LOCALE_EN, async_get_cached_translations

from .const import DOMAIN
from .protocol.errors import UnknownSettingError
from .setting_names import setting_name

# The placeholders that hold a setting's key.
SETTING_PLACEHOLDERS = frozenset({"setting", "other"})


def error_text(hass: HomeAssistant, error: BaseException) -> str:
    """Return what an error says."""
    if isinstance(error, HomeAssistantError) and error.translation_domain == DOMAIN:
        templates = _templates(hass, hass.config.language)
        if template := templates.get(error.translation_key or ""):
            return template.format_map(error.translation_placeholders or {})
    return str(error)


def message_text(hass: HomeAssistant, message: str) -> str:
    """Translate an error of which only the English is left, as in a backup or a report."""
    english = _templates(hass, LOCALE_EN)
    fitting = {
        key: match.groupdict()
        for key, template in english.items()
        if (match := _pattern(template).fullmatch(message))
    }
    if not fitting:
        return message
    # An error that quotes another may fit both templates, and its own begins with more words.
    key = max(fitting, key=lambda key: len(english[key].partition("{")[0]))
    template = _templates(hass, hass.config.language).get(key, english[key])
    return template.format_map(shown_placeholders(hass, key, fitting[key]))


def shown_placeholders(hass: HomeAssistant, key: str, given: dict[str, str]) -> dict[str, str]:
    """Name settings as the screen does, and translate a cause."""
    if key == UnknownSettingError.key:
        # It stays as it was typed.
        return given
    shown = dict(given)
    for name in SETTING_PLACEHOLDERS & given.keys():
        shown[name] = setting_name(hass, given[name])
    if "cause" in given:
        shown["cause"] = message_text(hass, given["cause"])
    return shown


def _templates(hass: HomeAssistant, language: str) -> dict[str, str]:
    texts = async_get_cached_translations(hass, language, "exceptions", DOMAIN)
    return {path.split(".")[-2]: text for path, text in texts.items()}


@cache
def _pattern(template: str) -> re.Pattern[str]:
    pattern, seen = "", set()
    for literal, name, _, _ in Formatter().parse(template):
        pattern += re.escape(literal)
        if name:
            pattern += f"(?P={name})" if name in seen else f"(?P<{name}>.+?)"
            seen.add(name)
    return re.compile(pattern)
