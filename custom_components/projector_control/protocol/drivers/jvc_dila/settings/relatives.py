"""What a model with no specification is asked for, because its nearest relatives have it.

A JVC meets an unknown command with silence, and only a few silences an evening are allowed.
So the rows form few groups, and those that a unit is likeliest to have come first.
"""

from collections.abc import Callable, Collection
from dataclasses import replace

from ....settings import NEEDS_SIGNAL, Level, Reading, Trigger, to_be_asked
from ..codec import Form
from ..models import FROM_NZ, FROM_NZ900, HD, NZ, NZ900, UNKNOWN, X3, X35, X500, X550
from .basic import REMOTE_CODE_IN_USE
from .input_signal import EDGES
from .rows import Row, also_requiring, assumed

# Groups of models, each with the codes of its relatives, nearest first.
# The X30 generation is left out, because it has frozen.
RELATIVES = [
    (HD | X3 | X35 | X500 | X550, ("XHR3",)),
    (NZ, ("B2A2",)),
    (FROM_NZ900 | UNKNOWN, ("B5A2", "B2A2")),
]
# The oldest are too far from any specification for more than these.
BASICS = ("contrast", "brightness", "color", "tint", "lamp_hours")
# fmt: off
# Choices and switches that have the same values in all three specifications.
AGREED = (
    "lens_lock", "lens_image_pattern", "installation", "high_altitude", "background_color",
    "menu_position", "source_display", "logo", "input_level", "color_space", "off_timer",
)
FIRST = (*BASICS, "lens_lock", "resolution_horizontal", "aperture", "enhance")
LAST = (
    "noise_reduction", "smoothing", "dynamic_contrast", "mapping_level", "parallax_3d",
    "crosstalk_cancel", "keystone_vertical",
)
# fmt: on
# Those on which only the nearest relatives agree.
ALSO_AGREED = {"screen_adjust": FROM_NZ | UNKNOWN, "gamma": NZ | NZ900, "lens_memory": UNKNOWN}
# Levels and readings that differ between a model and its relatives, or among those.
DISPUTED = {
    "smoothing": FROM_NZ900 | UNKNOWN,
    "signal_color_space": UNKNOWN,
    "screen_adjust_number": X35 | X500 | X550,
    **{f"mask_{edge}": X35 | X500 | UNKNOWN for edge in EDGES},
    "detected_color_profile": FROM_NZ | UNKNOWN,
}
GROUPS = {"PM": "picture", "IF": "information"}


def asked_rows(code: str, documented: Callable[[str], Collection[Row]]) -> list[Row]:
    """Return the rows that a model may have, beyond those that are documented for it."""
    relatives = next((codes for models, codes in RELATIVES if code in models), ())
    if not relatives:
        return []
    own = {row.key for row in documented(code)}
    borrowed: dict[str, Row] = {}
    for row in (row for relative in relatives for row in documented(relative)):
        if row.key not in own and _worth_asking(row, code):
            borrowed.setdefault(row.key, row)
    rows = [
        asked
        for row in sorted(borrowed.values(), key=_rank)
        for asked in to_be_asked(
            [_adapt(row)], GROUPS.get(row.code.name[:2], "set_up"), via="lens_lock"
        )
    ]
    return rows if code in HD else [*to_be_asked([REMOTE_CODE_IN_USE]), *rows]


def _worth_asking(row: Row, code: str) -> bool:
    if code in HD | X3:
        return row.key in BASICS
    if isinstance(row, Level | Reading):
        return row.listed and code not in DISPUTED.get(row.key, ())
    if isinstance(row, Trigger):
        # One step of the lens stops by itself, which a motor that is started does not.
        return row.code.name.startswith("IN1") and code in FROM_NZ
    return row.key in AGREED or code in ALSO_AGREED.get(row.key, ())


def _rank(row: Row) -> int:
    return FIRST.index(row.key) if row.key in FIRST else len(FIRST) + (row.key in LAST)


def _adapt(row: Row) -> Row:
    if isinstance(row, Level) and row.code.form is Form.SIGNED:
        # A relative's range is no proof of this model's.
        row = replace(row, **assumed((row.minimum, row.maximum)))
    if row.key == "gamma":
        # These models start with enough entities without it.
        row = replace(row, featured=False)
    # A silence for want of a signal must not pass for a missing command.
    return also_requiring(row, NEEDS_SIGNAL) if row.code.name.startswith("PM") else row
