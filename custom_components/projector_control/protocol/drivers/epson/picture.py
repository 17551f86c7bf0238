"""The Image and Signal menus."""

from ...settings import Backup, Level, Pace
from .families import HOME_SIGN, LASER_SIGN, Family
from .rows import PER_INPUT, PER_PICTURE, Code, Form, Row, choice, flag, per_cent

PICTURE_MODES = {
    "00": "auto",
    "01": "srgb",
    "04": "presentation",
    "05": "theater",
    "06": "dynamic",
    "07": "natural",
    "08": "sports",
    "09": "theater_black_1",
    "0A": "theater_black_2",
    "0B": "xv_color",
    "0C": "bright_cinema",
    "0D": "game",
    "0E": "bt_709",
    "0F": "dicom_sim",
    "10": "custom",
    "11": "blackboard",
    "12": "whiteboard",
    "13": "thx",
    "14": "photo",
    "15": "cinema",
    "16": "stage",
    "17": "3d_cinema",
    "18": "3d_dynamic",
    "19": "3d_thx",
    "1A": "multi_projection",
    "1B": "3d_theater",
    "1C": "3d_presentation",
    "1D": "3d_multi_projection",
    "20": "black_and_white_cinema",
    "21": "adobe_rgb",
    "22": "digital_cinema",
    "23": "vivid",
    "C1": "auto_color",
}
USUAL_PICTURE_MODES = {
    Family.HOME_LASER: "06 23 0C 15 07 20",
    Family.HOME_LAMP: "06 0C 07 15 20 22 17 18",
    Family.OTHER: "06 04 15 0C 07 05 01 0D 08 14 11 12 0F 1A",
}
ASPECTS = {
    "00": "normal",
    "10": "4_3",
    "20": "16_9",
    "30": "auto",
    "40": "full",
    "50": "zoom",
    "60": "native",
    "70": "wide",
    "80": "anamorphic_wide",
    "90": "horizontal_squeeze",
    "A0": "vertical_zoom",
}
USUAL_ASPECTS = {
    Family.HOME_LASER: "30 40 50 60 80 90",
    Family.HOME_LAMP: "30 00 40 50",
    Family.OTHER: "30 00 10 20 40 50 60",
}
LIGHT_POWERS = {
    "00": "normal",
    "01": "eco",
    "02": "medium",
    "03": "auto",
    "04": "long_life",
    "05": "custom",
    "06": "eco_2",
}
CONTENT_TYPES = {"00": "auto", "01": "sdr", "20": "hdr10", "21": "hdr10", "30": "hlg"}
# The code is the gamma's two digits. Most menus show 2.0 to 2.4 as +2 to -2.
GAMMAS = {str(code): f"{code // 10}_{code % 10}" for code in range(17, 28)} | {"F0": "custom"}
STRENGTHS = {"00": "off", "01": "low", "02": "normal", "03": "high"}
IMAGE_PRESETS = {"00": "off"} | {f"0{number}": f"preset_{number}" for number in range(1, 6)}
COLORS = {"red": "R", "green": "G", "blue": "B"}


def on_every_model(family: Family) -> list[Row]:
    """Return the rows that all families list."""
    return [
        choice(
            "picture_mode",
            "CMODE",
            PICTURE_MODES,
            USUAL_PICTURE_MODES[family],
            pace=Pace.LIVE,
            featured=True,
            depends_on=PER_INPUT,
            settle=5.0,
        ),
        choice(
            "aspect", "ASPECT", ASPECTS, USUAL_ASPECTS[family], featured=True, depends_on=PER_INPUT
        ),
        per_cent("brightness", "BRIGHT", 49, featured=True),
        per_cent("contrast", "CONTRAST", 49, featured=True),
        per_cent("color", "DENSITY", 49),
        per_cent("tint", "TINT", 49),
    ]


def on_some_models(family: Family) -> list[Row]:
    """Return the rows that a unit has to be asked about. Those that tell its family come first."""
    light_names, light_powers = LIGHT_POWERS, "00 01"
    if family is Family.HOME_LAMP:
        light_names, light_powers = LIGHT_POWERS | {"00": "high"}, "00 02 01"
    content_types = "00 01 21 30" if family is Family.HOME_LASER else "00 01 20 30"
    return [
        _choice(HOME_SIGN, "IMGPROC", {"01": "fine", "02": "fast"}, featured=True),
        per_cent(LASER_SIGN, "LUMLEVEL", 7, Form.SCALED_OR_NUMBERED, featured=True),
        _choice("light_power", "LUMINANCE", light_names, light_powers, featured=True),
        _choice("content_type", "DYNRANGE", CONTENT_TYPES, content_types, featured=True),
        _choice("frame_interpolation", "MCFI", STRENGTHS),
        _choice("color_space", "CLRSPACE", {"00": "auto", "01": "bt_709", "02": "bt_2020"}),
        _choice("gamma", "GAMMA", GAMMAS, "20 21 22 23 24 F0"),
        _choice("image_preset", "IMGPRESET", IMAGE_PRESETS),
        _choice("auto_iris", "IRIS", {"00": "off", "01": "normal", "02": "high_speed"}),
        _hdr_level("hdr10_level", "HDRPQ"),
        _hdr_level("hlg_level", "HDRHLG"),
        per_cent("aperture", "LIRIS"),
        per_cent("sharpness", "SHARP"),
        per_cent("color_temperature_level", "CTEMP", 10),
        per_cent("skin_tone", "FCOLOR", 7),
        *(per_cent(f"offset_{color}", f"OFFSET{letter}") for color, letter in COLORS.items()),
        *(per_cent(f"gain_{color}", f"GAIN{letter}") for color, letter in COLORS.items()),
        per_cent("scene_adaptive_gamma", "SCENEGAMMA"),
        per_cent("contrast_enhancement", "CONTENHANCE", 6),
        *_enhancement(family),
        choice(
            "overscan_amount",
            "OVSCAN",
            {"A0": "auto", "00": "off", "02": "4_percent", "04": "8_percent"},
            depends_on=PER_INPUT,
        ),
        *_analog_signal(),
    ]


def _choice(
    key: str, command: str, names: dict[str, str], usual: str = "", *, featured: bool = False
) -> Row:
    return choice(key, command, names, usual, featured=featured, depends_on=PER_PICTURE)


def _hdr_level(key: str, command: str) -> Row:
    code = Code(command, Form.DECIMAL)
    return Level(key=key, code=code, minimum=1, maximum=16, depends_on=PER_PICTURE)


def _enhancement(family: Family) -> list[Row]:
    # An image preset loads these.
    loaded = PER_PICTURE | {"image_preset"}
    rows = [
        per_cent("noise_reduction", "NRS", 3, Form.SCALED_OR_NUMBERED, depends_on=loaded),
        choice("mpeg_noise_reduction", "MPEGNRS", STRENGTHS, depends_on=loaded),
        per_cent("fine_line_adjust", "SHRF", depends_on=loaded),
        per_cent("soft_focus_detail", "SHRS", depends_on=loaded),
        per_cent("detail_enhancement", "DESTRENGTH", depends_on=loaded),
        per_cent("detail_enhancement_range", "DERANGE", depends_on=loaded),
    ]
    # On business models the same command picks a resolution.
    if family is not Family.OTHER:
        rows.append(flag("enhancement_4k", "4KENHANCE", depends_on=PER_PICTURE))
    return rows


def _analog_signal() -> list[Row]:
    commands = {
        "position_horizontal": "HPOS",
        "position_vertical": "VPOS",
        "dot_clock": "TRACKING",
        "clock_phase": "SYNC",
    }
    # They fit one signal, and may have more steps than a percentage can put back.
    return [
        per_cent(key, command, depends_on=PER_INPUT, backup=Backup.SKIP)
        for key, command in commands.items()
    ]
