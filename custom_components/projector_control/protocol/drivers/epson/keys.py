"""The keys of the remote control. No query tells which of them a unit has."""

from ...settings import Key, Risk
from .families import Family
from .rows import Code, Row

COMMON = {
    "menu": "3C",
    "back": "3D",
    "enter": "49",
    "up": "58",
    "down": "59",
    "left": "5A",
    "right": "5B",
    "input": "48",
    "hide": "3E",
    "picture_mode_key": "3F",
    "aspect_key": "20",
}
HOME = {
    "hdmi_1": "4D",
    "hdmi_2": "40",
    "test_pattern_key": "4B",
    "memory": "61",
    "lens_control": "64",
    "lens_memory_1": "65",
    "lens_memory_2": "66",
    "frame_interpolation_key": "8D",
}
BY_FAMILY = {
    Family.HOME_LASER: HOME | {"hdr_key": "CC", "light_output_key": "DA"},
    Family.HOME_LAMP: HOME,
    Family.OTHER: {
        "auto_setup_key": "4A",
        "digital_zoom_in": "28",
        "digital_zoom_out": "29",
        "help": "30",
        "page_up": "68",
        "page_down": "69",
        "user": "84",
    },
}
# It resets the menu item that is on screen.
DEFAULT_KEY = Key(key="default_key", code=Code("KEY 88"), risk=Risk.DESTRUCTIVE)


def keys(family: Family) -> list[Row]:
    """Return the keys that most of a family's remote controls have."""
    codes = COMMON | BY_FAMILY[family]
    return [Key(key=key, code=Code(f"KEY {code}")) for key, code in codes.items()]
