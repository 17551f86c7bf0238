"""The command block: indexes, lengths and checksum."""

from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from operator import xor
import struct
from typing import NamedTuple

START = 0xA5
END = 0x5A
CRT_PROJECTORS = 0x10

ALL = 0
INDEXES = range(1, 100)

# Start code, receiver, sender, CMD1 and CMD2, CMD3, and the three lengths.
_HEADER = struct.Struct(">B BHH BHH 2sB BBB")
_PAGE = 128
LONGEST_DATA = 0x10 * _PAGE + 0x7F


class Peripheral(IntEnum):
    """The kinds of unit on a line."""

    PROJECTOR = 1
    SWITCHER = 2
    CONTROLLER = 3


class Index(NamedTuple):
    """Who a frame is from, or for."""

    peripheral: int
    group: int
    device: int

    @property
    def several(self) -> bool:
        """Tell whether it names every group, or every device of a group."""
        return ALL in (self.group, self.device)


CONTROLLER = Index(Peripheral.CONTROLLER, 1, 1)


@dataclass(frozen=True)
class Frame:
    """One command block."""

    receiver: Index
    sender: Index
    # CMD1 and CMD2.
    command: bytes
    data: bytes


def build_frame(receiver: Index, message: bytes) -> bytes:
    """Frame CMD1, CMD2 and their data."""
    command, data = message[:2], message[2:]
    pages, rest = divmod(len(data), _PAGE)
    header = _HEADER.pack(
        START, *receiver, *CONTROLLER, command, CRT_PROJECTORS, rest + 2, pages, rest
    )
    return header + data + _trailer(header + data)


class FrameParser:
    """Cuts frames by their length, since the start and end codes can occur in data."""

    def __init__(self) -> None:
        self._unfinished = b""

    def feed(self, data: bytes) -> list[Frame]:
        """Take bytes, split anywhere, and return the frames that they complete."""
        data, self._unfinished = self._unfinished + data, b""
        frames = []
        position = 0
        while (start := data.find(START, position)) >= 0:
            position = start + 1
            if (size := _frame_size(data[start : start + _HEADER.size])) is None:
                continue
            if len(block := data[start : start + size]) < size:
                self._unfinished = block
                break
            if block[-2:] == _trailer(block[:-2]):
                fields = _HEADER.unpack_from(block)
                receiver, sender = Index(*fields[1:4]), Index(*fields[4:7])
                frames.append(Frame(receiver, sender, fields[7], block[_HEADER.size : -2]))
                position = start + size
        return frames


def _frame_size(header: bytes) -> int | None:
    """Return how many bytes to wait for, or None if this is no header."""
    if len(header) < _HEADER.size:
        return _HEADER.size
    check, pages, rest = header[-3:]
    length = pages * _PAGE + rest
    if rest >= _PAGE or check != rest + 2 or length > LONGEST_DATA:
        return None
    return _HEADER.size + length + 2


def _trailer(block: bytes) -> bytes:
    return bytes([reduce(xor, block[1:]), END])
