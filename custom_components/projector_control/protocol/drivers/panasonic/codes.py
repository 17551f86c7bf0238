"""The texts of commands and replies, whatever carries them."""

from dataclasses import dataclass
from enum import Enum, auto
import re

from ...errors import Refusal
from ...settings import Choice, Flag, Indicator, Reading, Setting, Unrecognised, Value, option_for

SELF_CHECK = b"\xfe"
LENS_COMMAND = b"\xb1\x7c"
LENS_REPLY = b"\xb3\x7c"
BINARY_REFUSAL = b"\xff"

# The REMOTE 2 terminal has priority over these, and their parameters cannot be at fault.
_REMOTE_2 = re.compile(r"PON|POF|OSH:[01]|IIS:(RG1|RG2|VID|SVD|DVI)")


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
    # The reply that a refusal of the query stands for.
    if_refused: str | None = None

    def encode(self, setting: Setting, value: Value) -> str:
        """Return the command that sets a validated value."""
        if value is None:
            return self.command
        if isinstance(value, int):
            return self.command + str(value + self.offset).zfill(self.width)
        assert isinstance(setting, Choice)
        return self.command + str(setting.options[str(value)]).zfill(self.width)

    def decode(self, setting: Setting, text: str) -> Value | Unrecognised:
        """Return the value that a reply gives."""
        if isinstance(setting, Choice | Reading) and setting.options:
            return option_for(setting.options, int(text) if text.isdigit() else text)
        if isinstance(setting, Flag | Indicator):
            return bool(int(text)) if int(text) in (0, 1) else Unrecognised(text)
        return int(text) - self.offset


@dataclass(frozen=True)
class LensStep:
    """The parameters of one lens movement. The motor stops by itself."""

    motor: int
    speed: int
    direction: int


class Special(Enum):
    """What is more than one command with one value."""

    CLOCK = auto()
    CLOCK_SYNC = auto()
    LAMPS_LIT = auto()
    SELF_CHECK = auto()
    SIGNAL = auto()


type Code = Basic | LensStep | Special


def digits(count: int) -> str:
    """Return the pattern for a reply that is a number of fixed width."""
    return rf"(\d{{{count}}})"


def text_refusal(command: str, reply: str) -> Refusal | None:
    """Return why a command was refused, if the reply says that it was."""
    if reply == "ER401":
        return Refusal.NOT_NOW
    if reply == "ER402":
        return Refusal.OVERRIDDEN if _REMOTE_2.fullmatch(command) else Refusal.BAD_PARAMETER
    return None
