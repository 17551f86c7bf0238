"""The keys of the remote control, as SIRCS codes."""

from collections.abc import Iterable, Mapping
from typing import Any

from ....settings import WHEN_SETTLED, Key, Risk
from ..codes import Code
from .inputs import channels
from .rows import SERVICE, Row, numbered

SHORT = "40 54"
LONG = "85 5A"
ONE_SHOT = "00 00 00"
CHANNELS = list(channels(8))


def _keys(category: str, codes: Mapping[str, int], **traits: Any) -> list[Row]:
    return [
        Key(key=key, code=Code(command=f"17 00 {category} {code:02X} {ONE_SHOT}"), **traits)
        for key, code in codes.items()
    ]


def _run(first: int, names: Iterable[str]) -> dict[str, int]:
    return {name: code for code, name in enumerate(names, first)}


# fmt: off
ROWS: tuple[Row, ...] = (
    *_keys(SHORT, {
        "power_toggle": 0x15, "power_on": 0x2E, "power_off": 0x2F,
    }, writable_in=WHEN_SETTLED),
    *_keys(SHORT, {
        "menu": 0x29, "right": 0x33, "left": 0x34, "up": 0x35, "down": 0x36, "enter": 0x5A,
        "video": 0x2A, "input_a": 0x2B, "input_b": 0x2C, "input_c": 0x6F, "input_d": 0x70,
        "input_other": 0x7A, "video_or_s_video": 0x5F,
        **_run(0x0A, CHANNELS[:8]), **_run(0x37, CHANNELS[8:16]),
        "volume_up": 0x12, "volume_down": 0x13, "mute_key": 0x14,
        "contrast_up": 0x18, "contrast_down": 0x19, "color_up": 0x1A, "color_down": 0x1B,
        "brightness_up": 0x1E, "brightness_down": 0x1F, "tint_up": 0x20, "tint_down": 0x21,
        "sharpness_up": 0x22, "sharpness_down": 0x23, "picture_mute_key": 0x24,
        "light_on": 0x1C, "light_off": 0x1D, "status_on": 0x25, "status_off": 0x26,
        "cut_off_red_key": 0x44, "cut_off_green_key": 0x45, "cut_off_blue_key": 0x46,
        "screen_up": 0x6A, "screen_down": 0x6B, "screen_stop": 0x6C,
        "blanking": 0x58, "normal": 0x7D, "pattern": 0x7E,
    }),
    # After one of these, the arrow keys change a calibration.
    *_keys(SHORT, {
        "centering": 0x2D, "system_setup": 0x30, "position_next": 0x31, "position_previous": 0x32,
        "adjust_red": 0x41, "adjust_green": 0x42, "adjust_blue": 0x43,
        "rgb_size_key": 0x47, "rgb_shift_key": 0x48,
        "centering_red_key": 0x49, "centering_green_key": 0x4A, "centering_blue_key": 0x4B,
        "size": 0x4C, "linearity": 0x4D, "skew": 0x4E, "bow": 0x4F, "keystone_key": 0x50,
        "pincushion_key": 0x51, "gain": 0x52, "bias": 0x53, "gamma_key": 0x79,
        "magnetic_focus": 0x54, "lens_focus": 0x55, "zone": 0x56,
    }, **SERVICE),
    *_keys(LONG, {"function": 0x65}, **SERVICE),
    # These choose which projector obeys the remote control, and can make this one ignore it.
    *_keys(SHORT, _run(0x60, ["index_all", *numbered("index", 1, 9)]), **SERVICE),
    *_keys(LONG, _run(0x40, ["group_index_all", *numbered("group_index", 1, 9)]), **SERVICE),
    *_keys(SHORT, {"memory": 0x5E, "reset": 0x7B}, risk=Risk.DESTRUCTIVE),
)
# fmt: on

PC_3000_ROWS: tuple[Row, ...] = (*_keys(LONG, _run(0x0A, CHANNELS[16:])),)
