"""The Installation menu."""

from ....settings import NEVER, Backup, Pace, Risk, Series
from ..codec import ZONE_SHIFTS, Command, Form
from ..models import (
    FROM_NX,
    FROM_X30,
    FROM_X500,
    FROM_Z1,
    KNOWN,
    NX,
    NZ700,
    SPECIFIED,
    UPPER_X500,
    UPPER_X550,
    UPPER_X570,
    X3,
    X30,
    X570,
    Z1,
)
from .rows import (
    Row,
    choice,
    choices,
    flag,
    level,
    level_known_on,
    levels,
    numbered,
    only_on,
    reading,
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
ALIGNMENT_MEMORIES = numbered("memory", "12")
# The plainer X570 models have five memories to name.
FEWEST_NAMES = 5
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
    # JVC lists no query. Three public clients poll it all the same, and not every unit answers.
    *choices(
        "lens_memory",
        "INML",
        LENS_MEMORIES,
        query_optional=True,
        settle=10,
        backup=Backup.SKIP,
        featured=True,
    ),
    *only_on(
        X30 | X570,
        choices("lens_memory_store", "INMS", LENS_MEMORIES),
        readable_in=NEVER,
        risk=Risk.DESTRUCTIVE,
    ),
    reading("lens_memories_saved", "INMS", Form.SAVED, listed=False, models=X570),
    *(
        text(
            f"lens_memory_name_{number}",
            f"INM{number:X}",
            models=SPECIFIED if number <= FEWEST_NAMES else UPPER_X570 | Z1 | NX,
        )
        for number in range(1, 11)
    ),
]
_SET_UP: list[Row] = [
    flag("lens_image_pattern", "INIP"),
    flag("lens_lock", "INLL"),
    choice("lens_cover", "INCV", {"auto": "0", "open": "1"}, models=UPPER_X570),
    *levels("pixel_adjust_horizontal", "INX", PANELS, (1, 5)),
    *levels("pixel_adjust_vertical", "INY", PANELS, (1, 5)),
    choice("installation", "INIS", STYLES),
    *level_known_on(NX, "keystone_vertical", "INKV", (-16, 16)),
    flag("screen_adjust", "INSC"),
    level("screen_adjust_number", "INSA", (0, 255)),
    flag("panel_alignment", "INPA", models=Z1 | NX),
    choice("panel_alignment", "INPA", {"off": "0", **ALIGNMENT_MEMORIES}, models=X570),
    flag("high_altitude", "INHA"),
]
_PER_MEMORY = [
    *only_on(SPECIFIED, _SET_UP),
    *unasked_before_x30(choices("anamorphic", "INVS", ANAMORPHIC_MODES)),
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
    )
    for color, letter in PANELS.items()
]

ROWS = [
    *only_on(SPECIFIED, _MOVES, requires={"lens_lock": (False,)}),
    *only_on(KNOWN, _MEMORIES),
    *only_on(KNOWN, _PER_MEMORY, pace=Pace.RARELY, depends_on=frozenset({"lens_memory"})),
    *only_on(Z1 | NX, _ZONES, requires={"panel_alignment": (True,)}),
    *only_on(X570, _ZONES, requires={"panel_alignment": tuple(ALIGNMENT_MEMORIES)}),
]
