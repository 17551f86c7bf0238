"""The protocol's sequences of request and reply, each within one turn on the line."""

from collections.abc import Iterator
from contextlib import contextmanager
import re

from ...errors import GarbledReplyError
from ...link.stream import Stream
from .settings.keys import MEMORY_KEYS
from .wire import END, LONGEST_FRAME, UNIT_ID, Header, Reply, ReplyParser, frame

REPLY_TIME = 5.0
BLOCK_READ_TIME = 10.0
BLOCK_WRITE_TIME = 20.0

# An ACK comes only when the action has ended. The first pattern that fits gives the seconds.
_SLOW_ACKS = {
    # The lens can travel for a full minute.
    f"INML|RC..({'|'.join(MEMORY_KEYS.values())})": 60.0 + REPLY_TIME,
    "IP|PMPM|PMCT|RC..(08|70|71|68|6A)": 10.0,
}


async def operate(stream: Stream, command: str, timeout: float | None = None) -> None:
    """Send an operation, and wait for its ACK."""
    stream.send(frame(Header.OPERATION, command))
    await _receive_ack(stream, command, timeout or _ack_time(command))


async def ask(stream: Stream, command: str) -> bytes:
    """Send a query, and return the value that follows its ACK."""
    acknowledged = False

    def accept(reply: Reply) -> bytes | None:
        nonlocal acknowledged
        # A value ahead of the ACK belongs to an earlier query.
        acknowledged = acknowledged or reply.acknowledges(command)
        return reply.data if acknowledged and reply.answers(command) else None

    stream.send(frame(Header.REFERENCE, command))
    return await stream.receive(ReplyParser(), accept, REPLY_TIME)


async def ask_text(stream: Stream, command: str, size: int) -> bytes:
    """Ask for a name. The manual frames it, but NX units are reported to send it bare."""
    await _begin_counted_read(stream, command)
    data = await stream.receive_exactly(size, REPLY_TIME)
    opening = frame(Header.RESPONSE, command[:2]).removesuffix(END)
    if UNIT_ID not in data:
        return data
    data += await stream.receive_exactly(len(opening) + len(END), REPLY_TIME)
    if not (data.startswith(opening) and data.endswith(END)):
        raise GarbledReplyError
    return data[len(opening) : -len(END)]


async def read_block(stream: Stream, command: str, size: int) -> bytes:
    """Ask for binary data, which has no frame and can hold any byte."""
    with _silence_if_broken(stream, BLOCK_READ_TIME):
        await _begin_counted_read(stream, command)
        return await stream.receive_exactly(size, BLOCK_READ_TIME)


async def write_block(stream: Stream, command: str, data: bytes) -> None:
    """Send binary data or a text, with no frame, between two ACKs."""
    with _silence_if_broken(stream, BLOCK_WRITE_TIME):
        await operate(stream, command)
        stream.send(data)
        await _receive_ack(stream, command, BLOCK_WRITE_TIME)


@contextmanager
def _silence_if_broken(stream: Stream, seconds: float) -> Iterator[None]:
    # A unit that is still inside a transfer would take the next command for data.
    stream.pause_after = seconds
    yield
    stream.pause_after = 0.0


def _ack_time(command: str) -> float:
    slow = (seconds for pattern, seconds in _SLOW_ACKS.items() if re.match(pattern, command))
    return next(slow, REPLY_TIME)


async def _receive_ack(stream: Stream, command: str, timeout: float) -> None:
    await stream.receive(ReplyParser(), lambda reply: reply.acknowledges(command) or None, timeout)


async def _begin_counted_read(stream: Stream, command: str) -> None:
    """Send a query, and take its ACK and not one byte more."""
    stream.send(frame(Header.REFERENCE, command))
    ack = frame(Header.ACK, command[:2])
    heard = await stream.receive_exactly(len(ack), REPLY_TIME)
    while not heard.endswith(ack):
        if len(heard) > LONGEST_FRAME:
            raise GarbledReplyError
        heard += await stream.receive_exactly(1, REPLY_TIME)
