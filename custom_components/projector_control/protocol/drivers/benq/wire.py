"""Requests to bytes, and bytes to lines. Requests are the same on every model; replies are not."""

from dataclasses import dataclass
import re

from ...errors import InvalidCommandError, Refusal

QUERY = "?"
LONGEST_LINE = 128
# What a unit may report as an option, and so what may be sent back to it.
WORD = r"[a-z0-9][a-z0-9.:+-]{0,19}"

_REFUSALS = {
    "illegal format": Refusal.NOT_UNDERSTOOD,
    "unsupported item": Refusal.UNSUPPORTED,
    "block item": Refusal.NOT_NOW,
}
_RAW = re.compile(rf"\*?([a-z0-9]{{1,24}})(?:=([?+-]|-?{WORD}))?#?", re.ASCII | re.IGNORECASE)
_ENDS = b"#\r\n"
_DROPPED = b"\x00>"


@dataclass(frozen=True)
class Request:
    """A key, and unless it stands alone a value, a step or a question mark."""

    key: str
    value: str | None = None

    @property
    def text(self) -> str:
        """Return it as an echo shows it."""
        return self.key if self.value is None else f"{self.key}={self.value}"

    @property
    def frame(self) -> bytes:
        """Return its bytes. The first carriage return brings the prompt."""
        return f"\r*{self.text}#\r".encode("ascii")


@dataclass(frozen=True)
class Line:
    """An echo or a reply, without its marks."""

    text: str

    @property
    def key(self) -> str:
        """Return what stands before the equals sign, in lower case."""
        return self.text.partition("=")[0].strip().lower()

    @property
    def value(self) -> str:
        """Return what stands after the equals sign, in the unit's own case."""
        return self.text.partition("=")[2].strip()

    @property
    def refusal(self) -> Refusal | None:
        """Return the reason, if this is one of the three refusals."""
        return _REFUSALS.get(self.text.lower())


class LineParser:
    """Ends a line at `#` or a line end, since each is missing from some model's replies."""

    def __init__(self) -> None:
        self._buffer = bytearray()

    def feed(self, data: bytes) -> list[Line]:
        """Take bytes, split anywhere, and return the lines that they complete."""
        lines = []
        for byte in data:
            if byte in _ENDS:
                if text := self._buffer.decode("ascii").strip():
                    lines.append(Line(text))
                self._buffer.clear()
            elif byte in _DROPPED:
                continue
            elif byte == ord("*") or not ord(" ") <= byte <= ord("~"):
                self._buffer.clear()
            elif len(self._buffer) < LONGEST_LINE:
                self._buffer.append(byte)
        return lines


def parse_raw(command: str) -> Request:
    """Return the one request that a user's text stands for."""
    if not (match := _RAW.fullmatch(command.strip(" "))):
        raise InvalidCommandError(expected="one command, such as sour=? or *sour=hdmi#")
    return Request(match[1].lower(), match[2] and match[2].lower())
