"""The Sony VPH-G90, from its protocol manual, version 1.0."""

from collections.abc import Callable

from ..unit import Unit
from .projector import SonyG90

MODELS: dict[str, Callable[..., Unit]] = {"sony-g90": SonyG90}
