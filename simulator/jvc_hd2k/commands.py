"""The manual's command list, from its data file."""

import csv
from dataclasses import dataclass
from pathlib import Path
import re

NUMERIC = "numeric"


@dataclass(frozen=True)
class Command:
    """One section of the manual's chapter 12."""

    code: str
    # The operation modes that take the command, and those that take its query.
    set_in: tuple[str, ...]
    query_in: tuple[str, ...]
    needs_signal: bool
    values: tuple[str, ...]
    initial: str

    def error_for(self, parameter: str) -> str | None:
        """Return the error status that a parameter earns, if any."""
        if self.values == (NUMERIC,):
            return None if re.fullmatch("[0-9A-F]{4}", parameter) else "A01"
        if parameter in self.values:
            return None
        well_formed = re.fullmatch(f"[0-9A-F]{{{len(self.values[0])}}}", parameter)
        return "A02" if well_formed and self.values[0].isalnum() else "A01"


def _load() -> dict[str, Command]:
    with Path(__file__).with_name("commands.tsv").open(encoding="ascii") as file:
        rows = [
            {column: "" if cell == "-" else cell for column, cell in row.items()}
            for row in csv.DictReader(file, delimiter="\t")
        ]
    return {
        row["code"]: Command(
            code=row["code"],
            set_in=tuple(row["set_in"].split()),
            query_in=tuple(row["query_in"].split()),
            needs_signal=row["needs_signal"] == "yes",
            values=tuple(row["values"].split()),
            initial=row["initial"],
        )
        for row in rows
    }


COMMANDS = _load()
# Each command and each query, as its header and code.
NAMES = frozenset(
    header + command.code
    for command in COMMANDS.values()
    for header, modes in (("!", command.set_in), ("?", command.query_in))
    if modes
)
