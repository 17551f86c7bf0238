"""The choice of input, what each input carries, and the settings of the input memory."""

from collections.abc import Mapping

from ....settings import Pace
from .picture import VIDEO_MEMORIES
from .rows import (
    PASSING,
    PER_INPUT,
    RARELY,
    REPEAT,
    Row,
    block,
    choice,
    counted,
    flag,
    name,
    pair,
    sense,
)


def channels(switchers: int) -> dict[str, int]:
    """Return the channels of a chain of switchers, each of which has eight."""
    return {
        f"switcher_{switcher}_channel_{channel}": switcher << 4 | channel
        for switcher in range(1, switchers + 1)
        for channel in range(1, 9)
    }


SOURCES = counted("video", "input_a", "input_b", "input_c", "pc_1271", "pc_3000")
# The manual does not say what a projector with no switcher reports. 00 is a judgement.
NO_CHANNEL = frozenset({"none"})
PC_1271_CHANNELS = {"none": 0x00, **channels(2), "other": 0x30}
PC_3000_CHANNELS = {"none": 0x00, **channels(8)}

VIDEO_SIGNALS = {"video": 0x10, "s_video": 0x11}
SIGNALS = {**VIDEO_SIGNALS, "rgb": 0x20, "component": 0x30, "hdtv_ypbpr": 0x40, "hdtv_gbr": 0x41}
COLOR_SYSTEMS = {
    "auto": 0x00, "ntsc": 0x07, "pal": 0x19, "secam": 0x1D, "ntsc_4_43": 0x05, "pal_m": 0x2B,
}  # fmt: skip
EXPANSION_BOARDS = counted("off", "idtv", "drc")

CLAMPS = counted("auto", "sync_on_green", "h_c", "h_p", "tri_level")
# The manual gives 02 to both EXTERNAL and EXTERNAL C.
SYNC_SOURCES = counted("auto", "internal", "external", "external_hv")
SYNC_ROUTES = counted("auto", "normal", "sync_with_video")


def _input(key: str, query: str, select: int, signals: Mapping[str, int]) -> list[Row]:
    """Build an input's rows. The selects of its three values follow the select of them all."""
    parts = {"signal": signals, "color_system": COLOR_SYSTEMS, "expansion_board": EXPANSION_BOARDS}
    singles = [
        choice(
            f"{key}_{part}", options, sense(query, f"{select + 1 + at:X}", size=3, at=at), **RARELY
        )
        for at, (part, options) in enumerate(parts.items())
    ]
    fields = [choice(part, options) for part, options in parts.items()]
    return [*singles, block(f"{key}_settings", sense(query, f"{select:X}"), fields, **REPEAT)]


# fmt: off
ROWS: tuple[Row, ...] = (
    choice("source", SOURCES, sense("52", "53", size=3),
           pace=Pace.LIVE, settle=5.0, featured=True, **PASSING),
    choice("pc_1271_channel", PC_1271_CHANNELS, sense("52", "54", size=3, at=1),
           read_only=NO_CHANNEL, settle=5.0, **PASSING),
    choice("pc_3000_channel", PC_3000_CHANNELS, sense("52", "55", size=3, at=2),
           read_only=NO_CHANNEL, settle=5.0, **PASSING),
    block("source_and_channels", pair("52"), [
        choice("source", SOURCES),
        choice("pc_1271_channel", PC_1271_CHANNELS, read_only=NO_CHANNEL),
        choice("pc_3000_channel", PC_3000_CHANNELS, read_only=NO_CHANNEL),
    ], settle=5.0, **REPEAT),

    *_input("video", "56", 0x56, VIDEO_SIGNALS),
    # The sense is printed as 5B, although the other inputs' senses match their selects.
    *_input("input_a", "5B", 0x5A, SIGNALS),
    *_input("input_b", "5E", 0x5E, SIGNALS),
    *_input("input_c", "62", 0x62, SIGNALS),

    name("input_name", pair("A0"), private=True, **PER_INPUT),
    choice("clamp", CLAMPS, pair("A3"), **PER_INPUT),
    flag("video_lock", pair("A4"), **PER_INPUT),
    choice("sync_source", SYNC_SOURCES, pair("A5"), **PER_INPUT),
    choice("sync_route", SYNC_ROUTES, pair("A6"), **PER_INPUT),
    flag("sync_oscillator_shift", pair("A1", size=8, at=5, patches=True), **PER_INPUT),
    flag("defocus", pair("A8"), **PER_INPUT),
    flag("defocus_blue_spot", pair("A9"), **PER_INPUT),
    block("input_memory_settings", pair("A1"), [
        choice("video_memory", VIDEO_MEMORIES),
        choice("clamp", CLAMPS),
        flag("video_lock"),
        choice("sync_source", SYNC_SOURCES),
        choice("sync_route", SYNC_ROUTES),
        flag("sync_oscillator_shift"),
        flag("defocus"),
        flag("defocus_blue_spot"),
    ], **REPEAT),
)
# fmt: on
