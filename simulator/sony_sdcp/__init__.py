"""Sony VPL projectors that speak SDCP on the network, or 8-byte frames on the serial port."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .commands import SIMULATED
from .projector import SonySdcp

MODELS: dict[str, Callable[..., Unit]] = {
    f"sony-{model.tag}": partial(SonySdcp, model) for model in SIMULATED
}
