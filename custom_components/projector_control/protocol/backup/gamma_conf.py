"""Gamma curves as JSON, whose `table` holds one curve or three. The other entries are ignored."""

import json
import reprlib
from typing import Any

from ..settings import Series
from .edited_json import read_object
from .gamma_errors import GammaNoTableError, GammaPointError


def read_conf(text: str, shape: Series) -> list[list[int]]:
    """Return one curve for all colours, or those of red, green and blue."""
    curves: list[Any]
    match read_object(text).get("table"):
        case [red, green, blue]:
            curves = [red, green, blue]
        case curve:
            curves = [curve]
    if not all(isinstance(curve, list) and len(curve) == shape.length for curve in curves):
        raise GammaNoTableError(needed=shape.length)
    return [[_point(*each, shape) for each in enumerate(curve, 1)] for curve in curves]


def _point(number: int, value: Any, shape: Series) -> int:
    if type(value) in (int, float) and shape.minimum <= value <= shape.maximum and value % 1 == 0:
        return int(value)
    shown = json.dumps(value) if value is None or isinstance(value, bool) else reprlib.repr(value)
    raise GammaPointError(point=number, value=shown, minimum=shape.minimum, maximum=shape.maximum)
