"""The framing: commands, block transfers, and the handshake of the network port."""

from dataclasses import dataclass
import hashlib
import struct
from typing import TYPE_CHECKING, override

from ..line import TOLERANCE
from ..request import Kind, Reply, Request
from ..unit import Session, now
from .commands import Command, Form, Scope
from .models import Login

if TYPE_CHECKING:
    from .projector import JvcDila

OPERATION, REFERENCE, RESPONSE, ACK = b"!", b"?", b"@", b"\x06"
UNIT_ID = b"\x89\x01"
END = b"\n"
FRAME_LIMIT = 64
BYTE_INTERVAL_LIMIT = 0.05
# The manual does not say how long a unit waits for a block to begin. This is a judgement.
BLOCK_WAIT = 2.0
GAMMA_MAXIMUM = 1023
ZONE_BYTES = 11 * 11 * 2
HANDSHAKE_LIMIT = 5.0
HANDSHAKE_TIME = 0.003
PJREQ = b"PJREQ"
# JVC specifies 10 bytes. Units also take the 16 that a public library sends.
PADDED_SIZES = (10, 16)


@dataclass(frozen=True)
class Transfer:
    """A block or a text whose header was taken."""

    command: Command
    acknowledged_at: float


def _frame(header: bytes, command: Command, value: bytes = b"") -> bytes:
    return header + UNIT_ID + command.wire_code[:2] + value + END


def _parameter(command: Command, frame: bytes) -> bytes:
    return frame[len(OPERATION + UNIT_ID + command.wire_code) : -len(END)]


def _operation_kind(command: Command, parameter: bytes) -> Kind:
    if not command.accepts(parameter):
        return Kind.MALFORMED
    if command.code == "PW":
        return Kind.POWER_ON if parameter == b"1" else Kind.POWER_OFF
    if command.code == "NULL":
        # It has an operation's header, but only asks whether anyone is there.
        return Kind.QUERY
    presses = (Scope.KEY, Scope.STEP, Scope.RESTART, Scope.TASK)
    return Kind.PRESS if command.scope in presses else Kind.SET


def _block_in_range(command: Command, data: bytes) -> bool:
    if command.form is Form.TEXT:
        return data.isascii() and data.decode().isprintable()
    if command.scope is Scope.GAMMA:
        return bool(max(struct.unpack("<256H", data)) <= GAMMA_MAXIMUM)
    return all(shift in command.limits for shift in struct.unpack_from(f"{ZONE_BYTES}b", data))


class SerialSession(Session):
    """The conversation on the serial port."""

    def __init__(self, unit: JvcDila) -> None:
        self._unit = unit
        self._commands = {command.wire_code: command for command in unit.table.values()}
        self._buffer = b""
        self._heard_at = now()
        self._transfer: Transfer | None = None

    @override
    def feed(self, data: bytes) -> list[Request]:
        self._discard_after_pause()
        if self._transfer is not None:
            return self._feed_block(self._transfer, data)
        requests = []
        for byte in data:
            self._buffer += bytes([byte])
            if self._buffer.endswith(END) or len(self._buffer) == FRAME_LIMIT:
                requests.append(self._classify(self._take()))
        return requests

    @override
    def answer(self, request: Request) -> Reply | None:
        unit = self._unit
        if request.kind is Kind.MALFORMED:
            unit.violate(f"malformed {request.command or 'frame'}: {request.frame[:32].hex(' ')}")
            return None
        if request.command.startswith("?") and request.command[1:] in unit.ignored_queries:
            return None
        command = unit.table[request.command[1:]]
        parameter = None
        if request.command.startswith("!"):
            parameter = (
                request.frame if request.continuation else _parameter(command, request.frame)
            )
        if objection := unit.objection(command, parameter):
            # A controller that was told "standby" is right to try again.
            if (request.kind, unit.reported_power) != (Kind.POWER_ON, "standby"):
                unit.violate(f"{request.command} sent {objection}")
            return None
        if parameter is None:
            unit.reached.add(request.command)
            return Reply(_frame(ACK, command) + self._response(command))
        return self._operate(command, parameter, request)

    def _operate(self, command: Command, parameter: bytes, request: Request) -> Reply | None:
        unit = self._unit
        if command.scope is Scope.GAMMA and unit.menu_open:
            # The command only closes the menu.
            unit.menu_open = False
            return None
        if not command.defines(parameter):
            # Section 3.8. It is no violation, since the specifications give no ranges.
            return None
        if command.sent_apart and not request.continuation:
            self._transfer = Transfer(command, now() + unit.reply_time)
            return Reply(_frame(ACK, command))
        if request.continuation and not _block_in_range(command, parameter):
            unit.violate(f"{request.command} data is out of range")
        delay = unit.ack_time(command, parameter)
        unit.operate(command, parameter)
        unit.reached.add(request.command)
        return Reply(_frame(ACK, command), delay, close=command.scope is Scope.RESTART)

    def _take(self) -> bytes:
        data, self._buffer = self._buffer, b""
        return data

    def _discard_after_pause(self) -> None:
        if self._buffer:
            if now() - self._heard_at >= BYTE_INTERVAL_LIMIT:
                self._unit.violate(f"a pause discarded {len(self._take())} bytes")
                self._transfer = None
        elif self._transfer and now() - self._transfer.acknowledged_at > BLOCK_WAIT:
            self._transfer = None
        self._heard_at = now()

    def _feed_block(self, transfer: Transfer, data: bytes) -> list[Request]:
        name, size = f"!{transfer.command.code}", transfer.command.width
        if not self._buffer and now() < transfer.acknowledged_at - TOLERANCE:
            self._unit.violate(f"{name} data sent before the ACK")
        self._buffer += data
        if len(self._buffer) < size:
            return []
        self._transfer = None
        kind = Kind.SET if len(self._buffer) == size else Kind.MALFORMED
        return [Request(kind, name, self._take(), continuation=True)]

    def _classify(self, frame: bytes) -> Request:
        header, unit_id, body = frame[:1], frame[1:3], frame[3:-1]
        name = body.decode("latin-1")
        if name in self._unit.ignored_queries and frame == REFERENCE + UNIT_ID + body + END:
            return Request(Kind.QUERY, f"?{name}", frame)
        command = self._commands.get(body[:4]) or self._commands.get(body[:2])
        if command is None or unit_id != UNIT_ID or not frame.endswith(END):
            return Request(Kind.MALFORMED, "", frame)
        parameter = _parameter(command, frame)
        if header == OPERATION and command.operation:
            return Request(_operation_kind(command, parameter), f"!{command.code}", frame)
        if header == REFERENCE and command.reference:
            kind = Kind.POWER_QUERY if command.code == "PW" else Kind.QUERY
            return Request(Kind.MALFORMED if parameter else kind, f"?{command.code}", frame)
        return Request(Kind.MALFORMED, "", frame)

    def _response(self, command: Command) -> bytes:
        value = self._unit.read(command)
        model = self._unit.model
        bare_name = model.generation == "NX" and command.form is Form.TEXT and command.operation
        if command.form is Form.BLOCK or bare_name:
            return value
        # The Z1 manual's example gives the version an ACK's header, as older units do.
        as_ack = command.code == "IFSV" and model.generation.startswith(("X", "Z"))
        return _frame(ACK if as_ack else RESPONSE, command, value)


class LanSession(SerialSession):
    """The same conversation on the network port, after a handshake."""

    def __init__(self, unit: JvcDila) -> None:
        super().__init__(unit)
        self._greeted_at = now()
        self._admitted = False

    @override
    def greeting(self) -> Reply:
        return Reply(b"PJ_OK", delay=HANDSHAKE_TIME)

    @override
    def feed(self, data: bytes) -> list[Request]:
        if self._admitted:
            return super().feed(data)
        self._buffer += data
        if len(self._buffer) < len(PJREQ):
            return []
        return [Request(Kind.HANDSHAKE, "", self._take())]

    @override
    def answer(self, request: Request) -> Reply | None:
        if request.kind is not Kind.HANDSHAKE:
            return super().answer(request)
        if now() - self._greeted_at > HANDSHAKE_LIMIT:
            self._unit.violate("the handshake came too late")
        elif request.frame in self._right_requests():
            self._admitted = True
            return Reply(b"PJACK", delay=HANDSHAKE_TIME)
        elif request.frame == PJREQ or request.frame.startswith(PJREQ + b"_"):
            # No violation: the greeting shows neither the need for a password nor its form.
            # Only the models that hash it take a second try on the same connection.
            final = self._unit.model.login is not Login.HASHED
            return Reply(b"PJNAK", delay=HANDSHAKE_TIME, close=final)
        else:
            self._unit.violate(f"malformed handshake: {request.frame[:32].hex(' ')}")
        return Reply(b"", delay=HANDSHAKE_TIME, close=True)

    def _right_requests(self) -> list[bytes]:
        if not (password := (self._unit.password or "").encode()):
            return [PJREQ]
        if self._unit.model.login is Login.PADDED:
            return [PJREQ + b"_" + password.ljust(size, b"\0") for size in PADDED_SIZES]
        return [PJREQ + b"_" + hashlib.sha256(password + b"JVCKWPJ").hexdigest().encode()]
