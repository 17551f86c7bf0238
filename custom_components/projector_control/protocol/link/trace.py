"""The recent exchanges with one unit, for diagnostics and the debug log."""

from collections import Counter, deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
import logging
import math
import time

from ..clock import now

_LOGGER = logging.getLogger(__name__)

KEPT_EXCHANGES = 200
KEPT_BYTES = 2048
KEPT_STEPS = 32
# How long a reply that was given up on may still come, unless a later one shows that it will not.
LATEST_REPLY = 60.0


@dataclass(slots=True)
class Step:
    """A request, and what came until the next."""

    sent: bytes = b""
    received: bytes = b""


@dataclass(slots=True)
class Record:
    """One exchange. A private one keeps no bytes."""

    private: bool = False
    started: float = field(default_factory=time.time)
    seconds: float = 0.0
    steps: list[Step] = field(default_factory=list)
    heard: bool = False
    truncated: bool = False
    # What came was dropped, because something private was or may have been in it.
    reply_withheld: bool = False
    outcome: str = "ok"

    @property
    def sent(self) -> bytes:
        """Return all that was sent."""
        return b"".join(step.sent for step in self.steps)

    @property
    def received(self) -> bytes:
        """Return all that came."""
        return b"".join(step.received for step in self.steps)

    def note(self, *, sent: bytes = b"", received: bytes = b"") -> None:
        """Add bytes that crossed the line, in one direction."""
        self.heard |= bool(received)
        if self.private or self.truncated:
            return
        if sent or not self.steps:
            self.steps.append(Step())
        room = KEPT_BYTES - sum(len(step.sent) + len(step.received) for step in self.steps)
        self.steps[-1].sent += sent[:room]
        self.steps[-1].received += received[:room]
        self.truncated = len(sent) + len(received) > room or len(self.steps) >= KEPT_STEPS

    def redact(self, is_private: Callable[[bytes], bool]) -> None:
        """Drop a side that holds something private. A masked part would tell what it matched."""
        if is_private(self.sent):
            self.private, self.steps = True, []
        elif is_private(self.received):
            self.withhold_reply()

    def withhold_reply(self) -> None:
        """Drop what came."""
        self.reply_withheld |= bool(self.received)
        for step in self.steps:
            step.received = b""


class Trace:
    """The last exchanges, and a count of how all of them ended."""

    def __init__(
        self,
        is_private: Callable[[bytes], bool],
        on_line: Callable[[], Iterable[Trace]],
        mask: Callable[[bytes], bytes] = bytes,
    ) -> None:
        """Begin a trace. `on_line` gives those of all units whose replies come the same way."""
        self.records: deque[Record] = deque(maxlen=KEPT_EXCHANGES)
        self.outcomes: Counter[str] = Counter()
        self.private_reply_due_until = -math.inf
        self._is_private = is_private
        self._on_line = on_line
        self.mask = mask

    @property
    def last_reply(self) -> bytes:
        """Return what came in the latest exchange, or nothing if that may be private."""
        return self.records[-1].received if self.records else b""

    def add(self, record: Record) -> None:
        """Keep a finished exchange."""
        began = now() - record.seconds
        if any(began < trace.private_reply_due_until for trace in (self, *self._on_line())):
            record.withhold_reply()
        for step in record.steps:
            step.sent, step.received = self.mask(step.sent), self.mask(step.received)
        record.redact(self._is_private)
        if record.heard and record.outcome == "ok":
            # A unit answers in order, so it owes nothing from before.
            self.private_reply_due_until = -math.inf
        elif record.private:
            self.private_reply_due_until = now() + LATEST_REPLY
        self.records.append(record)
        self.outcomes[record.outcome] += 1
        _LOGGER.debug(
            "Sent %r, received %r: %s",
            "(private)" if record.private else record.sent,
            "(private)" if record.private or record.reply_withheld else record.received,
            record.outcome,
        )
