"""Sony VPL projectors that speak ADCP: two home models, and a data projector with everything."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .projector import SonyAdcp

MODELS: dict[str, Callable[..., Unit]] = {
    "sony-vw295": partial(SonyAdcp, model="VPL-VW295ES", kind="lamp"),
    "sony-xw7000": partial(SonyAdcp, model="VPL-XW7000ES", kind="laser"),
    "sony-fhz120": partial(SonyAdcp, model="VPL-FHZ120L", kind="data"),
}
