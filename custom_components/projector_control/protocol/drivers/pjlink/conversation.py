"""One request and its reply, on a connection that may still need its password."""

from ...errors import ConnectionLostError, Refusal, RefusedError
from ...link import ReconnectError
from ...link.stream import Stream
from . import wire
from .login import Login
from .settings import POWER
from .wire import Command, Line, LineParser

# The protocol allows 2 s, and real units have needed far more.
REPLY_TIME = 10.0
REFUSALS = {
    "ERR1": Refusal.UNSUPPORTED,
    "ERR2": Refusal.BAD_PARAMETER,
    "ERR3": Refusal.NOT_NOW,
    "ERR4": Refusal.DEVICE_FAULT,
}
# One close can be chance. This many in a row mean that the unit takes one command a connection.
CLOSES_IN_A_ROW = 2


class Conversation:
    """What has to be remembered between the requests on a connection."""

    def __init__(self, login: Login) -> None:
        self._login = login
        self._digest = b""
        self._used = False
        self._closes = 0

    async def begin(self, stream: Stream) -> None:
        """Make a new connection ready. A password in doubt is tried on a harmless query."""
        self._used = False
        self._digest = await self._login.open(stream)
        if self._digest and not self._login.trusted:
            try:
                await self.request(stream, POWER, wire.QUERY)
            except RefusedError:
                raise ReconnectError from None
            if stream.close_after:
                raise ReconnectError

    async def request(self, stream: Stream, command: Command, parameter: str) -> Line:
        """Return the reply, even an error. A busy refusal means that a new connection will do."""
        is_query = parameter.startswith(wire.QUERY)
        digest, self._digest = self._digest, b""
        used, self._used = self._used, True

        def accept(line: Line) -> Line | None:
            if line.name == wire.OPENING:
                return line if line.word == wire.REJECTED else None
            # Some units report their power state unasked, just after a power command.
            fits = is_query or line.word in (wire.OK, wire.REJECTED, *REFUSALS)
            return line if line.name == command.name and fits else None

        try:
            stream.send(command.frame(parameter), secret=digest)
            reply = await stream.receive(LineParser(), accept, REPLY_TIME)
        except ConnectionLostError:
            self._closes += used
            if used and is_query:
                raise RefusedError(Refusal.BUSY) from None
            raise
        if reply.word == wire.REJECTED:
            stream.close_after = True
            if digest:
                self._login.rejected()
            raise RefusedError(Refusal.BUSY)
        if digest:
            self._login.accepted()
        if used:
            self._closes = 0
        stream.close_after = self._closes >= CLOSES_IN_A_ROW
        return reply


def refusal_of_query(reply: Line) -> Refusal | None:
    """Return why a reply holds no value, if it holds none."""
    return Refusal.NOT_NOW if reply.word == wire.OK else REFUSALS.get(reply.word)
