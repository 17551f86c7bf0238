"""Newer models, and their command port (NTCONTROL)."""

import hashlib
import math
import re
import secrets
from typing import Unpack, override

from ..request import Kind, Reply, Request
from ..unit import Session, UnitOptions, now
from . import basic
from .acceptance import BAD_PARAMETER, RefusalError, ViolationError
from .commands import commands_of
from .projector import Panasonic

CR = b"\r"
HEADER = "00"
LINE_LIMIT = 256
HASHES = {1: "md5", 2: "sha256"}
WRONG_PASSWORDS_ALLOWED = 3
# The manual says "a few minutes".
LOCK_OUT = 180.0
# Real ones answered ER401 to what they lack, where the LAN protocol has ERR1.
CAPTURED = ("DZ13K", "DW830")
UNLISTED = (*CAPTURED, "MZ17K", "VMZ51")


class Networked(Panasonic):
    """A unit with a LAN port beside its serial one."""

    lan_ports = (1024,)

    def __init__(self, model: str, **options: Unpack[UnitOptions]) -> None:
        super().__init__(model, **options)
        self.region = "E" if model in ("DZ21K", "DZ13K", "DW830") else ""
        self.username = "admin1"
        # COMMAND PROTECT, as the greeting numbers it.
        self.protect = (2 if model == "RQ35K" else 1) if self.password else 0
        # Without one, each connection gets a random token.
        self.token: str | None = None
        # COMMAND SESSION PROLONG: the unit leaves the closing to the controller.
        self.prolonged = False
        self.wrong_passwords = 0
        self.locked_until = -math.inf

    @override
    def may_be_asked(self, text: str) -> bool:
        if self.model in UNLISTED:
            return text.startswith("Q")
        # No query tells a VZ580 from its sibling.
        sibling_has = self.model == "VZ580" and text[0] == "Q" and text in commands_of("VZ585N")
        return sibling_has or super().may_be_asked(text)

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return LanSession(self) if lan_port else super().open_session(None)


class LanSession(Session):
    """One connection to the command port."""

    def __init__(self, unit: Networked) -> None:
        self._unit = unit
        self._token = unit.token or secrets.token_hex(4)
        self._pending = b""
        self._ended = False
        self._digest = ""
        if unit.protect:
            account = f"{unit.username}:{unit.password}:{self._token}"
            self._digest = hashlib.new(HASHES[unit.protect], account.encode()).hexdigest()

    @override
    def greeting(self) -> Reply:
        token = f" {self._token}" if self._unit.protect else ""
        return Reply(f"NTCONTROL {self._unit.protect}{token}".encode() + CR)

    @override
    def feed(self, data: bytes) -> list[Request]:
        *lines, rest = (self._pending + data).split(CR)
        self._pending = rest[:LINE_LIMIT]
        return [Request(*self._classify(line), line + CR) for line in lines]

    @override
    def answer(self, request: Request) -> Reply | None:
        if self._ended:
            self._unit.violate(f"{request.command} sent on a connection that the unit is closing")
            return None
        self._ended = not self._unit.prolonged
        try:
            reply = self._execute(request)
        except RefusalError as error:
            error.record(self._unit, request.command or "a line")
            reply = error.reply.encode()
        return Reply(reply + CR, close=self._ended)

    def _open(self, line: bytes) -> tuple[str, str] | None:
        """Return a line's digest and its command."""
        shape = f"([0-9a-fA-F]{{{len(self._digest)}}}){HEADER}([ -~]{{3,}})"
        found = re.fullmatch(shape, line.decode("latin-1"))
        return (found[1].lower(), found[2]) if found else None

    def _classify(self, line: bytes) -> tuple[Kind, str]:
        opened = self._open(line)
        return basic.classify(self._unit, opened[1]) if opened else (Kind.MALFORMED, "")

    def _execute(self, request: Request) -> bytes:
        if (opened := self._open(request.frame.removesuffix(CR))) is None:
            raise ViolationError("ERR5", "not a digest, a header and a command")
        digest, text = opened
        self._check_digest(digest)
        reply = basic.execute(self._unit, text)
        if not request.command and self._unit.model not in CAPTURED:
            return b"ERR1"
        if reply == BAD_PARAMETER.encode():
            return b"ERR2"
        # The port's own errors, which a test can force, have no header.
        return reply if re.fullmatch(b"ERR[1-5]", reply) else HEADER.encode() + reply

    def _check_digest(self, digest: str) -> None:
        unit = self._unit
        if (locked_for := unit.locked_until - now()) > 0:
            raise RefusalError(f"ERRA {math.ceil(locked_for)}", "locked after wrong passwords")
        if digest == self._digest:
            unit.wrong_passwords = 0
            return
        unit.wrong_passwords += 1
        if unit.wrong_passwords == WRONG_PASSWORDS_ALLOWED:
            unit.wrong_passwords, unit.locked_until = 0, now() + LOCK_OUT
        raise RefusalError("ERRA", "wrong password")
