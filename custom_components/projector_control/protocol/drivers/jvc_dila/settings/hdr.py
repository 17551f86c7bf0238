"""Tone mapping, and the picture mode that each kind of content selects."""

from ....settings import PER_PICTURE, PER_SOURCE
from ..models import FROM_NX, FROM_NZ, FROM_NZ900, NX, NZ, NZ700, NZ900, UPPER_NZ
from .rows import choice, choices, flag, level, numbered, only_on, trigger

_WITH_USER_MODES = NX | NZ | NZ900

# fmt: off
HDR_PROCESSINGS = [
    (FROM_NX, {"static": "1", "frame_by_frame": "2", "scene_by_scene": "3"}),
    (FROM_NZ, {"hdr10_plus": "0"}),
]
HDR_LEVELS = [
    (FROM_NX, {
        "auto": "0", "minus_2": "1", "minus_1": "2", "0": "3", "plus_1": "4", "plus_2": "5",
    }),
    (FROM_NZ, {"auto_wide": "6"}),
]
# fmt: on
_LAST_SETTING = (FROM_NX, {"last_setting": "F"})
_HDR_USER_MODES = (_WITH_USER_MODES, {"user_4": "5", "user_5": "6", "user_6": "7"})
SDR_MODES = [
    (FROM_NX, {"natural": "1", "cinema": "8"}),
    (NX | UPPER_NZ | NZ900, {"film": "9"}),
    (NX, {"thx": "E"}),
    (FROM_NZ900, {"vivid": "E"}),
    (NZ900, {"natural_ll": "D"}),
    (_WITH_USER_MODES, numbered("user", "234")),
    (NZ700, numbered("sdr", "23")),
    _LAST_SETTING,
]
HDR10_MODES = [
    (_WITH_USER_MODES, {"hdr10": "1"}),
    (FROM_NX, {"frame_adapt_hdr": "8"}),
    (FROM_NZ, {"frame_adapt_hdr_2": "C"}),
    (NZ | NZ900, {"frame_adapt_hdr_3": "D"}),
    (NX | NZ, {"pana_pq": "9"}),
    (NZ900, {"hdr10_ll": "E"}),
    _HDR_USER_MODES,
    (NZ700, numbered("hdr", "45")),
    _LAST_SETTING,
]
HLG_MODES = [(FROM_NX, {"hlg": "1"}), (NZ900, {"hlg_ll": "9"}), _HDR_USER_MODES, _LAST_SETTING]

_ON_HDR = {"hdr": ("hdr", "st_2084", "hlg", "hdr10_plus")}
_HDR_PROCESSING = choices("hdr_processing", "PMHP", HDR_PROCESSINGS)

_TONE_MAPPING = [
    *only_on(NX | NZ, _HDR_PROCESSING, requires=_ON_HDR),
    *only_on(FROM_NZ900, _HDR_PROCESSING, requires=_ON_HDR, read_only=frozenset({"hdr10_plus"})),
    *choices("hdr_level", "PMHL", HDR_LEVELS, requires=_ON_HDR),
    level("mapping_level", "PMTL", (-5, 5), models=NX),
    flag("theater_optimizer", "PMNM", models=NX | NZ | NZ900),
    # The one source for later models gives values that look like a slip.
    choice("theater_optimizer_level", "PMNL", {"low": "1", "medium": "2", "high": "3"}, models=NX),
    trigger("theater_optimizer_run", "PMNP1", models=NX | NZ | NZ900),
    choice("highlight_color", "PMBE", {"low": "0", "medium": "1", "high": "2"}, models=NZ900),
    flag("deep_black", "PMBK", models=NZ900),
]
_AUTOMATIC_MODES = [
    *choices("sdr_picture_mode", "ISS2", SDR_MODES),
    *only_on(_WITH_USER_MODES, choices("sdr_3d_picture_mode", "ISS3", SDR_MODES)),
    *choices("hdr10_picture_mode", "ISHD", HDR10_MODES),
    *only_on(_WITH_USER_MODES, choices("hlg_picture_mode", "ISHL", HLG_MODES)),
    choice("filmmaker_switching", "ISFS", {"manual": "0", "auto": "1"}, models=FROM_NZ),
]

ROWS = [
    *only_on(FROM_NX, _TONE_MAPPING, depends_on=PER_PICTURE),
    *only_on(FROM_NX, _AUTOMATIC_MODES, depends_on=PER_SOURCE),
]
