"""Short ways to write a row. Its options and range stand only until the unit has given its own."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
import re
from typing import Any

from ....settings import Choice, Flag, Level, Setting, Trigger
from ..wire import Command

type Row = Setting[Command]

RGB = {"red": "r", "green": "g", "blue": "b"}
EDGES = ("top", "bottom", "left", "right")

# Sony's abbreviations, and the words for which other brands have set a name.
_NAMES = {
    "bt709": "bt_709",
    "bt2020": "bt_2020",
    "brt_cinema": "bright_cinema",
    "brt_priority": "brightness_priority",
    "brt_priority2": "brightness_priority_2",
    "brt_tv": "bright_tv",
    "hdr10": "hdr10",
    "mid": "medium",
    "mid2": "medium_2",
    "v_stretch": "vertical_stretch",
}


def option_name(word: str) -> str:
    """Return the name for a choice of the unit's, such as cinema_film_1 for cinema_film1."""
    if word in _NAMES:
        return _NAMES[word]
    name = re.sub(r"(?<=[a-z]{2})(?=\d+$)", "_", word.lower())
    name = re.sub(r"^(\d+)min$", r"\1_minutes", name).replace("+", "_plus")
    return re.sub(r"[\W_]+", "_", name).strip("_")


def command(text: str) -> Command:
    """Return the command that is written as on the wire, such as `blanking --top`."""
    name, _, target = text.partition(" --")
    return Command(name, target)


def choice(
    key: str, code: str, words: str, named: Mapping[str, str] | None = None, **traits: Any
) -> Row:
    """Return a choice. `named` holds the options whose names do not follow from their words."""
    options = {option_name(word): word for word in words.split()} | dict(named or {})
    return Choice(key=key, code=command(code), options=options, **traits)


def flag(key: str, code: str, **traits: Any) -> Row:
    """Return a choice of on and off."""
    return Flag(key=key, code=command(code), **traits)


def level(key: str, code: str, span: tuple[int, int] | None = None, **traits: Any) -> Row:
    """Return a level, with the range that a real unit has given if there is one."""
    minimum, maximum = span or (-100, 100)
    return Level(
        key=key,
        code=command(code),
        minimum=minimum,
        maximum=maximum,
        range_known=span is not None,
        **traits,
    )


def trigger(key: str, code: str, argument: str = "", **traits: Any) -> Row:
    """Return a command that is carried out each time it is sent."""
    return Trigger(key=key, code=Command(code, argument=argument), **traits)


def each_with(rows: Iterable[Row], **traits: Any) -> list[Row]:
    """Give several rows the same traits."""
    return [replace(row, **traits) for row in rows]
