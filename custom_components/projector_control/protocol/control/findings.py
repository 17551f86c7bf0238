"""What a unit has shown about itself, and the table that follows from it. No I/O and no clock."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Self

from ..connection import Identity
from ..settings import Level, Setting

# The key of an identity's facts under which all this is stored.
FACT = "learned"


@dataclass
class Findings:
    """It is stored as JSON, so it holds only lists and mappings."""

    # What the unit was when this was found.
    model_code: str | None = None
    firmware: str | None = None
    # Rows that were to be asked, and that it has answered or has said that it lacks.
    present: list[str] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)
    # On how many evenings a row was refused, or went unanswered, with no answer since.
    refused: dict[str, int] = field(default_factory=dict)
    silent: dict[str, int] = field(default_factory=dict)
    # For assumed ranges: values seen outside them, and limits at which the unit has stopped.
    lowest_seen: dict[str, int] = field(default_factory=dict)
    highest_seen: dict[str, int] = field(default_factory=dict)
    lower_limit: dict[str, int] = field(default_factory=dict)
    upper_limit: dict[str, int] = field(default_factory=dict)

    @classmethod
    def of(cls, identity: Identity) -> Self:
        """Return a copy of the stored findings, less what a new model or firmware outdates."""
        stored: Mapping[str, Any] = identity.facts.get(FACT, {})
        found = cls(model_code=identity.model_code, firmware=identity.firmware)
        if stored.get("model_code") not in (None, identity.model_code):
            return found
        # Entities outlast an update. What the unit lacked, it may have now.
        updated = stored.get("firmware") not in (None, identity.firmware)
        for name in ["present"] if updated else [each.name for each in fields(cls)]:
            if isinstance(stored.get(name), list | dict):
                setattr(found, name, stored[name].copy())
        return found

    def as_fact(self) -> dict[str, Any]:
        """Return the stored form."""
        return {name: value for name, value in asdict(self).items() if value}

    def offered(self, table: Iterable[Setting]) -> dict[str, Setting]:
        """Return the rows that this unit has, with the ranges that it has shown."""
        present = set(self.present)
        rows = {
            row.key: self._fit_range(row) if isinstance(row, Level) else row
            for row in table
            if row.probe is None or (row.probe.via or row.key) in present
        }
        # A row cannot be used without the rows that it requires.
        while lacking := [key for key, row in rows.items() if row.requires.keys() - rows.keys()]:
            rows = {key: row for key, row in rows.items() if key not in lacking}
        return rows

    def note_value(self, level: Level, value: int) -> None:
        """Widen an assumed range to hold a value. It overrules a limit that was met before."""
        if value < level.minimum:
            self.lowest_seen[level.key] = value
            self.lower_limit.pop(level.key, None)
        elif value > level.maximum:
            self.highest_seen[level.key] = value
            self.upper_limit.pop(level.key, None)

    def _fit_range(self, level: Level) -> Level:
        if level.range_known:
            return level
        key, (lowest, highest) = level.key, level.accepted_range
        minimum = self.lower_limit.get(key, self.lowest_seen.get(key, level.minimum))
        maximum = self.upper_limit.get(key, self.highest_seen.get(key, level.maximum))
        if (minimum, maximum) == (level.minimum, level.maximum) and not (
            key in self.lower_limit or key in self.upper_limit
        ):
            return level
        limits = (self.lower_limit.get(key, lowest), self.upper_limit.get(key, highest))
        return replace(level, minimum=minimum, maximum=maximum, limits=limits)
