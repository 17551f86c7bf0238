"""The manual's command table, read from commands.tsv, and what sets the models apart.

A row is one type with its actions. `values` holds hex setting codes with their labels, or a
decimal range. Ranges, `initial` and `scope` (kept per picture mode, part of PERFECT FIT, or usable
in standby) are the simulator's choices, as is which of the manual's types a relative lacks.
The relatives' own rows follow the manual's. Only the LP-WU6600's ranges have a source, and the
LW650's volume types for BNC, DVI-D and VIDEO 2 continue the manual's numbering.
"""

from collections.abc import Mapping
import csv
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

POWER = "00 60"
INPUT = "00 20"
ERROR_STATUS = "20 60"
PICTURE_MODE = "BA 30"
CONTRAST = "04 20"
AV_MUTE = "A0 20"
BLANK = "20 30"
LAMP_TIME = "90 10"
FILTER_TIME = "A0 10"
MY_IMAGE = "00 35"
LENS_MEMORY = "07 24"

SOURCES = {
    "computer_1": 0x00,
    "video": 0x01,
    "s_video": 0x02,
    "hdmi_1": 0x03,
    "computer_2": 0x04,
    "component": 0x05,
    "usb_a": 0x06,
    "bnc": 0x07,
    "dvi": 0x09,
    "video_2": 0x0A,
    "network": 0x0B,
    "usb_b": 0x0C,
    "hdmi_2": 0x0D,
    "hdbaset": 0x11,
    "sdi_1": 0x12,
    "displayport": 0x13,
}
PICTURE_MODES = {
    "normal": 0x00,
    "cinema": 0x01,
    "dynamic": 0x04,
    "photo": 0x05,
    # Reported, but no command selects it.
    "custom": 0x10,
    "blackboard": 0x20,
    "greenboard": 0x21,
    "whiteboard": 0x22,
    "daytime": 0x40,
    "dicom_sim": 0x41,
}
LARGE_MODES = {
    "natural": 0x00,
    "cinema": 0x01,
    "dynamic": 0x04,
    "standard": 0x06,
    "user_1": 0x10,
    "user_2": 0x11,
    "user_3": 0x12,
    "whiteboard": 0x22,
    "dicom_sim": 0x41,
}
COMMON_SOURCES = ("computer_1", "computer_2", "hdmi_1", "video")
COMMON_ERRORS = {
    "cover": 0x01,
    "fan": 0x02,
    "lamp": 0x03,
    "temperature": 0x04,
    "air_flow": 0x05,
    "cold": 0x07,
    "filter": 0x08,
}


@dataclass(frozen=True, kw_only=True)
class Model:
    """One projector of the family, by its name in the table's `models` column."""

    name: str
    sources: tuple[str, ...]
    errors: Mapping[str, int]
    picture_modes: Mapping[str, int] = field(default_factory=lambda: PICTURE_MODES)
    # The power value during warm-up. Without one, the query gets the error reply.
    warming_value: int | None = None


TW2503 = Model(
    name="tw2503",
    sources=(*COMMON_SOURCES, "hdmi_2", "usb_a", "network", "usb_b"),
    errors=COMMON_ERRORS,
)
WU8600 = Model(
    name="wu8600",
    sources=(*COMMON_SOURCES, "hdmi_2", "network", "hdbaset", "sdi_1", "displayport"),
    errors=COMMON_ERRORS | {"shade": 0x0F, "ac_blackout": 0x60},
    picture_modes=LARGE_MODES | {"blackboard": 0x20, "greenboard": 0x21, "daytime": 0x40},
)
DS_SERIES = Model(
    name="ds",
    sources=WU8600.sources,
    errors=WU8600.errors,
    picture_modes=LARGE_MODES | {"hdr_cinema": 0x60, "hdr_broadcast": 0x61},
)
WU6600 = Model(
    name="wu6600",
    sources=(*COMMON_SOURCES, "hdmi_2", "dvi", "hdbaset"),
    errors={"fan": 0x02, "laser": 0x03, "temperature": 0x04, "other": 0x07, "other_2": 0x80},
    picture_modes={
        "srgb": 0x00,
        "movie": 0x01,
        "game": 0x03,
        "vivid": 0x05,
        "user_1": 0x10,
        "user_2": 0x11,
        "dicom_sim": 0x41,
        "bright": 0x50,
        "presentation": 0x51,
        "tv": 0x52,
    },
    warming_value=4,
)
LW650 = Model(
    name="lw650",
    sources=(*COMMON_SOURCES, "s_video", "component", "bnc", "video_2", "dvi"),
    errors=COMMON_ERRORS | {"shutter": 0x0F, "lens_shift": 0x10},
)


@dataclass(frozen=True, kw_only=True)
class Item:
    """One type of the command table."""

    code: str
    name: str
    actions: tuple[str, ...]
    choices: frozenset[int]
    limits: tuple[int, int] | None
    initial: int | None
    scope: str
    # What it does other than hold a value, and to what.
    effect: str
    target: str


@cache
def items_of(model: str) -> Mapping[str, Item]:
    """Return a model's types by their two bytes in wire order."""
    with Path(__file__).with_name("commands.tsv").open(encoding="utf-8", newline="") as file:
        return {
            row["type"]: _item(row)
            for row in csv.DictReader(file, delimiter="\t")
            if model in row["models"].split()
        }


def _item(row: Mapping[str, str]) -> Item:
    low, is_range, high = row["values"].partition("..")
    effect, _, target = row["effect"].partition(":")
    return Item(
        code=row["type"],
        name=row["name"],
        actions=tuple(row["actions"].split()),
        choices=frozenset(int(each[:2], 16) for each in row["values"].split("|") if "=" in each),
        limits=(int(low), int(high)) if is_range else None,
        initial=int(row["initial"]) if row["initial"] else None,
        scope=row["scope"],
        effect=effect,
        target=target,
    )
