"""Turns the protocol package's errors into translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .protocol.errors import ProjectorError, UsageError


def translated[E: HomeAssistantError](kind: type[E], error: ProjectorError) -> E:
    """Return the same error as one of Home Assistant's."""
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=error.placeholders,
    )


@contextmanager
def translated_errors() -> Iterator[None]:
    """Raise a caller's mistake as a validation error, and any other as a failure."""
    try:
        yield
    except ProjectorError as error:
        kind = ServiceValidationError if isinstance(error, UsageError) else HomeAssistantError
        raise translated(kind, error) from error
