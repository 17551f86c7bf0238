"""Hitachi projectors and their relatives, from the CP-TW2503 technical manual."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .commands import DS_SERIES, LW650, TW2503, WU6600, WU8600
from .projector import Hitachi

MODELS: dict[str, Callable[..., Unit]] = {
    "hitachi-tw2503": partial(Hitachi, TW2503),
    "hitachi-wu8600": partial(Hitachi, WU8600),
    "hitachi-wu6600": partial(Hitachi, WU6600),
    "christie-ds": partial(Hitachi, DS_SERIES),
    "christie-lw650": partial(Hitachi, LW650),
}
