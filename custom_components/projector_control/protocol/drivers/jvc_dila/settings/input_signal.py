"""The Input Signal menu."""

from ....settings import PER_SOURCE, Level
from ..codec import Command, Form
from ..models import FROM_NX, FROM_X30, FROM_Z1, NX, NZ900, X570, Z1
from .rows import choice, choices, flag, level, levels, only_on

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

_SIGNAL = [
    choice("input_level", "ISIL", INPUT_LEVELS),
    choice("color_space", "ISHS", COLOR_SPACES),
    choice("format_3d", "IS3D", FORMATS_3D),
    level("phase_3d", "IS3P", models=Z1),
    level("parallax_3d", "ISLV", models=Z1),
    Level(key="parallax_3d", code=Command("ISLV", Form.SIGNED), minimum=-15, maximum=15, models=NX),
    level("crosstalk_cancel", "ISCA", models=Z1),
    flag("auto_low_latency", "ISAL", models=NZ900),
]
_FRAMING = [
    *choices("aspect", "ISAS", ASPECTS),
    flag("mask", "ISMA", Form.MASK, models=Z1),
    *levels("mask", "ISM", EDGES, models=Z1),
]

ROWS = [
    *only_on(FROM_X30, _SIGNAL, depends_on=PER_SOURCE),
    *only_on(FROM_X30, _FRAMING, depends_on=PER_SOURCE | {"lens_memory"}),
]
