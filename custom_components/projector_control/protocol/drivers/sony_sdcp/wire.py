"""The two framings of Sony's items: SDCP on the network, and 8 bytes on a serial line."""

from dataclasses import dataclass
from functools import reduce
from operator import or_
import re

from ...errors import Refusal

FACTORY_COMMUNITY = b"SONY"
DONE = 0x0000
WRONG_COMMUNITY = 0x0201

_SET, _GET, _VALUE, _ACKNOWLEDGEMENT = range(4)
_START, _END = 0xA9, 0x9A
_SERIAL_LENGTH = 8
# The protocol's version, and the category of projectors.
_NETWORK_MARK = b"\x02\x0a"
_NETWORK_HEADER_LENGTH = 10
_NETWORK_HEADER = re.compile(rb"\x02\x0a.{4}([\x00\x01])(..)(.)", re.DOTALL)
# The community of a whole header, or of one that was cut short.
_COMMUNITY = re.compile(rb"(?<=\x02\x0a)[ -~]{4}|(?<=^\x02\x0a)[ -~]{1,3}")
_KEY_PAGES = (0x17, 0x19, 0x1B)

_SHARED_REFUSALS = {
    0x0101: Refusal.UNSUPPORTED,
    0xF001: Refusal.INTERNAL_TIMEOUT,
}
SERIAL_REFUSALS = _SHARED_REFUSALS | {
    0x0104: Refusal.WRONG_LENGTH,
    0x0105: Refusal.BAD_PARAMETER,
    0x0106: Refusal.OUT_OF_RANGE,
    0x010A: Refusal.NOT_NOW,
    0xF010: Refusal.CHECKSUM,
    0xF020: Refusal.FRAMING,
    0xF030: Refusal.PARITY,
    0xF040: Refusal.OVERRUN,
    0xF050: Refusal.COMMUNICATION,
}
NETWORK_REFUSALS = _SHARED_REFUSALS | {
    0x0102: Refusal.UNSUPPORTED,
    0x0103: Refusal.WRONG_LENGTH,
    0x0104: Refusal.BAD_PARAMETER,
    0x0111: Refusal.WRONG_LENGTH,
    0x0180: Refusal.NOT_NOW,
    0x2001: Refusal.INTERNAL_TIMEOUT,
    **dict.fromkeys((0x1001, 0x1002, 0x1003, 0x1011, 0x1012, 0x1013), Refusal.NOT_UNDERSTOOD),
    # Here, a line error is one between the network board and the rest of the projector.
    **dict.fromkeys((0xF010, 0xF020, 0xF030, 0xF040, 0xF050, 0xF0F0), Refusal.INTERNAL_ERROR),
    **dict.fromkeys((0xF110, 0xF120), Refusal.DEVICE_FAULT),
}


@dataclass(frozen=True)
class Request:
    """Sets an item to a value, or without one asks for it."""

    item: int
    value: int | None = None

    @property
    def is_key(self) -> bool:
        """Tell whether it presses a key of the remote control, which gets no reply."""
        return self.value is not None and self.item >> 8 in _KEY_PAGES

    def serial_frame(self) -> bytes:
        """Return the bytes for a serial line."""
        body = self._item_bytes + bytes([self._type]) + (self.value or 0).to_bytes(2)
        return bytes([_START, *body, reduce(or_, body), _END])

    def network_frame(self, community: bytes) -> bytes:
        """Return the bytes for the SDCP port."""
        data = b"" if self.value is None else self.value.to_bytes(2)
        return _NETWORK_MARK + community + bytes([self._type, *self._item_bytes, len(data)]) + data

    @property
    def _item_bytes(self) -> bytes:
        return self.item.to_bytes(2)

    @property
    def _type(self) -> int:
        return _GET if self.value is None else _SET


@dataclass(frozen=True, kw_only=True)
class Reply:
    """A value, an acknowledgement or a refusal."""

    # None in a serial acknowledgement, which does not say what it answers.
    item: int | None
    result: int = DONE
    data: bytes = b""

    def answers(self, request: Request) -> bool:
        """Tell whether this can be the reply to a request."""
        if self.result == WRONG_COMMUNITY:
            return True
        if self.item not in (None, request.item):
            return False
        return self.result != DONE or bool(self.data) == (request.value is None)


class SerialParser:
    """Finds the unit's frames by length and check byte, since data can hold either mark."""

    def __init__(self) -> None:
        self._buffer = b""

    def feed(self, data: bytes) -> list[Reply]:
        """Take bytes, split anywhere, and return the replies that they complete."""
        buffer, replies, position = self._buffer + data, [], 0
        while 0 <= (start := buffer.find(_START, position)) <= len(buffer) - _SERIAL_LENGTH:
            frame = buffer[start : start + _SERIAL_LENGTH]
            if frame[7] != _END or frame[6] != reduce(or_, frame[1:6]):
                position = start + 1
                continue
            position, number = start + _SERIAL_LENGTH, int.from_bytes(frame[1:3])
            if frame[3] == _VALUE:
                replies.append(Reply(item=number, data=frame[4:6]))
            elif frame[3] == _ACKNOWLEDGEMENT:
                replies.append(Reply(item=None, result=number))
        self._buffer = buffer[start:] if start >= 0 else b""
        return replies


class NetworkParser:
    """Finds SDCP replies, whichever community they carry."""

    def __init__(self) -> None:
        self._buffer = b""

    def feed(self, data: bytes) -> list[Reply]:
        """Take bytes, split anywhere, and return the replies that they complete."""
        buffer, replies = self._buffer + data, []
        while header := _NETWORK_HEADER.search(buffer):
            end = header.end() + header[3][0]
            if len(buffer) < end:
                break
            item, payload = int.from_bytes(header[2]), buffer[header.end() : end]
            if header[1] == b"\x01":
                replies.append(Reply(item=item, data=payload))
            elif len(payload) == 2 and any(payload):
                replies.append(Reply(item=item, result=int.from_bytes(payload)))
            buffer = buffer[end:]
        self._buffer = buffer[header.start() :] if header else buffer[1 - _NETWORK_HEADER_LENGTH :]
        return replies


def community_from(password: str | None) -> bytes:
    """Return the community to send. A password that cannot be one never goes into a frame."""
    if password and re.fullmatch(r"[ -~]{4}", password):
        return password.encode()
    return FACTORY_COMMUNITY


def without_community(data: bytes) -> bytes:
    """Replace the community in each SDCP header with stars."""
    return _COMMUNITY.sub(lambda community: b"*" * len(community[0]), data)
