"""Hitachi's frames. A type is written as the manual prints it: 0xBA30 is the bytes BA 30."""

from dataclasses import dataclass
from enum import IntEnum
import hashlib

HEADER = b"\xbe\xef\x03\x06\x00"
ENVELOPE_HEADER = b"\x02\x0d"
CHALLENGE_LENGTH = 8
CHALLENGE_CHARACTERS = range(0x20, 0x7F)


class Action(IntEnum):
    """What a command does with its type."""

    SET = 1
    GET = 2
    INCREMENT = 4
    DECREMENT = 5
    EXECUTE = 6


class Status(IntEnum):
    """The first byte of a reply."""

    ACK = 0x06
    NAK = 0x15
    ERROR = 0x1C
    DATA = 0x1D
    # Only the network ports send it: busy, or not authenticated.
    DENIED = 0x1F


@dataclass(frozen=True)
class Command:
    """One request."""

    action: Action
    type: int
    value: int = 0

    @property
    def data(self) -> bytes:
        """Return the action, type and setting code."""
        return bytes([self.action, 0]) + self.type.to_bytes(2) + self.value.to_bytes(2, "little")

    @property
    def frame(self) -> bytes:
        """Return the 13 bytes. The CRC covers all of them, with its own two as zero."""
        return HEADER + crc(HEADER + bytes(2) + self.data).to_bytes(2) + self.data


@dataclass(frozen=True)
class Reply:
    """One reply. Only on port 9715 does it say which request it answers."""

    status: Status
    data: bytes = b""
    connection_id: int | None = None

    def __bytes__(self) -> bytes:
        return bytes([self.status]) + self.data

    @property
    def unauthenticated(self) -> bool:
        """Tell whether the digest was missing or wrong."""
        return self.status is Status.DENIED and self.data == b"\x04\x00"

    def fits(self, command: Command) -> bool:
        """Tell whether the command can have a reply of this kind."""
        return self.status is not (Status.ACK if command.action is Action.GET else Status.DATA)


def crc(data: bytes) -> int:
    """Return CRC-16/MODBUS."""
    remainder = 0xFFFF
    for byte in data:
        remainder ^= byte
        for _ in range(8):
            remainder = (remainder >> 1) ^ (0xA001 if remainder & 1 else 0)
    return remainder


def envelope(frame: bytes, connection_id: int) -> bytes:
    """Wrap a frame for port 9715."""
    body = ENVELOPE_HEADER + frame
    return body + bytes([-sum(body) % 256, connection_id])


def digest(challenge: bytes, password: str) -> bytes:
    """Return the answer to a challenge."""
    return hashlib.md5(challenge + password.encode()).hexdigest().encode()


def parse_command(raw: bytes) -> Command | None:
    """Read a whole frame or its last six bytes. None unless that is exactly one command."""
    data = raw[-6:]
    if len(data) < 6 or data[0] not in Action:
        return None
    command = Command(
        Action(data[0]), int.from_bytes(data[2:4]), int.from_bytes(data[4:], "little")
    )
    return command if raw in (command.data, command.frame) else None


class ReplyParser:
    """Cuts replies by the length that their first byte implies, and finds challenges.

    Neither has a terminator, but no reply begins with a printable character, so a challenge
    is told from a reply by what it holds and not by when it comes.
    """

    def __init__(self, *, enveloped: bool = False) -> None:
        self._enveloped = enveloped
        self._reply = bytearray()
        self._text = bytearray()

    def feed(self, data: bytes) -> list[Reply | bytes]:
        """Take bytes, split anywhere, and return the replies and challenges they complete."""
        return [frame for byte in data if (frame := self._take(byte))]

    def _take(self, byte: int) -> Reply | bytes | None:
        if self._reply or byte in Status:
            self._text.clear()
            self._reply.append(byte)
            return self._finished_reply()
        if byte not in CHALLENGE_CHARACTERS:
            self._text.clear()
            return None
        self._text.append(byte)
        if len(self._text) < CHALLENGE_LENGTH:
            return None
        challenge, self._text = bytes(self._text), bytearray()
        return challenge

    def _finished_reply(self) -> Reply | None:
        status = Status(self._reply[0])
        length = 1 if status in (Status.ACK, Status.NAK) else 3
        if len(self._reply) < length + self._enveloped:
            return None
        raw, self._reply = bytes(self._reply), bytearray()
        return Reply(status, raw[1:length], raw[length] if self._enveloped else None)
