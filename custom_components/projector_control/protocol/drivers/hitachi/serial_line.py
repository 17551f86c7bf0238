"""One request and its reply on a serial line, where nothing marks a reply as genuine.

The unit sends test data of unknown content at mains-on and when the lamp lights. So a reply
is believed only if the line was otherwise quiet, or if asking again gives the same.
"""

import asyncio
import contextlib
import math

from ...clock import now
from ...errors import GarbledReplyError, ReplyTimeoutError
from ...link.stream import Stream
from .timing import GAP, REPLY_TIMEOUT
from .wire import Action, Command, Reply, ReplyParser, Status

# How long to listen on after a reply, for anything that would cast doubt on it.
AFTERMATH = 0.04
# The same after a failure, when the first reply may be an earlier request's.
RESYNC_AFTERMATH = 0.6
# Stray bytes may be the start of a burst that lasts into the next exchange.
STRAY_SHADOW = 1.0


class _Transcript:
    """Keeps everything heard in one exchange, and picks out what could be its reply."""

    def __init__(self, command: Command) -> None:
        self.heard = b""
        self.candidates: list[Reply] = []
        self._command = command
        self._parser = ReplyParser()

    def feed(self, data: bytes) -> list[Reply]:
        replies = [
            frame
            for frame in self._parser.feed(data)
            if isinstance(frame, Reply)
            and frame.status is not Status.DENIED
            and frame.fits(self._command)
        ]
        self.heard += data
        self.candidates += replies
        return replies

    @property
    def last_word(self) -> Reply:
        """Return the reply after which the line fell silent."""
        if not self.heard.endswith(bytes(self.candidates[-1])):
            raise GarbledReplyError
        return self.candidates[-1]

    @property
    def clean(self) -> bool:
        """Tell whether nothing came but one reply, or copies of it."""
        return self.heard == bytes(self.candidates[-1]) * len(self.candidates)


class SerialLine:
    """The CONTROL port, directly or through a bridge."""

    def __init__(self) -> None:
        self._noisy_until = -math.inf

    def note_stray_bytes(self) -> None:
        """Doubt the replies of the next moments."""
        self._noisy_until = now() + STRAY_SHADOW

    async def resync(self, stream: Stream, query: Command) -> None:
        """Let every reply that is owed pass. They come in order, so this query's is the last."""
        await _converse(stream, query, RESYNC_AFTERMATH)

    async def ask(self, stream: Stream, command: Command) -> Reply:
        """Send a command, and return a reply that can be believed."""
        noisy = now() < self._noisy_until
        transcript = await _converse(stream, command, AFTERMATH)
        if transcript.clean and not noisy:
            return transcript.last_word
        if command.action is Action.GET:
            reply = transcript.last_word
            await asyncio.sleep(GAP)
            if (await _converse(stream, command, AFTERMATH)).last_word == reply:
                return reply
        # A false ACK is found out by reading back. A false refusal would have a step sent twice.
        elif Reply(Status.ACK) in transcript.candidates:
            return Reply(Status.ACK)
        raise GarbledReplyError


async def _converse(stream: Stream, command: Command, aftermath: float) -> _Transcript:
    transcript = _Transcript(command)
    stream.send(command.frame)
    await stream.receive(transcript, lambda reply: reply, REPLY_TIMEOUT)
    with contextlib.suppress(ReplyTimeoutError):
        await stream.receive(transcript, lambda _: None, aftermath)
    return transcript
