"""ESC/VP21: a line of text goes out, and a colon ends what comes back."""

from dataclasses import dataclass
import re

COLON, CR = ord(":"), ord("\r")
# A source list is the longest reply, at a few hundred bytes.
LONGEST_REPLY = 2048
EVENT = "IMEVENT"

_NAMED = re.compile(r"([A-Z0-9]+)=(.*)", re.DOTALL)


@dataclass(frozen=True)
class Reply:
    """What came before a colon. It is empty for a command that has been carried out."""

    text: str
    # The query that it answers, if it names one.
    name: str | None = None
    value: str = ""

    @classmethod
    def of(cls, text: str) -> Reply:
        """Split a reply into its name and its value."""
        named = _NAMED.search(text)
        return cls(named[0], named[1], named[2].strip()) if named else cls(text)

    @property
    def refused(self) -> bool:
        """Tell a refusal, ERR, from the answer to the error query, such as ERR=00."""
        return self.name is None and self.text.rpartition("\r")[2] == "ERR"


def frame(command: str) -> bytes:
    """Return the bytes of a command or a query."""
    return f"{command}\r".encode("ascii")


class ReplyParser:
    """Cuts bytes into replies and events."""

    def __init__(self) -> None:
        self._buffer = bytearray()

    def feed(self, data: bytes) -> list[Reply]:
        """Take bytes, split anywhere, and return the replies that they complete."""
        replies = []
        buffer = self._buffer
        for byte in data:
            # Any other colon is part of a value.
            if byte == COLON and (not buffer or buffer[-1] == CR):
                replies.append(Reply.of(buffer.decode(errors="replace").strip()))
                buffer.clear()
            elif len(buffer) >= LONGEST_REPLY:
                buffer.clear()
            # What is not text and comes before a reply is line noise.
            elif buffer or ord("!") <= byte <= ord("~"):
                buffer.append(byte)
        return replies
