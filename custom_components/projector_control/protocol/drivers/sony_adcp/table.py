"""Fits the catalog of rows to what a unit has said about itself. No I/O."""

from collections.abc import Mapping
from dataclasses import replace
import re

from ...connection import Identity
from ...settings import Choice, Flag, Level, Probe
from .descriptions import Description, Descriptions
from .settings import CATALOG, keys, status
from .settings.installation import LENS_MEMORY, LENS_MEMORY_DELETE, LENS_MEMORY_STORE, MEMORIES
from .settings.rows import Row, option_name

# A real unit described these commands, although it lacked what they work on.
GOES_WITH = {
    "pic_pos_sel": "pic_pos_save",
    "screen_fitting_reset": "v_keystone",
    "color_matching_reset": "color_matching_brt --lev1",
    "blend_reset": "blend_sw --top",
}
# These have two rows each, because some models have a third value beside on and off.
FLAG_OR_CHOICE = ("status_disp", "high_alt_mode")
ON_AND_OFF = {"on", "off"}
LENS_MEMORY_COMMANDS = (LENS_MEMORY_STORE.code, LENS_MEMORY_DELETE.code)

_HOME_CINEMA = re.compile(r"VPL-(VW|HW|XW|VZ|GTZ)")
# A row that stands for itself is never asked by the core. Only its description gets it offered.
_UNDESCRIBED = tuple(replace(row, probe=Probe(via=row.key)) for row in CATALOG)


def is_home_cinema(identity: Identity) -> bool:
    """Tell whether a unit belongs to Sony's home range."""
    return _HOME_CINEMA.match(identity.model_code or "") is not None


def table_for(identity: Identity) -> list[Row]:
    """Return the rows that a unit has described, and those that it is still to be asked about."""
    described = Descriptions.of(identity)
    asked, present = set(described.asked), described.present
    if str(keys.KEY) in asked and not present.get(str(keys.KEY)):
        present[str(keys.KEY)] = list(keys.ON_EVERY_MODEL)
    rows: dict[str, Row] = {}
    for row, undescribed in zip(CATALOG, _UNDESCRIBED, strict=True):
        needed = {str(row.code), GOES_WITH.get(row.code.name, str(row.code))}
        if missing := needed - present.keys():
            if not missing & asked:
                rows.setdefault(row.key, undescribed)
        elif fitted := _fit(row, _description_of(row, present)):
            # Only home models are known to refuse their picture settings without a signal.
            rows[row.key] = fitted if is_home_cinema(identity) else replace(fitted, requires={})
    return [*rows.values(), *status.ON_EVERY_MODEL]


def _description_of(row: Row, present: Mapping[str, Description]) -> Description:
    if row.code not in LENS_MEMORY_COMMANDS:
        return present[str(row.code)]
    # No source shows how any other memory is stored or deleted.
    return [word for word in present.get(str(LENS_MEMORY.code), ()) if word in MEMORIES.values()]


def _fit(row: Row, description: Description) -> Row | None:
    """Return a row with the unit's own choices or range, or None if they do not suit it."""
    if isinstance(description, dict):
        if not isinstance(row, Level):
            return None
        lowest, highest, step = description["min"], description["max"], description["step"]
        return replace(row, minimum=lowest, maximum=highest, step=step, range_known=True)
    words = set(description)
    if row.code.name in FLAG_OR_CHOICE and isinstance(row, Flag) != (words == ON_AND_OFF):
        return None
    if isinstance(row, Choice):
        return replace(row, options=_named(row, description)) if words else None
    needed = ON_AND_OFF if isinstance(row, Flag) else {row.code.argument} - {""}
    return row if needed <= words and not isinstance(row, Level) else None


def _named(row: Choice, words: list[str]) -> dict[str, str]:
    """Give each word a name of its own. One that no source knows never takes a known word's."""
    known = {word: name for name, word in row.options.items() if word in words}
    options: dict[str, str] = {}
    for word in words:
        name = known.get(word) or option_name(word)
        while word not in known and (name in known.values() or name in options):
            name += "_other"
        options[name] = word
    return options
