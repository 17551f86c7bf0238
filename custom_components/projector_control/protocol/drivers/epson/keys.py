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
# They sit with the HDMI Link keys, so they probably go to the attached player or receiver.
LINK = {
    "link_play": "D1",
    "link_stop": "D2",
    "link_pause": "D3",
    "link_rewind": "D4",
    "link_fast_forward": "D5",
    "link_previous": "D6",
    "link_next": "D7",
    "link_mute": "D8",
    "link_volume_up": "56",
    "link_volume_down": "57",
}
LASER = {
    "hdr_key": "CC",
    "light_output_key": "DA",
    "image_processing_key": "C0",
    "super_resolution_key": "8C",
    "color_correction_key": "89",
    "hdmi_link_key": "8E",
    "link_menu": "D9",
}
BY_FAMILY = {
    Family.HOME_LASER: HOME | LINK | LASER,
    Family.HOME_LAMP: HOME | LINK,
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
