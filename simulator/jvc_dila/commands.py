"""The command list, read from commands.tsv.

The rows of the X570, Z1 and NX are those of JVC's specifications. The others are those of JVC's
remote control guide and of public clients.
No source gives factory values, or ranges for most levels, so those are only plausible.

`generations` holds generations and model codes. In `values`, `06=THX@XHF,NX` is a value that only
some of them have, and `0B?=4K` is one that is reported but not taken. `unconfirmed` holds the
generations that may have a command, since a relative does, though no source says so.
"""

import csv
from dataclasses import dataclass
from enum import StrEnum, auto
from pathlib import Path
import re

from .models import Model

type Value = int | str | bytes

_TEXT = Path(__file__).with_name("commands.tsv").read_text(encoding="utf-8")
_ROWS = list(csv.DictReader(_TEXT.splitlines(), delimiter="\t", restval=""))


class Form(StrEnum):
    """How a command's data is written."""

    NONE = auto()
    CHOICE = auto()
    NUMBER = auto()
    HEX = auto()
    TEXT = auto()
    BLOCK = auto()


class Scope(StrEnum):
    """Where a command's value is kept, or what the command works."""

    UNIT = auto()
    PICTURE = auto()  # once for each picture mode
    GAMMA = auto()  # once for each custom gamma table
    LIVE = auto()  # follows from other state
    KEY = auto()
    MOTOR = auto()
    STEP = auto()
    RESTART = auto()
    TASK = auto()  # starts something that ends by itself


class Needs(StrEnum):
    """The state in which a command is heard. All but the first also need the power on."""

    NOTHING = auto()
    ON = auto()
    SIGNAL = auto()
    CUSTOM_GAMMA = auto()
    NORMAL_LATENCY = auto()
    HDR = auto()
    STATIC_ADDRESS = auto()  # for the operation only
    MASK = auto()  # for the operation only


@dataclass(frozen=True, kw_only=True)
class Command:
    """One row of the list."""

    code: str
    form: Form
    width: int
    operation: bool
    reference: bool
    labels: dict[str, str]
    read_only: frozenset[str]
    limits: range
    initial: str
    scope: Scope
    needs: Needs

    @property
    def wire_code(self) -> bytes:
        """Return the bytes that name the command in a frame."""
        return b"\x00\x00" if self.code == "NULL" else self.code.encode()

    @property
    def factory_value(self) -> Value:
        """Return the value that a new unit holds."""
        if self.form is Form.BLOCK:
            return bytes(self.width)
        return int(self.initial) if self.form is Form.NUMBER else self.initial.ljust(self.width)

    @property
    def sent_apart(self) -> bool:
        """Tell whether an operation's data follows its ACK, instead of being in its frame."""
        return self.form in (Form.BLOCK, Form.TEXT)

    def accepts(self, parameter: bytes) -> bool:
        """Tell whether an operation's frame may carry this parameter."""
        match self.form:
            case Form.NONE | Form.BLOCK | Form.TEXT:
                return not parameter
            case Form.CHOICE:
                return parameter.decode("latin-1") in self.labels.keys() - self.read_only
            case Form.NUMBER | Form.HEX:
                return bool(re.fullmatch(rb"[0-9A-F]{%d}" % self.width, parameter))

    def defines(self, parameter: bytes) -> bool:
        """Tell whether a well-formed parameter is a value that the command has."""
        return self.form is not Form.NUMBER or self.decode(parameter) in self.limits

    def clamp(self, number: int) -> int:
        """Return the nearest level within the limits."""
        return max(self.limits[0], min(number, self.limits[-1]))

    def decode(self, parameter: bytes) -> Value:
        """Return the value to keep for an accepted parameter or block."""
        if self.form is Form.NUMBER:
            return int.from_bytes(bytes.fromhex(parameter.decode()), signed=True)
        return parameter if self.form is Form.BLOCK else parameter.decode("latin-1")


def encode(value: Value) -> bytes:
    """Return a kept value as it is sent."""
    if isinstance(value, int):
        return b"%04X" % (value & 0xFFFF)
    return value.encode() if isinstance(value, str) else value


def _parse(row: dict[str, str], model: Model, unconfirmed: bool) -> Command:
    labels: dict[str, str] = {}
    limits = range(0)
    if row["form"] == Form.CHOICE:
        entries = (entry.partition("@") for entry in row["values"].split("|"))
        pairs = (pair for pair, _, only in entries if not only or model.among(only.split(",")))
        labels = dict(pair.split("=") for pair in pairs)
    elif row["values"]:
        low, high = row["values"].split("..")
        limits = range(int(low), int(high) + 1)
    return Command(
        code=row["code"],
        form=Form(row["form"]),
        width=int(row["width"]),
        operation=row["operation"] == "yes",
        reference=row["reference"] == "yes" or (unconfirmed and row["reference"] == "unconfirmed"),
        labels={code.rstrip("?"): label for code, label in labels.items()},
        read_only=frozenset(code.rstrip("?") for code in labels if code.endswith("?")),
        limits=limits,
        initial=row["initial"],
        scope=Scope(row["scope"]),
        needs=Needs(row["needs"]),
    )


def commands_of(model: Model, *, unconfirmed: bool) -> dict[str, Command]:
    """Return one model's commands by code. A code that differs has a row for each form."""
    columns = ("generations", "unconfirmed") if unconfirmed else ("generations",)
    own = (row for row in _ROWS if any(model.among(row[column].split()) for column in columns))
    return {row["code"]: _parse(row, model, unconfirmed) for row in own}
