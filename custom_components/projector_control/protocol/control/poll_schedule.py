"""Which setting a poll asks for next. No I/O and no clock."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
import math

from ..settings import Pace, Setting

FIRST_BACK_OFF = 15.0
# A query that has worked before will most likely work again.
LONGEST_BACK_OFF_IF_EVER_ANSWERED = 60.0
LONGEST_BACK_OFF = 3600.0


@dataclass(slots=True)
class _History:
    # None while the value is missing or known to be out of date.
    read_at: float | None = None
    ever_answered: bool = False
    misses: int = 0
    not_before: float = 0.0


class PollSchedule:
    """Spreads queries over rounds, so that more entities never mean a higher request rate."""

    def __init__(self) -> None:
        self._history: dict[str, _History] = {}
        self._asked: set[str] = set()
        self._round_began = -math.inf
        self._credit = 0.0
        self._catch_up = 0

    @property
    def unanswered(self) -> Mapping[str, int]:
        """Return how often in a row each failing query has failed."""
        return {key: entry.misses for key, entry in self._history.items() if entry.misses}

    def ever_answered(self, key: str) -> bool:
        """Tell whether the unit has given this value since the start."""
        return key in self._history and self._history[key].ever_answered

    def take_spare_query(self) -> bool:
        """Use up a query that this round's missing values have left over, if there is one."""
        self._catch_up -= (spare := self._catch_up > 0)
        return spare

    def begin_round(self, now: float, extra_interval: float, burst: int) -> None:
        """Allow `burst` queries for missing values, and routine ones as time has earned them."""
        self._credit = min(self._credit + (now - self._round_began) / extra_interval, burst / 2)
        self._round_began, self._catch_up = now, burst
        self._asked.clear()

    def next_due(
        self, now: float, wanted: Iterable[Setting], can_query: Callable[[Setting], bool]
    ) -> Setting | None:
        """Return the next setting of this round: live ones, missing ones, the most overdue."""
        missing: Setting | None = None
        overdue, most_overdue = None, 1.0
        for setting in wanted:
            entry = self._entry(setting.key)
            if setting.key in self._asked or now < entry.not_before or not can_query(setting):
                continue
            if setting.pace is Pace.LIVE:
                return self._ask(setting)
            if entry.read_at is None:
                missing = missing or setting
            elif (lateness := (now - entry.read_at) / setting.pace.value) >= most_overdue:
                overdue, most_overdue = setting, lateness
        if missing and self._catch_up:
            self._catch_up -= 1
            return self._ask(missing)
        if overdue and self._credit >= 1:
            self._credit -= 1
            return self._ask(overdue)
        return None

    def note_answer(self, key: str, now: float) -> None:
        """Record a fresh value."""
        self._history[key] = _History(read_at=now, ever_answered=True)
        self._asked.add(key)

    def note_miss(self, key: str, now: float) -> None:
        """Record a silence or a refusal. One can be chance; more mean asking ever more rarely."""
        entry = self._entry(key)
        entry.misses += 1
        if entry.misses > 1:
            longest = LONGEST_BACK_OFF_IF_EVER_ANSWERED if entry.ever_answered else LONGEST_BACK_OFF
            entry.not_before = now + min(FIRST_BACK_OFF * 2 ** min(entry.misses - 2, 10), longest)

    def invalidate(self, keys: Iterable[str]) -> None:
        """Have values read again soon."""
        for key in keys:
            # Most of a table is never asked for, and needs no history.
            if entry := self._history.get(key):
                entry.read_at = None
            self._asked.discard(key)

    def reset_back_off(self) -> None:
        """Try each failing query once more, because the unit's circumstances have changed."""
        for entry in self._history.values():
            entry.not_before = 0.0

    def _entry(self, key: str) -> _History:
        if key not in self._history:
            self._history[key] = _History()
        return self._history[key]

    def _ask(self, setting: Setting) -> Setting:
        self._asked.add(setting.key)
        return setting
