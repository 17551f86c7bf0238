"""The Display Setup and Function menus."""

from ....settings import Pace, Risk
from ..models import FROM_NZ900, FROM_X30, FROM_Z1, NX, NZ700, NZ_LASER, SPECIFIED, X570, Z1
from .rows import choice, choices, flag, numbered, only_on

# fmt: off
MENU_POSITIONS = {
    "top_left": "0", "top_right": "1", "center": "2", "bottom_left": "3", "bottom_right": "4",
    "left": "5", "right": "6",
}
LANGUAGES = [
    (SPECIFIED, {
        "japanese": "0", "english": "1", "german": "2", "spanish": "3", "italian": "4",
        "french": "5", "portuguese": "6", "dutch": "7", "norwegian": "9", "russian": "A",
        "chinese_simplified": "B", "chinese_traditional": "C",
    }),
    (Z1 | NX, {"polish": "8"}),
    (X570, {"swedish": "8"}),
]
# fmt: on
TRIGGERS = [
    (FROM_X30 - NZ700, {"off": "0", "power": "1", "anamorphic": "2"}),
    (FROM_Z1 - NZ700, numbered("memory", "3456789ABC")),
]
OFF_TIMES = {"off": "0", "1_hour": "1", "2_hours": "2", "3_hours": "3", "4_hours": "4"}

_MENUS = [
    choice("background_color", "DSBC", {"blue": "0", "black": "1"}, models=SPECIFIED),
    choice("menu_position", "DSMP", MENU_POSITIONS, models=SPECIFIED),
    flag("source_display", "DSSD", models=SPECIFIED),
    # DSLR, DSLO and FUHE have no table, so they take the protocol's general 0 and 1.
    flag("laser_replacement_notice", "DSLR", models=Z1),
    flag("logo", "DSLO", models=SPECIFIED),
    *choices("language", "DSLA", LANGUAGES),
    *choices("trigger_output", "FUTR", TRIGGERS),
    choice("off_timer", "FUOT", OFF_TIMES),
    choice("standby_mode", "FUEM", {"normal": "0", "eco": "1"}, risk=Risk.LINK),
    flag("hide_eco", "FUHE", models=Z1 | NZ_LASER | FROM_NZ900),
    # It is reported to close the control port on some models.
    flag("control4", "FUCF", risk=Risk.LINK, models=SPECIFIED),
]

ROWS = only_on(FROM_X30, _MENUS, pace=Pace.RARELY)
