"""The command list, read from commands.tsv."""

import csv
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Command:
    """One command of one class."""

    head: str
    # Patterns for the parameter. An empty one means that the command has no such form.
    query: str
    setting: str
    # It concerns the picture or the sound, so the unit has to be on.
    picture: bool


def _load() -> dict[str, Command]:
    lines = Path(__file__).with_suffix(".tsv").read_text(encoding="ascii").splitlines()
    return {
        row["head"]: Command(row["head"], row["query"], row["setting"], row["picture"] == "yes")
        for row in csv.DictReader(lines, delimiter="\t")
    }


COMMANDS = _load()
