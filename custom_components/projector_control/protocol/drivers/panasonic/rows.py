"""Builders that let the table give each setting one line."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...settings import NEVER, WHEN_SETTLED, Choice, Flag, Indicator, Level, Pace, Reading, Unit
from .codes import Basic, Code, LampsLit, digits

type Options = Mapping[str, int] | Mapping[str, str]

# Such as RG1, 709, DL1:PC1 or AU1,SD1, but neither a level, a power state nor an echoed query.
_WORD = r"(?!Q|[0-2]\d\d$)([A-Z0-9]{3}[!-~]{0,16})"
_HOURS_UNKNOWN = "65535"


def counted(*names: str, start: int = 0) -> dict[str, int]:
    """Give options consecutive wire values."""
    return {name: number for number, name in enumerate(names, start)}


def memories(count: int) -> dict[str, int]:
    """Name lens memories, which the wire counts from 0."""
    return {f"memory_{number + 1}": number for number in range(count)}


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
    return Basic(command=f"{command}:", query=query, reply=_WORD)


def sub(name: str, *, readable: bool = True) -> Basic:
    """Describe a subcommand."""
    query = f"QVX:{name}" if readable else ""
    reply = rf"{name}=([+-]\d{{5}})"
    return Basic(command=f"VXX:{name}=", query=query, reply=reply, width=6, signed=True)


def sub_text(name: str, reply: str) -> Basic:
    """Describe a subcommand whose parameter is sent as it stands."""
    return Basic(command=f"VXX:{name}=", query=f"QVX:{name}", reply=f"{name}=({reply})")


def signed(command: str, query: str, width: int = 3) -> Basic:
    """Describe a command whose parameter has a minus sign in place of its first digit."""
    return replace(plain(command, query, width), reply=rf"([-\d]\d{{{width - 1}}})")


def listing(text: str) -> dict[str, int]:
    """Read options such as "off low auto=9". One without a number follows the one before it."""
    options: dict[str, int] = {}
    number = -1
    for name, _, given in (entry.partition("=") for entry in text.split()):
        options[name] = number = int(given) if given else number + 1
    return options


def only[T](options: Mapping[str, T], names: str) -> dict[str, T]:
    """Keep the options that a model has."""
    return {name: options[name] for name in names.split()}


def choice(key: str, code: Basic, options: Options | str, **traits: Any) -> Choice[Code]:
    """Build a choice, whose options can be given as for `listing`."""
    if isinstance(options, str):
        options = listing(options)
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


def runtime(key: str, query: str, prefix: str = "", *, featured: bool = False) -> Reading[Code]:
    """Build an hour counter of any width."""
    reply = rf"{prefix}(\d{{1,7}})"
    return reading(key, query, reply, unit=Unit.HOURS, pace=Pace.RARELY, featured=featured)


def lamp_hours(key: str, query: str) -> Reading[Code]:
    """Build a lamp's hour counter, which a PT-D10000 may fail to read."""
    code = Basic(query=query, reply=rf"(\d{{4}}|{_HOURS_UNKNOWN})", if_unknown=_HOURS_UNKNOWN)
    return replace(hours(key, query, 4, featured=True), code=code)


def lamp_indicators(code: LampsLit) -> list[Indicator[Code]]:
    """Build an indicator for each lamp."""
    selection = frozenset({"lamp_select"})
    return [
        Indicator(key=key, code=code, readable_in=WHEN_SETTLED, depends_on=selection)
        for key in code.keys
    ]


def temperature(key: str, query: str, *, featured: bool = True) -> Reading[Code]:
    """Build a temperature. The reply gives Celsius, then Fahrenheit."""
    return reading(key, query, r"([-\d]\d{3})/[-\d]\d{3}", unit=Unit.CELSIUS, featured=featured)
