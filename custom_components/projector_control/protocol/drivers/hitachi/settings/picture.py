"""The PICTURE menu."""

from typing import Any

from ....settings import PER_PICTURE, PER_SOURCE, Backup, Pace, Risk
from .rows import Code, Row, blind_choice, choice, in_order, resettable

PICTURE_MODE = 0xBA30

PICTURE: dict[str, Any] = {"depends_on": PER_PICTURE}
PER_GAMMA: dict[str, Any] = {"depends_on": PER_PICTURE | {"gamma"}}
PER_TEMPERATURE: dict[str, Any] = {"depends_on": PER_PICTURE | {"color_temperature"}}

# fmt: off
PICTURE_MODES = {
    "normal": 0x00, "cinema": 0x01, "dynamic": 0x04, "blackboard": 0x20, "greenboard": 0x21,
    "whiteboard": 0x22, "daytime": 0x40, "photo": 0x05, "dicom_sim": 0x41, "custom": 0x10,
}
GAMMAS = {
    f"{kind}_{index + 1}": first + index
    for index in range(8) for kind, first in (("default", 0x20), ("custom", 0x10))
}
COLOR_TEMPERATURES = {
    "high": 0x03, "custom_1": 0x13, "medium": 0x02, "custom_2": 0x12, "low": 0x01, "custom_3": 0x11,
    "high_bright_1": 0x08, "custom_4": 0x18, "high_bright_2": 0x09, "custom_5": 0x19,
    "high_bright_3": 0x0A, "custom_6": 0x1A, "high_bright_4": 0x0B, "custom_7": 0x1B,
}
MEMORIES = in_order("memory_1 memory_2 memory_3 memory_4")

ROWS: tuple[Row, ...] = (
    choice("picture_mode", PICTURE_MODE, PICTURE_MODES, read_only=frozenset({"custom"}),
           derived=frozenset({"custom"}),
           pace=Pace.OFTEN, depends_on=PER_SOURCE, featured=True),
    *resettable("brightness", 0x0320, 0x0070, featured=True, **PICTURE),
    *resettable("contrast", 0x0420, 0x0170, featured=True, **PICTURE),
    choice("gamma", 0xA130, GAMMAS, **PICTURE),
    *resettable("accentualizer", 0x0C22, 0x2C70, **PICTURE),
    *resettable("hdcr", 0x0D22, 0x2D70, **PICTURE),
    choice("gamma_pattern", 0x8030, in_order("off gray_9_steps gray_15_steps ramp"),
           backup=Backup.SKIP),
    *resettable("gamma_point_1", 0x9030, 0x5070, **PER_GAMMA),
    *resettable("gamma_point_2", 0x9130, 0x5170, **PER_GAMMA),
    *resettable("gamma_point_3", 0x9230, 0x5270, **PER_GAMMA),
    *resettable("gamma_point_4", 0x9330, 0x5370, **PER_GAMMA),
    *resettable("gamma_point_5", 0x9430, 0x5470, **PER_GAMMA),
    *resettable("gamma_point_6", 0x9530, 0x5570, **PER_GAMMA),
    *resettable("gamma_point_7", 0x9630, 0x5670, **PER_GAMMA),
    *resettable("gamma_point_8", 0x9730, 0x5770, **PER_GAMMA),
    choice("color_temperature", 0xB030, COLOR_TEMPERATURES, **PICTURE),
    *resettable("gain_red", 0xB130, 0x4670, **PER_TEMPERATURE),
    *resettable("gain_green", 0xB230, 0x4770, **PER_TEMPERATURE),
    *resettable("gain_blue", 0xB330, 0x4870, **PER_TEMPERATURE),
    *resettable("offset_red", 0xB530, 0x4A70, **PER_TEMPERATURE),
    *resettable("offset_green", 0xB630, 0x4B70, **PER_TEMPERATURE),
    *resettable("offset_blue", 0xB730, 0x4C70, **PER_TEMPERATURE),
    *resettable("color", 0x0222, 0x0A70, **PICTURE),
    *resettable("tint", 0x0322, 0x0B70, **PICTURE),
    *resettable("sharpness", 0x0122, 0x0970, span=(0, 31), **PICTURE),
    choice("active_iris", 0x0433, {"off": 0x00, "theater": 0x10, "presentation": 0x11}, **PICTURE),
    blind_choice("my_memory", Code(0x1420, PICTURE_MODE), MEMORIES),
    blind_choice("my_memory_save", Code(0x1520, PICTURE_MODE), MEMORIES, risk=Risk.DESTRUCTIVE),
)
# fmt: on
