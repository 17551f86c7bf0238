"""Contrast, brightness, color and tint, whose commands have one of two scales.

The same text, such as VCN:032, is the middle on one scale and the maximum on the other. Reading
back cannot show the mistake, so the scale has to be known before anything is written.
"""

from collections.abc import Sequence
from enum import StrEnum, auto

from .rows import level, signed
from .settings import BY_PICTURE, Rows, shared


class Scale(StrEnum):
    """How a level whose middle is 0 goes on the wire."""

    # 001 to 063.
    OFFSET = auto()
    # -32 to 032.
    SIGNED = auto()


_COMMANDS = {
    "contrast": ("VCN", "QVR"),
    "brightness": ("VBR", "QVB"),
    "color": ("VCO", "QVC"),
    "tint": ("VTN", "QVT"),
}
_MIDDLE = 32
_AT_THE_MIDDLE = 3

CENTRED_QUERIES = tuple(query for _, query in _COMMANDS.values())
SIGNED_REPLY = r"([-\d]\d\d)"
CENTRED_LEVELS: dict[Scale, Rows] = {
    Scale.OFFSET: shared(" ".join(_COMMANDS)),
    Scale.SIGNED: tuple(
        level(key, signed(*code), -32, 32, featured=key in ("contrast", "brightness"), **BY_PICTURE)
        for key, code in _COMMANDS.items()
    ),
}


def scale_shown_by(replies: Sequence[int]) -> Scale | None:
    """Return the one scale that a unit's present levels fit, if there is just one."""
    if not replies or min(replies) < -_MIDDLE or max(replies) >= 2 * _MIDDLE:
        return None
    # Three levels at 032 are factory values, or else a picture that nobody could watch.
    offset = max(replies) > _MIDDLE or replies.count(_MIDDLE) >= _AT_THE_MIDDLE
    is_signed = min(replies) <= 0
    if offset == is_signed:
        return None
    return Scale.OFFSET if offset else Scale.SIGNED
