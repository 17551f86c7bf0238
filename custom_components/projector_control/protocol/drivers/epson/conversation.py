"""Requests and their replies on one connection, and the events that come between them."""

from collections.abc import Callable

from ...link.stream import Stream
from . import wire
from .wire import Reply, ReplyParser


class Conversation:
    """Parses all that a connection brings, inside and outside exchanges.

    An event ends in a colon too, and can be cut in two by the start of an exchange. A parser
    that began with the exchange could take that colon for the end of a command.
    """

    def __init__(self, heard_event: Callable[[], None]) -> None:
        self._heard_event = heard_event
        self._parser = ReplyParser()

    def feed(self, data: bytes) -> list[Reply]:
        """Take bytes, and return the replies among them."""
        frames = self._parser.feed(data)
        replies = [frame for frame in frames if frame.name != wire.EVENT]
        if len(replies) < len(frames):
            self._heard_event()
        return replies

    async def request(
        self, stream: Stream, command: str, timeout: float, *, skip_refusals: bool = False
    ) -> Reply:
        """Send a command or a query, and return its reply, even a refusal."""
        name, is_query, _ = command.partition("?")

        def accept(reply: Reply) -> Reply | None:
            if reply.refused:
                return None if skip_refusals else reply
            return reply if reply.name == (name if is_query else None) else None

        stream.send(wire.frame(command))
        return await stream.receive(self, accept, timeout)
