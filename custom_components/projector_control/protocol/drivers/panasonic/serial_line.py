"""One request and its reply on a serial line."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
import re
from typing import override

from ...errors import Refusal, RefusedError, ReplyTimeoutError
from ...link.options import exchange_options
from ...link.stream import Stream
from .codes import BINARY_REFUSAL, LENS_COMMAND, LENS_REPLY, REFUSALS, REPLY_TIMEOUT
from .wire import ALL_UNITS, UNIT_IDS, Binary, Frame, ReplyParser, binary_frame, text_frame

POWER_REPLY = "00([01])"
# After a broadcast: how long the caller waits for a master's reply, and then how long the
# line stays quiet, so that a slower one is not taken for the reply to the next request.
MASTER_WAIT = 2.0
MASTER_REST = 3.0


@dataclass
class LineEcho:
    """Whether the line sends each request back, as a two-wire RS-485 adapter does.

    A unit's own reply can equal a bare request, or begin like a binary one. So this is learned
    from the requests where that cannot happen: those with an ID, and QPW.
    """

    present: bool = False


class _ParserAfterEcho(ReplyParser):
    """Drops one copy of the request, if that is what comes first."""

    def __init__(self, echo: bytes) -> None:
        super().__init__()
        self.echoed = False
        self._echo = echo
        self._start = b""

    @override
    def feed(self, data: bytes) -> list[Frame]:
        if self._echo:
            data = self._start = self._start + data
            if len(data) < len(self._echo) and self._echo.startswith(data):
                return []
            self.echoed = data.startswith(self._echo)
            data, self._echo = data.removeprefix(self._echo), b""
        return super().feed(data)


async def ask_text(
    stream: Stream, echo: LineEcho, target: int | None, command: str, reply: str
) -> str:
    """Send a text command, and return the first reply that fits a pattern."""
    request = text_frame(target, command)

    def accept(frame: Frame) -> str | None:
        if isinstance(frame, Binary):
            return None
        if frame in REFUSALS:
            raise RefusedError(REFUSALS[frame])
        # In standby, a PT-AE sends a query back as it came.
        if command.startswith("Q") and frame == command:
            raise RefusedError(Refusal.STANDBY)
        return frame if re.fullmatch(reply, frame) else None

    shows_echo = target is not None or command == "QPW"
    parser = _ParserAfterEcho(request if shows_echo or echo.present else b"")
    stream.send(request)
    answer = await stream.receive(parser, accept, REPLY_TIMEOUT)
    if shows_echo:
        echo.present = parser.echoed
    return answer


async def skip_to_power_reply(stream: Stream, target: int | None) -> None:
    """Ask QPW, which no unit refuses, and pass over whatever comes before its reply."""

    def accept(frame: Frame) -> re.Match[str] | None:
        return re.fullmatch(POWER_REPLY, frame) if isinstance(frame, str) else None

    stream.send(text_frame(target, "QPW"))
    await stream.receive(ReplyParser(), accept, REPLY_TIMEOUT)


async def ask_binary(stream: Stream, echo: LineEcho, target: int, payload: bytes) -> bytes:
    """Send a lens command or the self check, and return the payload of its reply."""
    lens = payload.startswith(LENS_COMMAND)
    start = LENS_REPLY + payload.removeprefix(LENS_COMMAND) if lens else payload

    def accept(frame: Frame) -> bytes | None:
        if isinstance(frame, str) or (target in UNIT_IDS and frame.unit not in (target, ALL_UNITS)):
            return None
        # The self check is never refused, so there a refusal is an earlier request's.
        if lens and frame.payload == BINARY_REFUSAL:
            raise RefusedError(Refusal.NOT_NOW)
        return frame.payload if frame.payload.startswith(start) else None

    request = binary_frame(target, payload)
    stream.send(request)
    return await stream.receive(
        _ParserAfterEcho(request if echo.present else b""), accept, REPLY_TIMEOUT
    )


@contextmanager
def reply_optional(stream: Stream) -> Iterator[None]:
    """Let a request go unanswered: of several units, only one set to be their master replies."""
    try:
        with exchange_options(max_timeout=MASTER_WAIT):
            yield
    except ReplyTimeoutError:
        stream.pause_after = MASTER_REST
