"""The Installation menu."""

from ....settings import Backup, Pace, Risk, Series
from ..codec import ZONE_SHIFTS, Command, Form
from ..models import Z1
from .rows import Row, choice, flag, level, levels, numbered, only_on, text, trigger

LENS_MEMORIES = numbered("memory", "0123456789")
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
    choice("lens_memory", "INML", LENS_MEMORIES, settle=10, backup=Backup.SKIP, featured=True),
    *(text(f"lens_memory_name_{number}", f"INM{number:X}") for number in range(1, 11)),
]
_SET_UP: list[Row] = [
    flag("lens_image_pattern", "INIP"),
    flag("lens_lock", "INLL"),
    *levels("pixel_adjust_horizontal", "INX", PANELS),
    *levels("pixel_adjust_vertical", "INY", PANELS),
    choice("installation", "INIS", STYLES),
    level("keystone_vertical", "INKV"),
    choice("anamorphic", "INVS", {"off": "0", "a": "1", "b": "2"}),
    flag("screen_adjust", "INSC"),
    level("screen_adjust_number", "INSA"),
    flag("panel_alignment", "INPA"),
    flag("high_altitude", "INHA"),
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
    *only_on(Z1, rows=_MOVES, requires={"lens_lock": (False,)}),
    *only_on(Z1, rows=_MEMORIES),
    *only_on(Z1, rows=_SET_UP, pace=Pace.RARELY, depends_on=frozenset({"lens_memory"})),
    *only_on(Z1, rows=_ZONES),
]
