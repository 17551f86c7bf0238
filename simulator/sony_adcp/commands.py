"""The command list, from its data file, which has a column of values for each kind of unit.

`lamp` is what an owner's VPL-VW295ES described. `laser` adds what public libraries know of the
XW series. `data` has every menu command in Sony's list, which no one model has. That list gives
no ranges, so those of `data` are made up, as is that of `iris_brightness`.
"""

import csv
from dataclasses import dataclass
from functools import cache
import json
from pathlib import Path

LACKED = "-"
WITHOUT_VALUES = "yes"


@dataclass(frozen=True)
class Command:
    """One command with one target, as one kind of unit has it."""

    # Its name and target, as they are sent.
    head: str
    type: str
    # `always`; `standby` if its query works there; `on`; `signal` if a home model needs one;
    # `mode` if it needs one and is kept for each picture mode.
    when: str
    choices: tuple[str, ...] = ()
    span: tuple[int, int] | None = None

    @property
    def has_value(self) -> bool:
        """Tell whether it can be both set and asked for."""
        return self.type in ("menu_sel", "menu_num")

    @property
    def initial(self) -> str | int:
        """Return the value of a new unit."""
        return self.choices[0] if self.span is None else sum(self.span) // 2

    @property
    def range(self) -> object:
        """Return the choices or the limits as the unit reports them."""
        return {"min": self.span[0], "max": self.span[1]} if self.span else list(self.choices)

    @property
    def info(self) -> str:
        """Return the reply to `--info`."""
        info = {"type": self.type, "version": "1.0"}
        return compact(info | {"range": self.range} if self.range else info)


def compact(value: object) -> str:
    """Write JSON as a unit does, without spaces."""
    return json.dumps(value, separators=(",", ":"))


@cache
def commands_of(kind: str) -> dict[str, Command]:
    """Return the commands of a column by their heads."""
    with Path(__file__).with_name("commands.tsv").open(encoding="ascii") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row[kind] != LACKED]
    commands = {}
    for row in rows:
        lowest, dots, highest = row[kind].partition("..")
        span = (int(lowest), int(highest)) if dots else None
        choices = () if span or row[kind] == WITHOUT_VALUES else tuple(row[kind].split())
        for target in row["targets"].split():
            head = row["command"] if target == LACKED else f"{row['command']} --{target}"
            commands[head] = Command(head, row["type"], row["when"], choices, span)
    return commands
