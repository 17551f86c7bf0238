"""The manual's command list, read from commands.tsv.

A request's data is its `selectors` (memory number, colour), then one of its `types` if it has
any, then the `values` that it writes. For a query, `values` describes the reply. Each word
there gives one byte's allowed values in hex, and `*n` repeats it. After a ` / ` comes what
holds for green. `types` are in the order of their fields in the block.

Rows with the same `area` address the same bytes, from `offset` on, and the row with an `initial`
value spans them all. `initial`, `scope` (kept per input memory or not) and `needs` are the
simulator's choices; the manual gives none of them.

Judgements: `13 43` and `13 45` write the fields of `11 42`, as their numbering suggests.
`32 54` stops at position 9, since the manual leaves open whether the next is 0A or 10.
"""

from collections.abc import Mapping
import csv
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from functools import cache
from pathlib import Path

from ..request import Kind

GREEN = b"\x01"

# The values that each byte of a run may take.
type Layout = tuple[bytes, ...]


class Nak(IntEnum):
    """The reasons that a NAK can give."""

    UNDEFINED_COMMAND = 0x01
    HEAD_NOT_ON = 0x02
    PROTECTION = 0x03
    SIZE = 0x04
    SELECT = 0x05
    RANGE = 0x06
    SIRCS_BUSY = 0x07
    NOT_STABILIZED = 0x08
    CHECKSUM = 0x10
    FRAMING = 0x20
    PARITY = 0x30
    OVERRUN = 0x40
    OTHER = 0x50


class RefusedError(Exception):
    """A request is not carried out. It is `foreseeable` if the controller could have known."""

    def __init__(self, nak: Nak, *, foreseeable: bool = True) -> None:
        super().__init__(nak.name)
        self.nak = nak
        self.foreseeable = foreseeable


class Needs(StrEnum):
    """What becomes of a command while the projector is not on."""

    NOTHING = "nothing"
    # Refused, though a controller may fairly try.
    ON = "on"
    # Refused, and plainly pointless without a picture.
    HEAD = "head"


def byte_set(word: str) -> bytes:
    """Expand a word such as `00-03,10` into its bytes, in the order given."""
    spans = (span.split("-") for span in word.split(",") if span)
    return b"".join(bytes(range(int(ends[0], 16), int(ends[-1], 16) + 1)) for ends in spans)


@cache
def _layout(words: str) -> Layout:
    runs = (word.partition("*") for word in words.split())
    return tuple(byte_set(word) for word, _, count in runs for _ in range(int(count or 1)))


def check(data: bytes, layout: Layout, nak: Nak) -> None:
    """Refuse data of the wrong size, or with `nak` if a byte is not allowed."""
    if len(data) != len(layout):
        raise RefusedError(Nak.SIZE)
    if any(byte not in allowed for byte, allowed in zip(data, layout, strict=True)):
        raise RefusedError(nak)


@dataclass(frozen=True, kw_only=True)
class Command:
    """One row of the manual's list."""

    code: str
    name: str
    kind: Kind
    needs: Needs
    area: str
    per_input_memory: bool
    selectors: Layout
    offset: int
    types: str
    values: str
    initial: str

    @property
    def is_query(self) -> bool:
        """Tell whether the reply carries data."""
        return self.kind in (Kind.QUERY, Kind.POWER_QUERY)

    def layout(self, selection: bytes = b"") -> Layout:
        """Return the bytes that are read or written under these selectors."""
        return _layout(_for_colour(self.values, selection))

    def type_codes(self, selection: bytes) -> bytes:
        """Return the TYPE codes that a single write takes under these selectors."""
        return byte_set(_for_colour(self.types, selection))


def _for_colour(cell: str, selection: bytes) -> str:
    return cell.split(" / ")[-1 if selection == GREEN else 0]


@cache
def command_table() -> Mapping[str, Command]:
    """Return the commands by their CMD1 and CMD2, such as `11 05`."""
    with Path(__file__).with_name("commands.tsv").open(encoding="utf-8", newline="") as file:
        return {
            row["command"]: Command(
                code=row["command"],
                name=row["name"],
                kind=Kind(row["kind"]),
                needs=Needs(row["needs"]),
                area=row["area"],
                per_input_memory=row["scope"] == "input",
                selectors=_layout(row["selectors"]),
                offset=int(row["offset"] or 0),
                types=row["types"],
                values=row["values"],
                initial=row["initial"],
            )
            for row in csv.DictReader(file, delimiter="\t")
        }
