"""The tables of the lamp models that came after the PT-D5700."""

from dataclasses import replace

from ...settings import Risk, Trigger, Unit, for_model, to_be_asked
from . import menus
from .codes import Basic, LampsLit
from .diagnosis import DIAGNOSIS_LETTERS
from .faults import BITS
from .levels import CENTRED_LEVELS, Scale
from .menus import INPUTS, LINK_INPUTS, MODES, RARELY, basics, keys
from .rows import (
    choice,
    flag,
    lamp_hours,
    lamp_indicators,
    level,
    listing,
    only,
    plain,
    runtime,
    signed,
    sub,
    unpadded,
)
from .settings import (
    BY_AUTO_SETUP,
    BY_PICTURE,
    BY_SIGNAL,
    OTHER,
    SETTINGS,
    TV_SYSTEMS,
    Rows,
    offering,
    overlay,
    pick,
    shared,
)

# fmt: off
_LAMP_SETS = listing(
    "quad lamps_1_4 lamps_2_3 dual lamps_1_2_3 lamps_1_2_4 lamps_1_3_4 lamps_2_3_4 triple "
    "lamp_1 lamp_2 lamp_3 lamp_4 single"
)
# QLS numbers the same sets of lamps differently from LPM.
_FOUR_LAMPS: Rows = (
    *lamp_indicators(LampsLit(4, (
        (), (1, 2, 3, 4), (1, 4), (2, 3), (1, 2, 3), (1, 2, 4), (1, 3, 4), (2, 3, 4),
        (1,), (2,), (3,), (4,),
    ))),
    lamp_hours("lamp_3_hours", "Q$L:3"),
    lamp_hours("lamp_4_hours", "Q$L:4"),
)

# Its self check has another frame and other bits, and their order is not known.
D10000: Rows = overlay(
    tuple(for_model(SETTINGS, OTHER)),
    *_FOUR_LAMPS,
    replace(offering("lamp_select", _LAMP_SETS), code=unpadded("LPM", "QSL", 2)),
    replace(*shared("optics_temperature"), featured=False),
    without=" ".join(BITS),
)

_DZ_MODES = only(MODES, "dynamic natural standard cinema graphic dicom_sim user")
_DZ_PATTERNS = (
    "off white black flag reversed_flag window reversed_window crosshatch color_bars lamp "
    "red=22 green blue gray_10_percent gray_5_percent color_bars_horizontal=51 3d_1=80 3d_2"
)
DZ21K: Rows = overlay(
    menus.DLP,
    *basics(only(INPUTS, "hdmi_1 rgb_1 rgb_2 video dvi sdi_1 sdi_2"), _DZ_MODES),
    *shared("lamp_hours lamp_2_hours operating_hours intake_temperature lamp_temperature"),
    *_FOUR_LAMPS, *menus.DYNAMIC_CONTRAST, *shared("video_color_system"),
    *menus.lens_steps(), *menus.lens_memories(3), menus.LENS_CALIBRATION,
    *keys("lens_focus_key lens_shift_key lens_zoom_key"),
    choice("lamp_select", plain("LPM", "", 2), _LAMP_SETS, featured=True),
    menus.color_temperature({"default": "1", "user_1": "04", "user_2": "09", **menus.KELVINS}),
    menus.gamma(" ".join(menus.GAMMAS)),
    menus.aspect(2),
    menus.patterns(_DZ_PATTERNS),
    menus.startup_source("rgb_1 rgb_2 video dvi hdmi_1 sdi_1 sdi_2"),
    menus.HDMI_RANGE,
    choice("daylight_view", sub("DLVI0"), "off 1 2 3", **BY_PICTURE),
    choice("shutter_at_shut_off", sub("SEFI4"), "open closed unchanged", **RARELY),
    choice("format_3d", sub("DIFI1"),
           "auto 2d simultaneous side_by_side top_and_bottom line_by_line frame_sequential",
           **BY_SIGNAL),
    flag("swap_eyes_3d", sub("DSWI1"), **BY_SIGNAL),
    level("brightness_control_gain", sub("TGAI0"), 20, 100, unit=Unit.PERCENT, **RARELY),
    flag("high_altitude_mode", plain("OFM", "QFM"), **RARELY),
)
DZ21K2: Rows = overlay(
    DZ21K,
    offering("source", only(INPUTS, "hdmi_1 rgb_1 rgb_2 video s_video dvi sdi_1 sdi_2 hdbaset")),
    *menus.LENS_POSITIONS, *menus.lens_memories(10), *menus.HDBASET_STATUS,
    menus.patterns(f"{_DZ_PATTERNS} 3d_3 3d_4"),
    menus.startup_source("rgb_1 rgb_2 dvi hdmi_1 sdi_1 sdi_2 hdbaset"),
    choice("daylight_view", sub("DLVI0"), "off 1 2 3 4 5 6", **BY_PICTURE),
    choice("frame_response", sub("FDYI0"),
           "normal fast fixed=5 compatible_normal=10 compatible_fast", **BY_SIGNAL),
    choice("frame_creation", sub("FRCI1"), "off 1 2 3", **BY_SIGNAL),
    without="high_altitude_mode",
)
# The list gives these to only some of the DS20K, DZ16K and DW17K, with the same values.
_BY_PANEL = "geometry screen_format format_3d swap_eyes_3d"
DZ21K_SIBLINGS, DZ21K2_SIBLINGS = (
    overlay(rows, *to_be_asked(pick(rows, f"{_BY_PANEL} {more}"), "panel"),
            without="screen_position_horizontal screen_position_vertical")
    for rows, more in ((DZ21K, ""), (DZ21K2, "frame_creation"))
)

VZ580: Rows = (
    *basics(
        only(INPUTS, "hdmi_1 hdmi_2 rgb_1 rgb_2 video hdbaset network panasonic_application "
                     "mirroring memory_viewer") | LINK_INPUTS,
        only(MODES, "dynamic natural standard cinema blackboard whiteboard"),
    ),
    *CENTRED_LEVELS[Scale.SIGNED], *menus.EVERY_LIST, *DIAGNOSIS_LETTERS,
    *menus.AUDIO, *menus.AUDIO_SOURCES, *menus.ECO_MANAGEMENT,
    *menus.AIR_TEMPERATURES, menus.OPTICS_TEMPERATURE,
    *keys("back screen_adjust volume_up volume_down timer_key digital_zoom_in digital_zoom_out"),
    *shared("color_correction"), *menus.color_corrections(32),
    choice("light_power", plain("OLP", "QLP"), "normal=1 eco_1=3 eco_2", featured=True),
    runtime("lamp_hours", "Q$L", featured=True),
    runtime("filter_hours", "QFI:0", featured=True),
    runtime("operating_hours", "QVX:RTMI0", r"RTMI0=\+"),
    Trigger(key="filter_hours_reset", code=Basic(command="VXX:FCTI2=+00000"),
            risk=Risk.DESTRUCTIVE),
    choice("filter_timer", sub("FCTI1"),
           {"off": 0, **{f"{hours}_hours": hours for hours in range(1000, 7001, 1000)}}, **RARELY),
    menus.color_temperature({"default": "1", "low": "0", "high": "2"}),
    flag("iris", sub("IRII1"), **BY_PICTURE),
    level("gamma_level", sub("GAMI1"), -8, 7, **BY_PICTURE),
    # With rear projection there is no auto, and 1 means on.
    choice("daylight_view", sub("DLVI0"), "off auto on", **BY_PICTURE),
    choice("cinema_reality", plain("OPD", "QPD"), "off on", **BY_SIGNAL),
    choice("noise_reduction", plain("VNR", "QNR"), "off on", **BY_PICTURE),
    offering("video_color_system", {**TV_SYSTEMS, "auto": "AUT"}),
    choice("system_selector", plain("ORF", "QRF"), "rgb ypbpr auto", **BY_SIGNAL),
    flag("auto_keystone", plain("OAK", "QAK"), **RARELY),
    level("keystone_horizontal", sub("GMKI5"), -70, 70, **RARELY),
    level("keystone_vertical", sub("GMKI1"), -70, 70, **RARELY),
    level("position_horizontal", signed("VHP", "QHP", 4), -127, 127, **BY_AUTO_SETUP),
    level("position_vertical", signed("VVP", "QVP", 4), -127, 127, **BY_AUTO_SETUP),
    choice("overscan_amount", plain("MOV", "QOV"), "off 3_percent 5_percent 7_percent",
           **BY_SIGNAL),
    level("dot_clock", signed("VDC", "QDC"), -32, 32, **BY_AUTO_SETUP),
    level("clock_phase", signed("VCP", "QCP"), -16, 16, **BY_AUTO_SETUP),
    flag("frame_lock", plain("VFL", "QFL"), **BY_SIGNAL),
    menus.aspect(),
    menus.language(menus.ALL_LANGUAGES),
    menus.installation(f"{menus.INSTALLATIONS} front_auto"),
    menus.patterns("off white crosshatch=7 color_bars black_cross=18 white_cross "
                   "color_bars_horizontal=51"),
    menus.HDMI_RANGE, menus.CLOSED_CAPTIONS, menus.COMPUTER_2_TERMINAL, menus.INITIAL_STARTUP,
    choice("color_matching", sub("CMAI0"), "off 3_colors 6_colors=5", **RARELY),
    choice("input_guide", plain("OID", "QDI"), "off simple detailed", **RARELY),
    choice("menu_position", sub("OPSI1"),
           "top_left=1 bottom_left=3 center=5 top_right=7 bottom_right=9", **RARELY),
    choice("screen_alignment_vertical", sub("VSPI1"), "bottom center top", **RARELY),
    flag("auto_search", plain("OSR", "QSR"), **RARELY),
    # The two logos are the other way round from every other list.
    choice("background_color", plain("OBC", "QBC"), "blue black default_logo user_logo", **RARELY),
    flag("power_save_no_signal", sub("ECOI2"), **RARELY),
    flag("power_save_picture_mute", sub("ECOI3"), **RARELY),
    choice("power_management", sub("ECOI5"), "off ready shut_down", **RARELY),
    level("power_management_time", sub("ECOI6"), 5, 120, unit=Unit.MINUTES, **RARELY),
    choice("audio_source_network", sub("AINI6"), "audio_in_1 audio_in_2 audio_in_3 network=4",
           **RARELY),
    # Only some of the six models have these, and none of them tells which it is.
    *to_be_asked((menus.HDBASET_RANGE, *menus.HDBASET_STATUS), "hdbaset"),
    *to_be_asked((
        choice("menu_size", sub("OSZI1"), "normal=100 double=200", **RARELY),
        choice("screen_alignment_horizontal", sub("HSPI1"), "left center right", **RARELY),
    )),
)
# fmt: on
