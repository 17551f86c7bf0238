"""The Input Signal menu."""

from ....settings import PER_SOURCE
from ..codec import Form
from ..models import Z1
from .rows import choice, flag, level, levels, only_on

INPUT_LEVELS = {"auto": "3", "standard": "0", "enhanced": "1", "super_white": "2"}
COLOR_SPACES = {"auto": "0", "ycbcr_444": "1", "ycbcr_422": "2", "rgb": "3"}
FORMATS_3D = {"2d": "0", "auto": "1", "side_by_side": "3", "top_and_bottom": "4"}
EDGES = {"left": "L", "right": "R", "top": "T", "bottom": "B"}

_SIGNAL = [
    choice("input_level", "ISIL", INPUT_LEVELS),
    choice("color_space", "ISHS", COLOR_SPACES),
    choice("format_3d", "IS3D", FORMATS_3D),
    level("phase_3d", "IS3P"),
    level("parallax_3d", "ISLV"),
    level("crosstalk_cancel", "ISCA"),
]
_FRAMING = [
    choice("aspect", "ISAS", {"auto": "3", "zoom": "2", "just": "4"}),
    flag("mask", "ISMA", Form.MASK),
    *levels("mask", "ISM", EDGES),
]

ROWS = [
    *only_on(Z1, rows=_SIGNAL, depends_on=PER_SOURCE),
    *only_on(Z1, rows=_FRAMING, depends_on=PER_SOURCE | {"lens_memory"}),
]
