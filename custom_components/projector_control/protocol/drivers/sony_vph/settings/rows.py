"""Builders that let the table give each setting one line. Without a code, they build a field."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ....settings import (
    NEEDS_SIGNAL,
    NEVER,
    WHEN_ON,
    Backup,
    Block,
    Choice,
    Flag,
    Indicator,
    Level,
    Pace,
    Reading,
    Risk,
    Setting,
    Text,
)
from ..codes import Code, Form

type Row = Setting[Code]
type Traits = Mapping[str, Any]

BYTE = Code()
COLORS = {"red": 0, "green": 1, "blue": 2}

PER_INPUT: Traits = {"depends_on": frozenset({"source", "input_memory"})}
PER_MEMORY: Traits = {"depends_on": frozenset({"source", "input_memory", "video_memory"})}
RARELY: Traits = {"pace": Pace.RARELY}
PASSING: Traits = {"backup": Backup.SKIP}
SERVICE: Traits = {"risk": Risk.SERVICE}
# Holds only what other rows hold.
REPEAT: Traits = {"listed": False, "backup": Backup.SKIP}


def counted(*names: str) -> dict[str, int]:
    """Give options consecutive wire values."""
    return {name: number for number, name in enumerate(names)}


def numbered(word: str, first: int, last: int) -> list[str]:
    """Return names such as zone_2, zone_3 and so on."""
    return [f"{word}_{number}" for number in range(first, last + 1)]


def sense(cmd2: str, select: str = "", **place: Any) -> Code:
    """Describe a status sense, whose XX is taken to be 00, and the select that changes it."""
    return Code(f"11 {cmd2} 00", select and f"13 {select}", **place)


def pair(cmd2: str, **place: Any) -> Code:
    """Describe a sense and a select that have the same CMD2."""
    return sense(cmd2, cmd2, **place)


def memory(cmd2: str, which: str) -> Code:
    """Describe a memory read and its block write, with the data that picks the block."""
    return Code(f"30 {cmd2} {which}", f"32 {cmd2} {which}")


def common_memory(cmd2: str) -> Code:
    """Describe a memory block of which there is only one, so that only its read has an XX."""
    return Code(f"30 {cmd2} 00", f"32 {cmd2}")


def flag(key: str, code: Code = BYTE, **traits: Any) -> Flag[Code]:
    """Build a flag."""
    return Flag(key=key, code=code, **traits)


def choice(key: str, options: Mapping[str, int], code: Code = BYTE, **traits: Any) -> Choice[Code]:
    """Build a choice."""
    return Choice(key=key, code=code, options=options, **traits)


def level(key: str, code: Code = BYTE, maximum: int | None = None, **traits: Any) -> Level[Code]:
    """Build a level. The manual gives few ranges, so most span their bytes."""
    known, top = maximum is not None, maximum or 256**code.width - 1
    return Level(key=key, code=code, minimum=0, maximum=top, range_known=known, **traits)


def slider(key: str, code: Code, maximum: int = 100, **traits: Any) -> Level[Code]:
    """Build a level that is a row of its own. Its range is assumed, and its byte is the limit."""
    return replace(level(key, code, **traits), maximum=maximum, limits=(0, 0xFF))


def levels(names: Iterable[str]) -> list[Row]:
    """Build fields of one byte each."""
    return [level(name) for name in names]


def name(key: str, code: Code, width: int = 32, **traits: Any) -> Text[Code]:
    """Build a name."""
    return Text(
        key=key,
        code=replace(code, size=width, width=width, form=Form.TEXT),
        pattern=f"[ -~]{{0,{width}}}",
        form=f"up to {width} ASCII characters",
        example="Cinema",
        **traits,
    )


def reading(key: str, code: Code, options: Traits | None = None, **traits: Any) -> Reading[Code]:
    """Build a reading."""
    return Reading(key=key, code=code, options=options or {}, **traits)


def indicator(key: str, code: Code, **traits: Any) -> Indicator[Code]:
    """Build a reading that is true or false."""
    return Indicator(key=key, code=code, **traits)


def block(key: str, code: Code, fields: Iterable[Row], **traits: Any) -> Block[Code]:
    """Build a block. Each field follows the last, unless its code puts it further on."""
    placed, end = [], 0
    for part in fields:
        at = max(end, part.code.at)
        placed.append(replace(part, code=replace(part.code, at=at)))
        end = at + part.code.width
    return Block(
        key=key,
        code=replace(code, size=max(code.size, end), width=end),
        fields=tuple(placed),
        readable_in=WHEN_ON if code.query else NEVER,
        writable_in=WHEN_ON if code.command else NEVER,
        **traits,
    )


def blind(key: str, command: str, fields: Iterable[Row], **traits: Any) -> Block[Code]:
    """Build a write that nothing reads back, so it waits for the stable signal that it needs."""
    traits = {**REPEAT, **SERVICE, "requires": NEEDS_SIGNAL, **traits}
    return block(key, Code(command=command), fields, **traits)


def single(key: str, command: str, items: Mapping[str, int], **traits: Any) -> Block[Code]:
    """Build the write of one item of a block."""
    return blind(f"{key}_single", command, [choice("item", items), level("value")], **traits)


def single_by_color(key: str, command: str, items: Mapping[str, Mapping[str, int]]) -> Block[Code]:
    """Build the write of one item of one tube's block. An item's name gives both COLOR and TYPE."""
    options = {
        f"{color}_{item}": COLORS[color] << 8 | number
        for color, numbers in items.items()
        for item, number in numbers.items()
    }
    return blind(f"{key}_single", command, [choice("item", options, Code(width=2)), level("value")])


def by_color(key: str, cmd2: str, fields: Mapping[str, Iterable[str]]) -> list[Row]:
    """Build one block for each tube."""
    return [
        block(f"{key}_{color}", memory(cmd2, f"{number:02X}"), levels(fields[color]), **SERVICE)
        for color, number in COLORS.items()
    ]


def tubes(names: Iterable[str], green: Iterable[str] | None = None) -> dict[str, dict[str, int]]:
    """Give each tube's items their TYPE. Some blocks have more of them for green."""
    others = counted(*names)
    return {"red": others, "green": counted(*green) if green else others, "blue": others}
