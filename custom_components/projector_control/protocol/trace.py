"""The recent exchanges with one unit, for diagnostics."""

from collections import Counter, deque
from dataclasses import dataclass, field
import logging
import time

_LOGGER = logging.getLogger(__name__)

KEPT_EXCHANGES = 200
KEPT_BYTES = 1024


@dataclass(slots=True)
class Record:
    """One exchange. A private one keeps no bytes."""

    private: bool = False
    started: float = field(default_factory=time.time)
    seconds: float = 0.0
    sent: bytes = b""
    received: bytes = b""
    heard: bool = False
    outcome: str = "ok"

    def note(self, *, sent: bytes = b"", received: bytes = b"") -> None:
        """Add bytes that crossed the line."""
        self.heard |= bool(received)
        if not self.private:
            self.sent = (self.sent + sent)[:KEPT_BYTES]
            self.received = (self.received + received)[:KEPT_BYTES]


class Trace:
    """The last exchanges, and a count of how all of them ended."""

    def __init__(self) -> None:
        self.records: deque[Record] = deque(maxlen=KEPT_EXCHANGES)
        self.outcomes: Counter[str] = Counter()

    def add(self, record: Record) -> None:
        """Keep a finished exchange."""
        self.records.append(record)
        self.outcomes[record.outcome] += 1
        _LOGGER.debug("Sent %r, received %r: %s", record.sent, record.received, record.outcome)
