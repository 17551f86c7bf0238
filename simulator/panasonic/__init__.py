"""Panasonic projectors, from the PT-DW5100/D5700/D4000 RS-232C control specifications.

The other models follow the command lists and reports named in docs/protocol-notes/panasonic.md.
"""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .home_cinema import HomeCinema
from .networked import Networked
from .projector import Panasonic

MODELS: dict[str, Callable[..., Unit]] = {
    f"panasonic-{model.lower()}": partial(kind, model)
    for kind, models in (
        (Panasonic, ("D5700", "DW5100", "D4000", "D10000")),
        (Networked, ("DZ21K", "DZ21K2", "RZ120", "RZ570", "RZ575", "RQ35K", "VZ580")),
        (Networked, ("DZ13K", "DW830", "MZ17K", "VMZ51")),
        (HomeCinema, ("AE4000", "AE8000")),
    )
    for model in models
}
