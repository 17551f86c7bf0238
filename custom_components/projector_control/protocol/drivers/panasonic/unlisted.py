"""The tables of models with no command list: what is known of them, and what they are asked.

Only what the lists agree on is asked. White balance offsets, positions, color temperatures and
lamp power are left out, because the same reply means different things on different relatives.
"""

from dataclasses import replace

from ...settings import Level, Reading, Setting, to_be_asked
from . import lamps, lasers, menus
from .codes import Basic, Code, FirstAnswered
from .diagnosis import SIGNAL, UNNAMED_ERROR_CODES
from .menus import INPUTS, LINK_INPUTS, MODES, basics
from .rows import choice, runtime, sub
from .settings import Rows, overlay, pick, shared

_HOURS = r"(\d{1,7})"


def _laser_hours(light: int) -> Basic:
    return Basic(query=f"QVX:LRTS3={light:02}", reply=f"LRTS3={light:02}:{_HOURS}")


def _lamp_hours(query: str) -> Basic:
    return Basic(query=query, reply=r"(?:Q\$L:)?(\d{4,5})", if_unknown="65535")


def _counter(key: str, *queries: Basic, featured: bool = False) -> Reading[Code]:
    return replace(runtime(key, "", featured=featured), code=FirstAnswered(queries))


def _assumed(row: Setting[Code], limits: tuple[int, int], *, listed: bool = True) -> Level[Code]:
    assert isinstance(row, Level)
    return replace(row, range_known=False, limits=limits, listed=listed)


# fmt: off
ANY_INPUT = {**INPUTS, "hdmi_3": "HD3", "displayport": "DP1", **LINK_INPUTS}
# The boards for the one slot of recent models.
SDM_INPUTS = {
    "slot_sdi": "DM1,SD1", "slot_hdbaset": "DM1,DL1", "slot_pressit": "DM1,WP1",
    "slot_third_party": "DM1,TP1", "slot_optical_1": "DM1,OP1", "slot_optical_2": "DM1,OP2",
}
SAFE = basics(ANY_INPUT, MODES)

_LENS_POSITIONS = [
    # How far a lens goes differs by model, so these are no sliders.
    _assumed(row, (-99999, 99999), listed=False) for row in menus.LENS_POSITIONS
]
_ASKED: Rows = (
    *to_be_asked((
        # A laser also answers Q$L:1, but outlives its four digits.
        _counter("lamp_hours", _laser_hours(0), _lamp_hours("Q$L:1"), _lamp_hours("Q$L"),
                 featured=True),
        _counter("operating_hours", Basic(query="QVX:RTMS1", reply=f"RTMS1={_HOURS}"),
                 Basic(query="QVX:RTMI0", reply=rf"RTMI0=\+{_HOURS}"),
                 Basic(query="QST", reply=r"(\d{5})")),
        _counter("lamp_2_hours", _laser_hours(1), _lamp_hours("Q$L:2")),
        _counter("lamp_3_hours", _lamp_hours("Q$L:3")),
        _counter("lamp_4_hours", _lamp_hours("Q$L:4")),
        # A PT-DZ21K answers QFI with one digit, which is the type of its filter.
        _counter("filter_hours", Basic(query="QFI:0", reply=r"(\d{4,5})"), featured=True),
    ), "hours"),
    *to_be_asked((*menus.AIR_TEMPERATURES, menus.OPTICS_TEMPERATURE), "temperatures"),
    *to_be_asked((
        *shared("sharpness auto_setup gain_red gain_green gain_blue noise_reduction"),
        menus.aspect(featured=False), menus.installation(), *menus.on_only("on_screen_display"),
        menus.patterns("off white color_bars=8"),
    ), "picture", via="sharpness"),
    *to_be_asked(menus.AUDIO, "audio"),
    *to_be_asked((
        *SIGNAL, *UNNAMED_ERROR_CODES,
        choice("light_power", sub("OPEI1"), "normal eco", featured=True),
        _assumed(menus.light_output("light_output", "LOPI2", 20, featured=True), (5, 100)),
        *_LENS_POSITIONS, *menus.lens_steps(),
    ), "subcommands", via="lens_position_horizontal"),
)

_LASER = menus.laser("normal eco")
OTHER: Rows = overlay(_ASKED, *basics(ANY_INPUT | SDM_INPUTS, MODES))
OTHER_RZ: Rows = overlay(OTHER, *_LASER)
OTHER_RQ: Rows = overlay(
    OTHER_RZ, *basics(ANY_INPUT | SDM_INPUTS | lasers.SLOT_1 | lasers.SLOT_2, MODES)
)
# On both lists of lamp models with a D, the second thermometer is by the lamp.
OTHER_D: Rows = overlay(
    _ASKED, *SAFE, *to_be_asked(shared("lamp_temperature"), "temperatures"),
    without="exhaust_temperature",
)

# What real units answered, with the values of the PT-DZ21K's list or else the PT-RZ120's.
DZ13K: Rows = overlay(
    OTHER_D,
    *shared("lamp_lit lamp_2_lit"),
    *pick(lamps.DZ21K,
          "contrast brightness color tint sharpness offset_red offset_green offset_blue gain_red "
          "gain_green gain_blue gamma daylight_view noise_reduction dynamic_contrast "
          "dynamic_contrast_auto dynamic_contrast_manual dynamic_gamma geometry "
          "edge_blending_mode waveform_channel test_pattern"),
    *pick(lasers.RZ120, "color_temperature"),
)
DW830: Rows = overlay(
    DZ13K,
    *pick(lamps.DZ21K,
          "system_selector position_horizontal position_vertical zoom_horizontal zoom_vertical "
          "zoom_interlocked zoom_mode raster_position_horizontal raster_position_vertical "
          "frame_response color_matching auto_signal auto_setup_mode auto_setup_position "
          "auto_setup_signal_level dvi_signal_level hdmi_range source_display menu_position "
          "menu_memory menu_color warning_messages screen_format startup_screen background_color "
          "shutter_fade_in shutter_fade_out shutter_at_startup shutter_at_shut_off cut_off_red "
          "cut_off_green cut_off_blue no_signal_shut_off startup_source standby_mode "
          "installation high_altitude_mode brightness_control_gain"),
    *pick(lasers.RZ120, "aspect white_gain color_correction dvi_edid hdbaset_range"),
    without="geometry",
)
# fmt: on
