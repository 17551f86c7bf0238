"""One request and its reply, among the prompts and echoes that differ from model to model."""

from collections.abc import Callable
import contextlib
import re

from ...errors import GarbledReplyError, Refusal, RefusedError, ReplyTimeoutError
from ...link.stream import Stream
from .wire import QUERY, Line, LineParser, Request

REPLY_TIMEOUT = 5.0
# For a unit that has answered a command with its echo alone.
LONE_ECHO_TIMEOUT = 1.0
# How long a further line may take to follow one that might have been the reply.
AFTERTHOUGHT = 0.3

POWER = "pow"
MODEL_NAME = "modelname"
_BARE_MODEL_NAME = re.compile(r"[A-Z]{1,3}\d{3,5}[A-Z0-9+]{0,6}", re.IGNORECASE)


class Conversation:
    """Speaks to one unit, and remembers whether it answers commands or only echoes them."""

    def __init__(self) -> None:
        self._only_echoes = False

    async def ask(self, stream: Stream, key: str) -> Line:
        """Send a query, and return the line that holds its value."""

        def answer(line: Line) -> Line | None:
            _raise_if_refusal(line)
            if key == MODEL_NAME and _BARE_MODEL_NAME.fullmatch(line.text):
                return Line(f"{key}={line.text}")
            # Neither the echo of a query nor the late reply to a step is a value.
            return line if line.key == key and line.value not in ("", QUERY, "+", "-") else None

        return await _send(stream, Request(key, QUERY), LineParser(), answer, REPLY_TIMEOUT)

    async def ask_power(self, stream: Stream) -> bool:
        """Tell whether the unit says that it is on.

        A refusal names no request, so it may be meant for an earlier one, or for stray bytes
        that our first carriage return has ended. It counts only if no power reply follows.
        """
        parser, refusals = _Recording(), list[Refusal]()

        def power(line: Line) -> bool | None:
            if line.refusal:
                refusals.append(line.refusal)
            return {"on": True, "off": False}.get(line.value.lower()) if line.key == POWER else None

        def first_sign(line: Line) -> Line | None:
            return line if power(line) is not None or line.refusal else None

        await _send(stream, Request(POWER, QUERY), parser, first_sign, REPLY_TIMEOUT)
        for line in parser.lines:
            if (on := power(line)) is not None:
                return on
        with contextlib.suppress(ReplyTimeoutError):
            return await stream.receive(parser, power, AFTERTHOUGHT)
        raise RefusedError(refusals[-1])

    async def command(self, stream: Stream, request: Request, *, any_reply: bool = False) -> Line:
        """Send a command, and wait until the unit has had its say. That proves nothing."""
        copies = 0

        def answer(line: Line) -> Line | None:
            nonlocal copies
            _raise_if_refusal(line)
            if line.text != request.text:
                return line if any_reply or line.key == request.key else None
            # We send lower case and most units answer in capitals, but some do not.
            if (copies := copies + 1) == 1:
                return None
            stream.pause_after = max(stream.pause_after, AFTERTHOUGHT)
            return line

        timeout = LONE_ECHO_TIMEOUT if self._only_echoes else REPLY_TIMEOUT
        self._only_echoes = False
        try:
            return await _send(stream, request, LineParser(), answer, timeout)
        except ReplyTimeoutError:
            if not copies:
                raise
        self._only_echoes = True
        return Line(request.text)


class _Recording(LineParser):
    """Keeps the latest lines, for a caller that needs those after the one that it accepted."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[Line] = []

    def feed(self, data: bytes) -> list[Line]:
        self.lines = super().feed(data)
        return self.lines


async def _send(
    stream: Stream,
    request: Request,
    parser: LineParser,
    answer: Callable[[Line], Line | None],
    timeout: float,
) -> Line:
    echoes: set[bool] = set()

    def accept(line: Line) -> Line | None:
        echoes.add(line.text == request.text)
        return answer(line)

    stream.send(request.frame)
    try:
        return await stream.receive(parser, accept, timeout)
    except GarbledReplyError:
        # An echo alone is a silence, and no sign of a wrong baud rate.
        if echoes == {True}:
            raise ReplyTimeoutError from None
        raise


def _raise_if_refusal(line: Line) -> None:
    if line.refusal:
        raise RefusedError(line.refusal)
