"""Writes gamma files, and reads and checks them in any of the forms that we know."""

from collections.abc import Mapping
from itertools import pairwise
import re

from ..errors import UsageError
from ..settings import Series
from .gamma_columns import COMMENT, read_columns
from .gamma_conf import read_conf
from .gamma_errors import GammaEightBitError, GammaFallsError, GammaTooLongError
from .gamma_header import COLORS
from .text import decode

__all__ = ["COLORS", "Curves", "from_csv", "to_csv"]

type Curves = Mapping[str, list[int]]

# Several times what the wordiest gamma file needs.
_MOST_CHARACTERS = 250_000
_MOST_LINES = 5000
_EIGHT_BIT_WHITE = 255
_TEN_BIT_WHITE = 1023
_UNCHECKED = re.compile(r'\s*"?#\s+unchecked\b', re.IGNORECASE)


def to_csv(curves: Curves) -> str:
    """Return the file's text: 256 rows of red, green and blue, and no header."""
    points = zip(*(curves[color] for color in COLORS), strict=True)
    rows = "".join(f"{red},{green},{blue}\n" for red, green, blue in points)
    # Whatever a projector held must be able to go back into it.
    return f"# unchecked\n{rows}" if _doubt(curves) else rows


def from_csv(data: bytes, shape: Series) -> Curves:
    """Read curves that have the length and range of this row, from columns or from JSON.

    Doubtful curves are refused, unless the file says `# unchecked`.
    """
    lines = _lines(data, shape)
    uncommented = "\n".join("" if COMMENT.match(line) else line for line in lines)
    is_json = uncommented.lstrip().startswith("{") or '"table":' in uncommented.lower()
    found = read_conf(uncommented, shape) if is_json else read_columns(lines, shape)
    curves = {color: list(found[place % len(found)]) for place, color in enumerate(COLORS)}
    if not any(map(_UNCHECKED.match, lines)) and (doubt := _doubt(curves)):
        raise doubt
    return curves


def _lines(data: bytes, shape: Series) -> list[str]:
    # A spreadsheet may add any number of empty rows.
    text = decode(data).rstrip(" \t\n,;")
    if len(text) > _MOST_CHARACTERS or text.count("\n") > _MOST_LINES:
        raise GammaTooLongError(needed=shape.length)
    return text.split("\n")


def _doubt(curves: Curves) -> UsageError | None:
    """Return why these curves are probably not what their author meant."""
    for color, curve in curves.items():
        for point, (before, after) in enumerate(pairwise(curve), 2):
            if after < before:
                return GammaFallsError(
                    color=color, before=before, after=after, point=point, length=len(curve)
                )
    # One weak colour is a tint. The scale is in doubt only when all three are low.
    if (highest := max(map(max, curves.values()))) <= _EIGHT_BIT_WHITE:
        return GammaEightBitError(highest=highest, maximum=_TEN_BIT_WHITE)
    return None
