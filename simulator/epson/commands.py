"""The command list, read from commands.tsv.

Its letters are L for the LS12000, T for the TW9400, E for the TW650 and P for the PU2010. The last
two follow their sheets in Epson's guide. No document gives a level's number of steps, so those
are from public programs, or are made up to be awkward.
"""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path


@dataclass(frozen=True)
class Command:
    """One command, as some models have it."""

    name: str
    models: str
    form: str
    # A choice's codes, a level's number of steps, or a pattern for the parameters.
    values: str
    start: str
    # For a command with several values: the parameters that say which one is meant.
    items: str

    @property
    def has_query(self) -> bool:
        """Tell whether it can be asked."""
        return self.form != "action"

    @property
    def has_setting(self) -> bool:
        """Tell whether it can be sent without a question mark."""
        return self.form != "reading" and not self.name.startswith("SOURCELIST")


@cache
def commands_of(letter: str) -> dict[str, Command]:
    """Return what one model has."""
    lines = Path(__file__).with_suffix(".tsv").read_text(encoding="ascii").splitlines()
    rows = csv.DictReader(lines, delimiter="\t", restval="")
    return {row["name"]: Command(**row) for row in rows if letter in row["models"]}
