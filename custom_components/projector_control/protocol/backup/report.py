"""What a restore did."""

import asyncio
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from ..errors import ProjectorError
from ..settings import Block, Series, Setting, Value


@dataclass
class Report:
    """Each setting is in one part at most. One that was right already is in none."""

    # Written and read back, or in a dry run known to differ.
    changed: dict[str, dict[str, Value]] = field(default_factory=dict)
    # Left alone on purpose.
    skipped: dict[str, ProjectorError] = field(default_factory=dict)
    # Not known to be right, though it should be.
    failed: dict[str, ProjectorError] = field(default_factory=dict)
    # The file was made on another unit.
    other_unit: bool = False
    cancelled: bool = False

    @contextmanager
    def noting_cancellation(self) -> Iterator[None]:
        """Set `cancelled` if the block is."""
        try:
            yield
        except asyncio.CancelledError:
            self.cancelled = True
            raise

    def absorb(self, other: Report, prefix: str, *, without: Collection[str]) -> None:
        """Take over the entries of one mode's report."""

        def renamed[T](part: dict[str, T]) -> dict[str, T]:
            return {prefix + key: item for key, item in part.items() if key not in without}

        self.changed |= renamed(other.changed)
        self.skipped |= renamed(other.skipped)
        self.failed |= renamed(other.failed)

    def note_change(self, row: Setting, before: Value, after: Value) -> None:
        """Record a change. Reports end up in traces, so private and long values stay out."""
        hidden = row.private or isinstance(row, Block | Series)
        self.changed[row.key] = {} if hidden else {"from": before, "to": after}

    def as_dict(self) -> dict[str, Any]:
        """Return it as plain data."""
        return {
            "changed": self.changed,
            "skipped": _reasons(self.skipped),
            "failed": _reasons(self.failed),
        }


def _reasons(errors: dict[str, ProjectorError]) -> dict[str, dict[str, str]]:
    return {key: {"reason": error.key, "message": str(error)} for key, error in errors.items()}
