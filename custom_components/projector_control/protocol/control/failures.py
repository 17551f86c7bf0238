"""A command that was given up when nobody was waiting for it any more."""

import asyncio
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto


class CommandKind(StrEnum):
    """What was asked for."""

    TURN_ON = auto()
    TURN_OFF = auto()
    WRITE = auto()


@dataclass(frozen=True)
class FailedCommand:
    """What was given up, and why."""

    kind: CommandKind
    error: Exception
    # The key of a write.
    setting: str | None = None


def anyone_waiting(callers: Iterable[asyncio.Future[None]]) -> bool:
    """Tell whether an error would still reach one of these callers."""
    return not all(caller.done() for caller in callers)
