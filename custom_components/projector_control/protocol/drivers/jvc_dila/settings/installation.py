"""The Installation menu."""

from ....settings import Backup, Level, Pace, Risk, Series
from ..codec import ZONE_SHIFTS, Command, Form
from ..models import (
    FROM_NX,
    FROM_X30,
    FROM_X500,
    FROM_Z1,
    KNOWN,
    NX,
    NZ700,
    UPPER_X500,
    UPPER_X550,
    UPPER_X570,
    X3,
    Z1,
)
from .rows import (
    Row,
    choice,
    choices,
    flag,
    level,
    levels,
    numbered,
    only_on,
    text,
    trigger,
    unasked_before_x30,
)

LENS_MEMORIES = [
    (FROM_X30, numbered("memory", "012")),
    (FROM_X500, numbered("memory", "01234")),
    (UPPER_X500 | UPPER_X550 | UPPER_X570 | (FROM_Z1 - NZ700), numbered("memory", "0123456789")),
]
ANAMORPHIC_MODES = [
    (X3 | FROM_X30, {"off": "0", "a": "1", "b": "2"}),
    (FROM_NX, {"c": "3", "d": "4"}),
]
STYLES = {"front_desk": "0", "front_ceiling": "1", "rear_desk": "2", "rear_ceiling": "3"}
PANELS = {"red": "R", "blue": "B"}
# Each movement's command for one step, and the one that runs its motor.
MOVEMENTS = {
    "lens_focus_near": ("IN1N", "INFN"),
    "lens_focus_far": ("IN1F", "INFF"),
    "lens_zoom_in": ("IN1T", "INZT"),
    "lens_zoom_out": ("IN1W", "INZW"),
    "lens_shift_left": ("IN1L", "INSL"),
    "lens_shift_right": ("IN1R", "INSR"),
    "lens_shift_up": ("IN1U", "INSU"),
    "lens_shift_down": ("IN1D", "INSD"),
}

_MOVES = [
    *(trigger(key, step) for key, (step, _) in MOVEMENTS.items()),
    *(trigger(f"{key}_nudge", motor, Form.MOTOR) for key, (_, motor) in MOVEMENTS.items()),
]
_MEMORIES = [
    # The manual lists no query, as JVC's others do not, yet three public clients poll it.
    *choices("lens_memory", "INML", LENS_MEMORIES, settle=10, backup=Backup.SKIP, featured=True),
    *(
        text(f"lens_memory_name_{number}", f"INM{number:X}", models=Z1 | NX)
        for number in range(1, 11)
    ),
]
_SET_UP: list[Row] = [
    flag("lens_image_pattern", "INIP", models=Z1 | NX),
    flag("lens_lock", "INLL", models=Z1 | NX),
    *levels("pixel_adjust_horizontal", "INX", PANELS, models=Z1),
    *levels("pixel_adjust_vertical", "INY", PANELS, models=Z1),
    choice("installation", "INIS", STYLES, models=Z1 | NX),
    level("keystone_vertical", "INKV", models=Z1),
    Level(
        key="keystone_vertical",
        code=Command("INKV", Form.SIGNED),
        minimum=-16,
        maximum=16,
        models=NX,
    ),
    *unasked_before_x30(choices("anamorphic", "INVS", ANAMORPHIC_MODES)),
    flag("screen_adjust", "INSC", models=Z1),
    level("screen_adjust_number", "INSA", models=Z1),
    flag("panel_alignment", "INPA", models=Z1),
    flag("high_altitude", "INHA", models=Z1 | NX),
]
_ZONES: list[Row] = [
    Series(
        key=f"zone_alignment_{color}",
        code=Command(f"P{letter}", Form.ZONES),
        length=ZONE_SHIFTS,
        minimum=-31,
        maximum=31,
        pace=Pace.ONCE,
        risk=Risk.SERVICE,
        requires={"panel_alignment": (True,)},
    )
    for color, letter in PANELS.items()
]

ROWS = [
    *only_on(Z1, _MOVES, requires={"lens_lock": (False,)}),
    *only_on(KNOWN, _MEMORIES),
    *only_on(KNOWN, _SET_UP, pace=Pace.RARELY, depends_on=frozenset({"lens_memory"})),
    *only_on(Z1, _ZONES),
]
