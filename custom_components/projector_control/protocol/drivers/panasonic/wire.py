"""The serial framing: text commands, binary commands, and the IDs that both carry."""

from dataclasses import dataclass
import re

STX = b"\x02"
ETX = b"\x03"

# IDs are kept as the binary commands spell them.
ALL_UNITS = 0x00
UNIT_IDS = range(1, 65)
GROUP_A = 0x80

# A binary payload can hold STX and ETX, so its first byte gives its length.
_FRAME = re.compile(
    rb"\x02(?:(?P<text>[ -~]{1,600})|(?P<unit>.)(?P<payload>\xfe.{8}|\xb3\x7c.{3}|\xff))\x03",
    re.DOTALL,
)
_UNFINISHED_FRAME = re.compile(
    rb"\x02(?:[ -~]{0,600}|.(?:\xfe.{0,8}|\xb3(?:\x7c.{0,3})?|\xff)?)", re.DOTALL
)


@dataclass(frozen=True)
class Binary:
    """The reply to a binary command."""

    unit: int
    payload: bytes


type Frame = str | Binary


def id_text(target: int) -> str:
    """Spell an ID as a text command does."""
    if target == ALL_UNITS:
        return "ADZZ"
    if target in UNIT_IDS:
        return f"AD{target:02}"
    return f"AD0{chr(ord('A') + target - GROUP_A)}"


IDS = {id_text(target): target for target in (ALL_UNITS, *UNIT_IDS, *range(GROUP_A, GROUP_A + 26))}


def text_frame(target: int | None, command: str) -> bytes:
    """Frame what the manual calls a basic command. Without a target, the frame is bare."""
    address = "" if target is None else f"{id_text(target)};"
    return STX + f"{address}{command}".encode("ascii") + ETX


def binary_frame(target: int, payload: bytes) -> bytes:
    """Frame what the manual calls an extended command."""
    return STX + bytes([target]) + payload + ETX


class ReplyParser:
    """Cuts replies of both kinds out of a byte stream, and drops what lies between them."""

    def __init__(self) -> None:
        self._unfinished = b""

    def feed(self, data: bytes) -> list[Frame]:
        """Take bytes, split anywhere, and return the frames that they complete."""
        data, self._unfinished = self._unfinished + data, b""
        frames: list[Frame] = []
        position = 0
        while (start := data.find(STX, position)) >= 0:
            if match := _FRAME.match(data, start):
                text = match["text"]
                frames.append(text.decode() if text else Binary(match["unit"][0], match["payload"]))
                position = match.end()
            elif _UNFINISHED_FRAME.fullmatch(data, start):
                self._unfinished = data[start:]
                break
            else:
                position = start + 1
        return frames
