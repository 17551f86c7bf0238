"""The manual's command list, read from commands.tsv.

`values` holds wire values with their labels, or a wire range: those of the parameter, or for a
query without one, those of the reply. `reads` names the setting that a query reports. `initial`
and `scope` (kept per picture mode or not) are the simulator's choices; the manual gives neither.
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
        return any(value == choice.partition("=")[0] for choice in self.values.split("|"))


@cache
def commands_of(model: str) -> Mapping[str, Command]:
    """Return a model's commands by their codes."""
    with Path(__file__).with_name("commands.tsv").open(encoding="utf-8", newline="") as file:
        return {
            row["command"]: _command(row, model)
            for row in csv.DictReader(file, delimiter="\t")
            if model in row["models"].split()
        }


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
