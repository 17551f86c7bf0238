"""The remote control keys that may be offered. A unit also lists service keys, which never are."""

from ....settings import Key, Risk
from ..wire import Command
from .rows import Row, trigger

KEY = Command("key")
# Sony lists these for every model, so they are offered even if a unit does not list its keys.
ON_EVERY_MODEL = ("menu", "up", "down", "left", "right", "enter")


def _keys(words: dict[str, str], risk: Risk = Risk.NONE) -> list[Row]:
    return [
        Key(key=name, code=Command(KEY.name, argument=word), risk=risk)
        for name, word in words.items()
    ]


def _steps(**words: str) -> dict[str, str]:
    return {
        f"{name}_{direction}": word + sign
        for name, word in words.items()
        for direction, sign in (("up", "+"), ("down", "-"))
    }


_LENS_STEPS = {
    "lens_focus_far": "lens_focus_far", "lens_focus_near": "lens_focus_near",
    "lens_zoom_in": "lens_zoom_up", "lens_zoom_out": "lens_zoom_down",
    "lens_shift_up": "lens_shift_up", "lens_shift_down": "lens_shift_down",
    "lens_shift_left": "lens_shift_left", "lens_shift_right": "lens_shift_right",
}  # fmt: skip

COMMON = [
    *_keys({word: word for word in (*ON_EVERY_MODEL, "input", "lens_control")}),
    *_keys({
        "hide": "blank", "aspect_key": "aspect", "picture_mode_key": "picmode",
        "color_temperature_key": "color_temp", "color_profile_key": "color_mode",
        "contrast_enhancer_key": "black_level", "lens_focus_key": "lens_focus",
        "lens_zoom_key": "lens_zoom", "lens_shift_key": "lens_shift",
        "lens_memory_key": "lens_position",
    }),
    *_keys(_steps(
        contrast="picture", brightness="bright", color="color", tint="hue", sharpness="sharpness"
    )),
    *_keys({"reset_key": "reset"}, Risk.DESTRUCTIVE),
    *(trigger(name, KEY.name, word) for name, word in _LENS_STEPS.items()),
]  # fmt: skip

HOME_CINEMA = _keys({
    "motionflow_key": "motionflow", "reality_creation_key": "reality_creation",
    "gamma_key": "gamma_correction", "color_management_key": "color_correction",
    "settings_3d": "3d",
})  # fmt: skip

DATA = _keys({
    "back": "return", "mute_key": "muting", "freeze_key": "freeze", "auto_setup_key": "apa",
    "picture_adjust": "picture_adj", "two_pictures_key": "twin", "keystone_key": "keystone",
    "test_pattern_key": "pattern", "eco_key": "eco",
    "digital_zoom_in": "d_zoom+", "digital_zoom_out": "d_zoom-",
    **_steps(volume="vol", keystone_vertical="keystone"),
})  # fmt: skip
