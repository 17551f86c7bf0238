"""One waiting write, and the callers whose values it stands for."""

import asyncio
from dataclasses import dataclass, field

from ..link.options import ExchangeOptions
from ..settings import Setting, Value
from .verified_write import StepProgress


@dataclass(frozen=True)
class WriteRequest:
    """One caller's value."""

    value: Value
    options: ExchangeOptions
    asked_at: float
    answer: asyncio.Future[None]


@dataclass(eq=False)
class PendingWrite:
    """Requests for one setting, oldest first. Those of callers who have left count for nothing."""

    setting: Setting
    requests: list[WriteRequest]
    not_before: float
    progress: StepProgress = field(default_factory=StepProgress)
    checked_power: bool = False
    # Set once it has been found to need a signal that the unit does not have yet.
    signal_deadline: float | None = None

    @property
    def live(self) -> list[WriteRequest]:
        """Return the requests whose callers are still waiting."""
        return [request for request in self.requests if not request.answer.done()]

    @property
    def latest(self) -> WriteRequest:
        """Return the request that decides, as long as one does."""
        return (self.live or self.requests)[-1]

    @property
    def value(self) -> Value:
        """Return the latest value. The fields of a block add up."""
        if not isinstance(self.latest.value, dict):
            return self.latest.value
        blocks = (each.value for each in self.live if isinstance(each.value, dict))
        return {name: field for block in blocks for name, field in block.items()}

    def absorb(self, older: PendingWrite) -> None:
        """Stand for an older write of the same setting too."""
        self.requests = older.live + self.live or self.requests
        self.not_before = min(self.not_before, older.not_before)
