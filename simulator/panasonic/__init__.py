"""Panasonic projectors, from the PT-DW5100/D5700/D4000 RS-232C control specifications."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .projector import Panasonic

MODELS: dict[str, Callable[..., Unit]] = {
    f"panasonic-{model.lower()}": partial(Panasonic, model)
    for model in ("D5700", "DW5100", "D4000")
}
