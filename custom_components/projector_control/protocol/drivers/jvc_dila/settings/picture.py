"""The Picture Adjust menu, apart from the picture mode, gamma and tone mapping."""

from ....settings import PER_PICTURE, Backup, Level, Unit
from ..codec import Command, Form
from ..models import (
    FROM_NX,
    FROM_NZ,
    FROM_NZ900,
    FROM_X30,
    FROM_X550,
    FROM_Z1,
    KNOWN,
    NP5,
    NX,
    NX9,
    NZ,
    NZ700,
    NZ900,
    NZ_LASER,
    SPECIFIED,
    UPPER_NX,
    UPPER_NZ,
    UPPER_X550,
    UPPER_X570,
    X3,
    X30,
    X35,
    X500,
    X550,
    X570,
    Z1,
    codes,
)
from .rows import (
    choice,
    choices,
    flag,
    level,
    level_known_on,
    levels,
    numbered,
    only_on,
    unasked_before_x30,
)

RGB = {"red": "R", "green": "G", "blue": "B"}
AXES = {"red": "R", "yellow": "Y", "green": "G", "cyan": "C", "blue": "B", "magenta": "M"}
# Those of contrast and of enhance in public programs, taken for the levels that are like them.
USUAL_RANGE = (-50, 50)
STRENGTH_RANGE = (0, 10)

_WIDE_GAMUT = UPPER_NX | UPPER_NZ | NZ900 | codes("D8A1")
_LOW_LATENCY = X570 | NX | NZ | NZ900

# fmt: off
COLOR_PROFILES = [
    (FROM_X550, {"off": "00"}),
    (UPPER_X550 | UPPER_X570 | Z1 | UPPER_NX | UPPER_NZ | NZ900, {"film_1": "01", "film_2": "02"}),
    (X550 | X570, {
        "standard": "03", "cinema_1": "04", "anime_1": "06", "video": "08", "3d_cinema": "0C",
        "3d_video": "14", "3d_animation": "15",
    }),
    (UPPER_X550 | UPPER_X570, {
        "cinema_2": "05", "anime_2": "07", "film_3": "13", "3d_film": "1E", "3d_thx": "20",
        "reference": "21",
    }),
    (UPPER_X550 | X570, {"xv_color": "09"}),
    (FROM_Z1, {"bt_709": "03", "cinema": "04", "dci": "21"}),
    (Z1 | _WIDE_GAMUT, {"anime": "06"}),
    (Z1 | NX, {"hdr": "0A"}),
    (X570 | Z1, {"bt_2020": "0B"}),
    (UPPER_X550 | UPPER_X570 | Z1 | NX9, {"thx": "0D"}),
    (FROM_NX, {"video": "08", "bt_2020_normal": "24", "auto": "26"}),
    (_WIDE_GAMUT, {"bt_2020_wide": "0B", "off_wide": "25"}),
    (NX, {"pana_pq_hl": "12", "pana_pq_bl": "22"}),
    (FROM_NZ900, {"vivid": "23"}),
    (FROM_X550, numbered("custom", ("0E", "0F", "10", "11"))),
    (X550 | X570 | Z1 | NZ, {"custom_5": "12"}),
    (X550 | Z1 | NZ, {"custom_6": "22"}),
]
WHITES = {"5500k": "00", "6500k": "02", "7500k": "04", "9300k": "08", "high_bright": "09"}
XENONS = {"xenon_1": "0D", "xenon_2": "0E"}
COLOR_TEMPERATURES = [
    (X30 | X35 | X500, {f"{5500 + 500 * step}k": str(step) for step in range(9)}),
    (X550 | X570, {"5500k": "0", "6500k": "2", "7500k": "4", "9300k": "8"}),
    (FROM_X30 - FROM_Z1, {
        "high_bright": "9", **numbered("xenon", "DEF"), **numbered("custom", "AB"),
    }),
    (X30 | X35 | X500 | X550, {"custom_3": "C"}),
    (X570, {"hdr": "C"}),
    (FROM_Z1, WHITES),
    (Z1 | _WIDE_GAMUT, XENONS),
    (Z1, {"hdr": "0C"}),
    (FROM_NX, {"hdr10": "0C", "hlg": "14"}),
    (FROM_NZ, {"hdr10_plus": "15"}),
    (FROM_Z1 - codes("B2A3", "B5A3"), {"custom_1": "0A"}),
    (FROM_Z1, {"custom_2": "0B"}),
]
LIGHT_POWERS = [
    (X3 | (FROM_X30 - FROM_NZ), {"normal": "0"}),
    (FROM_NZ, {"low": "0"}),
    (Z1 | NZ_LASER | FROM_NZ900, {"medium": "2"}),
    (X3 | FROM_X30, {"high": "1"}),
]
DYNAMIC_CONTROLS = [
    (Z1 | NZ_LASER, {"off": "0", "mode_1": "1", "mode_2": "2"}),
    (NZ_LASER, {"mode_3": "3"}),
    (FROM_NZ900, {"off": "0", "low": "1", "high": "2", "balanced": "3"}),
]
CLEAR_MOTION_DRIVES = [
    (FROM_X30 - NZ700, {"off": "0", "low": "3", "high": "4", "inverse_telecine": "5"}),
    (NZ700, {"off": "0", "low": "7", "high": "6"}),
]
GRAPHIC_MODES = [
    (X570 | Z1, {"2k": "0", "4k": "1"}),
    (NX | NZ | NZ900, {"standard": "0", "high_res": "1"}),
    (NZ | NZ900, {"high_res_2": "2", "off": "F"}),
    (NZ700, {"off": "2", "low": "1", "high": "0"}),
]
COLOR_TEMPERATURE_CORRECTIONS = [
    (X570, {
        "5500k": "0", "6500k": "2", "7500k": "4", "9300k": "8", "high_bright": "9",
        **numbered("xenon", "DEF"),
    }),
    (Z1 | NX, WHITES),
    (Z1 | UPPER_NX, XENONS),
]
MPC_ANALYSES = {
    "off": "0", "analyze": "1", "enhance": "2", "dynamic_contrast": "3", "smoothing": "4",
    "histogram": "5",
}
# fmt: on
IRIS_MODES = {"off": "0", "auto_1": "1", "auto_2": "2"}
OFF_LOW_HIGH = {"off": "0", "low": "1", "high": "2"}

LASER_LEVEL = Level(
    key="laser_level",
    code=Command("PMCV", Form.CURRENT),
    minimum=0,
    maximum=100,
    unit=Unit.PERCENT,
    depends_on=PER_PICTURE | {"light_power"},
    featured=True,
    models=NZ_LASER | FROM_NZ900,
)

_LEVELS = [
    *level_known_on(X550, "contrast", "PMCN", USUAL_RANGE, featured=True),
    level("brightness", "PMBR", USUAL_RANGE, featured=True),
    level("color", "PMCO", USUAL_RANGE, featured=True),
    level("tint", "PMTI", USUAL_RANGE),
    level("noise_reduction", "PMRN", STRENGTH_RANGE),
    level("aperture", "PMLA", (-15, 0)),
    level("enhance", "PMEN", STRENGTH_RANGE),
    level("dynamic_contrast", "PMDY", STRENGTH_RANGE, models=X570),
    level("smoothing", "PMST", STRENGTH_RANGE),
]
_SLOW_PROCESSING = [
    *choices("dynamic_control", "PMDC", DYNAMIC_CONTROLS),
    *choices("clear_motion_drive", "PMCM", CLEAR_MOTION_DRIVES),
]
_GRAPHIC_MODE = choices("graphic_mode", "PMGM", GRAPHIC_MODES)

_PICTURE = [
    # From the Z1 on, PMPR, PMCL and PMCC are typed as one character, but their tables have two.
    *choices("color_profile", "PMPR", COLOR_PROFILES, featured=True),
    *choices("color_temperature", "PMCL", COLOR_TEMPERATURES, featured=True),
    *only_on(X550 | SPECIFIED, _LEVELS),
    flag("color_management", "PMCB", models=FROM_X550),
    flag("low_latency", "PMLL", featured=True, models=Z1 | _LOW_LATENCY),
    *only_on(_LOW_LATENCY, _SLOW_PROCESSING, requires={"low_latency": (False,)}),
    *only_on(KNOWN - _LOW_LATENCY, _SLOW_PROCESSING),
    choice("motion_enhance", "PMME", OFF_LOW_HIGH, models=FROM_X550 - NZ700),
    *unasked_before_x30(choices("light_power", "PMLP", LIGHT_POWERS, featured=True)),
    choice("intelligent_aperture", "PMDI", IRIS_MODES, models=X500 | X550 | X570 | NX | NP5),
    flag("e_shift", "PMUS", models=X500 | X550 | X570 | NX9 | NZ_LASER | NZ900),
    *only_on(X570 | Z1 | NX | NZ700, _GRAPHIC_MODE),
    *only_on(NZ | NZ900, _GRAPHIC_MODE, read_only=frozenset({"off"})),
    choice("clear_black", "PMAN", OFF_LOW_HIGH, models=X570),
    choice("mpc_analysis", "PMMA", MPC_ANALYSES, backup=Backup.SKIP, models=X570),
    choice("original_resolution", "PMRP", {"auto": "0", "1080p": "3", "4k": "4"}, models=X570),
    flag("smoother", "PMST", Form.SMOOTHER, models=NZ900),
]
_COLOR_TEMPERATURE = [
    *choices("color_temperature_correction", "PMCC", COLOR_TEMPERATURE_CORRECTIONS),
    *levels("gain", "PMG", RGB, (-255, 0)),
    *levels("offset", "PMO", RGB, USUAL_RANGE),
]
_COLOR_MANAGEMENT = [
    *levels("axis_position", "PMA", AXES, (-30, 30)),
    *levels("hue", "PMH", AXES, (-30, 30)),
    *levels("saturation", "PMS", AXES, (-30, 30)),
    *levels("brightness", "PML", AXES, (-30, 30)),
]

ROWS = [
    *only_on(KNOWN, _PICTURE, depends_on=PER_PICTURE),
    LASER_LEVEL,
    *only_on(X550 | SPECIFIED, _COLOR_TEMPERATURE, depends_on=PER_PICTURE | {"color_temperature"}),
    *only_on(X550 | SPECIFIED, _COLOR_MANAGEMENT, depends_on=PER_PICTURE | {"color_profile"}),
]
