"""What a row needs on the wire, and short ways to write each kind of row."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
import math
from typing import Any

from ...settings import NEVER, Backup, Choice, Flag, Level, Probe, Setting, Unit

# Picture settings are refused without a signal, so a new signal is a reason to ask again.
PER_PICTURE = frozenset({"source", "picture_mode", "video_memory", "signal"})
PER_INPUT = PER_PICTURE - {"picture_mode"}
PER_CENT_STEPS = 101


class Form(Enum):
    """How a value is written."""

    # Two hexadecimal digits that stand for an option, or 00 and 01 for a flag.
    CODE = auto()
    # 10 and 11 for a flag.
    CODE_FROM_10 = auto()
    ON_OFF = auto()
    # The row's range, spread over 0 to 255.
    SCALED = auto()
    # The same, but some families use the command for a choice that is numbered from 01.
    SCALED_OR_NUMBERED = auto()
    DECIMAL = auto()


@dataclass(frozen=True)
class Code:
    """A command, with any parameters that never change."""

    command: str
    form: Form = Form.CODE
    # For a choice: the name of every code that any family has.
    names: Mapping[str, str] = field(default_factory=dict, compare=False)


type Row = Setting[Code]


def choice(
    key: str, command: str, names: Mapping[str, str], usual: str = "", **details: Any
) -> Choice[Code]:
    """Offer the `usual` codes, or all. Any other is offered once the unit has reported it."""
    options = {names[code]: code for code in usual.split() or names}
    return Choice(key=key, code=Code(command, names=names), options=options, **details)


def memory(key: str, command: str, count: int = 10, **details: Any) -> Row:
    """Pick one of the memories. No query tells which is in use."""
    return Choice(
        key=key,
        code=Code(command),
        options={f"memory_{number}": f"{number:02X}" for number in range(1, count + 1)},
        readable_in=NEVER,
        backup=Backup.SKIP,
        **details,
    )


def flag(key: str, command: str, form: Form = Form.CODE, **details: Any) -> Row:
    """Describe a switch."""
    return Flag(key=key, code=Code(command, form), **details)


def per_cent(
    key: str, command: str, fewest_steps: int = 11, form: Form = Form.SCALED, **details: Any
) -> Row:
    """Describe a level whose menu steps differ by model. The unit rounds to one of its own."""
    return Level(
        key=key,
        code=Code(command, form),
        minimum=0,
        maximum=100,
        unit=Unit.PERCENT,
        tolerance=math.ceil(PER_CENT_STEPS / fewest_steps),
        **{"depends_on": PER_PICTURE, **details},
    )


def in_menu_units(key: str, command: str, minimum: int, maximum: int, **details: Any) -> Row:
    """Describe a level whose menu steps are known. A few models have finer ones."""
    code = Code(command, Form.SCALED)
    return Level(key=key, code=code, minimum=minimum, maximum=maximum, tolerance=1, **details)


def along_with(key: str, rows: Iterable[Row]) -> list[Row]:
    """Offer rows that have no query once the unit has answered for another."""
    return [replace(row, probe=Probe(via=key)) for row in rows]
