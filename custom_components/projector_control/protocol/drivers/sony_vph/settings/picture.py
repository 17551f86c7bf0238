"""What belongs to the video memory in use: picture levels and settings, size and blanking."""

from dataclasses import dataclass
from typing import Any

from ....settings import Choice, Pace, Risk
from ..codes import Code
from .rows import (
    PASSING,
    PER_INPUT,
    PER_MEMORY,
    REPEAT,
    SERVICE,
    Row,
    blind,
    block,
    choice,
    counted,
    flag,
    level,
    levels,
    memory,
    name,
    numbered,
    pair,
    single,
    slider,
)


@dataclass(frozen=True, kw_only=True)
class MemoryChoice(Choice[Code]):
    """Picks the memory that other settings go into, so it is written before them."""

    rank = -1


VIDEO_MEMORIES = counted("off", *numbered("memory", 1, 10))
VIDEO_MEMORY = MemoryChoice(
    key="video_memory",
    code=pair("A2"),
    options=VIDEO_MEMORIES,
    pace=Pace.OFTEN,
    featured=True,
    **PASSING,
    **PER_INPUT,
)

LEVELS = counted("contrast", "brightness", "tint", "sharpness", "color")
TEMPERATURES = counted("9300k", "6500k", "5400k", "3200k")
TEMPERATURES_AND_CUSTOM = counted(*TEMPERATURES, "custom")
ASPECTS = counted("wide", "narrow")
PEAKINGS = counted("off", "low", "medium", "high")

SIZES = counted("horizontal_coarse", "horizontal_fine", "vertical_coarse", "vertical_fine")
SHIFTS = counted("horizontal_coarse", "horizontal_fine", "vertical")
BLANKING_MODES = counted("ordinary", "phase", "keystone", "pincushion")
EDGES = counted("top", "bottom", "left", "right")


def _setting(cmd2: str, **place: Any) -> Code:
    return Code(f"11 {cmd2} 0m", f"13 {cmd2} 0m", **place)


def _patch(cmd2: str, size: int, at: int) -> Code:
    """Describe a value that has no select of its own."""
    return _setting(cmd2, size=size, at=at, patches=True)


# fmt: off
ROWS: tuple[Row, ...] = (
    VIDEO_MEMORY,
    name("video_memory_name", _setting("90"), private=True, **PER_MEMORY),

    *(
        slider(key, Code("30 30 0m", f"32 31 0m {at:02X}", size=5, at=at),
               featured=True, **PER_MEMORY)
        for key, at in LEVELS.items()
    ),
    block("picture_levels", memory("30", "0m"), levels(LEVELS), **REPEAT),

    choice("color_temperature", TEMPERATURES_AND_CUSTOM, _setting("92"),
           featured=True, **PER_MEMORY),
    choice("color_temperature_custom", TEMPERATURES, _patch("91", 10, 1), **PER_MEMORY),
    flag("dynamic_picture", _setting("94"), **PER_MEMORY),
    flag("vertical_shift_narrow", _setting("95"), **PER_MEMORY),
    choice("aspect", ASPECTS, _patch("91", 10, 4), **PER_MEMORY),
    flag("comb_filter_3d", _setting("97"), **PER_MEMORY),
    flag("ntsc_setup", _patch("98", 2, 0), **PER_MEMORY),
    flag("component_format", _patch("98", 2, 1), **PER_MEMORY),
    choice("peaking", PEAKINGS, _patch("91", 10, 8), **PER_MEMORY),
    flag("drc_level_high", _setting("9A"), **PER_MEMORY),
    block("video_memory_settings", _setting("91"), [
        choice("color_temperature", TEMPERATURES_AND_CUSTOM),
        choice("color_temperature_custom", TEMPERATURES),
        flag("dynamic_picture"),
        flag("vertical_shift_narrow"),
        choice("aspect", ASPECTS),
        flag("comb_filter_3d"),
        flag("ntsc_setup"),
        flag("component_format"),
        choice("peaking", PEAKINGS),
        flag("drc_level_high"),
    ], **REPEAT),

    # A raster that is too small or off centre wears the tubes unevenly.
    block("rgb_size", memory("32", "0m"), levels(SIZES), **SERVICE, **PER_MEMORY),
    single("rgb_size", "32 33 0m", SIZES),
    block("rgb_shift", memory("34", "0m"), levels(SHIFTS), **SERVICE, **PER_MEMORY),
    single("rgb_shift", "32 35 0m", SHIFTS),
    *(
        block(f"blanking_{mode}", memory("36", f"0m {number:02X}"), levels(EDGES), **PER_MEMORY)
        for mode, number in BLANKING_MODES.items()
    ),
    blind("blanking_single", "32 37 0m", [
        choice("mode", BLANKING_MODES), choice("item", EDGES), level("value"),
    ], risk=Risk.NONE),
)
# fmt: on
