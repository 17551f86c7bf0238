"""The PT-D5700 manual as a table."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...settings import (
    PER_PICTURE,
    WHEN_SETTLED,
    Backup,
    Choice,
    Indicator,
    Key,
    Pace,
    Risk,
    Setting,
    Trigger,
)
from .codes import Basic, Code, LampsLit, LensStep, Special, digits
from .faults import FAULTS
from .real_time_clock import Clock
from .rows import (
    choice,
    counted,
    flag,
    hours,
    lamp_hours,
    lamp_indicators,
    level,
    plain,
    reading,
    sub,
    temperature,
    unpadded,
    word,
)

type Rows = tuple[Setting[Code], ...]
type Traits = Mapping[str, Any]

D5700 = "D5700"
DW5100 = "DW5100"
# Any other model of their age gets what those two have in common.
OTHER = "other"

# The STNDBY column of the acceptability tables, for the query alone or for both commands.
ASKED_IN_STANDBY: Traits = {"readable_in": WHEN_SETTLED, "pace": Pace.RARELY}
SET_IN_STANDBY: Traits = {**ASKED_IN_STANDBY, "writable_in": WHEN_SETTLED}

PASSING: Traits = {"pace": Pace.OFTEN, "backup": Backup.SKIP, "featured": True}
_SIGNAL_CHANGES = frozenset({"source", "signal", "sub_memory"})
BY_SIGNAL: Traits = {"depends_on": _SIGNAL_CHANGES}
BY_PICTURE: Traits = {"depends_on": _SIGNAL_CHANGES | PER_PICTURE}
BY_AUTO_SETUP: Traits = {"depends_on": _SIGNAL_CHANGES | {"auto_setup"}}
BY_SIZE: Traits = {"depends_on": _SIGNAL_CHANGES | {"aspect", "zoom_horizontal", "zoom_vertical"}}

# fmt: off
SOURCES = {"rgb_1": "RG1", "rgb_2": "RG2", "video": "VID", "s_video": "SVD", "dvi": "DVI"}
PICTURE_MODES = {
    "dynamic": "DYN", "graphic": "GRA", "standard": "STD", "cinema": "CIN", "natural": "NAT",
}
COLOR_TEMPERATURES = {"default": 10, "user": 4, "medium": 1, "high": 2}
# AT2 is a second spelling of auto, which the query never gives.
TV_SYSTEMS = {
    "auto": "AT1", "ntsc": "NTS", "ntsc_4_43": "N44", "pal": "PAL", "pal_m": "PAM",
    "pal_n": "PAN", "secam": "SEC", "pal_60": "P60",
}
ASPECTS = {"auto": 0, "4_3": 1, "16_9": 2, "s4_3": 3, "hv_fit": 6, "h_fit": 9, "v_fit": 10}
TEST_PATTERNS = {
    "off": 0, "white": 1, "black": 2, "flag": 3, "window": 5, "reversed_window": 6, "focus": 7,
    "color_bars": 8,
}
LANGUAGES = {
    "english": "ENG", "german": "DEU", "french": "FRA", "spanish": "ESP", "italian": "ITL",
    "japanese": "JPN", "chinese": "CHI", "russian": "RUS", "korean": "KOR",
}
INSTALLATIONS = counted("front_desk", "rear_desk", "front_ceiling", "rear_ceiling")
STRENGTHS = counted("off", "1", "2", "3")
MEMORIES = {f"memory_{number}": number for number in range(1, 9)}
FUNCTIONS = counted("system_selector", "daylight_view", "sub_memory_list", start=1)

BASICS: Rows = (
    choice("source", word("IIS", "QIN"), SOURCES,
           pace=Pace.LIVE, backup=Backup.SKIP, settle=10, featured=True),
    Indicator(key="signal", code=Special.SIGNAL,
              pace=Pace.OFTEN, depends_on=frozenset({"source"}), featured=True),
    flag("picture_mute", plain("OSH", "QSH"), settle=3, **PASSING),
    flag("freeze", plain("OFZ", "QFZ"), depends_on=frozenset({"source"}), **PASSING),
    flag("on_screen_display", plain("OOS", "QOS"), readable_in=WHEN_SETTLED),
    Trigger(key="auto_setup", code=Basic(command="OAS")),
)

PICTURE: Rows = (
    choice("picture_mode", word("VPM", "QPM"), PICTURE_MODES,
           pace=Pace.OFTEN, featured=True, **BY_SIGNAL),
    level("contrast", plain("VCN", "QVR", 3, offset=32), -31, 31, featured=True, **BY_PICTURE),
    level("brightness", plain("VBR", "QVB", 3, offset=32), -31, 31, featured=True, **BY_PICTURE),
    level("color", plain("VCO", "QVC", 3, offset=32), -31, 31, **BY_PICTURE),
    level("tint", plain("VTN", "QVT", 3, offset=32), -31, 31, **BY_PICTURE),
    choice("color_temperature", unpadded("OTE", "QTE", 2), COLOR_TEMPERATURES, **BY_PICTURE),
    level("offset_red", plain("VOR", "QOR", 3), 0, 63, **BY_PICTURE),
    level("offset_green", plain("VOG", "QOG", 3), 0, 63, **BY_PICTURE),
    level("offset_blue", plain("VOB", "QOB", 3), 0, 63, **BY_PICTURE),
    level("gain_red", plain("VHR", "QHR", 3), 0, 255, **BY_PICTURE),
    level("gain_green", plain("VHG", "QHG", 3), 0, 255, **BY_PICTURE),
    level("gain_blue", plain("VHB", "QHB", 3), 0, 255, **BY_PICTURE),
    level("white_gain", plain("VWH", "QWH", 2), 0, 10, **BY_PICTURE),
    choice("daylight_view", sub("DLVI0"), STRENGTHS, **BY_PICTURE),
    level("sharpness", plain("VSR", "QVS", 3), 0, 15, **BY_PICTURE),
    choice("noise_reduction", plain("VNS", "QNS"), STRENGTHS, **BY_PICTURE),
    flag("ai", plain("OAI", "QAI"), **BY_PICTURE),
    choice("video_color_system", word("VSG", "QSG"), TV_SYSTEMS, **BY_SIGNAL),
    choice("system_selector", plain("ORF", "QRF"), counted("vga_60", "ypbpr", "auto", "rgb_480p"),
           depends_on=_SIGNAL_CHANGES | {"system_selector_key"}),
)

POSITION: Rows = (
    level("position_horizontal", plain("VTH", "QTH", 4), 0, 4095, **BY_AUTO_SETUP),
    # The table starts at 1, but its note allows 0 for progressive signals.
    level("position_vertical", plain("VTV", "QTV", 4), 0, 4094, **BY_AUTO_SETUP),
    choice("aspect", unpadded("VSE", "QSE", 1), ASPECTS,
           depends_on=_SIGNAL_CHANGES | {"aspect_key"}, featured=True),
    level("zoom_horizontal", plain("OZH", "QZH", 3), 50, 999, **BY_SIGNAL),
    level("zoom_vertical", plain("OZV", "QZV", 3), 50, 999, **BY_SIGNAL),
    level("clock_phase", plain("VCP", "QCP", 3), 0, 31, **BY_AUTO_SETUP),
    level("keystone_vertical", plain("OKS", "QKS", 3, offset=127), -127, 127, **SET_IN_STANDBY),
    level("keystone_linearity", plain("VLI", "QLI", 3, offset=127), -127, 127,
          depends_on=frozenset({"keystone_vertical"}), **SET_IN_STANDBY),
)

ADVANCED: Rows = (
    level("total_dots", plain("VTD", "QTD", 4), 330, 4096, **BY_AUTO_SETUP),
    level("display_dots", plain("VDD", "QDD", 4), 300, 4066, **BY_AUTO_SETUP),
    level("total_lines", plain("VTL", "QTL", 4), 306, 2047, **BY_AUTO_SETUP),
    level("display_lines", plain("VDL", "QDL", 4), 300, 1200, **BY_AUTO_SETUP),
    level("clamp_position", plain("VLT", "QLT", 3), 0, 255, **BY_SIGNAL),
    level("blanking_top", plain("DBU", "QLU", 3), 0, 383, **BY_SIZE),
    level("blanking_bottom", plain("DBB", "QLB", 3), 0, 383, **BY_SIZE),
    *(
        level(key, code, 0, maximum, models=frozenset(models), **BY_SIZE)
        for key, code in (
            ("blanking_left", plain("DBL", "QLL", 3)), ("blanking_right", plain("DBR", "QLR", 3)),
        )
        for models, maximum in (({D5700, OTHER}, 511), ({DW5100}, 639))
    ),
    level("raster_position_horizontal", plain("VRH", "QRH", 4, offset=5000), -2048, 2047,
          **BY_SIZE),
    level("raster_position_vertical", plain("VRV", "QRV", 4, offset=5000), -2048, 2047, **BY_SIZE),
    flag("edge_blending", sub("EDBI0"), pace=Pace.RARELY),
    choice("xga_mode", plain("OXG", "QXG"), counted("xga", "wxga"), **BY_SIGNAL),
    choice("sxga_mode", plain("OSX", "QSX"), counted("sxga", "sxga_plus"), **BY_SIGNAL),
)

OPTIONS: Rows = (
    choice("color_matching", sub("CMAI0"), counted("off", "3_colors", "7_colors", "measured"),
           pace=Pace.RARELY),
    choice("color_correction", plain("VCM", "QMC"), counted("off", "user"), **BY_SIGNAL),
    # The frame is drawn with three characters, but the values and the query have one.
    choice("contrast_mode", plain("VCR", "QCR"), counted("normal", "high")),
    choice("dvi_edid", plain("OED", "QED"), counted("edid_1", "edid_2", start=1),
           **ASKED_IN_STANDBY),
    choice("dvi_signal_level", sub("DVII0"), counted("0_255", "16_235"), **ASKED_IN_STANDBY),
    choice("language", word("OLG", "QLG"), LANGUAGES, **ASKED_IN_STANDBY),
    choice("installation", plain("OIL", "QSP"), INSTALLATIONS, **SET_IN_STANDBY),
    choice("lamp_select", plain("LPM", "QSL"), counted("dual", "single", "lamp_1", "lamp_2"),
           readable_in=WHEN_SETTLED, writable_in=WHEN_SETTLED, settle=10, featured=True),
    choice("light_power", plain("OLP", "QLP"), counted("high", "low", "long_life"),
           read_only=frozenset({"long_life"}),
           readable_in=WHEN_SETTLED, writable_in=WHEN_SETTLED, featured=True),
    *(
        choice("test_pattern", plain("OTS", "QTS", 2), {**TEST_PATTERNS, frame: 10},
               backup=Backup.SKIP, models=frozenset({model}))
        for model, frame in ((D5700, "frame_16_9"), (DW5100, "frame_4_3"), (OTHER, "frame"))
    ),
    Clock(key="clock", code=Special.CLOCK, backup=Backup.SKIP, **SET_IN_STANDBY),
    Trigger(key="clock_sync", code=Special.CLOCK_SYNC, writable_in=WHEN_SETTLED),
)

SUB_MEMORIES: Rows = (
    # The query is printed as OSB, but every other one begins with Q.
    choice("sub_memory", replace(plain("OCS", "QSB", 2), if_refused="00"), {"off": 0, **MEMORIES},
           backup=Backup.SKIP, depends_on=frozenset({"source", "signal"})),
    choice("sub_memory_store", plain("OES", "", 2), MEMORIES, risk=Risk.DESTRUCTIVE),
    choice("sub_memory_delete", plain("ODS", "", 2), MEMORIES, risk=Risk.DESTRUCTIVE),
)

STATUS: Rows = (
    lamp_hours("lamp_hours", "Q$L:1"),
    lamp_hours("lamp_2_hours", "Q$L:2"),
    hours("operating_hours", "QST", 5),
    *lamp_indicators(LampsLit(2, ((), (1,), (2,), (1, 2)))),
    temperature("intake_temperature", "QTM:0"),
    temperature("lamp_temperature", "QTM:1"),
    temperature("optics_temperature", "QTM:2"),
    Indicator(key="high_altitude", code=Basic(query="QFM", reply=digits(1)), **ASKED_IN_STANDBY),
    reading("vps_system", "QVY", digits(1), options=counted("slave", "master"), pace=Pace.RARELY),
    reading("function_1_assignment", "QFC", digits(1), options=FUNCTIONS, pace=Pace.RARELY),
)

KEYS: Rows = tuple(
    Key(key=key, code=Basic(command=command))
    for key, command in {
        "menu": "OMN", "enter": "OEN", "up": "OCU", "down": "OCD", "left": "OCL", "right": "OCR",
        "default": "OST", "function_1": "FC1", "system_selector_key": "OSL", "aspect_key": "VS1",
        **{f"digit_{digit}": f"ONK:{digit}" for digit in range(10)},
    }.items()
)

# The manual calls the focus directions forward and backward. Forward is taken to be far.
LENS_STEPS = {
    f"lens_{move}{suffix}": LensStep(motor, speed, direction)
    for motor, moves in enumerate((
        ("shift_right", "shift_left"), ("shift_up", "shift_down"),
        ("focus_far", "focus_near"), ("zoom_in", "zoom_out"),
    ))
    for direction, move in enumerate(moves)
    for speed, suffix in enumerate(("_slow", "", "_fast"))
}
LENS: Rows = tuple(Trigger(key=key, code=step) for key, step in LENS_STEPS.items())

SETTINGS: Rows = (
    *BASICS, *PICTURE, *POSITION, *ADVANCED, *OPTIONS, *SUB_MEMORIES, *STATUS, *KEYS, *LENS,
    *FAULTS,
)
# fmt: on

_COMMON = {row.key: row for row in SETTINGS if row.models is None}


def shared(keys: str) -> Rows:
    """Return rows that a relative has unchanged, by their keys with spaces between."""
    return tuple(_COMMON[key] for key in keys.split())


def overlay(rows: Rows, *changed: Setting[Code], without: str = "") -> Rows:
    """Return a table with rows replaced or added, less those named."""
    merged = {row.key: row for row in (*rows, *changed)}
    for key in without.split():
        del merged[key]
    return tuple(merged.values())


def pick(rows: Rows, keys: str) -> Rows:
    """Return some of a table's rows, by their keys with spaces between."""
    by_key = {row.key: row for row in rows}
    return tuple(by_key[key] for key in keys.split())


def offering(key: str, options: Mapping[str, object]) -> Choice[Code]:
    """Return a choice with a relative's options."""
    row = _COMMON[key]
    assert isinstance(row, Choice)
    return replace(row, options=options)
