"""Which table and which quirks go with which unit."""

from dataclasses import dataclass
from enum import StrEnum, auto
import re

from ...connection import Identity
from ...settings import for_model
from . import home_cinema, newer
from .settings import D5700, DW5100, OTHER, SETTINGS, Rows

MANUFACTURER = "Panasonic"
# Keys of an identity's facts.
DIALECT = "dialect"
FAMILY = "family"


class Dialect(StrEnum):
    """Whether a serial frame begins with an ID."""

    ADDRESSED = auto()
    BARE = auto()


@dataclass(frozen=True, kw_only=True)
class Family:
    """Models that share a table."""

    name: str
    rows: Rows
    # A model code that stands for the family, and a pattern for how its members' codes begin.
    example: str | None = None
    codes: str = ""
    # For units that cannot name themselves: queries that only they all answer, with the replies.
    signature: tuple[tuple[str, str], ...] = ()
    # It has the binary commands and the REMOTE 2 terminal of the PT-D5700.
    classic: bool = False
    # It has Q$S, which tells warming and cooling from on and standby.
    has_phases: bool = False
    # It tells its serial number, MAC address, firmware and name.
    has_details: bool = False
    # Seconds for which it is left alone after a command that begins so.
    rests: tuple[tuple[str, float], ...] = ()

    def rest_after(self, command: str) -> float:
        """Return how long the line stays quiet after a command."""
        return next((rest for start, rest in self.rests if command.startswith(start)), 0.0)


def _classic(example: str, codes: str, table: str) -> Family:
    rows = tuple(for_model(SETTINGS, table))
    return Family(
        name=f"PT-{example}", example=example, codes=codes, rows=rows, classic=True, has_phases=True
    )


def _laser(name: str, example: str, codes: str, rows: Rows) -> Family:
    return Family(
        name=name, example=example, codes=codes, rows=rows, has_phases=True, has_details=True
    )


# The first whose pattern fits is taken.
NAMED = (
    _classic(D5700, f"{D5700}$", D5700),
    _classic(DW5100, f"{DW5100}$", DW5100),
    _classic("D4000", r"DW?\d{4}", OTHER),
    Family(name="PT-DZ21K", example="DZ21K", codes="DZ21K", rows=newer.DZ21K, has_phases=True),
    _laser("PT-RZ570", "RZ570", "RZ570", newer.RZ570),
    _laser("PT-RQ35K", "RQ35K", "S?RQ35K", newer.RQ35K),
    _laser("PT-RZ34K", "RZ34K", "S?RZ34", newer.RZ34K),
    _laser("other PT-RQ", "RQ22K", r"RQ\d", newer.OTHER_RQ),
    _laser("other PT-RZ", "RZ970", r"RZ\d", newer.OTHER_RZ),
)
VZ580 = Family(
    name="PT-VZ580 series",
    rows=newer.VZ580,
    signature=(("QFI:0", r"(\d+)"), ("QVX:ERRS1", "ERRS1=(.*)")),
)
HOME_CINEMA = Family(
    name="PT-AE/AT",
    rows=home_cinema.SETTINGS,
    signature=(("QOT", r"(\d)"), ("QWM", r"(\d)")),
    rests=(("PON", 9.0), ("POF", 20.0), (home_cinema.LENS_MEMORY.command, 9.0)),
)
NAMELESS = {family.name: family for family in (VZ580, HOME_CINEMA)}
UNKNOWN = Family(name="unknown models", rows=newer.SAFE)

KNOWN_IDENTITIES = tuple(
    Identity(
        manufacturer=MANUFACTURER,
        model=family.name,
        model_code=family.example,
        facts={} if family.example else {FAMILY: family.name},
    )
    for family in (*NAMED, *NAMELESS.values(), UNKNOWN)
)


def family_of(identity: Identity) -> Family:
    """Return the family that what is known so far points to."""
    if code := identity.model_code:
        return next((family for family in NAMED if re.match(family.codes, code)), UNKNOWN)
    if name := identity.facts.get(FAMILY):
        return NAMELESS.get(name, UNKNOWN)
    # In standby, a unit with bare frames tells nothing more about itself.
    return HOME_CINEMA if identity.facts.get(DIALECT) == Dialect.BARE else UNKNOWN
