"""Names that config entries store."""

from typing import Final

DOMAIN: Final = "projector_control"

CONF_BAUDRATE: Final = "baudrate"
CONF_IDENTITY: Final = "identity"

CONF_POLLING: Final = "polling"
CONF_UNREACHABLE_AS_OFF: Final = "unreachable_as_off"
CONF_SOURCE_NAMES: Final = "source_names"
CONF_HIDDEN_SOURCES: Final = "hidden_sources"
