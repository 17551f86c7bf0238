"""Talks to projectors over plain asyncio. It knows nothing of Home Assistant."""

from .connection import Connection, Identity
from .control.failures import CommandKind, FailedCommand
from .control.poller import Polling
from .drivers import DRIVERS
from .errors import ProjectorError
from .link import Link
from .projector import Event, Projector, State
from .settings import PowerState

__all__ = [
    "DRIVERS",
    "CommandKind",
    "Connection",
    "Event",
    "FailedCommand",
    "Identity",
    "Link",
    "Polling",
    "PowerState",
    "Projector",
    "ProjectorError",
    "State",
]
