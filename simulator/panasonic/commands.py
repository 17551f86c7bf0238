"""The command lists.

commands.tsv has the PT-D5700's manual. lists.tsv has every command in the lists of the RZ570,
RZ120, DZ21K2 and VZ580 series, and what a DZ13K and a DW830 were captured answering. Those two also
have the basic commands, and the DZ13K its sibling's counters and thermometers, which no capture
shows. relatives.tsv has what is known of other models.

`values` holds wire values with their labels, or a wire range: those of the parameter, or for a
query without one, those of the reply. `reads` names the setting that a query reports. `initial`
and `scope` (kept per picture mode or not) are the simulator's choices; the manual gives neither.

Only the PT-D5700's manual speaks of states, so the others' `standby` column is a choice too.
A `text` parameter is one of several fields or free text, and is stored without being checked.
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
EVERYDAY = (
    "PO[NF]|IIS|O(FZ|SH|MN|EN|C[UDLR]|ST|AS)|V(PM|CN|BR|CO|TN|SR)|Q(PW|IN|FZ|SH|PM|V[RBCTS]|TM)"
)
# Models with no list: the model that stands in, and a pattern for what they take of its list.
STAND_INS = {
    "D10000": ("D4000", f"(?!{SELF_CHECK}).*"),
    "MZ17K": (
        "RZ120",
        EVERYDAY + r"|Q(ID|SN|MA|\$S|\$L:1)|...:(LRTS3=00|RTMS1|NSGS1|SVRS0|OPEI1|LOPI2)",
    ),
    "VMZ51": ("VZ580", EVERYDAY + r"|AVL|QAV|AMT|QMT|Q\$L|QFI:0|QVX:RTMI0"),
}
# What only commands.tsv has a column for.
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
        if self.parameter == "text":
            return True
        if self.parameter == "range":
            first, last = self.values.split("..")
            sign = "+" if last.startswith("+") else ""
            return (
                bool(re.fullmatch("[+-]?[0-9]+", value))
                and value == f"{int(value):{sign}0{len(last)}d}"
                and int(first) <= int(value) <= int(last)
            )
        if self.parameter.startswith("digits"):
            width = self.parameter.removeprefix("digits")
            low, high = map(int, self.values.split(".."))
            return bool(re.fullmatch(f"[0-9]{{{width}}}", value)) and low <= int(value) <= high
        return value in self.choices

    @property
    def separator(self) -> str:
        """Return what comes between the code and its parameter."""
        if self.code.startswith(("VXX:", "QVX:")):
            return "="
        return "" if ":" in self.code else ":"

    @property
    def choices(self) -> dict[str, str]:
        """Return the label of each listed wire value."""
        pairs = (choice.partition("=") for choice in self.values.split("|") if choice)
        return {value: label for value, _, label in pairs}


@cache
def commands_of(model: str) -> Mapping[str, Command]:
    """Return a model's commands by their codes."""
    relative, taken = STAND_INS.get(model, ("", ""))
    borrowed = commands_of(relative) if relative else {}
    return {code: each for code, each in borrowed.items() if re.fullmatch(taken, code)} | {
        row["command"]: _command(UNSTATED | row, model)
        for name in ("commands.tsv", "lists.tsv", "relatives.tsv")
        for row in _rows(name)
        if model in row["models"].split()
    }


@cache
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
