"""The greeting, one request and its reply on the network command port."""

import re

from ...connection import Connection
from ...errors import (
    AuthenticationError,
    GarbledReplyError,
    LockedOutError,
    PasswordRequiredError,
    RefusedError,
)
from ...link.stream import Stream
from .codes import REFUSALS, REPLY_TIMEOUT
from .lan_wire import HEADER, Greeting, LineParser, parse_greeting, request_line

GREETING_TIMEOUT = 5.0

_DENIED = re.compile(r"ERRA(?: +(?P<seconds>\d{1,5}))?")


async def sign_in(stream: Stream, connection: Connection) -> bytes:
    """Wait for the greeting, and return the digest for this connection."""

    def accept(line: str) -> Greeting:
        _check_access(line)
        # Flat panels greet with PDPCONTROL on the same port.
        if (greeting := parse_greeting(line)) is None:
            raise GarbledReplyError
        return greeting

    greeting = await stream.receive(LineParser(), accept, GREETING_TIMEOUT)
    # A guess at the factory account would count towards a lock-out.
    if greeting.hash_name and not (connection.username and connection.password):
        raise PasswordRequiredError
    return greeting.digest(connection.username or "", connection.password or "")


async def ask(stream: Stream, digest: bytes, command: str) -> str:
    """Send a text command, and return its reply without the header."""

    def accept(line: str) -> str | None:
        # Errors come with the header or without it.
        text = line.removeprefix(HEADER)
        _check_access(text)
        if text in REFUSALS:
            raise RefusedError(REFUSALS[text])
        return text if line.startswith(HEADER) else None

    # Some units close after each reply, and others wait for the controller to do so.
    stream.close_after = True
    stream.send(request_line(command), secret=digest)
    return await stream.receive(LineParser(), accept, REPLY_TIMEOUT)


def _check_access(text: str) -> None:
    if not (denied := _DENIED.fullmatch(text)):
        return
    if denied["seconds"]:
        raise LockedOutError(seconds=int(denied["seconds"]))
    raise AuthenticationError
