"""Geometry and convergence. These commands act on the active input memory."""

from collections.abc import Mapping

from .rows import (
    COLORS,
    SERVICE,
    Row,
    block,
    by_color,
    common_memory,
    level,
    numbered,
    single_by_color,
    tubes,
)

type Items = Mapping[str, Mapping[str, int]]

# Each item with its TYPE in a single write. 1B to 1D are printed as H, but follow the V pattern.
# fmt: off
CENTERING = {
    "horizontal_coarse": 0x00, "horizontal_fine_service": 0x01, "horizontal_fine": 0x02,
    "horizontal_coarse_inverted": 0x09, "horizontal_fine_service_inverted": 0x0A,
    "horizontal_fine_inverted": 0x0B,
    "vertical_coarse": 0x12, "vertical_fine_service": 0x13, "vertical_fine": 0x14,
    "vertical_coarse_inverted": 0x1B, "vertical_fine_service_inverted": 0x1C,
    "vertical_fine_inverted": 0x1D,
}
# Green's blocks are not in the order of its TYPEs.
GREEN_SIZE = {
    "horizontal": 0, "horizontal_coarse": 2, "horizontal_fine": 3,
    "vertical": 1, "vertical_coarse": 4, "vertical_fine": 5, "vertical_bias": 6,
}
GREEN_LINEARITY = {
    "horizontal_coarse": 0, "horizontal_fine": 1, "horizontal_bias": 4,
    "vertical_coarse": 2, "vertical_fine": 3, "vertical_bias": 5,
}
# fmt: on
AXES = ("horizontal_coarse", "horizontal_fine", "vertical_coarse", "vertical_fine")
EDGES = ("left", "right", "top", "bottom")


def _adjustment(key: str, cmd2: int, items: Items) -> list[Row]:
    """Build each tube's block, and the single write that has the next CMD2."""
    return [*by_color(key, f"{cmd2:X}", items), single_by_color(key, f"32 {cmd2 + 1:X}", items)]


ROWS: tuple[Row, ...] = (
    *_adjustment("centering", 0x40, dict.fromkeys(COLORS, CENTERING)),
    *_adjustment("size", 0x42, tubes(AXES) | {"green": GREEN_SIZE}),
    *_adjustment("linearity", 0x44, tubes(AXES) | {"green": GREEN_LINEARITY}),
    *_adjustment("skew", 0x46, tubes(AXES)),
    *_adjustment("bow", 0x48, tubes(AXES, green=(*AXES, "vertical_bias"))),
    *_adjustment("keystone", 0x4A, tubes(EDGES, green=(*EDGES, "horizontal", "vertical"))),
    *_adjustment("pincushion", 0x4C, tubes(EDGES, green=(*EDGES, "horizontal", "vertical"))),
    *_adjustment("zone_horizontal", 0x4E, tubes(numbered("zone", 2, 25))),
    *_adjustment("zone_vertical", 0x50, tubes(numbered("zone", 2, 21))),
    block("zone_horizontal_bias", common_memory("52"), [level("zone_4")], **SERVICE),
)
