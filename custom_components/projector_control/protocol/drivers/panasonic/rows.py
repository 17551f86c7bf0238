"""Builders that let the table give each setting one line."""

from collections.abc import Mapping
from typing import Any

from ...settings import NEVER, WHEN_SETTLED, Choice, Flag, Level, Pace, Reading, Unit
from .codes import Basic, Code, digits

type Options = Mapping[str, int] | Mapping[str, str]


def counted(*names: str, start: int = 0) -> dict[str, int]:
    """Give options consecutive wire values."""
    return {name: number for number, name in enumerate(names, start)}


def plain(command: str, query: str, width: int = 1, offset: int = 0) -> Basic:
    """Describe a command whose parameter, and whose query's reply, is a number of fixed width."""
    return Basic(
        command=f"{command}:", query=query, reply=digits(width), width=width, offset=offset
    )


def unpadded(command: str, query: str, width: int) -> Basic:
    """Describe a command whose query is answered with one digit or two."""
    return Basic(command=f"{command}:", query=query, reply=r"(\d\d?)", width=width)


def word(command: str, query: str) -> Basic:
    """Describe a command whose parameter is an abbreviation."""
    return Basic(command=f"{command}:", query=query, reply="([A-Z][A-Z0-9]{2})")


def sub(name: str) -> Basic:
    """Describe a subcommand."""
    return Basic(
        command=f"VXX:{name}=+", query=f"QVX:{name}", reply=rf"{name}=\+(\d{{5}})", width=5
    )


def choice(key: str, code: Basic, options: Options, **traits: Any) -> Choice[Code]:
    """Build a choice."""
    if not code.query:
        traits["readable_in"] = NEVER
    return Choice(key=key, code=code, options=options, **traits)


def flag(key: str, code: Basic, **traits: Any) -> Flag[Code]:
    """Build a flag."""
    return Flag(key=key, code=code, **traits)


def level(key: str, code: Basic, minimum: int, maximum: int, **traits: Any) -> Level[Code]:
    """Build a level, with the range of the on-screen menu."""
    return Level(key=key, code=code, minimum=minimum, maximum=maximum, **traits)


def reading(key: str, query: str, reply: str, **traits: Any) -> Reading[Code]:
    """Build a reading. All of them can be had in standby."""
    return Reading(
        key=key, code=Basic(query=query, reply=reply), readable_in=WHEN_SETTLED, **traits
    )


def hours(key: str, query: str, width: int, **traits: Any) -> Reading[Code]:
    """Build an hour counter."""
    return reading(key, query, digits(width), unit=Unit.HOURS, pace=Pace.RARELY, **traits)


def temperature(key: str, query: str) -> Reading[Code]:
    """Build a temperature. The reply gives Celsius, then Fahrenheit."""
    return reading(key, query, r"([-\d]\d{3})/[-\d]\d{3}", unit=Unit.CELSIUS, featured=True)
