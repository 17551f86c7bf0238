"""Values to parameters, and replies to values."""

import re

from ...settings import Choice, Flag, Level, Readout, Unrecognised, Value
from . import faults, home_laser, levels, settings, sources
from .rows import Code, Form, Row

FLAGS = {
    Form.CODE: {"01": True, "00": False},
    Form.CODE_FROM_10: {"11": True, "10": False},
    Form.ON_OFF: {"ON": True, "OFF": False},
}
# Lamp models tell 2D from 3D. A signal that cannot be shown (03, FF) counts as none.
SIGNALS = {"00": False, "01": True, "02": True, "03": False, "FF": False}

_CODE = re.compile(r"[0-9A-F]{2}")
_NUMBER = re.compile(r"[0-9]{1,7}")
_NUMBERED_OPTION = re.compile(r"0[1-5]")


def steps_of(level: Level[Code]) -> int:
    """Count the values of a level."""
    return level.maximum - level.minimum + 1


def query(command: str) -> str:
    """Return the query for a command. Its fixed parameters follow the question mark."""
    name, space, parameters = command.partition(" ")
    return f"{name}?{space}{parameters}"


def axes_in(reply: str) -> list[str] | None:
    """Return the wire values of all colours. No document says whether they are on one line."""
    numbers = reply.split()
    fitting = all(_NUMBER.fullmatch(each) and int(each) < levels.WIRE_VALUES for each in numbers)
    return numbers if fitting and len(numbers) == len(home_laser.AXIS_KEYS) else None


def encode_axis(key: str, wire_value: int, present: list[str]) -> str:
    """Return the command that sets one part of a colour, and repeats the other two."""
    size = len(home_laser.AXIS_PARTS)
    color, part = divmod(home_laser.AXIS_KEYS.index(key), size)
    parts = present[color * size : (color + 1) * size]
    parts[part] = str(wire_value)
    return f"{home_laser.AXES.command} {color + 1:02} {' '.join(parts)}"


def encode(row: Row, value: Value) -> str:
    """Return the command that sets any value but a scaled level."""
    command, form = row.code.command, row.code.form
    if isinstance(row, Choice):
        return f"{command} {row.options[str(value)]}"
    if isinstance(row, Flag):
        return f"{command} {next(word for word, state in FLAGS[form].items() if state == value)}"
    if isinstance(row, Level):
        return f"{command} {value:02}"
    return command


def code_in(row: Choice[Code], reply: str) -> str | None:
    """Return the code of the option that a reply names."""
    # An automatic aspect is answered with the one in effect, and then the code for automatic.
    code = reply.rpartition(" ")[2].upper()
    if not _CODE.fullmatch(code):
        return None
    return sources.terminal_of(code) if row.key == "source" else code


def decode(row: Row, reply: str) -> Readout:
    """Return every value that a reply holds."""
    if row.code == faults.QUERY and _CODE.fullmatch(reply):
        return faults.decode(reply)
    if row.code == settings.LAMPS and all(map(_NUMBER.fullmatch, reply.split() or [""])):
        return dict(zip(("lamp_hours", "lamp_2_hours"), map(int, reply.split()), strict=False))
    if row.code == home_laser.AXES:
        if (numbers := axes_in(reply)) is None:
            return {row.key: Unrecognised(reply)}
        parts = zip(home_laser.AXIS_KEYS, numbers, strict=True)
        return {key: _value(row, number) for key, number in parts}
    value = _value(row, reply)
    return {row.key: Unrecognised(reply) if value is None else value}


def _value(row: Row, reply: str) -> Value:
    form = row.code.form
    if isinstance(row, Choice):
        code = code_in(row, reply)
        name = code and settings.option_name(row, code)
        return name if name in row.options else None
    if isinstance(row, Flag):
        return FLAGS[form].get(reply)
    if row.key == "signal":
        return SIGNALS.get(reply)
    # A lens position can be followed by a count of motor steps.
    number = reply if isinstance(row, Level) else reply.partition(" ")[0]
    if form is Form.CODE or not _NUMBER.fullmatch(number):
        return None
    if form is Form.DECIMAL or not isinstance(row, Level):
        return int(number)
    numbered = form is Form.SCALED_OR_NUMBERED and _NUMBERED_OPTION.fullmatch(number)
    if numbered or int(number) >= levels.WIRE_VALUES:
        return None
    return row.minimum + levels.from_wire(int(number), steps_of(row))
