"""How the running task wants its exchanges treated, without each driver passing that along."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from enum import IntEnum, auto
import math
from typing import TypedDict, Unpack


class Priority(IntEnum):
    """Who gets the line first."""

    POWER = auto()
    ACTION = auto()
    BULK = auto()
    POLL = auto()


@dataclass(frozen=True)
class Manner:
    """The terms of an exchange."""

    priority: Priority = Priority.ACTION
    # Cuts every timeout down to this.
    patience: float = math.inf
    # Asked when the turn comes, since the power state may have changed during the wait.
    still_wanted: Callable[[], bool] | None = None
    # Keeps the bytes out of the trace and the log.
    private: bool = False


class _Changes(TypedDict, total=False):
    priority: Priority
    patience: float
    still_wanted: Callable[[], bool] | None
    private: bool


_USUAL = Manner()
_CURRENT: ContextVar[Manner] = ContextVar("manner")


def current_manner() -> Manner:
    """Return the running task's terms."""
    return _CURRENT.get(_USUAL)


@contextmanager
def manner(**changes: Unpack[_Changes]) -> Iterator[None]:
    """Change the terms of the exchanges inside the block."""
    with _CURRENT.set(replace(current_manner(), **changes)):
        yield
