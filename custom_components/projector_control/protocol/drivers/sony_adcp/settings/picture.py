"""The Picture and Screen menus."""

from ....settings import NEEDS_SIGNAL, PER_PICTURE, PER_SOURCE, Risk
from .rows import RGB, Row, choice, each_with, flag, level, trigger

PERCENT = (0, 100)
STRENGTHS = "off low mid high"
SIX_COLORS = RGB | {"cyan": "c", "magenta": "m", "yellow": "y"}


def _of_mode(*rows: Row, under: str | None = None) -> list[Row]:
    """Mark rows as kept for each picture mode, and perhaps for each value of another row."""
    parents = PER_PICTURE | {under} if under else PER_PICTURE
    return each_with(rows, depends_on=parents, requires=NEEDS_SIGNAL)


def _of_signal(*rows: Row) -> list[Row]:
    return each_with(rows, depends_on=PER_SOURCE, requires=NEEDS_SIGNAL)


COMMON = [
    *_of_signal(
        choice(
            "picture_mode",
            "picture_mode",
            "cinema_film1 cinema_film2 cinema_digital reference tv photo game brt_cinema brt_tv"
            " user user1 user2 user3 dynamic standard brt_priority multi_screen presentation"
            " blackboard whiteboard cinema vivid srgb",
            featured=True,
            settle=3.0,
        ),
        choice(
            "aspect",
            "aspect",
            "normal 1.85_1_zoom 2.35_1_zoom v_stretch stretch squeeze aspect_ratio_scaling"
            " 4_3 16_9 full full1 full2 full3 zoom",
            featured=True,
        ),
    ),
    *_of_mode(
        level("contrast", "contrast", PERCENT, featured=True),
        level("brightness", "brightness", PERCENT, featured=True),
        level("color", "color", PERCENT),
        level("tint", "hue", PERCENT),
        level("sharpness", "sharpness", PERCENT),
        choice(
            "color_temperature",
            "color_temp",
            "d93 d75 d65 d55 dci 9300K 7500K 6500K high mid mid2 low brt_priority brt_priority2"
            " custom1 custom2 custom3 custom4 custom5",
        ),
        choice(
            "color_profile",
            "color_space",
            "bt709 bt2020 dci adobe_rgb color_space1 color_space2 color_space3"
            " custom custom1 custom2 custom3 custom4",
        ),
        choice(
            "gamma",
            "gamma_correction",
            "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma3 gamma4 gamma7 gamma8 gamma9 gamma10"
            " graphics1 graphics2 graphics3 text",
            {"dicom": "dicom_sim"},
        ),
        choice("film_mode", "film_mode", "off auto"),
        choice("contrast_enhancer", "contrast_enh", STRENGTHS),
        choice("dynamic_control", "light_output_dyn", "off on limited full"),
        flag("reality_creation", "real_cre"),
        flag("color_management", "col_correction"),
        level("light_output", "light_output_val", (0, 1000), featured=True),
    ),
    *_of_mode(
        *(level(f"gain_{name}", f"coltemp_gain_{end}", (-30, 30)) for name, end in RGB.items()),
        *(level(f"offset_{name}", f"coltemp_bias_{end}", (-30, 30)) for name, end in RGB.items()),
        under="color_temperature",
    ),
    *_of_mode(
        *(
            level(f"color_profile_{name}_{axis}", f"col_space_{axis} --{target}", (-50, 50))
            for axis in "xy"
            for name, target in RGB.items()
        ),
        under="color_profile",
    ),
    *_of_mode(
        level("reality_creation_resolution", "real_cre_reso", (1, 100)),
        level("reality_creation_noise_filter", "real_cre_noise", (1, 100)),
        under="reality_creation",
    ),
    *_of_mode(
        *(
            level(f"{key}_{name}", f"col_corr_{code} --{target}", (-most, most))
            for key, code, most in (
                ("hue", "hue", 50),
                ("saturation", "color", 50),
                ("brightness", "brt", 30),
            )
            for name, target in SIX_COLORS.items()
        ),
        under="color_management",
    ),
    *_of_signal(trigger("picture_mode_reset", "picture_mode_reset", risk=Risk.DESTRUCTIVE)),
]

HOME_CINEMA = [
    *_of_mode(
        choice("light_power", "lamp_control", "high low", featured=True),
        choice("hdr_mode", "hdr", "auto off on hdr10 hlg hdr_reference", featured=True),
        choice("hdr_tone_mapping", "hdr_tone_mapping", "off mode1 mode2 mode3"),
        choice(
            "motionflow",
            "motionflow",
            "off smooth_high smooth_low impulse combination true_cinema",
            featured=True,
        ),
        choice("dynamic_iris", "iris_dyn_cont", "off limited full"),
        level("iris_brightness", "iris_brightness"),
        choice("noise_reduction", "nr", f"{STRENGTHS} auto"),
        choice("mpeg_noise_reduction", "mnr", f"{STRENGTHS} auto"),
        choice("smooth_gradation", "smooth_grd", STRENGTHS),
        choice("clear_white", "clear_white", "off low high"),
        choice("live_color_enhancer", "live_color_enh", STRENGTHS),
        flag("xv_color", "xvcolor"),
        flag("low_latency", "input_lag_red", featured=True),
    ),
    *_of_mode(
        choice("reality_creation_database", "real_cre_db", "normal", {"mastered_in_4k": "mi4k"}),
        under="reality_creation",
    ),
    *_of_signal(choice("display_3d", "2d3d_sel", "auto 2d 3d")),
    *each_with(
        [
            choice(
                "format_3d",
                "3d_format",
                "",
                {"side_by_side": "sidebyside", "top_and_bottom": "overunder", "simulated": "sim3d"},
            ),
            level("depth_3d", "3d_depth", (-2, 2)),
            choice("simulated_3d_effect", "sim3d_effect", "low mid high"),
        ],
        depends_on=PER_SOURCE | {"display_3d"},
        requires=NEEDS_SIGNAL,
    ),
]

DATA = [
    *_of_mode(
        choice(
            "light_power",
            "light_output_mode",
            "high low auto custom extended",
            {"normal": "mid"},
            featured=True,
        ),
        flag("constant_brightness", "constant_brt"),
    ),
    *_of_signal(
        flag("overscan", "overscan"),
        level("center_vertical", "v_center"),
        level("size_vertical", "v_size"),
        level("clock_phase", "pic_phase"),
        level("total_dots", "pic_pitch"),
        level("position_horizontal", "pic_shift_h"),
        level("position_vertical", "pic_shift_v"),
        trigger("auto_setup", "apa_exec"),
    ),
]
