"""One request and its reply on TCP 23 or 9715, with or without authentication."""

import asyncio
import contextlib
import random

from ...errors import (
    AuthenticationError,
    PasswordRequiredError,
    ReplyTimeoutError,
)
from ...link.stream import Stream
from .timing import GAP, REPLY_TIMEOUT
from .wire import Command, Reply, ReplyParser, digest, envelope

PLAIN_PORT = 23
ENVELOPE_PORT = 9715

# How long to wait for a challenge, by whether the last connection had one. These only save a
# refused request: a challenge that comes later is still found, ahead of the refusal.
# Even the shortest shows a unit that drops the connection because it serves someone else.
CHALLENGE_WAITS = {None: 0.5, True: 2.0, False: 0.05}


class NetworkPort:
    """One of the unit's two command ports."""

    def __init__(self, port: int, password: str | None, challenges: bool | None) -> None:
        # Whether the port authenticates. None until a reply has shown it.
        self.challenges = challenges
        self._enveloped = port == ENVELOPE_PORT
        self._password = password
        self._connection_id = random.randrange(256)
        self._challenge: bytes | None = None
        # It has seen this connection's first bytes, which may be part of a challenge.
        self._opening_parser: ReplyParser | None = None

    async def handshake(self, stream: Stream) -> None:
        """Take the challenge of a new connection, if it comes soon."""
        self._challenge = None
        parser = self._opening_parser = self._new_parser()
        with contextlib.suppress(ReplyTimeoutError):
            self._challenge = await stream.receive(
                parser, _challenge_in, CHALLENGE_WAITS[self.challenges]
            )

    async def ask(self, stream: Stream, command: Command) -> Reply:
        """Send a command, and return its reply."""
        parser, self._opening_parser = self._opening_parser or self._new_parser(), None
        signed = self._challenge is not None
        reply = await self._converse(stream, parser, command)
        self.challenges = signed or reply.unauthenticated
        if reply.unauthenticated and not signed:
            # The command was not carried out, and the password has not been tried yet.
            if self._challenge is None:
                self._challenge = await stream.receive(parser, _challenge_in, REPLY_TIMEOUT)
            await asyncio.sleep(GAP)
            reply = await self._converse(stream, self._new_parser(), command)
        if reply.unauthenticated:
            raise AuthenticationError if self._password else PasswordRequiredError
        return reply

    def _new_parser(self) -> ReplyParser:
        return ReplyParser(enveloped=self._enveloped)

    async def _converse(self, stream: Stream, parser: ReplyParser, command: Command) -> Reply:
        frame, connection_id = command.frame, None
        if self._enveloped:
            connection_id = self._connection_id = (self._connection_id + 1) % 256
            frame = envelope(frame, connection_id)

        def accept(heard: Reply | bytes) -> Reply | None:
            if isinstance(heard, bytes):
                self._challenge = self._challenge or heard
                return None
            return heard if heard.connection_id == connection_id and heard.fits(command) else None

        # The manual lets later commands go without the digest, but some units do not.
        secret = digest(self._challenge, self._password or "") if self._challenge else b""
        stream.send(frame, secret=secret)
        return await stream.receive(parser, accept, REPLY_TIMEOUT)


def _challenge_in(heard: Reply | bytes) -> bytes | None:
    return heard if isinstance(heard, bytes) else None
