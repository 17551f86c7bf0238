"""Reads a unit's settings. Nothing here changes the unit."""

from collections.abc import Collection
from datetime import UTC, datetime

from ..errors import (
    InvalidValueError,
    NoReplyError,
    ProjectorError,
    RefusedError,
    RequirementError,
)
from ..link.options import exchange_options
from ..settings import Block, Choice, Setting, Value
from .errors import NothingReadError, NotInBackupError, UnusableValueError
from .job import Job, Phase
from .plan import Plan, is_unnamed, restorable
from .snapshot import Snapshot

# The scope is checked after every query, and the presets after this many.
QUERIES_PER_PRESET_CHECK = 10


def checked(row: Setting, value: object) -> Value:
    """Return a value as a backup holds it, or raise InvalidValueError."""
    option = str(value).strip().lower()
    if isinstance(row, Choice) and (option in row.read_only or is_unnamed(row, option)):
        return option
    return row.validate(value)


class CurrentValues:
    """What the unit holds now, as far as a job knows."""

    def __init__(self, job: Job, plan: Plan) -> None:
        self.job = job
        self.plan = plan
        self.values: dict[str, Value] = {}
        # Why a row, or one field of a block, has no value.
        self.problems: dict[str, ProjectorError] = {}
        # Rows that a file has a value for, which are asked for even if they went unanswered before.
        self.expected: set[str] = set()
        # Rows that it could not get. Nothing will be written to them, so they need no copy.
        self.unwanted: set[str] = set()

    async def read_all(self) -> None:
        """Read every row of the plan, and raise if none could be had."""
        await self.read(self.plan.rows)
        if not self.values:
            raise NothingReadError(cause=next(iter(self.problems.values())))

    async def read(self, keys: Collection[str]) -> None:
        """Read these rows, all under one input and one set of presets."""
        job, rows = self.job, [row for row in self.plan.rows.values() if row.key in keys]
        rows.sort(key=self._is_asked_last)
        for done, row in enumerate(rows, 1):
            job.progress(Phase.READING, done - 1, len(rows))
            if reason := self._reason_not_to_ask(row):
                self._forget(row.key)
                self.problems[row.key] = reason
                if done < len(rows):
                    continue
            else:
                await self._read_row(row)
            thorough = done % QUERIES_PER_PRESET_CHECK == 0 or done == len(rows)
            await job.check(job.presets if thorough else ())

    def store(self, row: Setting, value: Value) -> None:
        """Keep what the unit gave, without what would make a restore refuse the whole file."""
        self._forget(row.key)
        if row.key in self.plan.presets:
            self.job.presets[row.key] = value
        if restorable(row) and isinstance(row, Block) and isinstance(value, dict):
            fit = {part.key for part in row.fields if _writable(part, value.get(part.key))}
            for part in row.fields:
                if part.key not in fit:
                    self.problems[f"{row.key}.{part.key}"] = UnusableValueError()
            value = {name: item for name, item in value.items() if name in fit}
        # A code without a name cannot be written back, but it does tell one preset from another.
        useless = is_unnamed(row, value) and row.key not in self.plan.presets
        if value is None or (restorable(row) and (useless or not _fits(row, value))):
            self.problems[row.key] = UnusableValueError()
        else:
            self.values[row.key] = value

    def snapshot(self) -> Snapshot:
        """Return the values as a backup."""
        projector = self.job.projector
        return Snapshot(
            protocol=projector.driver.protocol,
            model=projector.identity.model,
            unit=next(iter(self.job.unit_names), None),
            created=datetime.now(UTC).isoformat(timespec="seconds"),
            scope=dict(self.job.scope),
            settings={key: self.values[key] for key in self.plan.rows if key in self.values},
            unreadable={key: str(problem) for key, problem in self.problems.items()},
        )

    def _is_asked_last(self, row: Setting) -> bool:
        # Presets keep their place, because the values after them are checked against them.
        return row.key not in self.plan.presets and self.job.silences.is_doubtful(row)

    def _reason_not_to_ask(self, row: Setting) -> ProjectorError | None:
        if row.key in self.unwanted:
            return NotInBackupError()
        return self.job.silences.reason_not_to_ask(row, expected=row.key in self.expected)

    async def _read_row(self, row: Setting) -> None:
        try:
            with exchange_options(max_timeout=self.job.silences.longest_wait(row)):
                self.store(row, await self.job.read(row.key))
        except (NoReplyError, RefusedError, RequirementError) as error:
            if not isinstance(error, RequirementError):
                await self.job.check_power()
            if isinstance(error, NoReplyError):
                self.job.silences.note_silence(row)
            self._forget(row.key)
            self.problems[row.key] = error
        else:
            self.job.silences.note_answer(row)

    def _forget(self, key: str) -> None:
        self.values.pop(key, None)
        for name in [name for name in self.problems if name.partition(".")[0] == key]:
            del self.problems[name]


def _writable(part: Setting, value: Value) -> bool:
    return _fits(part, value) and not is_unnamed(part, value)


def _fits(row: Setting, value: Value) -> bool:
    try:
        checked(row, value)
    except InvalidValueError:
        return False
    return True
