"""The framing of the network command port, which the manuals call NTCONTROL."""

from dataclasses import dataclass
import hashlib
import re

CR = b"\r"
HEADER = "00"
LINE_LIMIT = 1024

_HASHES = {"1": "md5", "2": "sha256"}
_GREETING = re.compile(r"NTCONTROL (?:0|(?P<mode>[12]) (?P<token>[0-9A-Fa-f]{8}))")
_PRINTABLE = bytes(range(0x20, 0x7F))


@dataclass(frozen=True)
class Greeting:
    """What the projector says first. Without a hash, it wants no password."""

    hash_name: str | None
    token: str | None

    def digest(self, username: str, password: str) -> bytes:
        """Return what goes in front of each request on this connection."""
        if self.hash_name is None:
            return b""
        account = f"{username}:{password}:{self.token}".encode()
        return hashlib.new(self.hash_name, account).hexdigest().encode()


def parse_greeting(line: str) -> Greeting | None:
    """Return the greeting, if the line is a projector's."""
    match = _GREETING.fullmatch(line)
    return Greeting(_HASHES.get(match["mode"]), match["token"]) if match else None


def request_line(command: str) -> bytes:
    """Frame a command, all but its digest."""
    return f"{HEADER}{command}".encode("ascii") + CR


class LineParser:
    """Cuts lines of text out of a byte stream. A byte that is not text drops what came before."""

    def __init__(self) -> None:
        self._unfinished = b""

    def feed(self, data: bytes) -> list[str]:
        """Take bytes, split anywhere, and return the lines that they complete."""
        *lines, self._unfinished = map(_text_at_end, (self._unfinished + data).split(CR))
        return [line.decode() for line in lines if 0 < len(line) <= LINE_LIMIT]


def _text_at_end(data: bytes) -> bytes:
    # One byte over the limit is kept, so that an overlong line stays overlong.
    return data[len(data.rstrip(_PRINTABLE)) :][: LINE_LIMIT + 1]
