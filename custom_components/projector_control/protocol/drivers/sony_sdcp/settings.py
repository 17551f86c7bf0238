"""The items as a table. A row's code is its item number."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...settings import (
    PER_PICTURE,
    PER_SOURCE,
    WHEN_SETTLED,
    Backup,
    Choice,
    Fault,
    Flag,
    Key,
    Level,
    Pace,
    Reading,
    Readout,
    Risk,
    Setting,
    Trigger,
    Unit,
    to_be_asked,
)
from .generations import HDR, INPUT_LAG_REDUCTION, IRIS, LENS_MEMORY, Traits, numbered

type Row = Setting[int]

INPUT = 0x0001
PICTURE_MODE = 0x0002
ERROR_STATUS = 0x0101
WARNING_STATUS = 0x0125

# For each status item, its bits. The last key stands for every bit that has no name.
FAULT_BITS = {
    ERROR_STATUS: {
        "lamp_error": 0x01,
        "fan_error": 0x02,
        "cover_error": 0x04,
        "temperature_error": 0x08,
        "power_supply_5v_error": 0x10,
        "power_supply_error": 0x20,
        "temperature_warning": 0x40,
        "unknown_error": 0xFF80,
    },
    WARNING_STATUS: {"altitude_warning": 0x20, "unknown_warning": 0xFFDF},
}
_WATCHED: dict[str, Any] = {"pace": Pace.LIVE, "featured": True}


def decode_faults(item: int, status: int) -> Readout:
    """Return the state of each fault in a status item."""
    return {key: bool(status & bits) for key, bits in FAULT_BITS[item].items()}


def _faults(item: int) -> list[Row]:
    return [Fault(key=key, code=item, readable_in=WHEN_SETTLED) for key in FAULT_BITS[item]]


def _level(key: str, item: int, *, featured: bool = False) -> Row:
    # The range is that of the menu, and of the same levels in Sony's newer protocol.
    return Level(
        key=key,
        code=item,
        minimum=0,
        maximum=100,
        range_known=False,
        limits=(0, 0xFF),
        depends_on=PER_PICTURE,
        featured=featured,
    )


def _choice(key: str, item: int, options: Mapping[str, int], **traits: Any) -> Row:
    return Choice(key=key, code=item, options=options, **{"depends_on": PER_PICTURE, **traits})


def _keys(items: Mapping[str, int]) -> list[Row]:
    return [Key(key=key, code=item) for key, item in items.items()]


# fmt: off
_EVERY_MODEL = (
    *_faults(ERROR_STATUS),
    *_keys({
        "menu": 0x1729, "up": 0x1735, "down": 0x1736, "left": 0x1734, "right": 0x1733,
        "enter": 0x175A,
    }),
)
_LENS_STEPS = {
    "lens_shift_up": 0x1772, "lens_shift_down": 0x1773,
    "lens_shift_left": 0x1902, "lens_shift_right": 0x1903,
    "lens_focus_far": 0x1774, "lens_focus_near": 0x1775,
    "lens_zoom_in": 0x1777, "lens_zoom_out": 0x1778,
}
# fmt: on
_HOME_CINEMA_KEYS = (
    *(Trigger(key=key, code=item) for key, item in _LENS_STEPS.items()),
    Key(key="reset_key", code=0x177B, risk=Risk.DESTRUCTIVE),
)
_HOME_CINEMA = (
    _level("contrast", 0x0010, featured=True),
    _level("brightness", 0x0011, featured=True),
    _level("color", 0x0012),
    _level("tint", 0x0013),
    _level("sharpness", 0x0014),
    Flag(key="picture_mute", code=0x0030, backup=Backup.SKIP, **_WATCHED),
    Reading(key="lamp_hours", code=0x0113, unit=Unit.HOURS, pace=Pace.RARELY, featured=True),
)
_RANGES = numbered("auto limited full")
_FULL_MENU = (
    _choice(
        "aspect",
        0x0020,
        {"normal": 1} | numbered("vertical_stretch 1_85_1_zoom 2_35_1_zoom stretch squeeze", 0x0B),
        depends_on=PER_SOURCE | {"lens_memory"},
        featured=True,
    ),
    _choice(
        "color_temperature",
        0x0017,
        numbered("d93 d75 d65")
        | {"d55": 9}
        | numbered("custom_1 custom_2 custom_3 custom_4", 3)
        | {"custom_5": 8},
    ),
    _choice(
        "color_profile",
        0x003B,
        {"bt_709": 0, "bt_2020": 8}
        | numbered("color_space_1 color_space_2 color_space_3 custom", 3),
    ),
    _choice(
        "gamma", 0x0022, numbered("off 1_8 2_0 2_1 2_2 2_4 2_6 gamma_7 gamma_8 gamma_9 gamma_10")
    ),
    _choice(
        "motionflow",
        0x0059,
        numbered("off smooth_high smooth_low impulse combination true_cinema"),
        featured=True,
    ),
    _choice("contrast_enhancer", 0x001C, {"off": 0, "low": 1, "medium": 3, "high": 2}),
    _choice("noise_reduction", 0x0025, numbered("off low medium high auto")),
    _choice("hdmi_1_range", 0x006E, _RANGES, depends_on=frozenset()),
    _choice("hdmi_2_range", 0x006F, _RANGES, depends_on=frozenset()),
    Flag(key="reality_creation", code=0x0067, depends_on=PER_PICTURE),
    Flag(key="low_latency", code=INPUT_LAG_REDUCTION, depends_on=PER_PICTURE, featured=True),
    Flag(key="xv_color", code=0x005A, depends_on=PER_PICTURE),
)
_SOME_FULL_MENUS = (
    _choice("light_power", 0x001A, numbered("low high"), featured=True),
    _choice("dynamic_iris", IRIS, {"off": 0, "full": 2, "limited": 3}),
    _choice("hdr_mode", HDR, numbered("off hdr10 auto hlg hdr_reference"), featured=True),
    Choice(
        key="lens_memory",
        code=LENS_MEMORY,
        options=numbered("1_85_1 2_35_1 memory_1 memory_2 memory_3 memory_4 memory_5"),
        backup=Backup.SKIP,
        settle=10.0,
        **_WATCHED,
    ),
    _choice("display_3d", 0x0060, numbered("auto 3d 2d"), depends_on=PER_SOURCE),
    _choice(
        "format_3d",
        0x0061,
        numbered("simulated side_by_side top_and_bottom"),
        depends_on=PER_SOURCE | {"display_3d"},
    ),
    _choice("menu_position", 0x00A6, numbered("bottom_left center"), depends_on=frozenset()),
)


def table_for(traits: Traits) -> Iterator[Row]:
    """Yield the rows that a unit has or may have."""
    if traits.sources:
        yield Choice(
            key="source",
            code=INPUT,
            options=traits.sources,
            backup=Backup.SKIP,
            settle=5.0,
            **_WATCHED,
        )
    if traits.picture_modes:
        yield _choice(
            "picture_mode", PICTURE_MODE, traits.picture_modes, depends_on=PER_SOURCE, **_WATCHED
        )
    yield from _EVERY_MODEL
    yield from (*_HOME_CINEMA, *_HOME_CINEMA_KEYS) if traits.sources else to_be_asked(_HOME_CINEMA)
    if not traits.full_menu:
        yield from to_be_asked(_faults(WARNING_STATUS))
        return
    yield from _faults(WARNING_STATUS)
    for row in _FULL_MENU:
        if isinstance(row, Choice) and row.key in traits.own_options:
            yield replace(row, options=traits.own_options[row.key])
        elif row.key not in traits.lacks:
            yield row
    for row in _SOME_FULL_MENUS:
        if row.key not in traits.lacks:
            yield from [row] if row.key in traits.has else to_be_asked([row])
