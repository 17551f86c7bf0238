"""The command lists: the manual's in commands.tsv, and what relatives add in relatives.tsv.

`values` holds wire values with their labels, or a wire range: those of the parameter, or for a
query without one, those of the reply. `reads` names the setting that a query reports. `initial`
and `scope` (kept per picture mode or not) are the simulator's choices; the manual gives neither.

The relatives' lists say nothing of states, so their `standby` column is a choice too. A relative
has only the commands that are known for it, which is a small part of what a real one has.
"""

from collections.abc import Mapping
import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path
import re

from ..request import Kind

LENS_CONTROL = "LENS_CONTROL"
SELF_CHECK = "SELF_CHECK"
CONDITIONS = ("security", "standby", "no_signal", "shutter", "freeze", "test_pattern", "remote2")
# What relatives.tsv has no column for.
UNSTATED = {"section": "", "model_values": "", "scope": "", "inputs": "any"} | dict.fromkeys(
    CONDITIONS, "yes"
)


@dataclass(frozen=True, kw_only=True)
class Command:
    """One section of the manual, as it applies to one model."""

    section: str
    code: str
    kind: Kind
    parameter: str
    values: str
    reads: str
    initial: str
    per_picture_mode: bool
    # For each of CONDITIONS: "yes", "no", "(yes)", or "?" where the manual has no table.
    acceptability: Mapping[str, str]
    inputs: tuple[str, ...]

    def allows(self, value: str) -> bool:
        """Tell whether a parameter has the right width and is listed or in range."""
        if self.parameter.startswith("digits"):
            width = self.parameter.removeprefix("digits")
            low, high = map(int, self.values.split(".."))
            return bool(re.fullmatch(f"[0-9]{{{width}}}", value)) and low <= int(value) <= high
        return value in self.choices

    @property
    def choices(self) -> dict[str, str]:
        """Return the label of each listed wire value."""
        pairs = (choice.partition("=") for choice in self.values.split("|") if choice)
        return {value: label for value, _, label in pairs}


@cache
def commands_of(model: str) -> Mapping[str, Command]:
    """Return a model's commands by their codes."""
    return {
        row["command"]: _command(UNSTATED | row, model)
        for name in ("commands.tsv", "relatives.tsv")
        for row in _rows(name)
        if model in row["models"].split()
    }


def _rows(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def _command(row: Mapping[str, str], model: str) -> Command:
    model_values = dict(entry.split(":", 1) for entry in row["model_values"].split(";") if entry)
    return Command(
        section=row["section"],
        code=row["command"],
        kind=Kind(row["kind"]),
        parameter=row["parameter"],
        values=model_values.get(model, row["values"]),
        reads=row["reads"],
        initial=row["initial"],
        per_picture_mode=row["scope"] == "picture",
        acceptability={condition: row[condition] for condition in CONDITIONS},
        inputs=tuple(row["inputs"].split()),
    )
