"""White balance, uniformity, and the limits of the tubes' drive."""

from ..codes import Code
from .picture import TEMPERATURES, VIDEO_MEMORIES
from .rows import (
    COLORS,
    SERVICE,
    Row,
    blind,
    block,
    choice,
    common_memory,
    counted,
    level,
    levels,
    memory,
    single,
)
from .setup import SCREENS

# TEMP 10 to 1A is the custom white balance of a video memory.
BALANCES = {**{name: f"{number:02X}" for name, number in TEMPERATURES.items()}, "custom": "1m"}
ALL_BALANCES = TEMPERATURES | {f"custom_{name}": 0x10 + n for name, n in VIDEO_MEMORIES.items()}
UNIFORMITY_SETS = counted("off", "adjust", "preset_1", "preset_2")
ABL_MEMORIES = range(13)

BIASES = [f"{color}_{step}" for color in COLORS for step in ("coarse", "fine")]
COLOR_UNIFORMITIES = [*(f"horizontal_{color}" for color in COLORS), "vertical"]


def _balance(key: str, cmd2: str, fields: list[str], write_one: str, *values: str) -> list[Row]:
    blocks = [
        block(f"{key}_{name}_{screen}", memory(cmd2, f"{temp} {n:02X}"), levels(fields), **SERVICE)
        for name, temp in BALANCES.items()
        for screen, n in SCREENS.items()
    ]
    which = [choice("color_temperature", ALL_BALANCES), choice("screen_type", SCREENS)]
    one = blind(f"{key}_single", write_one, [*which, choice("item", COLORS), *levels(values)])
    return [*blocks, one]


def _uniformity(key: str, cmd2: str, fields: list[str]) -> list[Row]:
    return [
        block(f"{key}_{name}", memory(cmd2, f"{number:02X}"), levels(fields), **SERVICE)
        for name, number in UNIFORMITY_SETS.items()
    ]


def _g2(key: str) -> Row:
    return level(key, Code(width=2), 0x3FF)


# fmt: off
ROWS: tuple[Row, ...] = (
    *_balance("bias", "00", BIASES, "32 01", "coarse", "fine"),
    *_balance("gain", "02", [*COLORS], "32 03", "value"),
    *_balance("gamma", "04", [*COLORS], "32 05", "value"),
    *_uniformity("color_uniformity", "08", COLOR_UNIFORMITIES),
    *_uniformity("brightness_uniformity", "09", ["horizontal", "vertical"]),
    *(
        block(f"abl_point_{number}", memory("22", f"{number:02X}"), levels(COLORS), **SERVICE)
        for number in ABL_MEMORIES
    ),
    blind("abl_point_single", "32 23", [
        level("memory", maximum=ABL_MEMORIES[-1]), choice("item", COLORS), level("value"),
    ]),
    block("vps_limit", common_memory("24"), levels(COLORS), **SERVICE),
    single("vps_limit", "32 25", COLORS),
    block("g2", common_memory("26"), map(_g2, COLORS), **SERVICE),
    blind("g2_single", "32 27", [choice("item", COLORS), _g2("value")]),
)
# fmt: on
