"""Limits the time that a job spends on queries that the unit ignores."""

from collections import Counter
import math

from ..control.retry import RETRY_TIMEOUT
from ..errors import ProjectorError
from ..projector import Projector
from ..settings import Block, Series, Setting
from .errors import KnownSilentError, TooManySilencesError
from .snapshot import PICTURE_MODE

# After this many, a single value gets only a short wait.
PATIENT_SILENCES = 3
# After this many, nothing more is asked.
MOST_SILENCES = 30
# Some units ignore a query in one mode and answer it in another, so each mode adds to the limit.
SILENCES_PER_MODE = 3


class Silences:
    """Counts a job's unanswered queries, and decides which rows are still worth one."""

    def __init__(self, projector: Projector) -> None:
        self._projector = projector
        self._counts: Counter[str] = Counter()
        self._limit = MOST_SILENCES

    @property
    def spent(self) -> bool:
        """Tell whether the limit is reached."""
        return self._counts.total() >= self._limit

    def note(self, key: str) -> None:
        """Count a query that went unanswered while the unit was there."""
        self._counts[key] += 1

    def allow_for_modes(self, count: int) -> None:
        """Set the limit for a job that visits this many modes."""
        self._limit = MOST_SILENCES + count * SILENCES_PER_MODE

    def reason_not_to_ask(self, row: Setting, *, expected: bool) -> ProjectorError | None:
        """Return why a row is left out. An `expected` one is known to have answered once."""
        if row.key == PICTURE_MODE:
            return None
        silent = self._projector.values.findings.silent
        if not expected and silent.keys() & {row.key, *row.requires}:
            return KnownSilentError()
        return TooManySilencesError() if self.spent else None

    def longest_wait(self, row: Setting) -> float:
        """Return the most seconds that a row's query may take."""
        patient = self._counts.total() < PATIENT_SILENCES or isinstance(row, Block | Series)
        return math.inf if patient else RETRY_TIMEOUT
