"""Turns the protocol package's errors into translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.core import async_get_hass_or_none
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .protocol.errors import ProjectorError, UnknownSettingError, UsageError
from .setting_names import setting_name

# The placeholders that hold a setting's key.
SETTING_PLACEHOLDERS = frozenset({"setting", "other"})


def translated[E: HomeAssistantError](kind: type[E], error: ProjectorError) -> E:
    """Return the same error as one of Home Assistant's."""
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=_with_names(error),
    )


def _with_names(error: ProjectorError) -> dict[str, str]:
    """Name settings as the screen does. An unknown one stays as it was typed."""
    hass = async_get_hass_or_none()
    if hass is None or isinstance(error, UnknownSettingError):
        return error.placeholders
    return {
        name: setting_name(hass, text) if name in SETTING_PLACEHOLDERS else text
        for name, text in error.placeholders.items()
    }


@contextmanager
def translated_errors() -> Iterator[None]:
    """Raise a caller's mistake as a validation error, and any other as a failure."""
    try:
        yield
    except ProjectorError as error:
        kind = ServiceValidationError if isinstance(error, UsageError) else HomeAssistantError
        raise translated(kind, error) from error
