"""Turns the protocol package's errors into translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.core import async_get_hass_or_none
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .messages import shown_placeholders
from .protocol.errors import ProjectorError, UsageError


def translated[E: HomeAssistantError](kind: type[E], error: ProjectorError) -> E:
    """Return the same error as one of Home Assistant's."""
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=_with_names(error),
    )


def _with_names(error: ProjectorError) -> dict[str, str]:
    hass = async_get_hass_or_none()
    return shown_placeholders(hass, error.key, error.placeholders) if hass else error.placeholders


@contextmanager
def translated_errors() -> Iterator[None]:
    """Raise a caller's mistake as a validation error, and any other as a failure."""
    try:
        yield
    except ProjectorError as error:
        kind = ServiceValidationError if isinstance(error, UsageError) else HomeAssistantError
        raise translated(kind, error) from error
