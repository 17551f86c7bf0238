"""The serial port or one TCP connection: the greeting, the password and the framing."""

import hashlib
import re
import secrets
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session

if TYPE_CHECKING:
    from .projector import SonyAdcp

PORT = 53595
GREETING_TIME = 0.002
LINE_LIMIT = 512
LINE = re.compile(
    r" *(?P<name>[a-z0-9_]+)(?: +--(?!(?:rel|reset|info|range)\b)(?P<target>[a-z0-9_]+))?"
    r"(?: +(?P<rest>[!-~][ -~]*?))? *\r\n"
)
QUERIES = ("?", "? --info", "? --range")


def split(frame: bytes) -> tuple[str, str] | None:
    """Return a line's command with its target, and the rest of it."""
    if not (parts := LINE.fullmatch(frame.decode("latin-1"))):
        return None
    head = f"{parts['name']} --{parts['target']}" if parts["target"] else parts["name"]
    return head, parts["rest"] or ""


class AdcpSession(Session):
    """The conversation with one controller."""

    def __init__(self, unit: SonyAdcp, *, on_network: bool) -> None:
        self._unit = unit
        self._on_network = on_network
        self._buffer = b""
        self._nonce = secrets.token_hex(4) if on_network and unit.password is not None else None
        self._rejected = False

    @override
    def greeting(self) -> Reply:
        if self._unit.allows_us and not self._unit.port_dead:
            return _say(self._nonce or "NOKEY", GREETING_TIME)
        return Reply(b"", GREETING_TIME, close=True)

    @override
    def feed(self, data: bytes) -> list[Request]:
        *lines, rest = (self._buffer + data).split(b"\n")
        self._buffer = rest[:LINE_LIMIT]
        return [self._classify(line + b"\n") for line in lines]

    @override
    def answer(self, request: Request) -> Reply | None:
        unit = self._unit
        if self._on_network and unit.port_dead:
            return None
        if self._rejected:
            return _say("err_auth")
        if self._nonce:
            expected = hashlib.sha256(f"{self._nonce}{unit.password}".encode()).hexdigest()
            self._nonce, self._rejected = None, request.frame != f"{expected}\r\n".encode()
            unit.wrong_digests += self._rejected
            return _say("err_auth" if self._rejected else "OK", GREETING_TIME)
        parts = split(request.frame)
        if not parts or len(request.frame) > LINE_LIMIT:
            unit.violate(f"malformed line: {request.frame[:32].hex(' ')}")
            return _say("err_cmd")
        return _say(unit.carry_out(*parts), unit.time_to_answer(request.kind))

    def _classify(self, frame: bytes) -> Request:
        if self._nonce:
            return Request(Kind.HANDSHAKE, "", frame)
        if not (parts := split(frame)):
            return Request(Kind.MALFORMED, "", frame)
        head, rest = parts
        if rest in QUERIES:
            kind = Kind.POWER_QUERY if parts == ("power_status", "?") else Kind.QUERY
            return Request(kind, f"{head} {rest}", frame)
        if head == "power" and rest in ('"on"', '"off"'):
            return Request(Kind.POWER_ON if rest == '"on"' else Kind.POWER_OFF, head, frame)
        command = self._unit.table.get(head)
        absolute = command and command.has_value and not rest.startswith("--rel")
        return Request(Kind.SET if absolute else Kind.PRESS, head, frame)


def _say(line: str, delay: float | None = None) -> Reply:
    return Reply(f"{line}\r\n".encode(), delay)
