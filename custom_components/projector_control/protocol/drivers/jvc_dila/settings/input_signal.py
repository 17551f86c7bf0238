"""The Input Signal menu."""

from ....settings import PER_SOURCE
from ..codec import Form
from ..models import (
    FROM_NX,
    FROM_X30,
    FROM_Z1,
    NX,
    NZ900,
    SPECIFIED,
    X30,
    X35,
    X500,
    X550,
    X570,
    Z1,
)
from .rows import choice, choices, flag, level, level_known_on, levels, numbered, only_on

INPUT_LEVELS = {"auto": "3", "standard": "0", "enhanced": "1", "super_white": "2"}
COLOR_SPACES = {"auto": "0", "ycbcr_444": "1", "ycbcr_422": "2", "rgb": "3"}
FORMATS_3D = {"2d": "0", "auto": "1", "side_by_side": "3", "top_and_bottom": "4"}
EDGES = {"left": "L", "right": "R", "top": "T", "bottom": "B"}
ASPECTS = [
    (FROM_X30 - FROM_Z1, {"4_3": "0", "16_9": "1"}),
    (FROM_X30 - X570, {"auto": "3"}),
    (FROM_X30, {"zoom": "2"}),
    (FROM_X30 - X570 - FROM_NX, {"just": "4"}),
    (FROM_X30 - X570 - FROM_Z1, {"full": "5"}),
    (FROM_NX, {"native": "4"}),
]
CUSTOM_MASKS = numbered("custom", "013")
MASKS = [
    (X30 | X35 | X500, {"off": "2", "2_5_percent": "0", "5_percent": "1", "custom": "3"}),
    (X550 | X570, {"off": "2", **CUSTOM_MASKS}),
]

_EDGES = levels("mask", "ISM", EDGES, (0, 220))
_SIGNAL = [
    choice("input_level", "ISIL", INPUT_LEVELS),
    choice("color_space", "ISHS", COLOR_SPACES),
    choice("format_3d", "IS3D", FORMATS_3D),
    level("phase_3d", "IS3P", (0, 1), models=Z1),
    # It is typed as a number, but the X570's table and an NX's reply have one character.
    choice("phase_3d", "IS3P", {"standard": "0", "flipped": "1"}, models=X570 | NX),
    *levels("position", "ISP", {"horizontal": "H", "vertical": "V"}, (-50, 50), models=X570),
    *level_known_on(NX, "parallax_3d", "ISLV", (-15, 15), models=SPECIFIED),
    level("crosstalk_cancel", "ISCA", (-8, 8), models=SPECIFIED),
    flag("auto_low_latency", "ISAL", models=NZ900),
]
_FRAMING = [
    *choices("aspect", "ISAS", ASPECTS),
    flag("mask", "ISMA", Form.MASK, models=FROM_Z1),
    *choices("mask", "ISMA", MASKS),
    *only_on(X570, _EDGES, requires={"mask": tuple(CUSTOM_MASKS)}),
    *only_on(Z1, _EDGES),
    *only_on(NX, _EDGES, requires={"mask": (True,)}),
]

ROWS = [
    *only_on(FROM_X30, _SIGNAL, depends_on=PER_SOURCE),
    *only_on(FROM_X30, _FRAMING, depends_on=PER_SOURCE | {"lens_memory"}),
]
