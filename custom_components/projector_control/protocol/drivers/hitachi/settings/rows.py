"""Builders for the table's rows. A type is written as the manual prints it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ....settings import NEVER, Choice, Flag, Level, Pace, Setting, Trigger

type Row = Setting[Code]

# The manual gives no ranges. The sliders' are assumed, mostly from the LP-WU6600.
USUAL_SPAN = (0, 100)
# What a reply's two bytes can hold.
LOWEST, HIGHEST = -0x8000, 0x7FFF
RARELY: dict[str, Any] = {"pace": Pace.RARELY}


@dataclass(frozen=True)
class Code:
    """A row on the wire."""

    type: int
    # The type whose query shows whether a unit has this row. None if every unit has it.
    probe: int | None
    # The current input decides the type.
    follows_source: bool = False
    # The command that acts on the value just set.
    then_execute: int | None = None


def in_order(names: str, first: int = 0) -> dict[str, int]:
    """Give options consecutive setting codes."""
    return {name: code for code, name in enumerate(names.split(), first)}


def choice(key: str, type_: int, options: Mapping[str, int], **traits: Any) -> Row:
    """Describe a type with Set and Get."""
    return Choice(key=key, code=Code(type_, type_), options=options, **traits)


def blind_choice(key: str, code: Code, options: Mapping[str, int], **traits: Any) -> Row:
    """Describe a choice that cannot be read."""
    return Choice(key=key, code=code, options=options, readable_in=NEVER, **traits)


def flag(key: str, type_: int, **traits: Any) -> Row:
    """Describe a type that is set to 0 or 1."""
    return Flag(key=key, code=Code(type_, type_), **traits)


def level(
    key: str,
    type_: int,
    *,
    span: tuple[int, int] = USUAL_SPAN,
    limits: tuple[int, int] = (LOWEST, HIGHEST),
    follows_source: bool = False,
    **traits: Any,
) -> Row:
    """Describe a type with Get, Increment and Decrement."""
    code = Code(type_, type_, follows_source)
    return Level(
        key=key,
        code=code,
        minimum=span[0],
        maximum=span[1],
        limits=limits,
        range_known=False,
        stepped=True,
        **traits,
    )


def trigger(key: str, type_: int, *, beside: int, **traits: Any) -> Row:
    """Describe a type with Execute. It has no query, so it is offered beside one that has."""
    return Trigger(key=key, code=Code(type_, beside), **traits)


def resettable(
    key: str, type_: int, reset: int, *, depends_on: frozenset[str] = frozenset(), **traits: Any
) -> tuple[Row, Row]:
    """Describe a level, and the command that puts it back to its default."""
    return (
        level(key, type_, depends_on=depends_on | {f"{key}_reset"}, **traits),
        trigger(f"{key}_reset", reset, beside=type_),
    )
