"""Which table and which quirks go with which unit."""

from dataclasses import dataclass
from enum import StrEnum, auto
import re

from ...connection import Identity
from ...families import ModelFamily
from ...settings import for_model, to_be_asked
from . import home_cinema, lamps, lasers, unlisted
from .levels import CENTRED_LEVELS, Scale
from .settings import D5700, DW5100, OTHER, SETTINGS, Rows

MANUFACTURER = "Panasonic"
# Keys of an identity's facts.
DIALECT = "dialect"
FAMILY = "family"
LEVEL_SCALE = "level_scale"
PHASES_ANSWERED = "phases"
QUERIES = "queries"

# The models whose specification promises a reply to the self check in every state.
SELF_CHECK_MODELS = (D5700, DW5100, "D4000")
_ALL_DETAILS = ("serial_number", "mac", "name", "firmware")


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
    # The fields of its identity that it has queries for, or may have.
    details: tuple[str, ...] = ()
    # No command list is known, so the unit is asked what it has.
    unlisted: bool = False
    # Seconds for which it is left alone after a command that begins so.
    rests: tuple[tuple[str, float], ...] = ()

    @property
    def scale_unknown(self) -> bool:
        """Tell whether only the unit can show how its picture levels are written."""
        return self.unlisted and all(row.key != "contrast" for row in self.rows)

    def rest_after(self, command: str) -> float:
        """Return how long the line stays quiet after a command."""
        return next((rest for start, rest in self.rests if command.startswith(start)), 0.0)


def _classic(example: str, codes: str, table: str) -> Family:
    rows = tuple(for_model(SETTINGS, table))
    return Family(
        name=f"PT-{example}", example=example, codes=codes, rows=rows, classic=True, has_phases=True
    )


def _listed(
    example: str, codes: str, rows: Rows, details: tuple[str, ...] = _ALL_DETAILS
) -> Family:
    name = f"PT-{example}"
    return Family(
        name=name, example=example, codes=codes, rows=rows, has_phases=True, details=details
    )


def _unlisted(
    name: str, example: str, codes: str, rows: Rows, *, has_phases: bool = False
) -> Family:
    return Family(
        name=name,
        example=example,
        codes=codes,
        rows=rows,
        has_phases=has_phases,
        details=_ALL_DETAILS,
        unlisted=True,
    )


_NO_MAC = ("serial_number", "name", "firmware")
_DZ21K_SIBLINGS = "S?(DS20|DZ20|DZ18|DZ16|DW17)K"
# The first whose pattern fits is taken. An S or F in front marks a model for China.
NAMED = (
    _classic(D5700, f"{D5700}$", D5700),
    _classic(DW5100, f"{DW5100}$", DW5100),
    Family(
        name="PT-D10000",
        example="D10000",
        codes=r"DW?\d{5}",
        rows=lamps.D10000,
        classic=True,
        has_phases=True,
    ),
    _classic("D4000", r"DW?\d{4}", OTHER),
    _listed("DZ21K2", "S?DZ21K2", lamps.DZ21K2, _NO_MAC),
    _listed("DZ21K", "S?DZ21K", lamps.DZ21K, _NO_MAC),
    _listed("DS20K2", f"{_DZ21K_SIBLINGS}2", lamps.DZ21K2_SIBLINGS, _NO_MAC),
    _listed("DS20K", _DZ21K_SIBLINGS, lamps.DZ21K_SIBLINGS, _NO_MAC),
    _listed("RZ570", "RZ570", lasers.RZ570),
    _listed("RZ575", "RZ575", lasers.RZ575),
    _listed("RZ120", "F?RZ120", lasers.RZ120),
    _listed("RQ35K", "S?RQ35K", lasers.RQ35K),
    _listed("RZ34K", "S?RZ34", lasers.RZ34K),
    _unlisted("PT-DZ13K", "DZ13K", "S?DZ13K", unlisted.DZ13K),
    _unlisted("PT-DW830", "DW830", "DW830", unlisted.DW830),
    _unlisted("other PT-RQ", "RQ22K", r"S?RQ\d", unlisted.OTHER_RQ, has_phases=True),
    _unlisted("other PT-RZ", "RZ970", r"[FS]?RZ\d", unlisted.OTHER_RZ, has_phases=True),
    _unlisted("other PT-D", "DZ870", r"[FS]?D[SWXZ]\d", unlisted.OTHER_D),
    _unlisted("other models", "MZ17K", "", unlisted.OTHER),
)
VZ580 = Family(
    name="PT-VZ580 series",
    rows=lamps.VZ580,
    details=("serial_number", "mac"),
    signature=(("QFI:0", r"(\d+)"), ("QVX:ERRS1", "ERRS1=(.*)")),
)
HOME_CINEMA = Family(
    name="PT-AE/AT",
    rows=home_cinema.SETTINGS,
    signature=(("QOT", r"(\d)"), ("QWM", r"(\d)")),
    rests=(("PON", 9.0), ("POF", 20.0), (home_cinema.LENS_MEMORY.command, 9.0)),
)
NAMELESS = {family.name: family for family in (VZ580, HOME_CINEMA)}
UNKNOWN = Family(name="unknown models", rows=unlisted.SAFE)


def _identity(family: Family, scale: Scale | None = None) -> Identity:
    facts = {} if family.example else {FAMILY: family.name}
    if family.scale_unknown:
        facts[LEVEL_SCALE] = (scale or Scale.OFFSET).value
    return Identity(
        manufacturer=MANUFACTURER,
        model=f"{family.name} with {scale} levels" if scale else family.name,
        model_code=family.example,
        facts=facts,
    )


KNOWN_IDENTITIES = (
    *(_identity(family) for family in NAMED),
    _identity(NAMED[-1], Scale.SIGNED),
    *(_identity(family) for family in (*NAMELESS.values(), UNKNOWN)),
)


def _line(name: str, models: str, evidence: str, *members: str) -> ModelFamily:
    identities = tuple(each for each in KNOWN_IDENTITIES if each.model in members)
    return ModelFamily(name=name, models=models, evidence=evidence, identities=identities)


# fmt: off
MODEL_FAMILIES = (
    _line("PT-D5700", "PT-D5700, DW5100, D4000, and others with four digits",
          "Panasonic's specification for the three named", "PT-D5700", "PT-DW5100", "PT-D4000"),
    _line("PT-D10000", "PT-D10000, and others with five digits",
          "Two pages of its specification, and its likeness to the PT-D5700", "PT-D10000"),
    _line("PT-DZ21K", "PT-DZ21K, DS20K, DZ16K, DW17K, and their K2 versions",
          "Panasonic's command list; captures from real units",
          "PT-DZ21K", "PT-DZ21K2", "PT-DS20K", "PT-DS20K2"),
    _line("PT-DZ13K", "PT-DZ13K, DW830",
          "Captures from real units; the rest is asked", "PT-DZ13K", "PT-DW830"),
    _line("PT-RZ570", "PT-RZ570, RZ575", "Panasonic's command list", "PT-RZ570", "PT-RZ575"),
    _line("PT-RZ120", "PT-RZ120, FRZ120C", "Panasonic's command list", "PT-RZ120"),
    _line("PT-RQ35K", "PT-RQ35K, RZ34K",
          "Parts of Panasonic's command list; two owners' programs", "PT-RQ35K", "PT-RZ34K"),
    _line("Other PT-RQ and PT-RZ", "Such as PT-RQ7, RQ25K, RZ970",
          "What the laser lists share; the rest is asked", "other PT-RQ", "other PT-RZ"),
    _line("PT-VZ580", "PT-VZ580, VW540, VX610, VZ585N, VW545N, VX615N",
          "Panasonic's command list", VZ580.name),
    _line("PT-AE and PT-AT", "PT-AE2000, AE4000, AE7000, AE8000, AT6000",
          "Panasonic's manuals for three of them; an owner's tests of an AE4000", HOME_CINEMA.name),
    _line("Other models that give their name", "Such as the PT-MZ, VMZ, REQ and DZ series",
          "No command list; the unit is asked for what the lists agree on",
          "other PT-D", "other models", "other models with signed levels"),
    _line("Other models that give no name", "Such as PT-F100",
          "Commands that all the documented models share", UNKNOWN.name),
)
# fmt: on


def rows_of(identity: Identity) -> Rows:
    """Return a unit's table. Levels of an unknown scale are left out, so that none is written."""
    family, scale = family_of(identity), identity.facts.get(LEVEL_SCALE)
    if family.scale_unknown and scale in CENTRED_LEVELS:
        return (*family.rows, *to_be_asked(CENTRED_LEVELS[scale], "picture"))
    return family.rows


def family_of(identity: Identity) -> Family:
    """Return the family that what is known so far points to."""
    if code := identity.model_code:
        return next(family for family in NAMED if re.match(family.codes, code))
    if name := identity.facts.get(FAMILY):
        return NAMELESS.get(name, UNKNOWN)
    # In standby, a unit with bare frames tells nothing more about itself.
    return HOME_CINEMA if identity.facts.get(DIALECT) == Dialect.BARE else UNKNOWN
