"""Addresses and raw commands, as people type them."""

import re

from ...errors import InvalidAddressError, InvalidCommandError
from .wire import INDEXES, LONGEST_DATA, Index, Peripheral

_ADDRESS = r"(?:0*(?P<group>\d\d?) */ *)?0*(?P<device>\d\d?)"
# Only the manual's six kinds of command: an undocumented one might start a firmware download.
_RAW = re.compile(
    rf"(?:{_ADDRESS} *: *)?"
    rf"(?P<message>(?:1[1357]|3[02])(?: *[0-9A-Fa-f]{{2}}){{1,{1 + LONGEST_DATA}}})",
    re.ASCII,
)
_RAW_FORM = (
    "CMD1 (11, 13, 15, 17, 30 or 32), CMD2 and the data in hex, such as 11 05 00, "
    "or with a group and device in front, such as 1/0: 13 04 01"
)


def parse_unit(text: str) -> Index:
    """Return the index of exactly one projector."""
    match = re.fullmatch(_ADDRESS, text.strip(), re.ASCII)
    if not match or (unit := _index(match)).several:
        allowed = f"device or group/device, each from {INDEXES[0]} to {INDEXES[-1]}"
        raise InvalidAddressError(allowed=allowed)
    return unit


def parse_raw(text: str) -> tuple[Index | None, bytes]:
    """Return who a raw command is for, if it says, and its CMD1, CMD2 and data."""
    if not (match := _RAW.fullmatch(text.strip(" "))):
        raise InvalidCommandError(expected=_RAW_FORM)
    return _index(match) if match["device"] else None, bytes.fromhex(match["message"])


def _index(match: re.Match[str]) -> Index:
    return Index(Peripheral.PROJECTOR, int(match["group"] or 1), int(match["device"]))
