"""The Picture Adjust menu."""

from typing import Any

from ....settings import PER_PICTURE, PER_SOURCE, Backup, Pace, Risk, Series
from ..codec import GAMMA_POINTS, Command, Form
from ..models import Z1
from .rows import Row, choice, flag, level, levels, numbered, only_on, text

RGB = {"red": "R", "green": "G", "blue": "B"}
WRGB = {"white": "W", **RGB}
AXES = {"red": "R", "yellow": "Y", "green": "G", "cyan": "C", "blue": "B", "magenta": "M"}

# fmt: off
PICTURE_MODES = {
    "film": "00", "cinema": "01", "natural": "03", "hdr": "04", "thx": "06",
    **numbered("user", ("0C", "0D", "0E", "0F", "10", "11")),
}
COLOR_PROFILES = {
    "off": "00", "film_1": "01", "film_2": "02", "bt_709": "03", "cinema": "04", "anime": "06",
    "hdr": "0A", "bt_2020": "0B", "thx": "0D", "dci": "21",
    **numbered("custom", ("0E", "0F", "10", "11", "12", "22")),
}
COLOR_CORRECTIONS = {
    "5500k": "00", "6500k": "02", "7500k": "04", "9300k": "08", "high_bright": "09",
    "xenon_1": "0D", "xenon_2": "0E",
}
COLOR_TEMPERATURES = {**COLOR_CORRECTIONS, "hdr": "0C", "custom_1": "0A", "custom_2": "0B"}
CUSTOM_GAMMAS = numbered("custom", ("04", "05", "06"))
GAMMAS = {
    "2_2": "00", "2_4": "08", "2_6": "09", "cinema_1": "01", "cinema_2": "02", "film_1": "0A",
    "film_2": "0B", "hlg": "07", "st_2084": "0C", "thx": "10", **CUSTOM_GAMMAS,
}
# The hex column misprints the third as 03.
IMPORTED_GAMMAS = numbered("import", ("04", "12", "13"))
GAMMA_CORRECTIONS = {
    "normal": "00", "cinema_1": "01", "cinema_2": "02", "1_8": "05", "1_9": "06", "2_0": "07",
    "2_1": "08", "2_2": "09", "2_3": "0A", "2_4": "0B", "2_5": "0C", "2_6": "0D", "film_1": "0E",
    "film_2": "0F", "hlg": "14", "st_2084": "15", **IMPORTED_GAMMAS,
}
CLEAR_MOTION_DRIVES = {"off": "0", "low": "3", "high": "4", "inverse_telecine": "5"}
# fmt: on

ON_CUSTOM_GAMMA = {"gamma": tuple(CUSTOM_GAMMAS)}
ON_IMPORTED_GAMMA = {**ON_CUSTOM_GAMMA, "gamma_correction": tuple(IMPORTED_GAMMAS)}


def _curves(stem: str, prefix: str, **fields: Any) -> list[Row]:
    return [
        Series(
            key=f"{stem}_{color}",
            code=Command(prefix + letter, Form.GAMMA),
            length=GAMMA_POINTS,
            minimum=0,
            maximum=1023,
            pace=Pace.ONCE,
            risk=Risk.SERVICE,
            **fields,
        )
        for color, letter in RGB.items()
    ]


_PICTURE = [
    # PMPR, PMCL, PMCC and PMGT are typed as one character, but their tables have two.
    choice("color_profile", "PMPR", COLOR_PROFILES, featured=True),
    choice("color_temperature", "PMCL", COLOR_TEMPERATURES, featured=True),
    choice("gamma", "PMGT", GAMMAS, featured=True),
    level("contrast", "PMCN", featured=True),
    level("brightness", "PMBR", featured=True),
    level("color", "PMCO", featured=True),
    level("tint", "PMTI"),
    choice("dynamic_control", "PMDC", {"off": "0", "mode_1": "1", "mode_2": "2"}),
    level("noise_reduction", "PMRN"),
    flag("color_management", "PMCB"),
    flag("low_latency", "PMLL", featured=True),
    choice("clear_motion_drive", "PMCM", CLEAR_MOTION_DRIVES),
    choice("motion_enhance", "PMME", {"off": "0", "low": "1", "high": "2"}),
    level("aperture", "PMLA"),
    choice("light_power", "PMLP", {"normal": "0", "medium": "2", "high": "1"}, featured=True),
    choice("graphic_mode", "PMGM", {"2k": "0", "4k": "1"}),
    level("enhance", "PMEN"),
    level("smoothing", "PMST"),
]
_COLOR_TEMPERATURE = [
    choice("color_temperature_correction", "PMCC", COLOR_CORRECTIONS),
    *levels("gain", "PMG", RGB),
    *levels("offset", "PMO", RGB),
]
_GAMMA = [
    choice("gamma_correction", "PMGC", GAMMA_CORRECTIONS),
    *levels("picture_tone", "PMF", WRGB),
    # The manual labels PMRG and PMRB as dark levels too.
    *levels("bright_level", "PMR", WRGB),
    *levels("dark_level", "PMK", WRGB),
    *_curves("gamma_table", "PMD", requires=ON_IMPORTED_GAMMA),
    # The same data, by the commands that the manual gives a section of their own.
    *_curves("custom_gamma", "G", requires=ON_CUSTOM_GAMMA, listed=False, backup=Backup.SKIP),
]
_COLOR_MANAGEMENT = [
    *levels("axis_position", "PMA", AXES),
    *levels("hue", "PMH", AXES),
    *levels("saturation", "PMS", AXES),
    *levels("brightness", "PML", AXES),
]
_MODES = [
    choice(
        "picture_mode",
        "PMPM",
        PICTURE_MODES,
        pace=Pace.OFTEN,
        settle=5,
        depends_on=PER_SOURCE,
        featured=True,
    ),
    *(text(f"picture_mode_name_{number}", f"PMU{number}") for number in range(1, 7)),
    text("calibrator_information", "PMCI", Form.NOTE, risk=Risk.SERVICE),
]

ROWS = [
    *only_on(Z1, rows=_MODES),
    *only_on(Z1, rows=_PICTURE, depends_on=PER_PICTURE),
    *only_on(Z1, rows=_COLOR_TEMPERATURE, depends_on=PER_PICTURE | {"color_temperature"}),
    *only_on(Z1, rows=_GAMMA, depends_on=PER_PICTURE | {"gamma"}),
    *only_on(Z1, rows=_COLOR_MANAGEMENT, depends_on=PER_PICTURE | {"color_profile"}),
]
