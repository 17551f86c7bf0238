"""The simulated models, and their items from `commands.tsv`.

Numbers are in hex, and a choice starts at the first of its values. Its scope says what its value
belongs to: the `unit`, the `input` or the `picture` mode. Only `status` and `network` items work
in standby, and the serial port has no `network` items.
"""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

SOURCE = 0x0001
PICTURE_MODE = 0x0002
POWER_STATUS = 0x0102
POWER = 0x0130
POWER_ON_KEY = 0x172E
POWER_OFF_KEY = 0x172F


@dataclass(frozen=True)
class Model:
    """One simulated model."""

    tag: str
    name: str
    networked: bool


SIMULATED = (
    Model("vw520", "VPL-VW520", True),
    Model("vw1000", "VPL-VW1000ES", True),
    Model("vw95", "VPL-VW95ES", True),
    Model("vw60", "VPL-VW60", False),
    Model("hw45", "VPL-HW45ES", False),
    Model("hw55", "VPL-HW55ES", False),
)


@dataclass(frozen=True)
class Item:
    """One row of the list."""

    number: int
    name: str
    access: tuple[str, ...]
    scope: str
    # Each value, and its name on the front panel if it has one.
    values: dict[int, str]
    is_range: bool

    @property
    def initial(self) -> int:
        """Return the factory's value."""
        return len(self.values) // 2 if self.is_range else next(iter(self.values))


def _values(text: str) -> dict[int, str]:
    if "-" in text:
        low, high = (int(end, 16) for end in text.split("-"))
        return dict.fromkeys(range(low, high + 1), "")
    pairs = (word.partition("=") for word in text.split())
    return {int(value, 16): name for value, _, name in pairs}


@cache
def items_of(model: Model) -> dict[int, Item]:
    """Return a model's items by their numbers."""
    with Path(__file__).with_name("commands.tsv").open(encoding="utf-8") as file:
        items = [
            Item(
                int(row["item"], 16),
                row["name"],
                tuple(row["access"].split()),
                row["scope"],
                _values(row["values"]),
                row["values"] == "0-64",
            )
            for row in csv.DictReader(file, delimiter="\t")
            if {"all", model.tag} & {*row["models"].split()}
        ]
    return {item.number: item for item in items}
