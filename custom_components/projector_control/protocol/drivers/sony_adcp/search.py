"""SDAP: the announcement that a unit broadcasts every 30 s, whichever protocol controls it."""

import re
import struct

from ...connection import Identity
from ...search import SearchMethod

PORT = 53862
LISTEN_TIME = 32.0

# The mark and version, the category of projectors, the community, the model, the serial number,
# the power state and the location. Neither the community nor the location is kept.
_ANNOUNCEMENT = struct.Struct(">2sxB4x12sI2x")
_MARK, _PROJECTOR = b"DA", 0x0A
_MODEL = re.compile(rb"([!-~][ -~]*)\0*")


def parse_announcement(data: bytes) -> Identity | None:
    """Return what a datagram tells of its sender, or None if that is no Sony projector."""
    if len(data) < _ANNOUNCEMENT.size:
        return None
    mark, category, name, serial_number = _ANNOUNCEMENT.unpack_from(data)
    if (mark, category) != (_MARK, _PROJECTOR) or not (named := _MODEL.fullmatch(name)):
        return None
    model = named[1].decode().strip()
    return Identity(
        manufacturer="Sony",
        model=model,
        serial_number=str(serial_number) if serial_number else None,
    )


SEARCH_METHOD = SearchMethod(port=PORT, listen_time=LISTEN_TIME, parse=parse_announcement)
