"""Limits the time that a job spends on queries that the unit ignores."""

import math

from ..control.retry import RETRY_TIMEOUT
from ..errors import ProjectorError
from ..projector import Projector
from ..settings import Block, Series, Setting
from .errors import KnownSilentError, TooManySilencesError
from .snapshot import PICTURE_MODE

# After this many silences, a single value gets only a short wait.
PATIENT_SILENCES = 3
# After this many, only rows that the unit answered the last time are asked for.
HOPEFUL_SILENCES = 30
# After this many, nothing more is asked.
MOST_SILENCES = 45
# Some units ignore a query in one mode and answer it in another, so each mode adds to the limits.
SILENCES_PER_MODE = 2


class Silences:
    """Counts a job's unanswered queries, and decides which rows are still worth one."""

    def __init__(self, projector: Projector) -> None:
        self._projector = projector
        self._count = 0
        self._allowance = 0

    @property
    def spent(self) -> bool:
        """Tell whether nothing more is asked."""
        return self._count >= MOST_SILENCES + self._allowance

    def note_silence(self, row: Setting) -> None:
        """Count a query that went unanswered while the unit was there."""
        self._count += 1
        self._projector.unanswered_in_jobs.add(row.key)

    def note_answer(self, row: Setting) -> None:
        """Stop doubting a row."""
        self._projector.unanswered_in_jobs.discard(row.key)

    def allow_for_modes(self, count: int) -> None:
        """Set the limits for a job that visits this many modes."""
        self._allowance = count * SILENCES_PER_MODE

    def is_doubtful(self, row: Setting) -> bool:
        """Tell whether a row's last query in a job went unanswered."""
        return row.key in self._projector.unanswered_in_jobs

    def reason_not_to_ask(self, row: Setting, *, expected: bool) -> ProjectorError | None:
        """Return why a row is left out. An `expected` one is known to have answered once."""
        if row.key == PICTURE_MODE:
            return None
        values = self._projector.values
        if not expected and values.findings.silent.keys() & {row.key, *row.requires}:
            return KnownSilentError()
        answered = expected or values.schedule.ever_answered(row.key)
        reliable = answered and not self.is_doubtful(row)
        hopeful = self._count < HOPEFUL_SILENCES + self._allowance
        return None if hopeful or (reliable and not self.spent) else TooManySilencesError()

    def longest_wait(self, row: Setting) -> float:
        """Return the most seconds that a row's query may take."""
        patient = self._count < PATIENT_SILENCES or isinstance(row, Block | Series)
        return math.inf if patient else RETRY_TIMEOUT
