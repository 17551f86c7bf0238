"""The remote control. JVC's guide lists the keys up to the X90R, and public clients the rest."""

from collections.abc import Mapping
from typing import Any

from ....settings import NEVER, Backup, Flag, Key, Risk
from ..codec import Command, Form
from ..models import FROM_X30, HD, KNOWN, X3, X30, codes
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

# These are only for the models that the guide names. It gives no direction for focus.
GUIDE_KEYS = {
    "contrast_up": "78", "contrast_down": "79", "brightness_up": "7A", "brightness_down": "7B",
    "color_up": "7C", "color_down": "7D", "sharpness_up": "7E", "sharpness_down": "7F",
    "enhance_up": "11", "enhance_down": "12", "noise_reduction_up": "0B",
    "noise_reduction_down": "0C", "keystone_vertical_up": "1B", "keystone_vertical_down": "1C",
    "aspect_key": "77", "aspect_4_3": "25", "aspect_16_9": "26", "aspect_zoom": "27",
    "lens_focus_plus": "31", "lens_focus_minus": "32", "lens_zoom_in_key": "35",
    "lens_zoom_out_key": "37", "lens_shift_up_key": "21", "lens_shift_down_key": "22",
    "lens_shift_left_key": "44", "lens_shift_right_key": "43", "gamma_normal": "38",
    "gamma_a": "39", "gamma_b": "3A", "gamma_c": "3B",
    **numbered("gamma_custom", ("3C", "3D", "3E")),
    "color_temperature_6500k": "4F", **numbered("color_temperature_custom", ("53", "54", "55")),
}
GUIDE_HD_KEYS = {
    "test_pattern_key": "59", "aperture_key": "20", "vertical_stretch_on": "23",
    "vertical_stretch_off": "24", "color_temperature_5800k": "4E", "color_temperature_7500k": "50",
    "color_temperature_9300k": "51",
}
GUIDE_HD550_KEYS = {
    "gamma_d": "3F", "shutter_close": "19", "shutter_open": "1A", "menu_position_key": "42",
}
GUIDE_X_KEYS = {"tint_up": "98", "tint_down": "99", "aperture_up": "1E", "aperture_down": "1F"}
# They move the white balance, which these models cannot report, so no backup holds it.
CALIBRATION_KEYS = {
    "gain_red_up": "8C", "gain_red_down": "8D", "gain_green_up": "8E", "gain_green_down": "8F",
    "gain_blue_up": "90", "gain_blue_down": "91", "offset_red_up": "92", "offset_red_down": "93",
    "offset_green_up": "94", "offset_green_down": "95", "offset_blue_up": "96",
    "offset_blue_down": "97",
}
# fmt: on

PICTURE_MUTE = Flag(
    key="picture_mute",
    code=Command("", Form.HIDE),
    readable_in=NEVER,
    backup=Backup.SKIP,
    featured=True,
    models=X3 | X30,
)


def _keys(key_codes: Mapping[str, str], **fields: Any) -> list[Row]:
    return [
        Key(key=key, code=Command(code, Form.NONE), **fields) for key, code in key_codes.items()
    ]


ROWS = [
    *_keys(COMMON_KEYS),
    *only_on(KNOWN, _keys(HD_KEYS)),
    *only_on(X3 | FROM_X30, _keys(X3_KEYS)),
    *only_on(FROM_X30, _keys(X30_KEYS)),
    *_keys(GUIDE_KEYS, models=HD | X3 | X30),
    *_keys(GUIDE_HD_KEYS, models=HD),
    *_keys(GUIDE_HD550_KEYS, models=codes("XH8", "XHA", "XH9") | X3 | X30),
    *_keys(GUIDE_X_KEYS, models=X3 | X30),
    *_keys({"aperture_key": "20"}, models=X3),
    *_keys({"auto_setup_key": "13"}, models=codes("XH5", "XH9", "XHC", "XHF")),
    *_keys(CALIBRATION_KEYS, models=X3 | X30, risk=Risk.SERVICE),
    # It loses the lens position. The guide's list is unclear about the X3 and the X30.
    *_keys({"lens_center": "C9"}, models=codes("XHC", "XHF"), risk=Risk.DESTRUCTIVE),
    PICTURE_MUTE,
]
