"""The IMAGE and INPUT menus."""

from typing import Any

from ....settings import PER_SOURCE
from .rows import RARELY, Row, choice, flag, in_order, level, resettable, trigger

SOURCE: dict[str, Any] = {"depends_on": PER_SOURCE}
ADJUSTED: dict[str, Any] = {"depends_on": PER_SOURCE | {"auto_setup"}}

# fmt: off
ASPECTS = {"4_3": 0x00, "16_9": 0x01, "native": 0x08, "14_9": 0x09, "16_10": 0x0A, "normal": 0x10}
VIDEO_FORMATS = {
    "auto": 0x0A, "ntsc": 0x04, "pal": 0x05, "secam": 0x09, "ntsc_4_43": 0x02, "pal_m": 0x08,
    "pal_n": 0x07,
}
HDMI_FORMATS = in_order("auto video computer")
HDMI_RANGES = in_order("auto normal enhanced")
COMPUTER_MODES = {"auto": 0x03, "sync_on_green_off": 0x02}

ROWS: tuple[Row, ...] = (
    choice("aspect", 0x0820, ASPECTS, featured=True, **SOURCE),
    *resettable("overscan", 0x0922, 0x2770, **SOURCE),
    *resettable("position_vertical", 0x0021, 0x0270, **ADJUSTED),
    *resettable("position_horizontal", 0x0121, 0x0370, **ADJUSTED),
    level("clock_phase", 0x0321, **ADJUSTED),
    # Taken to count the dots in a line, blanking included.
    *resettable("size_horizontal", 0x0221, 0x0470, span=(1200, 1700), **ADJUSTED),
    trigger("auto_setup", 0x0A20, beside=0x0121),
    choice("progressive", 0x0722, in_order("off tv film"), **SOURCE),
    choice("noise_reduction", 0x0622, in_order("low medium high", 1), **SOURCE),
    choice("color_space", 0x0422, in_order("auto rgb smpte_240 bt_709 bt_601"), **SOURCE),
    choice("video_color_system", 0x1122, VIDEO_FORMATS, **RARELY),
    choice("hdmi_1_format", 0x1322, HDMI_FORMATS, **RARELY),
    choice("hdmi_2_format", 0x1D22, HDMI_FORMATS, **RARELY),
    choice("hdmi_1_range", 0x2220, HDMI_RANGES, **RARELY),
    choice("hdmi_2_range", 0x2320, HDMI_RANGES, **RARELY),
    choice("computer_1_mode", 0x1020, COMPUTER_MODES, **RARELY),
    choice("computer_2_mode", 0x1120, COMPUTER_MODES | {"monitor_out": 0x08}, **RARELY),
    flag("frame_lock_computer_1", 0x5030, **RARELY),
    flag("frame_lock_computer_2", 0x5430, **RARELY),
    flag("frame_lock_hdmi_1", 0x5330, **RARELY),
    flag("frame_lock_hdmi_2", 0x5D30, **RARELY),
)
# fmt: on
