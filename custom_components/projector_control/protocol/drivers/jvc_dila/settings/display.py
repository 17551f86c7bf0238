"""The Display Setup and Function menus."""

from ....settings import Pace, Risk
from ..models import Z1
from .rows import choice, flag, numbered, only_on

# fmt: off
MENU_POSITIONS = {
    "top_left": "0", "top_right": "1", "center": "2", "bottom_left": "3", "bottom_right": "4",
    "left": "5", "right": "6",
}
LANGUAGES = {
    "japanese": "0", "english": "1", "german": "2", "spanish": "3", "italian": "4", "french": "5",
    "portuguese": "6", "dutch": "7", "polish": "8", "norwegian": "9", "russian": "A",
    "chinese_simplified": "B", "chinese_traditional": "C",
}
# fmt: on
TRIGGERS = {"off": "0", "power": "1", "anamorphic": "2", **numbered("memory", "3456789ABC")}
OFF_TIMES = {"off": "0", "1_hour": "1", "2_hours": "2", "3_hours": "3", "4_hours": "4"}

_MENUS = [
    choice("background_color", "DSBC", {"blue": "0", "black": "1"}),
    choice("menu_position", "DSMP", MENU_POSITIONS),
    flag("source_display", "DSSD"),
    # DSLR, DSLO and FUHE have no table, so they take the protocol's general 0 and 1.
    flag("laser_replacement_notice", "DSLR"),
    flag("logo", "DSLO"),
    choice("language", "DSLA", LANGUAGES),
    choice("trigger_output", "FUTR", TRIGGERS),
    choice("off_timer", "FUOT", OFF_TIMES),
    choice("standby_mode", "FUEM", {"normal": "0", "eco": "1"}, risk=Risk.LINK),
    flag("hide_eco", "FUHE"),
    # It is reported to close the control port on some models.
    flag("control4", "FUCF", risk=Risk.LINK),
]

ROWS = only_on(Z1, rows=_MENUS, pace=Pace.RARELY)
