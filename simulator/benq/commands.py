"""The command list. The ranges and the values of `gamma` and `primcr` are in no document."""

import csv
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Command:
    """One key of the protocol."""

    key: str
    # "power", "reading", "choice", "level" or "press".
    kind: str
    # The words that it takes, or a level's two ends.
    values: tuple[str, ...]
    initial: str
    # "standby": works there. "signal": needs one. "steps": takes + and -.
    # "picture": kept for each picture mode.
    notes: frozenset[str]


def _words(cell: str) -> tuple[str, ...]:
    return () if cell == "-" else tuple(cell.split())


with Path(__file__).with_name("commands.tsv").open(encoding="utf-8") as _file:
    COMMANDS = {
        row["command"]: Command(
            row["command"],
            row["kind"],
            _words(row["values"]),
            "".join(_words(row["initial"])),
            frozenset(_words(row["notes"])),
        )
        for row in csv.DictReader(_file, delimiter="\t")
    }
