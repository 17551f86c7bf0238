"""SDAP: the announcement that a unit broadcasts every 30 s, whichever protocol controls it."""

import re
import struct

from ...connection import Identity
from ...search import SearchMethod

PORT = 53862
LISTEN_TIME = 32.0
# The key of an announced identity's facts that lists the protocols to try, the better first.
PROTOCOLS = "protocols"

# The mark and version, the category of projectors, the community, the model, the serial number,
# the power state and the location. Neither the community nor the location is kept.
_ANNOUNCEMENT = struct.Struct(">2sxB4x12sI2x")
_MARK, _PROJECTOR = b"DA", 0x0A
_MODEL = re.compile(rb"([!-~][ -~]*)\0*")
# An announcement names no protocol, but these models are older than ADCP.
_BEFORE_ADCP = re.compile(
    r"VPL-(HW(10|15|20|30|35|40|50|55|58)|VW([4-9]\d|100|200|1000|1100)|[CP]X\d+)(ES)?"
)


def parse_announcement(data: bytes) -> Identity | None:
    """Return what a datagram tells of its sender, or None if that is no Sony projector."""
    if len(data) < _ANNOUNCEMENT.size:
        return None
    mark, category, name, serial_number = _ANNOUNCEMENT.unpack_from(data)
    if (mark, category) != (_MARK, _PROJECTOR) or not (named := _MODEL.fullmatch(name)):
        return None
    model = named[1].decode().strip()
    protocols = ["sony_sdcp"] if _BEFORE_ADCP.fullmatch(model) else ["sony_adcp", "sony_sdcp"]
    return Identity(
        manufacturer="Sony",
        model=model,
        serial_number=str(serial_number) if serial_number else None,
        facts={PROTOCOLS: protocols},
    )


SEARCH_METHOD = SearchMethod(port=PORT, listen_time=LISTEN_TIME, parse=parse_announcement)
