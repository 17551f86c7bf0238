"""The tables of the laser models whose command lists are known."""

from dataclasses import replace

from ...settings import Unit
from . import menus
from .codes import Basic, LampsLit
from .diagnosis import DIAGNOSIS_LETTERS, ERROR_CODES, SIGNAL
from .menus import INPUTS, LINK_INPUTS, MODES, RARELY, basics, keys, light_output
from .rows import (
    choice,
    flag,
    lamp_indicators,
    level,
    only,
    plain,
    runtime,
    sub,
    sub_text,
    temperature,
)
from .settings import BY_PICTURE, BY_SIGNAL, Rows, overlay, shared

# fmt: off
SLOT_1, SLOT_2 = (
    {
        f"slot_{slot}_{name}_{number}": f"AU{slot},{code}{number}"
        for name, code, numbers in (
            ("sdi", "SD", (1, 2, 3, 4)), ("hdmi", "HD", pair), ("dvi", "DV", pair),
            ("displayport", "DP", pair), ("sdi_opt", "OP", (1, 2)),
        )
        for number in numbers
    }
    for slot, pair in ((1, (1, 2)), (2, (3, 4)))
)
_RZ_MODES = only(MODES, "dynamic natural standard cinema graphic dicom_sim bt_709")
_ROTATIONS = "off clockwise counterclockwise"

_RZ: Rows = (
    *overlay(menus.DLP, menus.installation(f"{menus.INSTALLATIONS} front_auto rear_auto")),
    *shared("white_gain color_correction"), *menus.color_corrections(30),
    *keys("input hdbaset_key"), *SIGNAL, *menus.HDBASET_STATUS,
    menus.HDBASET_RANGE, menus.INITIAL_STARTUP,
    choice("dvi_edid", plain("OED", "QED"), "edid_1=1 edid_2 edid_3", **RARELY),
    choice("menu_rotation", sub("OSRI1"), _ROTATIONS, **RARELY),
    choice("image_rotation", sub("IROI1"), _ROTATIONS, **RARELY),
    flag("quick_startup", sub("QSUI1"), **RARELY),
    choice("quick_startup_period", sub("QSUI2"), "30_minutes=30 60_minutes=60 90_minutes=90",
           **RARELY),
    choice("no_signal_lights_out", sub("SLOI1"),
           "off 10_seconds=10 20_seconds=20 30_seconds=30 1_minute=60 2_minutes=120 3_minutes=180 "
           "5_minutes=300", **RARELY),
    temperature("light_temperature", "QTM:11", featured=False),
    temperature("light_2_temperature", "QTM:12", featured=False),
)
_FOCUS_PATTERNS = "focus_red=70 focus_green focus_blue focus_cyan focus_magenta focus_yellow"
_PATTERNS = (
    "off white black window=5 reversed_window color_bars=8 convergence=11 "
    f"color_bars_horizontal=51 frame=59 {_FOCUS_PATTERNS}"
)

RZ570: Rows = overlay(
    _RZ,
    *basics(
        only(INPUTS, "hdmi_1 hdmi_2 rgb_1 rgb_2 video dvi hdbaset")
        | {name: code for name, code in LINK_INPUTS.items() if name != "hdbaset_s_video"},
        _RZ_MODES,
    ),
    *menus.laser("normal eco silent user_1=101"),
    light_output("light_output", "LOPI2", 20, featured=True),
    *lamp_indicators(LampsLit(1, ((), (1,)))),
    *menus.AUDIO, *menus.AUDIO_SOURCES, *menus.ECO_MANAGEMENT,
    *keys("back eco_key screen_adjust volume_up volume_down"), *shared("video_color_system"),
    menus.color_temperature({"default": "10", "low": "0", "high": "2", "user_1": "04"}),
    menus.gamma("default 1_8 2_0 2_2"),
    menus.patterns(_PATTERNS),
    menus.language(menus.ALL_LANGUAGES),
    menus.startup_source("rgb_1 rgb_2 dvi hdmi_1 hdmi_2 hdbaset"),
    menus.CLOSED_CAPTIONS, menus.COMPUTER_2_TERMINAL,
    choice("daylight_view", sub("DLVI0"), "off auto 1 2 3", **BY_PICTURE),
    choice("dynamic_contrast", plain("OAI", "QAI"), "off on", **BY_PICTURE),
    choice("geometry", sub("GMMI0"), "off keystone curved corner_correction=10", **RARELY),
    choice("hdmi_1_range", sub("HSLI1"), menus.HDMI_RANGES, **RARELY),
    choice("hdmi_2_range", sub("HSLI2"), menus.HDMI_RANGES, **RARELY),
    flag("high_altitude_mode", plain("OFM", "QFM"), **RARELY),
    flag("audio_during_picture_mute", sub("ASHI1"), **RARELY),
    # The list pads the command to three characters, and not its reply.
    level("audio_balance", Basic(command="ABL:", query="QBL", reply=r"(-?\d{1,3})", width=3),
          -16, 16, **RARELY),
)
RZ575: Rows = overlay(
    RZ570,
    *menus.laser(
        "normal eco silent long_life_1=11 long_life_2 long_life_3 user_1=101 user_2 user_3"
    ),
    light_output("light_output", "LOPI2", 5, featured=True),
    light_output("light_output_maximum", "LOPI3", 5),
    choice("geometry", sub("GMMI0"), menus.GEOMETRIES, **RARELY),
    *menus.lens_steps(3), menus.LENS_CALIBRATION, *keys("lens_focus_key lens_shift_key"),
)

RZ120: Rows = overlay(
    _RZ,
    *basics(only(INPUTS, "hdmi_1 rgb_1 rgb_2 dvi sdi_1 hdbaset") | LINK_INPUTS, _RZ_MODES),
    *menus.laser("normal eco quiet_1=21 quiet_2 user_1=101 user_2 user_3"),
    light_output("light_output", "LOPI2", 10, featured=True),
    light_output("light_output_maximum", "LOPI3", 10),
    runtime("lamp_2_hours", "QVX:LRTS3=01", "LRTS3=01:"),
    *shared("lamp_lit lamp_2_lit"), *DIAGNOSIS_LETTERS, *menus.DYNAMIC_CONTRAST,
    *menus.lens_steps(), *menus.LENS_POSITIONS[:2], menus.LENS_CALIBRATION,
    *keys("lens_focus_key lens_shift_key lens_zoom_key"),
    menus.color_temperature({"default": "10", "user_1": "04", "user_2": "09", **menus.KELVINS}),
    menus.gamma("default 1_8 2_0 2_2 user_1"),
    menus.patterns(f"{_PATTERNS} crosshatch=7 focus=78"),
    menus.startup_source("rgb_1 rgb_2 dvi hdmi_1 sdi_1 hdbaset"),
    menus.HDMI_RANGE,
    menus.fade("lights_out_fade_in", "DYCS4"),
    menus.fade("lights_out_fade_out", "DYCS5"),
    # The list prints these two replies without their name and sign.
    *(
        level(key, replace(sub(name), reply=rf"(?:{name}=\+)?(\d{{5}})"), low, high,
              unit=Unit.PERCENT, **BY_PICTURE)
        for key, name, low, high in (
            ("dynamic_contrast_bright_level", "DYCI1", 6, 50),
            ("lights_out_signal_level", "DYCI3", 0, 5),
        )
    ),
    choice("daylight_view", sub("DLVI0"), "off 1 2 3 4 5 6", **BY_PICTURE),
    choice("default_picture_mode", sub_text("DPMS1", "[A-Z0-9]{3}"), {"auto": "AUT", **_RZ_MODES},
           **RARELY),
    choice("frame_response", sub("FDYI0"), "normal fast fixed=5", **BY_SIGNAL),
    choice("hdmi_edid", sub("HESI1"), "4k_60p 4k_30p 2k", **RARELY),
    choice("hdbaset_edid", sub("LESI1"), "4k_60p 4k_30p 2k", **RARELY),
    choice("menu_mode", sub("MMDI1"), "normal simple", **RARELY),
)

_RZ34K_INPUTS = {"hdmi_1": "HD1", "hdbaset": "DL1", **LINK_INPUTS, **SLOT_1}
RQ35K, RZ34K = (
    (
        *basics(inputs, only(MODES, "dynamic graphic standard cinema natural dicom_sim user")),
        *shared("contrast brightness color tint sharpness auto_setup"),
        *menus.laser("normal eco quiet=21 user_1=101 user_2 user_3"),
        *menus.lens_steps(), *menus.LENS_POSITIONS, *menus.lens_memories(10), *SIGNAL, *ERROR_CODES,
    )
    for inputs in ({"dvi": "DVI", "sdi_1": "SD1", **_RZ34K_INPUTS, **SLOT_2}, _RZ34K_INPUTS)
)
# fmt: on
