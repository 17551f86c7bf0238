"""Works out from the lines above a gamma file's numbers which column holds which colour."""

from dataclasses import dataclass
import re
import unicodedata

from .gamma_errors import GammaHeaderError
from .text import quoted

COLORS = ("red", "green", "blue")

_NAMES = (
    "r red rot rouge rojo rosso rood",
    # The replacement character is what a legacy code page leaves of the umlaut.
    "g green grün gruen gr\ufffdn v vert verde groen",
    "b blue blau bleu azul blu blauw",
)
_COLOR_OF = {name: color for color, names in enumerate(_NAMES) for name in names.split()}
_IN_ORDER = [0, 1, 2]
_OTHER_ORDERS = {"rbg", "grb", "gbr", "brg", "bgr"}
_INDEX_WORDS = {"index", "idx", "i", "n", "no", "nr", "point", "step", "row", "in", "input", "x"}
_HEADER_WORDS = {
    *_COLOR_OF,
    *_INDEX_WORDS,
    "bit",
    "bits",
    "out",
    "output",
    "value",
    "level",
    "gamma",
}


@dataclass(frozen=True)
class Row:
    """A line that holds something."""

    line: int
    cells: list[str]
    delimiter: str
    comment: bool

    @property
    def text(self) -> str:
        """The line without its quotes."""
        return self.delimiter.join(self.cells)


def names_an_index(rows: list[Row], column: int) -> bool:
    """Return whether a header calls this column the index or the input."""
    cells = (row.cells[column] for row in rows if column < len(row.cells) and len(row.cells) > 1)
    return any(_is_label(cell) and _INDEX_WORDS.intersection(_words(cell)) for cell in cells)


def named_columns(rows: list[Row], used: list[int], curves: list[int]) -> list[int] | None:
    """Return the columns of red, green and blue, or None if these rows are only titles.

    `used` are the columns that the numbers fill, and `curves` are those without the index.
    """
    named = None
    for row in rows:
        if found := _by_position(row, used) or _by_order(row, used, curves):
            if named not in (None, found):
                raise _not_understood(row)
            named = found
    if named is None:
        for row in rows:
            if _may_be_header(row, curves):
                raise _not_understood(row)
    return named


def _by_position(row: Row, used: list[int]) -> list[int] | None:
    """Read a header in which each colour's name stands above its numbers."""
    if row.comment and not _is_label(row.text):
        return None
    # Where spaces separate the cells, a name of two words would shift the others.
    if row.delimiter == " " and (
        row.comment or len(row.cells) != len(used) or len(used) == len(COLORS)
    ):
        return None
    named = sorted(
        (color, column) for column, cell in enumerate(row.cells) for color in set(_colors(cell))
    )
    columns = [column for _, column in named]
    if [color for color, _ in named] != _IN_ORDER or len(set(columns)) != len(COLORS):
        return None
    # A header that is shorter than the rows may have left out the index, and so be shifted.
    if len(row.cells) <= used[-1]:
        return None
    if not set(columns).issubset(used):
        raise _not_understood(row)
    return columns


def _by_order(row: Row, used: list[int], curves: list[int]) -> list[int] | None:
    """Read a header that does not line up with the numbers, unless it may be a sentence."""
    colors = _colors(row.text)
    if sorted(colors) != _IN_ORDER or not _is_label(row.text):
        return None
    if len(curves) != len(COLORS):
        return None
    if used == curves and _words(row.text)[0] in _INDEX_WORDS:
        # One of the three columns is the index, so a colour is missing.
        raise _not_understood(row)
    return [curves[colors.index(color)] for color in _IN_ORDER]


def _may_be_header(row: Row, curves: list[int]) -> bool:
    colors = _colors(row.text)
    if colors == _IN_ORDER and len(curves) == len(COLORS):
        # Title or header, it gives the order that we would take anyway.
        return False
    if len(set(colors)) > 1 or _OTHER_ORDERS.intersection(_words(row.text)):
        return True
    if row.comment:
        return False
    if any(_colors(cell) and _is_label(cell) for cell in row.cells):
        return True
    parts = [part for cell in row.cells for part in re.split(r"[\t;|,]", cell) if part]
    return len(curves) > 1 and len(parts) >= len(COLORS)


def _is_label(text: str) -> bool:
    """Return whether the text has only words that headers use, and so is no sentence."""
    return _HEADER_WORDS.issuperset(_words(text))


def _colors(text: str) -> list[int]:
    return [_COLOR_OF[word] for word in _words(text) if word in _COLOR_OF]


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    return re.findall(r"(?:[^\W\d_]|\ufffd)+", spaced.lower())


def _not_understood(row: Row) -> GammaHeaderError:
    return GammaHeaderError(line=row.line, text=quoted(row.text))
