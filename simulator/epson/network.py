"""ESC/VP.net: the handshake on TCP, and the events that follow it."""

import asyncio
from collections.abc import Callable
import math
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session
from .session import CommandSession

if TYPE_CHECKING:
    from .projector import Epson

PORT = 3629
HELLO, CONNECT = b"ESC/VP.net\x10\x01\x00\x00", b"ESC/VP.net\x10\x03\x00\x00"
OK, BAD_REQUEST, NO_PASSWORD, WRONG_PASSWORD, NOT_ALLOWED = 0x20, 0x40, 0x41, 0x43, 0x45
MESSAGE_SIZE, HEADER_SIZE = 16, 18
# Lets the unit's clock pass the end of a phase before it is looked at.
TIMER_SLACK = 0.001


class NetworkSession(Session):
    """One TCP connection. The controller speaks first."""

    def __init__(self, unit: Epson) -> None:
        self._unit = unit
        self._password = unit.password
        self._buffer = b""
        self._commands: CommandSession | None = None
        self._write: Callable[[bytes], None] | None = None
        self._last_event = ""
        self._phase_timer: asyncio.TimerHandle | None = None

    @override
    def attach(self, write: Callable[[bytes], None] | None) -> None:
        self._write = write
        if write is None and self._send_event in self._unit.watchers:
            self._unit.watchers.remove(self._send_event)
            self._watch_phase()

    @override
    def feed(self, data: bytes) -> list[Request]:
        if self._commands:
            return self._commands.feed(data)
        message = self._buffer = self._buffer + data
        if CONNECT.startswith(message[: len(CONNECT)]) and (
            len(message) < MESSAGE_SIZE or len(message) < MESSAGE_SIZE + HEADER_SIZE * message[15]
        ):
            return []
        self._buffer = b""
        kind = Kind.HANDSHAKE if message.startswith(CONNECT) else Kind.MALFORMED
        return [Request(kind, "connect", message)]

    @override
    def answer(self, request: Request) -> Reply:
        if self._commands and self._password != self._unit.password:
            # New network settings are taken to end the sessions that are open.
            return Reply(b"", close=True)
        if self._commands:
            return self._commands.answer(request)
        status = self._verdict(request.frame)
        if status == OK:
            self._commands = CommandSession(self._unit, on_network=True)
            self._last_event = self._unit.event
            self._unit.watchers.append(self._send_event)
            self._watch_phase()
        return Reply(CONNECT + bytes([status, 0]), close=status != OK)

    def _verdict(self, message: bytes) -> int:
        unit, headers = self._unit, message[MESSAGE_SIZE:]
        well_formed = message.startswith(CONNECT + b"\x00") and (
            len(headers) == HEADER_SIZE * message[15] and headers[:2] in (b"", b"\x01\x01")
        )
        if not well_formed:
            unit.violate("the connection did not begin with a connect message")
            return BAD_REQUEST
        if unit.protected:
            return NOT_ALLOWED
        if not unit.password:
            return OK
        if not headers:
            return NO_PASSWORD
        return OK if headers[2:] == unit.password.encode().ljust(16, b"\x00") else WRONG_PASSWORD

    def _send_event(self) -> None:
        if (event := self._unit.event) != self._last_event and self._write:
            self._last_event = event
            self._write(f"{event}\r:".encode())
        self._watch_phase()

    def _watch_phase(self) -> None:
        if self._phase_timer:
            self._phase_timer.cancel()
        if self._write and (left := self._unit.phase_left) < math.inf:
            loop = asyncio.get_running_loop()
            self._phase_timer = loop.call_later(left + TIMER_SLACK, self._send_event)
