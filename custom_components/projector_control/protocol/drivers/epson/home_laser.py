"""What Epson's list for the LS11000 and LS12000 has besides the rows that families share."""

from ...settings import Risk, to_be_asked
from .rows import PER_PICTURE, Code, Form, Row, along_with, choice, flag, memory, per_cent

AXES = Code("AXESADJ", Form.SCALED)
# In the order of the reply. The command numbers the colours from 01.
AXIS_COLORS = ("red", "green", "blue", "cyan", "magenta", "yellow")
AXIS_PARTS = ("hue", "saturation", "brightness")
AXIS_KEYS = tuple(f"{part}_{color}" for color in AXIS_COLORS for part in AXIS_PARTS)
GAMMA_POINTS = 9
KEYSTONE_MODES = {"01": "horizontal_vertical", "02": "quick_corner", "03": "point_correction"}


def rows(*, on_network: bool) -> list[Row]:
    """Return the rows for a home laser model."""
    asked = [
        *(per_cent(key, AXES.command) for key in AXIS_KEYS),
        choice("keystone_mode", "CORRECTMET", KEYSTONE_MODES),
        choice("menu_color", "MENUCOLOR", {"00": "black", "01": "white"}),
        flag("inverted_direction_buttons", "KREVERSE", Form.CODE_FROM_10),
    ]
    if not on_network:
        asked.append(flag("standby_confirmation", "STANDBYCONF"))
    return [*to_be_asked(asked), *along_with("gamma", _gamma_points()), *_alignment_memories()]


def _gamma_points() -> list[Row]:
    # They are the custom curve. No document says what setting one does to another gamma.
    return [
        per_cent(
            f"gamma_point_{point + 1}",
            f"GAMMALV {point:02}",
            depends_on=PER_PICTURE | {"gamma"},
            requires={"gamma": ("custom",)},
        )
        for point in range(GAMMA_POINTS)
    ]


def _alignment_memories() -> list[Row]:
    # A recall replaces the alignment in use too, and no backup holds that.
    commands = {"recall": "POPLA", "store": "PUSHLA", "delete": "ERASELA"}
    return [
        memory(f"panel_alignment_{verb}", command, count=3, risk=Risk.DESTRUCTIVE)
        for verb, command in commands.items()
    ]
