"""ESC/VP.net 1.0: the binary messages that open a session and that search for units."""

from dataclasses import dataclass
from enum import IntEnum
import struct

from ...errors import (
    AuthenticationError,
    CannotConnectError,
    ControllerBusyError,
    GarbledReplyError,
    PasswordRequiredError,
    ProtocolBlockedError,
)
from ...link.stream import Stream

PORT = 3629
SIGNATURE = b"ESC/VP.net"
VERSION = 0x10
# Signature, version, type, two reserved bytes, status, and the number of headers that follow.
PREAMBLE = struct.Struct("10sBB2xBB")
# Identifier, attribute and text.
HEADER = struct.Struct("BB16s")
PASSWORD_HEADER, PLAIN_TEXT = 0x01, 0x01
LONGEST_PASSWORD = 16


class MessageType(IntEnum):
    """What a message is for."""

    HELLO = 0x01
    CONNECT = 0x03


class Status(IntEnum):
    """A unit's verdict on a message."""

    OK = 0x20
    PASSWORD_NEEDED = 0x41
    WRONG_PASSWORD = 0x43
    NOT_ALLOWED = 0x45
    BUSY = 0x53
    WRONG_VERSION = 0x55


@dataclass(frozen=True)
class Preamble:
    """The fixed part of a message."""

    type: int
    status: int
    headers: int


def request(message_type: MessageType, *headers: bytes) -> bytes:
    """Return a message from a controller."""
    return PREAMBLE.pack(SIGNATURE, VERSION, message_type, 0, len(headers)) + b"".join(headers)


def parse_preamble(data: bytes) -> Preamble | None:
    """Read the start of a message. None means that it is of another protocol."""
    if len(data) < PREAMBLE.size or not data.startswith(SIGNATURE):
        return None
    return Preamble(*PREAMBLE.unpack_from(data)[2:])


async def open_session(stream: Stream, password: str | None, timeout: float) -> None:
    """Ask for a session, with the Monitor password if there is one."""
    secret = (password or "").encode(errors="replace")
    # A longer one cannot be right, and cutting it short would hide the mistake.
    fits = 0 < len(secret) <= LONGEST_PASSWORD
    headers = [HEADER.pack(PASSWORD_HEADER, PLAIN_TEXT, secret)] if fits else []
    stream.send(request(MessageType.CONNECT, *headers))
    answer = parse_preamble(await stream.receive_exactly(PREAMBLE.size, timeout))
    # A status of 0 is our own request, sent back.
    if answer is None or answer.type != MessageType.CONNECT or not answer.status:
        raise GarbledReplyError
    match answer.status:
        case Status.OK:
            await stream.receive_exactly(answer.headers * HEADER.size, timeout)
        case Status.PASSWORD_NEEDED | Status.WRONG_PASSWORD:
            raise AuthenticationError if password else PasswordRequiredError
        case Status.NOT_ALLOWED | Status.WRONG_VERSION:
            raise ProtocolBlockedError(
                setting="Network > Others > Command Communication", value="Compatible"
            )
        case Status.BUSY:
            raise ControllerBusyError
        case _:
            raise CannotConnectError
