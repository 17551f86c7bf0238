"""Bytes to frames and back."""

from dataclasses import dataclass
import re

ALL_UNITS = "0"
NORMAL = "0"
FRAME_LIMIT = 64

# The model's name ends in a NUL. A header can only begin a frame.
_FRAME = re.compile(rb"([@&])([0-9A-F]) ([0-9A-F]{1,3})(?: ([ -%'-?A-~]{1,48}))?\x00?\Z")


@dataclass(frozen=True)
class Request:
    """A command (header `!`) or a query (header `?`) for one ID."""

    header: str
    unit: str
    command: str
    parameter: str = ""

    def __bytes__(self) -> bytes:
        text = f"{self.header}{self.unit} {self.command} {self.parameter}"
        return f"{text.rstrip()}\r".encode("ascii")


@dataclass(frozen=True)
class Tally:
    """The reply to a request. It does not say to which."""

    unit: str
    status: str
    parameters: str

    def __str__(self) -> str:
        return f"@{self.unit} {self.status} {self.parameters}".rstrip()


@dataclass(frozen=True)
class InternalError:
    """A breakdown, which a unit tells of only once."""

    unit: str
    status: str


type Frame = Tally | InternalError


class ReplyParser:
    """Cuts what units send into frames, and drops everything else."""

    def __init__(self) -> None:
        self._pending = b""

    def feed(self, data: bytes) -> list[Frame]:
        """Take bytes, split anywhere, and return the frames that they complete."""
        *lines, rest = (self._pending + data).split(b"\r")
        self._pending = rest[-FRAME_LIMIT:]
        found = (_FRAME.search(line[-FRAME_LIMIT:]) for line in lines)
        return [_frame(match) for match in found if match]


def encode_number(number: int) -> str:
    """Write a signed 16-bit number as four hex digits."""
    return number.to_bytes(2, signed=True).hex().upper()


def decode_number(text: str) -> int:
    """Read four hex digits as a signed 16-bit number."""
    return int.from_bytes(bytes.fromhex(text), signed=True)


def _frame(match: re.Match[bytes]) -> Frame:
    header, unit, status, parameters = (part.decode("ascii") for part in match.groups(b""))
    return Tally(unit, status, parameters) if header == "@" else InternalError(unit, status)
