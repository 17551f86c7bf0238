"""The SCREEN menu."""

from ....settings import Backup
from .rows import RARELY, Row, choice, flag, in_order, resettable

LANGUAGES = in_order(
    "english french german spanish italian norwegian dutch portuguese japanese chinese_simplified "
    "korean swedish russian finnish polish turkish chinese_traditional danish czech hungarian "
    "romanian slovenian croatian greek lithuanian estonian latvian thai arabic persian "
    "portuguese_brazil indonesian vietnamese"
)
COLORS = {"blue": 0x03, "white": 0x05, "black": 0x06}
TEMPLATES = in_order(
    "test_pattern dot_line_1 dot_line_2 dot_line_3 dot_line_4 circle_1 circle_2"
) | in_order("map_1 map_2", 0x10)

# fmt: off
ROWS: tuple[Row, ...] = (
    choice("language", 0x0530, LANGUAGES, **RARELY),
    *resettable("menu_position_horizontal", 0x1530, 0x4370, **RARELY),
    *resettable("menu_position_vertical", 0x1630, 0x4470, **RARELY),
    choice("blank_screen", 0x0030, {"my_screen": 0x20, "original": 0x40} | COLORS, **RARELY),
    choice("background_color", 0x0D30, COLORS, **RARELY),
    choice("startup_screen", 0x0430, {"my_screen": 0x20, "original": 0x00, "off": 0x01}, **RARELY),
    flag("my_screen_lock", 0xC030, **RARELY),
    flag("on_screen_display", 0x1730, **RARELY),
    choice("template_pattern", 0x2230, TEMPLATES),
    flag("template", 0x2330, backup=Backup.SKIP),
    choice("closed_captions", 0x0037, in_order("off on auto"), **RARELY),
    choice("closed_captions_mode", 0x0137, in_order("captions text"), **RARELY),
    choice("closed_captions_channel", 0x0237, in_order("1 2 3 4", 1), **RARELY),
)
# fmt: on
