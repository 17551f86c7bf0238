"""The remote control. The manual prints only Menu; the rest are as pyjvcprojector lists them."""

from collections.abc import Mapping

from ....settings import Key
from ..codec import Command, Form
from ..models import Z1
from .rows import Row, numbered, only_on

# The first byte of a key's code, for each value of the remote code setting.
CUSTOM_CODES = {"a": "73", "b": "63"}

# fmt: off
COMMON_KEYS = {
    "menu": "2E", "up": "01", "down": "02", "left": "36", "right": "34", "enter": "2F",
    "back": "03", "info": "74", "hide": "1D", "input": "08", "hdmi_1": "70", "hdmi_2": "71",
}
MEMORY_KEYS = numbered("mode", ("D8", "D9", "DA", "E5", "E6", "E7", "E8", "E9", "EA", "EB"))
FURTHER_KEYS = {
    "setting_memory": "D4", "lens_control": "30", "picture_mode_key": "F4", "natural": "6A",
    "cinema": "68", "color_profile_key": "88", "gamma_settings": "F5", "gamma_key": "75",
    "clear_motion_drive_key": "8A", "mpc": "F0", "advanced_menu": "73", "aperture_key": "20",
    "picture_adjust": "72", "anamorphic_key": "C5", "color_temperature_key": "76",
    "format_3d_key": "D6", **MEMORY_KEYS,
}
# fmt: on


def _keys(codes: Mapping[str, str]) -> list[Row]:
    return [Key(key=key, code=Command(code, Form.NONE)) for key, code in codes.items()]


ROWS = [*_keys(COMMON_KEYS), *only_on(Z1, rows=_keys(FURTHER_KEYS))]
