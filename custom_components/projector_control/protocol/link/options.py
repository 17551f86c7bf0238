"""The priority and timeouts of a task's exchanges, in a context variable that drivers never see."""

from collections.abc import Awaitable, Callable, Iterator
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
    # Ahead of a backup, during which polls ask only for power and faults.
    POLL = auto()
    BULK = auto()


@dataclass(frozen=True)
class ExchangeOptions:
    """The options of an exchange."""

    priority: Priority = Priority.ACTION
    # Cuts every timeout down to this.
    max_timeout: float = math.inf
    # Checked once the line is free, since the power state may have changed during the wait.
    still_wanted: Callable[[], bool] | None = None
    # Keeps the bytes out of the trace and the log.
    private: bool = False
    # A password that is only being checked gets no second try.
    single_login: bool = False
    # Runs before the line is taken. Raising keeps the exchange off the line.
    precondition: Callable[[], Awaitable[None]] | None = None


class _Changes(TypedDict, total=False):
    priority: Priority
    max_timeout: float
    still_wanted: Callable[[], bool] | None
    private: bool
    single_login: bool
    precondition: Callable[[], Awaitable[None]] | None


_DEFAULT = ExchangeOptions()
_CURRENT: ContextVar[ExchangeOptions] = ContextVar("exchange_options")


def current_options() -> ExchangeOptions:
    """Return the running task's options."""
    return _CURRENT.get(_DEFAULT)


@contextmanager
def exchange_options(**changes: Unpack[_Changes]) -> Iterator[None]:
    """Change the options of the exchanges inside the block."""
    with _CURRENT.set(replace(current_options(), **changes)):
        yield
