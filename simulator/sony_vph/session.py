"""The serial port's framing, addressing and timing."""

from functools import reduce
import math
from operator import xor
from typing import TYPE_CHECKING, override

from ..line import TOLERANCE
from ..request import Kind, Reply, Request
from ..unit import Session, now
from .commands import Nak, RefusedError, byte_set

if TYPE_CHECKING:
    from .projector import SonyG90

START, END = 0xA5, 0x5A
# The values of B0 to B10: the start code, the receiver and the sender.
OPENING = tuple(
    map(byte_set, ("A5", "00-03", "00", "00-63", "00", "00-63", "01-03", *("00", "01-63") * 2))
)
RECEIVER, SENDER, COMMAND = slice(1, 6), slice(6, 11), slice(11, 13)
DEVICE_CLASS = 13
LENGTHS = slice(14, 17)
HEADER_SIZE, TRAILER_SIZE = 17, 2
PAGE, MOST_PAGES = 128, 0x10
ALL, CRT = 0x00, 0x10
ACK, ACK_WITH_DATA, NAK = "10 10", "10 20", "10 F0"
POWER_REQUEST, SIRCS, MEMORY_WRITE = "13 04", "17 00", "32"
POWER_KINDS = {b"\x00": Kind.POWER_OFF, b"\x01": Kind.POWER_ON}
SIRCS_PAUSE = 0.045
# The G70's limit between two bytes. The G90's manual gives none.
BYTE_GAP = 0.004
# How much longer than a sense or select a reply takes, by CMD1.
EXTRA_TIME = {"15": 0.001, "30": 0.001, MEMORY_WRITE: 0.209}


def build_frame(receiver: bytes, sender: bytes, command: str, data: bytes) -> bytes:
    """Wrap data in a command block."""
    pages, rest = divmod(len(data), PAGE)
    body = receiver + sender + bytes.fromhex(command) + bytes([CRT, rest + 2, pages, rest]) + data
    return bytes([START, *body, reduce(xor, body), END])


class SerialSession(Session):
    """Cuts frames from the line by their length, and answers those with the unit's index."""

    def __init__(self, unit: SonyG90) -> None:
        self._unit = unit
        self._pending = b""
        self._heard_at = self._key_at = self._busy_until = -math.inf

    @override
    def feed(self, data: bytes) -> list[Request]:
        if self._pending and now() - self._heard_at > BYTE_GAP + TOLERANCE:
            if self._obeys(self._pending):
                self._unit.violate(f"pause inside a frame, after {self._pending.hex(' ')}")
            self._pending = b""
        self._heard_at = now()
        self._pending += data
        requests = []
        while size := _frame_size(self._pending):
            frame, self._pending = self._pending[:size], self._pending[size:]
            if not _is_frame(frame):
                requests.append(Request(Kind.MALFORMED, "", frame))
            elif self._obeys(frame):
                requests.append(self._classify(frame))
        return requests

    @override
    def answer(self, request: Request) -> Reply | None:
        unit, frame = self._unit, request.frame
        if not _is_frame(frame):
            unit.violate(f"not a frame: {frame[:HEADER_SIZE].hex(' ')}")
            return None
        if now() < self._busy_until - TOLERANCE:
            # Unheard, as the manual says. The line records the violation.
            return None
        code, answered = _code_of(frame), frame[RECEIVER] == unit.index
        try:
            data = self._execute(request)
        except RefusedError as error:
            record = unit.violate if error.foreseeable else unit.refusals.append
            record(f"{code} refused: {error}")
            result, data = NAK, bytes([error.nak])
        else:
            result, data = (ACK, b"\x00") if data is None else (ACK_WITH_DATA, data)
        if code == SIRCS:
            self._key_at = now()
        if code == SIRCS or not answered:
            return None
        delay = unit.reply_time + EXTRA_TIME.get(code[:2], 0)
        self._busy_until = now() + delay
        return Reply(build_frame(frame[SENDER], unit.index, result, data), delay)

    def _obeys(self, frame: bytes) -> bool:
        pairs = zip(frame[RECEIVER], self._unit.index, strict=False)
        return all(given in (ALL, own) for given, own in pairs)

    def _classify(self, frame: bytes) -> Request:
        command = self._unit.table.get(_code_of(frame))
        if command is None or _flaw_in(frame):
            return Request(Kind.MALFORMED, "", frame)
        kind = command.kind
        if command.code == POWER_REQUEST:
            kind = POWER_KINDS.get(_data_of(frame), Kind.MALFORMED)
        return Request(kind, command.code, frame)

    def _execute(self, request: Request) -> bytes | None:
        if now() - self._key_at < SIRCS_PAUSE - TOLERANCE:
            raise RefusedError(Nak.SIRCS_BUSY)
        if not request.command:
            raise RefusedError(_flaw_in(request.frame) or Nak.UNDEFINED_COMMAND)
        return self._unit.execute(self._unit.table[request.command], _data_of(request.frame))


def _opens(data: bytes) -> bool:
    """Tell whether data begins as a frame does, as far as it goes."""
    return all(byte in allowed for byte, allowed in zip(data, OPENING, strict=False))


def _is_frame(piece: bytes) -> bool:
    return len(piece) >= HEADER_SIZE and _opens(piece)


def _frame_size(data: bytes) -> int:
    """Return the size of the first frame or run of junk, or 0 until that is known."""
    if not _opens(data):
        starts = (at for at in range(1, len(data)) if _opens(data[at : at + len(OPENING)]))
        return next(starts, len(data))
    if len(data) < HEADER_SIZE:
        return 0
    length = _data_length(data)
    size = HEADER_SIZE if length is None else HEADER_SIZE + length + TRAILER_SIZE
    return size if len(data) >= size else 0


def _data_length(frame: bytes) -> int | None:
    """Return the length that a header gives, unless its three length bytes are in error."""
    check, pages, rest = frame[LENGTHS]
    sound = check == rest + 2 and pages <= MOST_PAGES and rest < PAGE
    return pages * PAGE + rest if sound else None


def _flaw_in(frame: bytes) -> Nak | None:
    if _data_length(frame) is None:
        return Nak.SIZE
    if frame[-1] != END:
        return Nak.FRAMING
    if reduce(xor, frame[1:-1]):
        return Nak.CHECKSUM
    return None if frame[DEVICE_CLASS] in (ALL, CRT) else Nak.UNDEFINED_COMMAND


def _code_of(frame: bytes) -> str:
    return frame[COMMAND].hex(" ").upper()


def _data_of(frame: bytes) -> bytes:
    return frame[HEADER_SIZE:-TRAILER_SIZE]
