"""PJLink's lines and password digests."""

from dataclasses import dataclass
import hashlib
import re

PORT = 4352
QUERY = "?"
OK = "OK"
REJECTED = "ERRA"
# The name given to the lines of the opening, which have no command.
OPENING = "PJLINK"
SHA256_INQUIRY = b"PJLINK 2\r"
NONCE_SIZE = 16

# A reply has at most 136 bytes. The rest is room for noise ahead of it.
_LINE_LIMIT = 512
_LINE_END = re.compile(rb"[\r\n]")
_LINE = re.compile(rb"(?:%[12](?P<name>[A-Z0-9]{4})=|PJLINK )(?P<value>.*)", re.IGNORECASE)


@dataclass(frozen=True)
class Command:
    """A command, with the class that it belongs to."""

    pjlink_class: int
    name: str

    def frame(self, parameter: str) -> bytes:
        """Return the request."""
        return f"%{self.pjlink_class}{self.name} {parameter}\r".encode("ascii")


@dataclass(frozen=True)
class Line:
    """A line from the unit. The name is in upper case, however it was sent."""

    name: str
    value: str

    @property
    def word(self) -> str:
        """Return the value as it is compared with OK and the errors."""
        return self.value.upper()


class LineParser:
    """Finds lines, whatever their case, padding and ending."""

    def __init__(self) -> None:
        self._rest = b""

    def feed(self, data: bytes) -> list[Line]:
        """Take bytes, split anywhere, and return the lines that they complete."""
        *complete, rest = _LINE_END.split(self._rest + data.replace(b"\0", b""))
        self._rest = rest[-_LINE_LIMIT:]
        return [
            Line(
                found["name"].decode().upper() if found["name"] else OPENING, _text(found["value"])
            )
            for line in complete
            if (found := _LINE.search(line[-_LINE_LIMIT:]))
        ]


def md5_login(token: str, password: str) -> bytes:
    """Return what goes before the first command, by the older procedure."""
    return hashlib.md5((token + password).encode(), usedforsecurity=False).hexdigest().encode()


def sha256_login(unit_nonce: bytes, own_nonce: bytes, password: str) -> bytes:
    """Return what goes before the first command, by the procedure of version 2.10."""
    mixed = bytes(theirs ^ ours for theirs, ours in zip(unit_nonce, own_nonce, strict=True))
    return (
        own_nonce.hex() + hashlib.sha256((mixed.hex() + password).encode()).hexdigest()
    ).encode()


def _text(data: bytes) -> str:
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    return "".join(char if char.isprintable() else " " for char in text).strip()
