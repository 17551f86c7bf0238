"""Gamma curves as rows of numbers, however a person or a spreadsheet has laid them out."""

from collections import Counter
from collections.abc import Iterator
import csv
import math
import re

from ..settings import Series
from .gamma_errors import (
    GammaColumnsError,
    GammaEmptyCellError,
    GammaLayoutError,
    GammaLengthError,
    GammaNoNumbersError,
    GammaValueError,
)
from .gamma_header import COLORS, Row, named_columns, names_an_index
from .text import quoted

COMMENT = re.compile(r'\s*(?:"?#\s|```)')

# A header's cells may be wrapped. More lines than this mean that a quote was left open.
_MOST_LINES_IN_A_ROW = 20
# Tabs and semicolons first, since those files may have commas inside their numbers.
_DELIMITERS = "\t;|,"
_NUMERIC = re.compile(r"[-+]?\d[-+\d.,'\seE]*")
_WHOLE = re.compile(r"\+?(\d{1,9})(?:[.,](?!000$)0+)?")
# 1.000 and 1,000 match neither, because they may stand for one or for a thousand.
_GROUPED = re.compile(r"([1-9])(?:[.,](?!000)|['\s])(\d{3})")
# As numerical programs write numbers unless told otherwise.
_SCIENTIFIC = re.compile(r"\d(?:\.\d+)?[eE][-+]?\d{1,3}")


def read_columns(lines: list[str], shape: Series) -> list[list[int]]:
    """Return one curve for all colours, or those of red, green and blue."""
    above, rows = _split(list(_rows(lines)))
    if not rows:
        raise GammaNoNumbersError(needed=shape.length)
    # What most rows do is the layout, so that an error names the row that differs.
    filled = Counter(column for row in rows for column, cell in enumerate(row.cells) if cell)
    used = sorted(column for column, count in filled.items() if 2 * count > len(rows))
    indexed = len(used) in (2, len(COLORS) + 1) and (
        _counts_rows(rows, used[0]) or names_an_index(above, used[0])
    )
    unnamed = used[1:] if indexed else used
    named = named_columns(above, used, unnamed)
    columns = named or unnamed
    if len(columns) not in (1, len(COLORS)):
        _check_length(rows, shape)
        raise GammaLayoutError(found=len(used))
    # Under a header, further columns may hold notes.
    width = max([used[-1] + 1, *(len(row.cells) for row in above if named and not row.comment)])
    points = []
    for row in rows:
        if not max(columns) < len(row.cells) <= width:
            raise GammaColumnsError(line=row.line)
        points.append([_point(row.line, row.cells[column], shape) for column in columns])
    _check_length(rows, shape)
    return [list(curve) for curve in zip(*points, strict=True)]


def _rows(lines: list[str]) -> Iterator[Row]:
    filled = [line for line in lines if line.strip(' ",;|\t') and not COMMENT.match(line)]
    common = (m for m in _DELIMITERS if 2 * sum(m in line for line in filled) > len(filled))
    delimiter = next(common, " ")
    # A quote in a comment must not open a cell.
    unquoted = (line.replace('"', "") if COMMENT.match(line) else line for line in lines)
    reader = csv.reader(
        (f"{line} " for line in unquoted), delimiter=delimiter, skipinitialspace=True
    )
    number = 1
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if reader.line_num - number > _MOST_LINES_IN_A_ROW:
                raise GammaColumnsError(line=number)
            if cells:
                yield Row(number, cells, delimiter, bool(COMMENT.match(lines[number - 1])))
            number = reader.line_num + 1
    except csv.Error as error:
        raise GammaColumnsError(line=number) from error


def _split(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Return the rows above the numbers, and the rest without comments."""
    numbers = [sum(bool(_NUMERIC.fullmatch(cell)) for cell in row.cells) for row in rows]
    one_column = numbers.count(1) > sum(count > 1 for count in numbers)
    for start, (row, count) in enumerate(zip(rows, numbers, strict=True)):
        begins = _NUMERIC.fullmatch(next(filter(None, row.cells))) if one_column else count > 1
        if begins and not row.comment:
            return rows[:start], [row for row in rows[start:] if not row.comment]
    return rows, []


def _counts_rows(rows: list[Row], column: int) -> bool:
    numbers = [_number(row.cells[column]) for row in rows if column < len(row.cells)]
    return any(numbers == list(range(first, first + len(numbers))) for first in (0, 1))


def _check_length(rows: list[Row], shape: Series) -> None:
    if len(rows) != shape.length:
        raise GammaLengthError(
            found=len(rows), first=rows[0].line, last=rows[-1].line, needed=shape.length
        )


def _number(cell: str) -> float:
    if match := _WHOLE.fullmatch(cell) or _GROUPED.fullmatch(cell):
        return float("".join(match.groups()))
    return float(cell) if _SCIENTIFIC.fullmatch(cell) else math.nan


def _point(line: int, cell: str, shape: Series) -> int:
    if not cell:
        raise GammaEmptyCellError(line=line)
    point = _number(cell)
    if point.is_integer() and shape.minimum <= point <= shape.maximum:
        return int(point)
    raise GammaValueError(
        line=line, value=quoted(cell), minimum=shape.minimum, maximum=shape.maximum
    )
