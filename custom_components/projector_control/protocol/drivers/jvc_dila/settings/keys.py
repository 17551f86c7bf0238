"""The remote control. The manual prints only Menu; the rest are as public clients list them."""

from collections.abc import Mapping

from ....settings import Key
from ..codec import Command, Form
from ..models import FROM_X30, KNOWN, X3
from .rows import Row, numbered, only_on

# The first byte of a key's code, for each value of the remote code setting.
CUSTOM_CODES = {"a": "73", "b": "63"}

# fmt: off
COMMON_KEYS = {
    "menu": "2E", "up": "01", "down": "02", "left": "36", "right": "34", "enter": "2F",
    "back": "03", "info": "74", "hide": "1D", "input": "08", "hdmi_1": "70", "hdmi_2": "71",
}
MEMORY_KEYS = numbered("mode", ("D8", "D9", "DA", "E5", "E6", "E7", "E8", "E9", "EA", "EB"))
HD_KEYS = {"lens_control": "30", "natural": "6A", "gamma_key": "75", "color_temperature_key": "76"}
X3_KEYS = {
    "cinema": "68", "clear_motion_drive_key": "8A", "advanced_menu": "73", "picture_adjust": "72",
    "anamorphic_key": "C5",
}
X30_KEYS = {
    "setting_memory": "D4", "picture_mode_key": "F4", "color_profile_key": "88",
    "gamma_settings": "F5", "mpc": "F0", "aperture_key": "20", "format_3d_key": "D6", **MEMORY_KEYS,
}
# fmt: on


def _keys(codes: Mapping[str, str]) -> list[Row]:
    return [Key(key=key, code=Command(code, Form.NONE)) for key, code in codes.items()]


ROWS = [
    *_keys(COMMON_KEYS),
    *only_on(KNOWN, _keys(HD_KEYS)),
    *only_on(X3 | FROM_X30, _keys(X3_KEYS)),
    *only_on(FROM_X30, _keys(X30_KEYS)),
]
