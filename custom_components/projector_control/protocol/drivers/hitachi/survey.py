"""Which types a unit has. It cannot name its model, so it is asked for each. No I/O."""

from collections.abc import Iterable, Iterator

from ...errors import Refusal
from .models import PROBES, Finding, Findings, label
from .settings.basic import INPUT_SOURCE
from .settings.picture import COLOR_TEMPERATURE, GAMMA, PICTURE_MODE

# The types whose values decide what else is possible.
CIRCUMSTANCES = (INPUT_SOURCE, PICTURE_MODE, GAMMA, COLOR_TEMPERATURE)


class Survey:
    """Keeps the findings, and the types that are still to be asked for.

    The error reply can mean "no such type" as well as "not now". So it settles nothing, and
    the type is asked for again whenever the unit is in circumstances not yet seen.
    """

    def __init__(self, findings: Findings) -> None:
        self.findings = dict(findings)
        self._waiting: list[int] = []
        self._seen: set[tuple[int, int]] = set()
        self._queue(PROBES)

    @property
    def unfinished(self) -> bool:
        """Tell whether any type is waiting."""
        return bool(self._waiting)

    def __iter__(self) -> Iterator[int]:
        """Yield the waiting types. One that gets no reply stays, behind all the others."""
        while self._waiting:
            self._waiting.append(type_ := self._waiting.pop(0))
            yield type_

    def note_value(self, type_: int, value: int) -> None:
        """Take the answer to any query."""
        if type_ in PROBES:
            self._settle(type_, Finding.PRESENT)
        if type_ in CIRCUMSTANCES and (type_, value) not in self._seen:
            self._seen.add((type_, value))
            self._queue(PROBES)

    def note_refusal(self, type_: int, reason: Refusal) -> None:
        """Take the refusal of a waiting type."""
        self._settle(type_, Finding.ABSENT if reason is Refusal.NOT_UNDERSTOOD else None)

    def note_off(self) -> None:
        """Count everything as new at the next start, when an input may have gained a signal."""
        self._seen.clear()

    def _settle(self, type_: int, finding: Finding | None) -> None:
        if finding:
            self.findings[label(type_)] = finding
        if type_ in self._waiting:
            self._waiting.remove(type_)

    def _queue(self, types: Iterable[int]) -> None:
        self._waiting += [
            type_
            for type_ in types
            if label(type_) not in self.findings and type_ not in self._waiting
        ]
