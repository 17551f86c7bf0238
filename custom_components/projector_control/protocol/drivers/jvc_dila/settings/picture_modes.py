"""The picture modes. One code means different things from generation to generation."""

from ....settings import NEEDS_SIGNAL, NEVER, PER_SOURCE, Pace, Risk
from ..codec import Form
from ..models import (
    FROM_NX,
    FROM_NZ,
    FROM_NZ900,
    FROM_X30,
    HD,
    NX,
    NX9,
    NZ,
    NZ700,
    NZ900,
    SPECIFIED,
    UPPER_NX,
    UPPER_NZ,
    UPPER_X30_X35,
    UPPER_X500,
    UPPER_X550,
    UPPER_X570,
    X3,
    X30,
    X35,
    X500,
    X550,
    X570,
    Z1,
    codes,
)
from .rows import choices, numbered, only_on, text, unasked_before_x30

USER_CODES = ("0C", "0D", "0E", "0F", "10", "11")
_UPPER_X = UPPER_X500 | UPPER_X550 | UPPER_X570

# fmt: off
PICTURE_MODES = [
    (HD, {**numbered("cinema", "012"), "natural": "3", "stage": "4", "dynamic": "5"}),
    (X3, {"film": "0", "cinema": "1", "animation": "2", "natural": "3", "stage": "4", "3d": "E"}),
    (codes("XH5", "XH9", "XHC"), {"thx": "9"}),
    (HD | X3, numbered("user", "67")),

    (X30 | X35 | _UPPER_X | Z1 | UPPER_NX | UPPER_NZ | NZ900, {"film": "00"}),
    (FROM_X30, {"cinema": "01", "natural": "03"}),
    (X30 | X35 | X500 | X550 | X570, {"animation": "02"}),
    (X30 | X35 | X500, {"stage": "04"}),
    (X570 | Z1, {"hdr": "04"}),
    (NX | NZ | NZ900, {"hdr10": "04"}),
    (UPPER_X30_X35 | _UPPER_X | Z1 | NX9, {"thx": "06"}),
    (UPPER_X30_X35, {"isf_day": "07", "isf_night": "08", "thx_bright": "09", "thx_dark": "0A"}),
    (X30 | X35, {"3d": "0B"}),
    (X500, {"4k": "0B"}),
    (UPPER_X500, {"photo": "12"}),
    (FROM_NX, {"frame_adapt_hdr": "0B", "hlg": "14"}),
    (NX | NZ, {"pana_pq": "16"}),
    (FROM_NZ, {"hdr10_plus": "15", "filmmaker": "17", "frame_adapt_hdr_2": "18"}),
    (NZ | NZ900, {"frame_adapt_hdr_3": "19"}),
    (FROM_NZ900, {"vivid": "1B"}),
    (NZ900, {"natural_ll": "1C", "hdr10_ll": "1D", "hlg_ll": "1E"}),
    (X500, numbered("user", USER_CODES[:4])),
    (X30 | X35 | X570, numbered("user", USER_CODES[:5])),
    (X550 | Z1 | NX | NZ | NZ900, numbered("user", USER_CODES)),
    (NZ700, {"sdr_1": "0C", "sdr_2": "0D", "hdr_1": "0E", "hdr_2": "0F"}),
]
CONTENT_TYPES = [
    (FROM_NX, {"auto": "0", "sdr": "1", "hdr10": "3", "hlg": "4"}),
    (FROM_NZ, {"hdr10_plus": "2"}),
]
# fmt: on

_MODES = unasked_before_x30(
    choices("picture_mode", "PMPM", PICTURE_MODES, pace=Pace.OFTEN, settle=5, featured=True)
)

_CALIBRATOR = text("calibrator_information", "PMCI", Form.NOTE, risk=Risk.SERVICE)

ROWS = [
    *only_on(HD | X3, _MODES, depends_on=PER_SOURCE),
    # Without a signal several generations ignore it, and no other is known to answer.
    *only_on(FROM_X30 - X500, _MODES, depends_on=PER_SOURCE, requires=NEEDS_SIGNAL),
    *only_on(
        X500, _MODES, depends_on=PER_SOURCE, requires=NEEDS_SIGNAL, read_only=frozenset({"4k"})
    ),
    *choices("content_type", "PMCT", CONTENT_TYPES, settle=5, depends_on=PER_SOURCE, featured=True),
    *(
        text(f"picture_mode_name_{number}", f"PMU{number}", models=SPECIFIED)
        for number in range(1, 6)
    ),
    # The X570's list has it too, though that model has only five user modes.
    text("picture_mode_name_6", "PMU6", models=Z1 | NX),
    *only_on(UPPER_X570 | Z1, [_CALIBRATOR]),
    *only_on(X570 - UPPER_X570, [text(_CALIBRATOR.key, "IFCI", Form.NOTE, writable_in=NEVER)]),
]
