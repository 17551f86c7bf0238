"""One TCP connection: the greeting, both password procedures, and the framing."""

import hashlib
import re
import secrets
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session, now
from .commands import COMMANDS

if TYPE_CHECKING:
    from .projector import PjLink

PORT = 4352
GREETING_TIME = 0.003
REJECTION_TIME = 2.0
BLOCKED_TIME = 30.0
# The longest login, a head and its space, the longest parameter, and CR.
FRAME_LIMIT = 96 + 7 + 128 + 1
INQUIRY = b"PJLINK 2\r"
FRAME = re.compile(
    r"(?P<login>[0-9a-f]*)(?P<head>%[12][A-Za-z0-9]{4}) (?P<parameter>[^\r]{0,128})\r"
)


def _classify(frame: bytes) -> Request:
    if frame == INQUIRY:
        return Request(Kind.HANDSHAKE, "", frame)
    parts = FRAME.fullmatch(frame.decode("latin-1"))
    if not parts or not (command := COMMANDS.get(parts["head"].upper())):
        return Request(Kind.MALFORMED, "", frame)
    head, parameter = command.head, parts["parameter"]
    if command.query and re.fullmatch(command.query, parameter):
        return Request(Kind.POWER_QUERY if head == "%1POWR" else Kind.QUERY, f"{head} ?", frame)
    if not (command.setting and re.fullmatch(command.setting, parameter)):
        return Request(Kind.MALFORMED, head, frame)
    if head == "%1POWR":
        return Request(Kind.POWER_ON if parameter == "1" else Kind.POWER_OFF, head, frame)
    return Request(Kind.PRESS if head.endswith("VOL") else Kind.SET, head, frame)


class LanSession(Session):
    """The conversation with one controller."""

    def __init__(self, unit: PjLink) -> None:
        self._unit = unit
        self._buffer = b""
        self._token = secrets.token_hex(4)
        self._challenge: str | None = None
        self._admitted = unit.password is None
        # Later commands may repeat the login, or leave it out.
        self._login = ""
        self._over = False

    @override
    def greeting(self) -> Reply | None:
        if self._unit.port_dead:
            self._over = True
            return None
        deviations = self._unit.deviations
        if deviations.erra_as_greeting:
            return self._say("PJLINK ERRA", GREETING_TIME, close=True)
        word = "pjlink" if deviations.lower_case_greeting else "PJLINK"
        return self._say(
            f"{word} 0" if self._admitted else f"{word} 1 {self._token}", GREETING_TIME
        )

    @override
    def feed(self, data: bytes) -> list[Request]:
        requests = []
        for byte in data:
            self._buffer += bytes([byte])
            if self._buffer.endswith(b"\r") or len(self._buffer) == FRAME_LIMIT:
                requests.append(_classify(self._buffer))
                self._buffer = b""
        return requests

    @override
    def answer(self, request: Request) -> Reply | None:
        unit = self._unit
        if self._over:
            return None
        if request.kind is Kind.HANDSHAKE and not self._admitted:
            return self._answer_inquiry()
        parts = FRAME.fullmatch(request.frame.decode("latin-1"))
        if not parts or (self._admitted and parts["login"] not in ("", self._login)):
            unit.violate(f"malformed frame: {request.frame[:32].hex(' ')}")
            return None if self._admitted else self._reject(None)
        if unit.replaced_tokens:
            unit.replaced_tokens -= 1
            return self._reject(parts["head"])
        if not self._admitted and parts["login"] not in self._valid_logins(parts["login"]):
            unit.wrong_digests += 1
            return self._reject(parts["head"])
        self._admitted, self._login = True, self._login or parts["login"]
        return self._answer_command(request, parts["head"], parts["parameter"])

    def _answer_command(self, request: Request, as_sent: str, parameter: str) -> Reply:
        unit, deviations, head = self._unit, self._unit.deviations, as_sent.upper()
        if head not in unit.table:
            value = "ERR1"
            # Asking is the only way to learn whether an optional part is fitted.
            if head in COMMANDS and int(head[1]) <= unit.pjlink_class:
                unit.refusals.append(request.command)
            else:
                unit.violate(f"{head} is not a command of class {unit.pjlink_class}")
        elif request.kind is Kind.MALFORMED:
            value = "ERR2"
            unit.violate(f"{head} does not take {parameter!r}")
        elif request.kind in (Kind.QUERY, Kind.POWER_QUERY):
            value = unit.query(unit.table[head], parameter)
        else:
            value = unit.operate(unit.table[head], parameter)
        reply = self._say(
            f"{head.lower() if deviations.lower_case_replies else as_sent}={value}",
            close=deviations.one_command_per_connection,
        )
        if request.kind is Kind.POWER_ON and deviations.unasked_power:
            return Reply(reply.data + self._say("%1powr=0").data, close=reply.close)
        return reply

    def _answer_inquiry(self) -> Reply | None:
        unit = self._unit
        match unit.inquiry:
            case "sha256":
                self._challenge = secrets.token_hex(16)
                return self._say(f"PJLINK 2 {self._challenge}")
            case "ERRA":
                return self._reject(None)
            case "ERR1" | "ERR2":
                return self._say(f"PJLINK {unit.inquiry}", close=True)
            case "echo":
                return self._say("PJLINK 2", close=True)
            case "close":
                self._over = True
                return Reply(b"", close=True)
            case "blocked":
                unit.blocked_until = now() + BLOCKED_TIME
        self._over = True
        return None

    def _valid_logins(self, offered: str) -> list[str]:
        password, deviations = (self._unit.password or "").encode(), self._unit.deviations
        if self._challenge:
            theirs = offered[:32].rjust(32, "0")
            mixed = f"{int(theirs, 16) ^ int(self._challenge, 16):032x}"
            return [theirs + hashlib.sha256(mixed.encode() + password).hexdigest()]
        salted = self._token.encode() + password
        valid = [] if deviations.refuses_md5 else [hashlib.md5(salted).hexdigest()]
        if deviations.takes_short_sha256:
            valid.append(hashlib.sha256(salted).hexdigest())
        return valid

    def _reject(self, head: str | None) -> Reply:
        as_value = head and self._unit.deviations.erra_as_value
        # It hears nothing more, and leaves it to the controller to hang up.
        self._over = True
        return self._say(f"{head}=ERRA" if as_value else "PJLINK ERRA", REJECTION_TIME)

    def _say(self, line: str, delay: float | None = None, *, close: bool = False) -> Reply:
        deviations = self._unit.deviations
        self._over |= close
        data = deviations.padding + line.encode(deviations.encoding) + deviations.line_end
        return Reply(data, delay, close)
