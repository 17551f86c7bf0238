"""The SETUP menu."""

from ....settings import Risk
from .rows import RARELY, Row, choice, flag, in_order, level, resettable, trigger

PERFECT_FIT = 0x2021
# The commands that move all of Perfect Fit's corners or sides at once.
FIT_CHANGES = frozenset(
    f"perfect_fit_{name}" for name in ("corners_reset", "sides_reset", "load_1", "load_2", "load_3")
)
MONITOR_OUT = {"computer_1": 0x00, "off": 0xFF}


def _fit(name: str, type_: int) -> Row:
    return level(f"perfect_fit_{name}", type_, depends_on=FIT_CHANGES, **RARELY)


def _fit_command(name: str, type_: int, risk: Risk = Risk.NONE) -> Row:
    return trigger(f"perfect_fit_{name}", type_, beside=PERFECT_FIT, risk=risk)


# fmt: off
ROWS: tuple[Row, ...] = (
    *resettable("digital_zoom", 0x0A30, 0x7070, **RARELY),
    *resettable("digital_shift_vertical", 0x0B30, 0x7470, **RARELY),
    *resettable("digital_shift_horizontal", 0x0C30, 0x7570, **RARELY),
    choice("picture_position_horizontal", 0x1E20, in_order("middle right left"), **RARELY),
    *resettable("keystone_vertical", 0x0720, 0x0C70, **RARELY),
    *resettable("keystone_horizontal", 0x0B20, 0x2070, **RARELY),
    flag("perfect_fit", PERFECT_FIT, **RARELY),
    _fit("top_left_horizontal", 0x2121),
    _fit("top_left_vertical", 0x2221),
    _fit("top_right_horizontal", 0x2321),
    _fit("top_right_vertical", 0x2421),
    _fit("bottom_left_horizontal", 0x2521),
    _fit("bottom_left_vertical", 0x2621),
    _fit("bottom_right_horizontal", 0x2721),
    _fit("bottom_right_vertical", 0x2821),
    _fit_command("corners_reset", 0x2921, Risk.DESTRUCTIVE),
    _fit("distortion_left", 0x4121),
    _fit("distortion_right", 0x4221),
    _fit("distortion_position_vertical", 0x4321),
    _fit("distortion_top", 0x4421),
    _fit("distortion_bottom", 0x4521),
    _fit("distortion_position_horizontal", 0x4621),
    _fit_command("sides_reset", 0x4721, Risk.DESTRUCTIVE),
    _fit_command("save_1", 0x4821, Risk.DESTRUCTIVE),
    _fit_command("save_2", 0x4921, Risk.DESTRUCTIVE),
    _fit_command("save_3", 0x4A21, Risk.DESTRUCTIVE),
    _fit_command("load_1", 0x4B21),
    _fit_command("load_2", 0x4C21),
    _fit_command("load_3", 0x4D21),
    flag("auto_eco_mode", 0x1033, **RARELY),
    choice("light_power", 0x0033,
           {"normal": 0x00, "eco": 0x01, "intelligent_eco": 0x10, "saver": 0x20}, featured=True),
    choice("installation", 0x0130, in_order("front_desk rear_desk rear_ceiling front_ceiling"),
           **RARELY),
    # Saving may turn the ports off in standby.
    choice("standby_mode", 0x0160, in_order("normal eco"), risk=Risk.LINK, **RARELY),
    choice("monitor_out_computer_1", 0xB020, MONITOR_OUT, **RARELY),
    choice("monitor_out_video", 0xB120, MONITOR_OUT, **RARELY),
    choice("monitor_out_hdmi_1", 0xB320, MONITOR_OUT, **RARELY),
    choice("monitor_out_hdmi_2", 0xBD20, MONITOR_OUT, **RARELY),
    choice("monitor_out_network", 0xBB20, MONITOR_OUT, **RARELY),
    choice("monitor_out_usb_a", 0xB620, MONITOR_OUT, **RARELY),
    choice("monitor_out_usb_b", 0xBC20, MONITOR_OUT, **RARELY),
    choice("monitor_out_standby", 0xBF20, MONITOR_OUT, **RARELY),
)
# fmt: on
