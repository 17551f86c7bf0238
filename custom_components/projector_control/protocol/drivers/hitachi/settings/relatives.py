"""What related models add to the CP-TW2503's table, and where their values differ from it."""

from ....settings import Backup, Reading, Unit
from .basic import PASSING
from .rows import RARELY, Code, Row, blind_choice, flag, in_order, level
from .sound import COMMON_VOLUME, OTHER_VOLUMES, input_volume

LENS_MEMORY_INDEX = 0x0724

# fmt: off
_LARGE_MODES = {
    "standard": 0x06, "natural": 0x00, "cinema": 0x01, "dynamic": 0x04, "whiteboard": 0x22,
    "dicom_sim": 0x41, "user_1": 0x10, "user_2": 0x11, "user_3": 0x12,
}
DS_MODES = _LARGE_MODES | {"hdr_cinema": 0x60, "hdr_broadcast": 0x61}
WU8600_MODES = _LARGE_MODES | {"blackboard": 0x20, "greenboard": 0x21, "daytime": 0x40}
WU6600_MODES = {
    "srgb": 0x00, "movie": 0x01, "game": 0x03, "vivid": 0x05, "user_1": 0x10, "user_2": 0x11,
    "dicom_sim": 0x41, "bright": 0x50, "presentation": 0x51, "tv": 0x52,
}

LAMP_LIGHT_MODES = in_order("normal eco")
DS_LIGHT_MODES = {"normal": 0x30, "quiet": 0x01, "75_percent": 0x05, "50_percent": 0x06}
WU6600_LIGHT_MODES = in_order("normal eco eco_plus dimming extreme_dimming") | {"custom": 0x30}

# The levels that an LP-WU6600 takes with Set, by type.
WU6600_RANGES = {
    **dict.fromkeys((0x0320, 0x0420, 0x0222, 0x0322, 0x0B20, 0x1030, 0x1130), (0, 100)),
    **dict.fromkeys((0xB130, 0xB230, 0xB330, 0xB530, 0xB630, 0xB730), (0, 200)),
    **dict.fromkeys((0x0021, 0x0121, 0x0221), (0, 10)),
    **dict.fromkeys(range(0x2121, 0x2921, 0x100), (0, 60)),
    0x0122: (0, 31), 0x0321: (0, 31), 0x0720: (0, 120), 0x1031: (0, 180), 0x0733: (25, 100),
}

# By the group in which they are asked for.
GROUPS: dict[str, tuple[Row, ...]] = {
    "motors": (
        flag("shade", 0x0524, featured=True, **PASSING),
        # It holds only which memory the next load is for, not where the lens is.
        Reading(key="lens_memory_index", code=Code(LENS_MEMORY_INDEX, LENS_MEMORY_INDEX),
                listed=False, **RARELY),
        blind_choice("lens_memory", Code(LENS_MEMORY_INDEX, LENS_MEMORY_INDEX, then_execute=0x0824),
                     in_order("memory_1 memory_2 memory_3"), featured=True),
    ),
    "volumes": tuple(input_volume(source, type_) for source, type_ in OTHER_VOLUMES.items()),
    "laser": (
        level("laser_level", 0x0733, span=(25, 100), unit=Unit.PERCENT,
              depends_on=frozenset({"light_power"})),
        # Where it exists, `volume` stands for it.
        Reading(key="volume_common", code=Code(COMMON_VOLUME, COMMON_VOLUME), listed=False,
                backup=Backup.SKIP),
    ),
}
# fmt: on
