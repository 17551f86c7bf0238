"""Gamma curves as JSON, whose `table` holds one curve or three. The other entries are ignored."""

import json
import reprlib
from typing import Any

from ..settings import Series
from .gamma_errors import GammaDamagedError, GammaNoTableError, GammaPointError


def read_conf(text: str, shape: Series) -> list[list[int]]:
    """Return one curve for all colours, or those of red, green and blue."""
    try:
        # Pairs in a tuple, because a dictionary would hide a second table.
        entries = json.loads(text, object_pairs_hook=tuple)
    except json.JSONDecodeError as error:
        raise GammaDamagedError(line=error.lineno, column=error.colno) from error
    except (ValueError, RecursionError) as error:
        raise GammaNoTableError(needed=shape.length) from error
    curves: list[Any]
    match [value for key, value in entries if key.strip().lower() == "table"]:
        case [[red, green, blue]]:
            curves = [red, green, blue]
        case [curve]:
            curves = [curve]
        case _:
            raise GammaNoTableError(needed=shape.length)
    if not all(isinstance(curve, list) and len(curve) == shape.length for curve in curves):
        raise GammaNoTableError(needed=shape.length)
    return [[_point(*each, shape) for each in enumerate(curve, 1)] for curve in curves]


def _point(number: int, value: Any, shape: Series) -> int:
    if type(value) in (int, float) and shape.minimum <= value <= shape.maximum and value % 1 == 0:
        return int(value)
    shown = json.dumps(value) if value is None or isinstance(value, bool) else reprlib.repr(value)
    raise GammaPointError(point=number, value=shown, minimum=shape.minimum, maximum=shape.maximum)
