"""ADCP lines: a command out, and `ok`, an error word or JSON back."""

from dataclasses import dataclass
import hashlib
import json
import re

from ...errors import InvalidCommandError

END = b"\r\n"
# Sony's limit of 512 bytes holds for requests only: a real unit's list of keys is far longer.
LONGEST_REQUEST = 510
LONGEST_REPLY = 4096

OK = "ok"
NO_PASSWORD = "NOKEY"
# Or a nonce, which had 8 digits in every log.
GREETING = rf"(?:{NO_PASSWORD}|[0-9A-Fa-f]{{8,32}})"
ADMITTED = "OK"
REJECTED = "err_auth"

# A choice that can stand between quotes without ending them, or pass for an option.
_WORD = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.:/+-]{0,39}")
_REQUEST = re.compile(rf"[ -~]{{1,{LONGEST_REQUEST}}}")
_TEXT_AFTER_NOISE = re.compile(rb"[^ -~]*([ -~]+)\r")


@dataclass(frozen=True)
class Command:
    """A command's name, and the terminal, color or edge that it applies to."""

    name: str
    target: str = ""
    # For a row that always sends the same choice, such as a key.
    argument: str = ""

    def __str__(self) -> str:
        return f"{self.name} --{self.target}" if self.target else self.name

    @property
    def query(self) -> str:
        """Return the line that asks for the value."""
        return f"{self} ?"

    @property
    def info_query(self) -> str:
        """Return the line that asks for every choice, or for the range."""
        return f"{self} ? --info"

    def select(self, word: str, *, as_target: bool = False) -> str:
        """Return the line that makes a choice. The word may have come from the unit."""
        if not is_word(word):
            raise InvalidCommandError(expected="a choice of letters, digits and _ . : / + -")
        return f"{self} --{word}" if as_target else f'{self} "{word}"'


def is_word(value: object) -> bool:
    """Tell whether something may go into a line as a choice."""
    return isinstance(value, str) and _WORD.fullmatch(value) is not None


def is_request(line: str) -> bool:
    """Tell whether a text is exactly one line that a unit can take."""
    return _REQUEST.fullmatch(line) is not None


def frame(line: str) -> bytes:
    """Return a line's bytes."""
    return line.encode("ascii") + END


def digest(nonce: str, password: str) -> bytes:
    """Return the answer to a greeting that asks for the password."""
    return hashlib.sha256((nonce + password).encode(errors="replace")).hexdigest().encode()


def value_of(line: str) -> object:
    """Return the JSON value that a reply holds, or None."""
    try:
        return json.loads(line)
    except ValueError, RecursionError:
        return None


class LineParser:
    """Cuts out lines. Noise before one is dropped, and a line with noise inside it is too."""

    def __init__(self) -> None:
        self._buffer = b""

    def feed(self, data: bytes) -> list[str]:
        """Take bytes, split anywhere, and return the lines that they complete."""
        *lines, rest = (self._buffer + data).split(b"\n")
        # One byte more than the limit is enough to remember that the line is too long.
        self._buffer = rest[: LONGEST_REPLY + 1]
        matches = (
            _TEXT_AFTER_NOISE.fullmatch(line) for line in lines if len(line) <= LONGEST_REPLY
        )
        return [match[1].decode("ascii") for match in matches if match]
