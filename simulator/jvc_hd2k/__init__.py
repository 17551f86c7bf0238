"""The JVC DLA-HD2K, from its RS-232C control specifications, version 2.0."""

from collections.abc import Callable

from ..unit import Unit
from .projector import JvcHd2k

MODELS: dict[str, Callable[..., Unit]] = {"jvc-hd2k": JvcHd2k}
