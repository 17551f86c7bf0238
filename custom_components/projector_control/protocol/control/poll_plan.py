"""Sorts the rows that are wanted by what people do with their values."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from ..settings import Fault, Setting, write_order

# What automations wait on, on every brand. Each comes after those that can change it.
WATCHED = ("source", "signal", "hdr", "resolution", "picture_mode", "lens_memory", "picture_mute")
# A unit that must be asked rarely gets short rounds, in which the others take turns.
WATCHED_WHEN_SLOW = ("source",)


@dataclass(frozen=True)
class PollPlan:
    """The rows to poll, each list in the order of reading."""

    watched: list[Setting]
    faults: list[Setting]
    others: list[Setting]

    @classmethod
    def of(
        cls, settings: Mapping[str, Setting], keys: Collection[str], watch: Sequence[str]
    ) -> Self:
        """Plan for these keys, for every fault, and for whatever their queries require."""
        wanted: set[str] = set()
        pending = [row for key, row in settings.items() if key in keys or isinstance(row, Fault)]
        while pending:
            row = pending.pop()
            wanted.add(row.key)
            pending += (settings[other] for other in row.requires if other not in wanted)
        rows = [row for key, row in settings.items() if key in wanted and row.readable]
        watched = [settings[key] for key in watch if key in wanted and settings[key].readable]
        rest = [row for row in rows if row.key not in watch]
        return cls(
            watched,
            [row for row in rest if isinstance(row, Fault)],
            # What is on show from the start comes first, and presets before their values.
            sorted(
                (row for row in rest if not isinstance(row, Fault)),
                key=lambda row: (not row.featured, write_order(row)),
            ),
        )

    @property
    def rows(self) -> list[Setting]:
        """Return all of them."""
        return [*self.watched, *self.faults, *self.others]
