"""Finds out which rows a unit has, by asking: those it may have, and those it never answers.

An evening is one spell of being on, or a day of it. A refusal or a silence counts once an
evening, because a unit that says "not now" says so all evening.
"""

from collections import Counter
from collections.abc import Iterator
import math

from ..clock import now
from ..driver import Driver
from ..errors import Refusal, RefusedError, ReplyTimeoutError
from ..link.options import exchange_options
from ..settings import PowerState, Readout, Setting, Unrecognised, Value, write_order
from .findings import Findings
from .value_cache import ValueCache

LONGEST_EVENING = 24 * 3600.0
# On how many evenings a row is asked for before it is given up.
REFUSED_EVENINGS = 4
SILENT_EVENINGS = 2
DOCUMENTED_SILENT_EVENINGS = 3
# Each silence costs a timeout, and an unknown command is what some units freeze on.
SILENCES_AN_EVENING = 3
# The same for one documented row that has never been answered.
DOCUMENTED_SILENCES_AN_EVENING = 3
# Storing an outcome rebuilds the table, so this many are stored together.
BATCH = 8


class Learner:
    """Decides what to ask next, and keeps what the answers show in the unit's findings."""

    def __init__(self, driver: Driver, values: ValueCache) -> None:
        self._driver = driver
        self._values = values
        findings = values.findings
        # Rows that have had their miss for this evening. A reload begins no new one.
        self._missed = {*findings.refused, *findings.silent}
        # Refused rows to ask for once more, because something that they depend on has changed.
        self._ask_again: set[str] = set()
        self._circumstances: dict[str, set[str]] = {}
        self._silences = 0
        self._documented_silences: Counter[str] = Counter()
        # A silence tells nothing about its row until the unit has answered something else.
        self._unverified_silence: Setting | None = None
        self._evening_ends: float | None = None
        # Answers and refusals that wait for `commit`.
        self._outcomes: dict[str, tuple[Setting, Readout | Refusal]] = {}

    def note_power(self, state: PowerState | None) -> None:
        """Take the outcome of a power query. None is a silence."""
        row, self._unverified_silence = self._unverified_silence, None
        if state is PowerState.STANDBY:
            self._evening_ends = -math.inf
        elif state is PowerState.ON:
            if row:
                self._count_silence(row)
            if self._evening_ends is not None and now() > self._evening_ends:
                self._missed.clear()
                self._documented_silences.clear()
                self._silences, self._evening_ends = 0, None
            self._evening_ends = self._evening_ends or now() + LONGEST_EVENING

    def note_silence(self, row: Setting) -> None:
        """Take a query that went unanswered."""
        # Without a signal, some units answer little.
        if row.probe or self._values.known.get("signal") is not False:
            self._unverified_silence = row

    def is_polled(self, row: Setting) -> bool:
        """Tell whether a row that is on offer is still worth a query."""
        evenings = self._values.findings.silent.get(row.key, 0)
        if evenings >= DOCUMENTED_SILENT_EVENINGS:
            return False
        return not (evenings and row.key in self._missed)

    def note_circumstances(self) -> None:
        """Give refused rows another chance when a value that they depend on is new."""
        values, refused = self._values, self._values.findings.refused
        doubted = [row for row in values.table if row.key in refused] if refused else []
        for key in {key for row in doubted for key in row.depends_on}:
            value: Value = values.known.get(key)
            seen = self._circumstances.setdefault(key, set())
            if value is None or repr(value) in seen:
                continue
            if seen:
                self._ask_again |= {row.key for row in doubted if key in row.depends_on}
            seen.add(repr(value))

    @property
    def requirements(self) -> set[str]:
        """Return the keys whose values decide whether the open questions can be asked."""
        wanted = {key for row in self._open_questions() for key in row.requires}
        return wanted & self._values.settings.keys()

    def next_question(self) -> Setting | None:
        """Return the row to ask for now: presets first, then what is enabled from the start."""
        askable = (
            row for row in self._open_questions() if self._values.can_query(row, PowerState.ON)
        )
        return min(
            askable, key=lambda row: (min(write_order(row), 0), not row.featured), default=None
        )

    async def ask(self, row: Setting) -> None:
        """Send a row's query once. A silence is raised, so that the round ends."""
        self._ask_again.discard(row.key)
        try:
            with exchange_options(private=row.private):
                readout = await self._driver.read(row)
        except RefusedError as error:
            self._outcomes[row.key] = (row, error.reason)
        except ReplyTimeoutError:
            self.note_silence(row)
            raise
        else:
            self._outcomes[row.key] = (row, readout if _answers(row, readout) else Refusal.NOT_NOW)

    async def ask_several(self) -> None:
        """Ask the next few questions, and store their outcomes together."""
        try:
            while len(self._outcomes) < BATCH and (row := self.next_question()):
                await self.ask(row)
        finally:
            self.commit()

    def commit(self) -> None:
        """Store what has been asked since the last call. Each store rebuilds the table."""
        outcomes, self._outcomes = self._outcomes.values(), {}
        if not outcomes:
            return
        readouts = [outcome for _, outcome in outcomes if not isinstance(outcome, Refusal)]
        with self._values.changing_findings() as findings:
            for row, outcome in outcomes:
                if isinstance(outcome, Refusal):
                    self._count_refusal(findings, row, outcome)
            findings.present += [
                row.key
                for row in self._values.table
                if row.probe and row.key not in findings.present
                if any(_answers(row, readout) for readout in readouts)
            ]
        for readout in readouts:
            self._values.store_answer(readout)

    def _open_questions(self) -> Iterator[Setting]:
        if self._driver.timing.fragile or self._silences >= SILENCES_AN_EVENING:
            return
        findings = self._values.findings
        settled = {*findings.present, *findings.absent}
        just_asked = [row.code for row, _ in self._outcomes.values()]
        unsettled = [row for row in self._values.table if row.probe and row.key not in settled]
        if not unsettled:
            return
        # One silent row stands for its whole group, unless another of the group has answered.
        answered = {_group(row) for row in self._values.table if row.key in findings.present}
        silent = {_group(row) for row in unsettled if row.key in findings.silent} - answered
        for row in unsettled:
            if not row.readable or (row.probe and row.probe.via) or row.code in just_asked:
                continue
            if _group(row) in silent and row.key not in findings.silent:
                continue
            given_up = (
                findings.refused.get(row.key, 0) >= REFUSED_EVENINGS
                or findings.silent.get(row.key, 0) >= SILENT_EVENINGS
            )
            if row.key in self._ask_again or not (given_up or row.key in self._missed):
                yield row

    def _count_refusal(self, findings: Findings, row: Setting, reason: Refusal) -> None:
        for key in self._sharing_query(row):
            if reason is Refusal.UNSUPPORTED:
                findings.absent.append(key)
                findings.refused.pop(key, None)
            elif key not in self._missed:
                findings.refused[key] = min(findings.refused.get(key, 0) + 1, REFUSED_EVENINGS)
            self._missed.add(key)

    def _count_silence(self, row: Setting) -> None:
        if row.key not in self._values.settings:
            self._silences += 1
        elif self._values.schedule.ever_answered(row.key):
            return
        else:
            self._documented_silences[row.key] += 1
            doubted = row.query_optional or row.key in self._values.findings.silent
            if not doubted and self._documented_silences[row.key] < DOCUMENTED_SILENCES_AN_EVENING:
                return
        with self._values.changing_findings() as findings:
            for key in self._sharing_query(row):
                if key not in self._missed or key not in findings.silent:
                    findings.silent[key] = findings.silent.get(key, 0) + 1
                self._missed.add(key)

    def _sharing_query(self, row: Setting) -> list[str]:
        on_offer = self._values.settings
        return [
            other.key
            for other in self._values.table
            if other.code == row.code and (other.key in on_offer) == (row.key in on_offer)
        ]


def _answers(row: Setting, readout: Readout) -> bool:
    """Tell whether a reply has a row's value in the expected form."""
    value = readout.get(row.key)
    unnamed_option = isinstance(value, Unrecognised) and getattr(row, "options", None)
    return bool(unnamed_option) or not isinstance(value, Unrecognised | None)


def _group(row: Setting) -> str:
    return (row.probe and row.probe.group) or row.key
