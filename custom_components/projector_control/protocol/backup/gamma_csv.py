"""Gamma curves as a table with a row for each point, and a column for each colour."""

from collections.abc import Iterator, Mapping
import csv
import math
import re
import reprlib

from ..settings import Series
from .errors import GammaColumnsError, GammaLengthError, GammaValueError
from .text import decode

COLORS = ("red", "green", "blue")

type Curves = Mapping[str, list[int]]

# Tabs and semicolons first, since those files may have commas inside their numbers.
_DELIMITERS = "\t;|,"
_NUMERIC = re.compile(r"[-+]?\d[-+\d.,'\seE]*")
_WHOLE = re.compile(r"\+?(\d{1,9})(?:[.,](?!000$)0+)?")
# 1.000 and 1,000 match neither, because they may stand for one or for a thousand.
_GROUPED = re.compile(r"([1-9])(?:[.,](?!000)|['\s])(\d{3})")
# As numerical programs write numbers unless told otherwise.
_SCIENTIFIC = re.compile(r"\d(?:\.\d+)?[eE][-+]?\d{1,3}")


def to_csv(curves: Curves) -> str:
    """Return the file's text: 256 rows of red, green and blue, and no header."""
    points = zip(*(curves[color] for color in COLORS), strict=True)
    return "".join(f"{red},{green},{blue}\n" for red, green, blue in points)


def from_csv(data: bytes, shape: Series) -> Curves:
    """Read curves that have the length and range of this row."""
    named: list[int] | None = None
    width = 0
    rows: list[tuple[int, list[str]]] = []
    for line, cells in _rows(decode(data)):
        if rows or sum(bool(_NUMERIC.fullmatch(cell)) for cell in cells) > 1:
            rows.append((line, cells))
        elif found := _named_columns(line, cells):
            named, width = found, len(cells)
    # Without a header, the colours are in the first three columns that are in use.
    used = sorted({column for _, cells in rows for column, cell in enumerate(cells) if cell})
    columns = named or used[: len(COLORS)]
    curves: dict[str, list[int]] = {color: [] for color in COLORS}
    for line, cells in rows:
        last = max(columns)
        if len(columns) < len(COLORS) or not last < len(cells) <= max(width, last + 1):
            raise GammaColumnsError(line=line)
        for color, column in zip(COLORS, columns, strict=True):
            curves[color].append(_point(line, cells[column], shape))
    if len(rows) != shape.length:
        raise GammaLengthError(found=len(rows), needed=shape.length)
    return curves


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """Yield the number and the cells of each line that holds something."""
    lines = text.split("\n")
    filled = sum(1 for line in lines if line.strip())
    common = (mark for mark in _DELIMITERS if 2 * sum(mark in line for line in lines) > filled)
    delimiter = next(common, " ")
    for number, line in enumerate(lines, 1):
        try:
            row = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise GammaColumnsError(line=number) from error
        cells = [cell.strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not line.lstrip().startswith(("# ", "```")):
            yield number, cells


def _named_columns(line: int, cells: list[str]) -> list[int] | None:
    """Return where a header puts red, green and blue, or None for a title."""
    initials = {color[0]: color for color in COLORS}
    names = [initials.get(cell.lower(), cell.lower()) for cell in cells]
    named = [name for name in names if name in COLORS]
    if len(named) < 2:
        return None
    if sorted(named) != sorted(COLORS):
        raise GammaColumnsError(line=line)
    return [names.index(color) for color in COLORS]


def _point(line: int, cell: str, shape: Series) -> int:
    if match := _WHOLE.fullmatch(cell) or _GROUPED.fullmatch(cell):
        point = float("".join(match.groups()))
    else:
        point = float(cell) if _SCIENTIFIC.fullmatch(cell) else math.nan
    if point.is_integer() and shape.minimum <= point <= shape.maximum:
        return int(point)
    raise GammaValueError(
        line=line, value=reprlib.repr(cell), minimum=shape.minimum, maximum=shape.maximum
    )
