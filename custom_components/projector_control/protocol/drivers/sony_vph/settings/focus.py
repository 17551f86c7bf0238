"""Magnetic focus, and the shape of each tube's spot."""

from ....settings import Backup
from ..codes import Code
from .rows import (
    COLORS,
    SERVICE,
    Row,
    blind,
    block,
    by_color,
    common_memory,
    counted,
    levels,
    numbered,
    single,
    single_by_color,
    tubes,
)

ZONES = numbered("zone", 2, 13)
# fmt: off
POSITIONS = (
    "left", "right", "top", "bottom", "left_top", "left_bottom", "right_top", "right_bottom",
)
COMMON = counted(
    "phase", "horizontal_bias", "vertical_bias",
    "blue_defocus_horizontal", "blue_defocus_vertical", "blue_defocus_4_pole",
)
# fmt: on
POLES = tubes(("two_pole_horizontal", "two_pole_vertical", "aqp", "dqp", "ahp", "dhp"))


def _spot_shape(key: str, cmd2: int) -> list[Row]:
    """Build what is read as 8 positions but written as 12 zones, with no mapping between them."""
    rows: list[Row] = []
    for color, tube in COLORS.items():
        which = f"{cmd2:X} {tube:02X}"
        rows += [
            block(
                f"{key}_{color}", Code(f"30 {which}"), levels(POSITIONS), backup=Backup.SAVE_ONLY
            ),
            blind(f"{key}_zones_{color}", f"32 {which}", levels(ZONES)),
        ]
    return [*rows, single_by_color(key, f"32 {cmd2 + 1:X}", tubes(ZONES))]


ROWS: tuple[Row, ...] = (
    *by_color("magnetic_focus", "53", tubes(("all", *ZONES))),
    # Positions above 9 are printed as 10 to 12, which may be decimal, so only the block has them.
    single_by_color("magnetic_focus", "32 54", tubes(("all", *ZONES[:9]))),
    block("magnetic_focus_common", common_memory("55"), levels(COMMON), **SERVICE),
    single("magnetic_focus_common", "32 56", COMMON),
    *by_color("poles", "57", POLES),
    single_by_color("poles", "32 58", POLES),
    *_spot_shape("aqp", 0x59),
    *_spot_shape("dqp", 0x5B),
    *_spot_shape("ahp", 0x5D),
    *_spot_shape("dhp", 0x5F),
)
