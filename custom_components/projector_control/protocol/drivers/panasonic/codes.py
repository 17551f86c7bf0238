"""The texts of commands and replies, whatever carries them."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
import re

from ...errors import Refusal
from ...settings import (
    Choice,
    Flag,
    Indicator,
    Reading,
    Readout,
    Setting,
    Unrecognised,
    Value,
    option_for,
)

SELF_CHECK = b"\xfe"
LENS_COMMAND = b"\xb1\x7c"
LENS_REPLY = b"\xb3\x7c"
BINARY_REFUSAL = b"\xff"

REPLY_TIMEOUT = 10.0

REFUSALS = {
    "ER401": Refusal.NOT_NOW,
    "ER402": Refusal.BAD_PARAMETER,
    # The network port's own. After ERR4, a time-out, it is not safe to repeat a key.
    "ERR1": Refusal.UNSUPPORTED,
    "ERR2": Refusal.BAD_PARAMETER,
    "ERR3": Refusal.BUSY,
    "ERR4": Refusal.NOT_NOW,
    "ERR5": Refusal.WRONG_LENGTH,
}
MAY_MEAN_ABSENT = (Refusal.NOT_NOW, Refusal.UNSUPPORTED, Refusal.BAD_PARAMETER)
# The REMOTE 2 terminal has priority over these, and their parameters cannot be at fault.
REMOTE_2 = re.compile(r"PON|POF|OSH:[01]|IIS:(RG1|RG2|VID|SVD|DVI)")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")


@dataclass(frozen=True, kw_only=True)
class Basic:
    """A text command, its query, or both."""

    # Everything up to the parameter.
    command: str = ""
    query: str = ""
    # A pattern for the reply, whose one group is the value. No reply names its query.
    reply: str = ""
    # A parameter is padded with zeros to this width.
    width: int = 0
    # What the wire adds to the value in the menu.
    offset: int = 0
    # How many steps on the wire make one in the menu.
    scale: int = 1
    # A parameter has its sign even when that is a plus. The width counts it.
    signed: bool = False
    # The reply that a refusal of the query stands for.
    if_refused: str | None = None
    # The reply of a unit that does not know the value.
    if_unknown: str | None = None

    def encode(self, setting: Setting, value: Value) -> str:
        """Return the command that sets a validated value."""
        if value is None:
            return self.command
        if isinstance(value, int):
            parameter = value * self.scale + self.offset
        else:
            assert isinstance(setting, Choice)
            parameter = setting.options[str(value)]
        text = f"{parameter:+d}" if self.signed else str(parameter)
        return self.command + text.zfill(self.width)

    def decode(self, setting: Setting, reply: str) -> Value | Unrecognised:
        """Return the value that a reply gives."""
        if reply == self.if_unknown:
            return None
        if not (match := re.fullmatch(self.reply, reply)):
            return Unrecognised(reply)
        text = match[1]
        if isinstance(setting, Choice | Reading) and setting.options:
            return _option(setting.options, text)
        if isinstance(setting, Flag | Indicator):
            return bool(int(text)) if int(text) in (0, 1) else Unrecognised(text)
        return round((int(text) - self.offset) / self.scale)


def _option(options: Mapping[str, object], text: str) -> str | Unrecognised:
    """Name a reply. Numbers go by value, since units pad a reply and its command differently."""
    if not _NUMBER.fullmatch(text):
        return option_for(options, text)
    for name, code in options.items():
        if _NUMBER.fullmatch(str(code)) and float(str(code)) == float(text):
            return name
    return Unrecognised(text if "." in text else str(int(text)))


@dataclass(frozen=True)
class FirstAnswered:
    """A reading that the generations ask for in different ways, the best way first."""

    queries: tuple[Basic, ...]


@dataclass(frozen=True)
class LensStep:
    """The parameters of one lens movement. The motor stops by itself."""

    motor: int
    speed: int
    direction: int


@dataclass(frozen=True)
class Toggle:
    """A flag whose command only turns it over."""

    command: str
    state: Basic


@dataclass(frozen=True)
class LampsLit:
    """The meaning of QLS, which differs by model."""

    count: int
    # The lamps that are lit, for each reply from 0 up.
    patterns: tuple[tuple[int, ...], ...]

    @property
    def keys(self) -> list[str]:
        """Return the key for each lamp."""
        return ["lamp_lit", *(f"lamp_{lamp}_lit" for lamp in range(2, self.count + 1))]

    def decode(self, reply: str) -> Readout:
        """Tell of each lamp whether it is lit."""
        if int(reply) >= len(self.patterns):
            return dict.fromkeys(self.keys, Unrecognised(reply))
        return {key: lamp in self.patterns[int(reply)] for lamp, key in enumerate(self.keys, 1)}


class Special(Enum):
    """What is more than one command with one value."""

    CLOCK = auto()
    CLOCK_SYNC = auto()
    DIAGNOSIS_LETTERS = auto()
    ERROR_CODES = auto()
    # The same query, on a model whose codes are in no table.
    UNNAMED_ERROR_CODES = auto()
    SELF_CHECK = auto()
    SIGNAL = auto()
    SIGNAL_NAME = auto()


type Code = Basic | FirstAnswered | LampsLit | LensStep | Special | Toggle


def digits(count: int) -> str:
    """Return the pattern for a reply that is a number of fixed width."""
    return rf"(\d{{{count}}})"
