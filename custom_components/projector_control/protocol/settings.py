"""The kinds of setting. A driver describes its projector as a table of these."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, StrEnum, auto
import re
import reprlib
from typing import Any, ClassVar, override

from .errors import InvalidValueError

type Value = bool | int | float | str | list[int] | dict[str, Value] | None


@dataclass(frozen=True)
class Unrecognised:
    """A reply that is in no table."""

    raw: str


type Readout = Mapping[str, Value | Unrecognised]


class PowerState(StrEnum):
    """The phases of a projector."""

    STANDBY = auto()
    WARMING = auto()
    ON = auto()
    COOLING = auto()
    FAULT = auto()

    @property
    def is_on(self) -> bool:
        """Tell whether the unit is on, or on its way there."""
        return self in (PowerState.WARMING, PowerState.ON)


NEVER: frozenset[PowerState] = frozenset()
WHEN_ON = frozenset({PowerState.ON})
WHEN_SETTLED = frozenset({PowerState.STANDBY, PowerState.ON, PowerState.FAULT})
ALWAYS = frozenset(PowerState)

PER_SOURCE = frozenset({"source"})
PER_PICTURE = frozenset({"source", "picture_mode"})
NEEDS_SIGNAL: Mapping[str, Collection[Value]] = {"signal": (True,)}


class Pace(Enum):
    """How many seconds a value may age before it competes for a round's spare query."""

    LIVE = 1.0
    OFTEN = 15.0
    NORMAL = 60.0
    RARELY = 600.0
    ONCE = float("inf")


class Risk(StrEnum):
    """The harm that a write can do. Any risk needs confirmation, and rules out an entity."""

    NONE = auto()
    # A service adjustment or key. A backup can put an adjustment right again.
    SERVICE = auto()
    # Resets a counter or settings, or overwrites or deletes something stored.
    DESTRUCTIVE = auto()
    # Can leave the unit out of reach.
    LINK = auto()


class Backup(StrEnum):
    """What a backup does with a setting that can be both read and written."""

    RESTORE = auto()
    SAVE_ONLY = auto()
    # Passing state rather than set-up: mute, freeze, a test pattern, the clock.
    SKIP = auto()


class Unit(StrEnum):
    """What a number counts."""

    HOURS = "h"
    MINUTES = "min"
    SECONDS = "s"
    CELSIUS = "°C"
    KELVIN = "K"
    HERTZ = "Hz"
    KILOHERTZ = "kHz"
    PERCENT = "%"
    PIXELS = "px"


@dataclass(frozen=True)
class Probe:
    """How to find out whether a unit has a row that only its relatives are documented to have."""

    # Rows that come and go together. If the first is met with silence, the rest are not asked.
    group: str = ""
    # For a row with no query of its own: the key whose answer stands for it.
    via: str | None = None


@dataclass(frozen=True, kw_only=True)
class Setting[Code = Any]:
    """One row of a projector's table."""

    kind: ClassVar[str]
    # Of writes that wait together, lower goes first: a preset before the values that it loads.
    rank: ClassVar[int] = 0

    key: str
    # Whatever the driver needs to put the setting on the wire.
    code: Code
    readable_in: frozenset[PowerState] = WHEN_ON
    writable_in: frozenset[PowerState] = WHEN_ON
    pace: Pace = Pace.NORMAL
    risk: Risk = Risk.NONE
    backup: Backup = Backup.RESTORE
    # Its entity is enabled from the start.
    featured: bool = False
    # False keeps a harmless row to the actions, where an entity would only be clutter.
    listed: bool = True
    # Identifies the owner or the unit, so neither value nor frames go into logs or diagnostics.
    private: bool = False
    # The driver's names for the models that have it. None is all of them.
    models: frozenset[str] | None = None
    # Offered only once this unit has answered for it. None is a documented row.
    probe: Probe | None = None
    # Some units take its command and have no query for it. There an ACK has to do as proof.
    query_optional: bool = False
    # Read again after one of these keys changes or is triggered.
    depends_on: frozenset[str] = frozenset()
    # Neither asked for nor written unless these other keys have one of these values.
    requires: Mapping[str, Collection[Value]] = field(default_factory=dict)
    # Seconds that a write may take to show in a read.
    settle: float = 1.0

    @property
    def readable(self) -> bool:
        """Tell whether the protocol has a query for it."""
        return bool(self.readable_in)

    @property
    def writable(self) -> bool:
        """Tell whether the protocol has a command for it."""
        return bool(self.writable_in)

    @property
    def perishable(self) -> bool:
        """Tell whether the last value means nothing once it can no longer be read."""
        return False

    @property
    def allowed(self) -> str:
        """Say which values it takes."""
        return "no value"

    def validate(self, value: object) -> Value:
        """Return a caller's value in its proper type, or raise InvalidValueError."""
        if value is not None:
            raise self._invalid(value)
        return None

    def describe(self) -> dict[str, Any]:
        """Return what a caller needs to know to use it."""
        return {
            "kind": self.kind,
            "readable": self.readable,
            "writable": self.writable,
            "needs_confirm": self.writable and self.risk is not Risk.NONE,
            **self._details(),
        }

    def _details(self) -> dict[str, Any]:
        return {}

    def _invalid(self, value: object) -> InvalidValueError:
        return InvalidValueError(value=reprlib.repr(value), setting=self.key, allowed=self.allowed)


def for_model[Code](rows: Iterable[Setting[Code]], model: str | None) -> list[Setting[Code]]:
    """Keep the rows that a model has."""
    return [row for row in rows if row.models is None or model in row.models]


def to_be_asked[Code](
    rows: Iterable[Setting[Code]], group: str = "", *, via: str | None = None
) -> list[Setting[Code]]:
    """Mark rows to be learned from the unit, leaving out what must not or cannot be learned."""
    return [
        replace(row, probe=Probe(group, None if row.readable else via))
        for row in rows
        if row.risk is Risk.NONE and (row.readable or via)
    ]


def flag_for(number: int) -> bool | Unrecognised:
    """Return what a flag that is sent as 0 or 1 stands for."""
    return bool(number) if number <= 1 else Unrecognised(str(number))


def option_for(options: Mapping[str, object], raw: object) -> str | Unrecognised:
    """Look a wire value up in a table of options."""
    return next((name for name, code in options.items() if code == raw), Unrecognised(str(raw)))


@dataclass(frozen=True, kw_only=True)
class Choice[Code = Any](Setting[Code]):
    """One of several named options."""

    kind = "choice"
    rank = 1

    # Each option's name and wire value.
    options: Mapping[str, Any]
    # What the unit itself calls its options, where it says.
    labels: Mapping[str, str] = field(default_factory=dict)
    # Options that the unit reports but does not take.
    read_only: frozenset[str] = frozenset()
    # Of those, the ones that are no preset, but the unit's name for values that match none.
    derived: frozenset[str] = frozenset()
    # Names that backups of format 1 gave to this row's codes, each with the code's name now.
    format_1_names: Mapping[str, str] = field(default_factory=dict)

    @property
    def selectable(self) -> list[str]:
        """Return the options that can be written."""
        return [option for option in self.options if option not in self.read_only]

    @property
    @override
    def allowed(self) -> str:
        return ", ".join(self.selectable)

    @override
    def validate(self, value: object) -> str:
        # YAML reads a bare on or off as a boolean.
        name = ("on" if value else "off") if isinstance(value, bool) else str(value)
        name = re.sub(r"[ .:-]", "_", name.strip().lower())
        if name not in self.options:
            # YAML also reads a bare 16_9 as the number 169.
            alike = [option for option in self.options if option.replace("_", "") == name]
            name = alike[0] if len(alike) == 1 else name
        if value is None or name not in self.selectable:
            raise self._invalid(value)
        return name

    @override
    def _details(self) -> dict[str, Any]:
        return {"options": self.selectable}


@dataclass(frozen=True, kw_only=True)
class Level[Code = Any](Setting[Code]):
    """A whole number, in the units of the on-screen menu."""

    kind = "level"
    rank = 2

    minimum: int
    maximum: int
    # False when no source gives the range, so that it is assumed.
    range_known: bool = True
    # How far a value may go beyond an assumed range: what the wire can carry, or a limit once met.
    limits: tuple[int, int] | None = None
    step: int = 1
    unit: Unit | None = None
    # The protocol can only move it up or down by one step.
    stepped: bool = False
    # How far from a written value the unit may land, because it rounds to coarser steps.
    tolerance: int = 0

    @property
    def accepted_range(self) -> tuple[int, int]:
        """Return the lowest and the highest value that may be written."""
        return self.limits or (self.minimum, self.maximum)

    @property
    def maximum_known(self) -> bool:
        """Tell whether the maximum is documented or has been met."""
        return self.range_known or (self.limits is not None and self.limits[1] == self.maximum)

    @property
    @override
    def allowed(self) -> str:
        steps = f" in steps of {self.step}" if self.step != 1 else ""
        return "a whole number from {} to {}{}".format(*self.accepted_range, steps)

    @override
    def validate(self, value: object) -> int:
        number = _whole_number(value)
        lowest, highest = self.accepted_range
        if number is None or not lowest <= number <= highest or (number - self.minimum) % self.step:
            raise self._invalid(value)
        return number

    @override
    def _details(self) -> dict[str, Any]:
        details = {"min": self.minimum, "max": self.maximum, "step": self.step}
        return details | {"range_known": self.range_known} | _unit_details(self.unit)


@dataclass(frozen=True, kw_only=True)
class Flag[Code = Any](Setting[Code]):
    """On or off."""

    kind = "flag"
    rank = 1

    @property
    @override
    def allowed(self) -> str:
        return "true, false"

    @override
    def validate(self, value: object) -> bool:
        word = str(value).strip().lower()
        if word not in ("true", "on", "1", "false", "off", "0"):
            raise self._invalid(value)
        return word in ("true", "on", "1")


@dataclass(frozen=True, kw_only=True)
class Text[Code = Any](Setting[Code]):
    """A name, an address or a time. It has no entity."""

    kind = "text"
    rank = 2

    # Must rule out every byte that means something to the framing.
    pattern: str
    # The pattern in words, and a value that fits it.
    form: str
    example: str

    @property
    @override
    def allowed(self) -> str:
        return f"{self.form}, such as {self.example}"

    @override
    def validate(self, value: object) -> str:
        text = str(value).strip()
        plain = isinstance(value, str | int) and not isinstance(value, bool)
        if not plain or not re.fullmatch(self.pattern, text, re.ASCII):
            raise self._invalid(value)
        return text

    @override
    def _details(self) -> dict[str, Any]:
        return {"form": self.form, "example": self.example}


@dataclass(frozen=True, kw_only=True)
class Reading[Code = Any](Setting[Code]):
    """A number, a text or a named state that can only be read."""

    kind = "reading"

    writable_in: frozenset[PowerState] = NEVER
    unit: Unit | None = None
    # Each state's name and wire value.
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    @override
    def perishable(self) -> bool:
        return self.unit is not Unit.HOURS and self.pace is not Pace.ONCE

    @override
    def _details(self) -> dict[str, Any]:
        return _unit_details(self.unit) | ({"options": list(self.options)} if self.options else {})


@dataclass(frozen=True, kw_only=True)
class Indicator[Code = Any](Reading[Code]):
    """A reading that is true or false."""


@dataclass(frozen=True, kw_only=True)
class Fault[Code = Any](Setting[Code]):
    """One error bit or code: true while it is active."""

    kind = "fault"

    writable_in: frozenset[PowerState] = NEVER
    pace: Pace = Pace.OFTEN
    # "lamp" or "filter", if the fault means that this part is due.
    part_due: str | None = None


@dataclass(frozen=True, kw_only=True)
class Trigger[Code = Any](Setting[Code]):
    """Something that happens once each time it is sent."""

    kind = "trigger"
    rank = 4

    readable_in: frozenset[PowerState] = NEVER


@dataclass(frozen=True, kw_only=True)
class Key[Code = Any](Trigger[Code]):
    """A key of the remote control."""

    kind = "key"


@dataclass(frozen=True, kw_only=True)
class Block[Code = Any](Setting[Code]):
    """Named fields that travel together. Fields left out of a write keep their value."""

    kind = "block"
    rank = 3

    fields: tuple[Setting[Any], ...]

    @property
    @override
    def allowed(self) -> str:
        return f"a mapping with any of {', '.join(part.key for part in self.fields)}"

    @override
    def validate(self, value: object) -> dict[str, Value]:
        parts = {part.key: part for part in self.fields}
        if not isinstance(value, Mapping) or not value or not value.keys() <= parts.keys():
            raise self._invalid(value)
        return {name: parts[name].validate(given) for name, given in value.items()}

    @override
    def _details(self) -> dict[str, Any]:
        return {
            "fields": {part.key: {"kind": part.kind, **part._details()} for part in self.fields}
        }


@dataclass(frozen=True, kw_only=True)
class Series[Code = Any](Setting[Code]):
    """A block that is a fixed count of numbers, such as a gamma curve."""

    kind = "block"
    rank = 3

    length: int
    minimum: int
    maximum: int

    @property
    @override
    def allowed(self) -> str:
        return f"a list of {self.length} whole numbers from {self.minimum} to {self.maximum}"

    @override
    def validate(self, value: object) -> list[int]:
        if not isinstance(value, list | tuple) or len(value) != self.length:
            raise self._invalid(value)
        numbers = []
        for item in value:
            number = _whole_number(item)
            if number is None or not self.minimum <= number <= self.maximum:
                raise self._invalid(item)
            numbers.append(number)
        return numbers

    @override
    def _details(self) -> dict[str, Any]:
        return {"length": self.length, "min": self.minimum, "max": self.maximum}


def write_order(setting: Setting) -> int:
    """Rank a setting, so that each is written after those that it belongs to."""
    return {"source": -2, "picture_mode": -1}.get(setting.key, setting.rank)


def _whole_number(value: object) -> int | None:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        return None
    try:
        number = float(value)
    except ValueError, OverflowError:
        return None
    return int(number) if number.is_integer() else None


def _unit_details(unit: Unit | None) -> dict[str, Any]:
    return {"unit": unit.value} if unit else {}
