"""Where a value lies in a command's data, and how it is spelled there."""

from dataclasses import dataclass, field
from enum import Enum, auto

from ...settings import (
    Block,
    Choice,
    Flag,
    Indicator,
    Reading,
    Setting,
    Unrecognised,
    Value,
    option_for,
)

POWER_QUERY = bytes.fromhex("11 05 00")
POWER_OFF = bytes.fromhex("13 04 00")
POWER_ON = bytes.fromhex("13 04 01")
SIRCS = 0x17

# In a query or command, this stands for the number of the video memory in use: one hex digit.
MEMORY = "m"
TICKS_PER_HOUR = 360_000


class Form(Enum):
    """What bytes hold. The manual gives no byte order: high byte first is a judgement."""

    NUMBER = auto()
    TEXT = auto()
    TICKS = auto()
    # The manual gives only its size, so it is text if it looks like text, and otherwise hex.
    VERSION = auto()


@dataclass(frozen=True)
class Code:
    """A row's query and command, or a field's place in a block. Equal codes share a query."""

    # In hex: CMD1, CMD2, and the data that comes before any value.
    query: str = ""
    command: str = field(default="", compare=False)
    # The length of the data that the query returns, and the value's place in it.
    size: int = 1
    at: int = field(default=0, compare=False)
    width: int = field(default=1, compare=False)
    form: Form = field(default=Form.NUMBER, compare=False)
    # The command takes all that the query returns, so the rest is read and sent back with it.
    patches: bool = field(default=False, compare=False)
    # A byte of the query's data that such a command has fixed at 00.
    zeroes: int | None = field(default=None, compare=False)

    @property
    def place(self) -> slice:
        """Return the value's place in the data."""
        return slice(self.at, self.at + self.width)

    @property
    def per_memory(self) -> bool:
        """Tell whether it belongs to the video memory in use."""
        return MEMORY in self.query + self.command


def spell(template: str, memory: int = 0) -> bytes:
    """Return the bytes of a query or command."""
    return bytes.fromhex(template.replace(MEMORY, f"{memory:X}"))


def decode(setting: Setting[Code], data: bytes) -> Value | Unrecognised:
    """Return a row's value from its query's data, or a field's from its block's."""
    raw = data[setting.code.place]
    if isinstance(setting, Block):
        return _decode_block(setting, raw)
    if setting.code.form in (Form.TEXT, Form.VERSION):
        return _decode_text(raw, setting.code.form)
    number = int.from_bytes(raw)
    if isinstance(setting, Choice | Reading) and setting.options:
        return option_for(setting.options, number)
    if isinstance(setting, Flag | Indicator):
        return bool(number) if number in (0, 1) else Unrecognised(str(number))
    return number // TICKS_PER_HOUR if setting.code.form is Form.TICKS else number


def encode(setting: Setting[Code], value: Value) -> bytes:
    """Return the bytes of a validated value."""
    width = setting.code.width
    if isinstance(setting, Block) and isinstance(value, dict):
        data = bytearray(width)
        for part in setting.fields:
            data[part.code.place] = encode(part, value[part.key])
        return bytes(data)
    if isinstance(setting, Choice):
        return int(setting.options[str(value)]).to_bytes(width)
    if isinstance(value, str):
        return value.encode("ascii").ljust(width)
    return value.to_bytes(width) if isinstance(value, int) else b""


def _decode_block(block: Block[Code], raw: bytes) -> Value | Unrecognised:
    fields: dict[str, Value] = {}
    for part in block.fields:
        if isinstance(value := decode(part, raw), Unrecognised):
            return Unrecognised(raw.hex(" ").upper())
        fields[part.key] = value
    return fields


def _decode_text(raw: bytes, form: Form) -> str | Unrecognised:
    text = (raw.partition(b"\0")[0] if form is Form.TEXT else raw).decode("latin-1")
    if text.isascii() and text.isprintable():
        return text.strip()
    return raw.hex().upper() if form is Form.VERSION else Unrecognised(raw.hex(" ").upper())
