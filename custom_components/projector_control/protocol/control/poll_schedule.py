"""Which setting a poll asks for next. No I/O and no clock.

A round reads every watched value, then the faults that would be too old by the next round, then
values that are missing or out of date, and then the one other value that is most overdue.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from ..settings import Setting

FIRST_BACK_OFF = 15.0
# A query that has worked before will most likely work again.
LONGEST_BACK_OFF_IF_EVER_ANSWERED = 60.0
LONGEST_BACK_OFF = 3600.0

type CanQuery = Callable[[Setting], bool]


@dataclass(slots=True)
class _History:
    # None while the value is missing or known to be out of date.
    read_at: float | None = None
    ever_answered: bool = False
    misses: int = 0
    not_before: float = 0.0


_NEVER_ASKED = _History()


class PollSchedule:
    """Knows how old each value is, and which queries keep failing."""

    def __init__(self) -> None:
        self._history: dict[str, _History] = {}
        # The keys that this round has read, or has tried to.
        self._asked: set[str] = set()
        # Grows whenever a value that was fresh goes out of date.
        self.invalidations = 0

    @property
    def unanswered(self) -> Mapping[str, int]:
        """Return how often in a row each failing query has failed."""
        return {key: entry.misses for key, entry in self._history.items() if entry.misses}

    def ever_answered(self, key: str) -> bool:
        """Tell whether the unit has given this value since the start."""
        return self._history.get(key, _NEVER_ASKED).ever_answered

    def never_asked(self, key: str) -> bool:
        """Tell whether no query for this value has had an outcome since the start."""
        return key not in self._history

    def begin_round(self) -> None:
        """Let every row be asked for again."""
        self._asked.clear()

    def read_before(
        self, cutoff: float, now: float, rows: Iterable[Setting], can_query: CanQuery
    ) -> Iterator[Setting]:
        """Yield the rows whose value is missing or older than a time.

        Each row is judged when its turn comes, because a reply can hold the values of
        others, or allow their queries.
        """
        for row in rows:
            read_at = self._history.get(row.key, _NEVER_ASKED).read_at
            if (read_at is None or read_at < cutoff) and self._may_ask(row, now, can_query):
                self._asked.add(row.key)
                yield row

    def most_overdue(
        self, now: float, rows: Iterable[Setting], can_query: CanQuery
    ) -> Setting | None:
        """Return the row whose value has outlived its pace by most, if any has."""
        found, most = None, 1.0
        for row in rows:
            read_at = self._history.get(row.key, _NEVER_ASKED).read_at
            lateness = 0.0 if read_at is None else (now - read_at) / row.pace.value
            if lateness >= most and self._may_ask(row, now, can_query):
                found, most = row, lateness
        return found

    def note_answer(self, key: str, now: float) -> None:
        """Record a fresh value."""
        self._history[key] = _History(read_at=now, ever_answered=True)
        self._asked.add(key)

    def note_miss(self, key: str, now: float, *, back_off: bool = True) -> None:
        """Record a silence or a refusal. One can be chance; more mean asking ever more rarely."""
        entry = self._history.setdefault(key, _History())
        entry.misses += 1
        self._asked.add(key)
        if back_off and entry.misses > 1:
            longest = LONGEST_BACK_OFF_IF_EVER_ANSWERED if entry.ever_answered else LONGEST_BACK_OFF
            entry.not_before = now + min(FIRST_BACK_OFF * 2 ** min(entry.misses - 2, 10), longest)

    def invalidate(self, keys: Iterable[str]) -> None:
        """Have values read again soon."""
        for key in keys:
            # Most of a table is never asked for, and needs no history.
            if (entry := self._history.get(key)) and entry.read_at is not None:
                entry.read_at = None
                self.invalidations += 1
            self._asked.discard(key)

    def reset_back_off(self) -> None:
        """Try each failing query once more, because the unit's circumstances have changed."""
        for entry in self._history.values():
            entry.not_before = 0.0

    def _may_ask(self, row: Setting, now: float, can_query: CanQuery) -> bool:
        backing_off = now < self._history.get(row.key, _NEVER_ASKED).not_before
        return row.key not in self._asked and not backing_off and can_query(row)
