"""Which frames are replies, and what they say."""

from collections.abc import Callable

from ...errors import Refusal, RefusedError
from .wire import ALL, Frame, FrameParser, Index, Peripheral

RETURN_DATA = 0x10
ACK = b"\x10\x10"
ACK_WITH_DATA = b"\x10\x20"
NAK = b"\x10\xf0"

REFUSALS = {
    b"\x01": Refusal.UNSUPPORTED,
    b"\x02": Refusal.STANDBY,
    b"\x03": Refusal.PROTECTION,
    b"\x04": Refusal.WRONG_LENGTH,
    b"\x05": Refusal.BAD_SELECTION,
    b"\x06": Refusal.OUT_OF_RANGE,
    b"\x07": Refusal.REMOTE_BUSY,
    b"\x08": Refusal.SIGNAL_UNSTABLE,
    b"\x10": Refusal.CHECKSUM,
    b"\x20": Refusal.FRAMING,
    b"\x30": Refusal.PARITY,
    b"\x40": Refusal.OVERRUN,
    b"\x50": Refusal.COMMUNICATION,
}

type Fits = Callable[[Frame], bool]


class ReplyParser:
    """Passes on one unit's replies. Any other frame is news of a change, in an unknown format."""

    def __init__(self, unit: Index, news: Callable[[], None]) -> None:
        self._frames = FrameParser()
        self._unit = unit
        self._wake_up = news

    def feed(self, data: bytes) -> list[Frame]:
        """Take bytes, split anywhere, and return the replies that they complete."""
        frames = self._frames.feed(data)
        replies = [frame for frame in frames if self._is_reply(frame)]
        if len(replies) < len(frames):
            self._wake_up()
        return replies

    def _is_reply(self, frame: Frame) -> bool:
        # The port also relays what the unit says to switchers and other projectors.
        to_us = frame.receiver.peripheral in (Peripheral.CONTROLLER, ALL)
        return to_us and frame.sender == self._unit and frame.command[0] == RETURN_DATA


def is_ack(reply: Frame) -> bool:
    """Tell whether a reply is the one to a command."""
    return reply.command == ACK


def has_data(size: int) -> Fits:
    """Return a test for the reply to a query. None names its query, so its size has to do."""
    return lambda reply: reply.command == ACK_WITH_DATA and len(reply.data) == size


def accept(fits: Fits, reply: Frame) -> Frame | None:
    """Return a reply if it fits the request, and raise if it is a refusal."""
    if reply.command == NAK:
        raise RefusedError(REFUSALS.get(reply.data, Refusal.UNCLASSIFIED))
    return reply if fits(reply) else None
