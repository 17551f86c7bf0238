"""Opens a connection: the greeting, the choice of digest, and when a password counts as wrong."""

import asyncio
from collections.abc import Callable
from enum import StrEnum, auto
import math
import re
import secrets

from ...clock import now
from ...errors import (
    AuthenticationError,
    ConnectionLostError,
    GarbledReplyError,
    LockedOutError,
    NoReplyError,
    PasswordRequiredError,
)
from ...link import ReconnectError
from ...link.options import current_options
from ...link.stream import Stream
from . import wire
from .wire import Line, LineParser

GREETING_TIME = 5.0
# Older units take 2 s to say ERRA, and some never answer. First contact has to fit in 5 s.
FIRST_INQUIRY_TIME = 3.0
INQUIRY_TIME = 10.0
# One kind of older unit serves nobody for this long after the inquiry.
BLOCKED_TIME = 30
# Another controller can renew the token under us, which looks just like a wrong password.
TRIES_IF_EVER_ACCEPTED = 2

TOKEN = re.compile(r"1 ([!-~]+)")
NONCE = re.compile(r"2 ([0-9A-F]{32})")


class Method(StrEnum):
    """The password procedures."""

    MD5 = auto()
    SHA256 = auto()


class Login:
    """Offers a password once, or twice if the unit has accepted ours before."""

    def __init__(
        self, password: str | None, known: str | None, remember: Callable[[Method], None]
    ) -> None:
        """Begin with the method that is `known` to have worked, if one is."""
        # The last digest was accepted, so the next can go with any command.
        self.trusted = False
        self._password = password
        self._remember = remember
        self._method = Method(known) if known and known in Method else None
        self._tries_left = TRIES_IF_EVER_ACCEPTED if self._method else 1
        self._lacks_sha256 = False
        self._md5_rejected = False
        self._maybe_blocked_until = -math.inf

    async def open(self, stream: Stream) -> bytes:
        """Hear the greeting, and return what has to go before the first command."""
        greeting = await self._greeting(stream)
        if greeting.value.startswith("0"):
            return b""
        token = TOKEN.fullmatch(greeting.value)
        if not token and greeting.word != wire.REJECTED:
            raise GarbledReplyError
        if self._password is None:
            raise PasswordRequiredError
        if not token:
            # Nothing has been offered yet, so this is no verdict on the password.
            raise LockedOutError(seconds=BLOCKED_TIME)
        if self._method is Method.MD5 and not self._md5_rejected:
            return wire.md5_login(token[1], self._password)
        if nonce := await self._inquire(stream):
            self._method = Method.SHA256
            return wire.sha256_login(nonce, secrets.token_bytes(wire.NONCE_SIZE), self._password)
        if self._md5_rejected:
            raise AuthenticationError
        self._method, self.trusted = Method.MD5, False
        raise ReconnectError

    def accepted(self) -> None:
        """Note that the unit has taken a digest."""
        self.trusted, self._md5_rejected = True, False
        self._tries_left = TRIES_IF_EVER_ACCEPTED
        if self._method:
            self._remember(self._method)

    def rejected(self) -> None:
        """Note that the unit has turned a digest down, and raise if that settles it."""
        self.trusted = False
        self._tries_left -= 1
        if self._tries_left and not current_options().single_login:
            return
        if self._method is Method.SHA256 or self._lacks_sha256:
            raise AuthenticationError
        # The inquiry's answer may have been lost, or new firmware may insist on SHA-256.
        self._md5_rejected, self._tries_left = True, 1

    async def _greeting(self, stream: Stream) -> Line:
        try:
            return await stream.receive(LineParser(), _opening_line, GREETING_TIME)
        except NoReplyError:
            if now() >= self._maybe_blocked_until:
                raise
        # Giving up would not help: a new attempt at set-up would ask, and block it, again.
        self._lacks_sha256 = True
        await asyncio.sleep(self._maybe_blocked_until - now())
        raise ReconnectError

    async def _inquire(self, stream: Stream) -> bytes | None:
        """Return the unit's random number, or None if it does not seem to know SHA-256."""
        first = self._method is None
        stream.send(wire.SHA256_INQUIRY)
        try:
            answer = await stream.receive(
                LineParser(), _not_a_greeting, FIRST_INQUIRY_TIME if first else INQUIRY_TIME
            )
        except NoReplyError as error:
            if self._method is Method.SHA256:
                raise
            if not isinstance(error, ConnectionLostError):
                self._maybe_blocked_until = now() + BLOCKED_TIME
            return None
        nonce = NONCE.fullmatch(answer.word)
        self._lacks_sha256 = nonce is None
        return bytes.fromhex(nonce[1]) if nonce else None


def _opening_line(line: Line) -> Line | None:
    return line if line.name == wire.OPENING else None


def _not_a_greeting(line: Line) -> Line | None:
    return None if TOKEN.fullmatch(line.value) else line
