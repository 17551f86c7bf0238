"""Bytes to frames and back: a header, the unit ID, two letters, data and a line feed."""

from dataclasses import dataclass
from enum import Enum
import hashlib
import re

UNIT_ID = b"\x89\x01"
END = b"\n"
NULL_COMMAND = "\0\0"
LONGEST_FRAME = 64

# The words of the LAN handshake, which have no terminator.
WORD_SIZE = 5
READY = b"PJ_OK"
BUSY = b"PJ_NG"
REQUEST = b"PJREQ"
ACCEPTED = b"PJACK"
REJECTED = b"PJNAK"
PASSWORD_SIZE = 10
PASSWORD_SALT = b"JVCKWPJ"

_REPLY = re.compile(rb"([\x06@])\x89\x01([^\x89]{2})([^\x89]*)\Z")


class Header(Enum):
    """The first byte of a frame."""

    OPERATION = b"!"
    REFERENCE = b"?"
    RESPONSE = b"@"
    ACK = b"\x06"


@dataclass(frozen=True)
class Reply:
    """A frame from the unit. It repeats only the first two letters of the command."""

    header: Header
    group: bytes
    data: bytes

    def acknowledges(self, command: str) -> bool:
        """Tell whether this is the ACK for a command."""
        return self == Reply(Header.ACK, command[:2].encode(), b"")

    def answers(self, command: str) -> bool:
        """Tell whether this holds a value for a query. The version can come under ACK's header."""
        return self.group == command[:2].encode() and bool(self.data)


class ReplyParser:
    """Finds the frame at the end of each line, whatever noise comes before it."""

    def __init__(self) -> None:
        self._pending = b""

    def feed(self, data: bytes) -> list[Reply]:
        """Take bytes, split anywhere, and return the frames that they complete."""
        *lines, rest = (self._pending + data).split(END)
        self._pending = rest[-LONGEST_FRAME:]
        matches = (_REPLY.search(line[-LONGEST_FRAME:]) for line in lines)
        return [Reply(Header(found[1]), found[2], found[3]) for found in matches if found]


def frame(header: Header, text: str) -> bytes:
    """Frame a command and its parameter."""
    return header.value + UNIT_ID + text.encode("ascii") + END


def padded_login(password: str) -> bytes:
    """Return the handshake request with a password, as the models of 2021 take it."""
    return REQUEST + b"_" + password.encode().ljust(PASSWORD_SIZE, b"\0")


def hashed_login(password: str) -> bytes:
    """Return the handshake request with a password, as the models of 2024 take it."""
    return REQUEST + b"_" + hashlib.sha256(password.encode() + PASSWORD_SALT).hexdigest().encode()
