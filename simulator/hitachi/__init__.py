"""Hitachi projectors and their relatives, from the CP-TW2503 technical manual."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .commands import LW650, TW2503, WU8600
from .projector import Hitachi

MODELS: dict[str, Callable[..., Unit]] = {
    "hitachi-tw2503": partial(Hitachi, TW2503),
    "hitachi-wu8600": partial(Hitachi, WU8600),
    "christie-lw650": partial(Hitachi, LW650),
}
