"""Tells the user and their automations of a command that was accepted and then given up."""

from collections.abc import Mapping

from homeassistant.util.signal_type import SignalType

from .const import DOMAIN

# Carries the config entry's id and the trigger's variables.
SIGNAL_COMMAND_FAILED: SignalType[str, Mapping[str, str | None]] = SignalType(
    f"{DOMAIN}_command_failed"
)
