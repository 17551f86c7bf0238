"""The serial port's framing and addressing."""

import re
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session
from . import basic, extended

if TYPE_CHECKING:
    from .projector import Panasonic

STX, ETX = b"\x02", b"\x03"
FRAME_LIMIT = 64
# Whole frames by their first command byte: their contents can hold STX and ETX.
BINARY_LENGTHS = {0xB1: 8, 0xFE: 4}
FIRST_GROUP = 0x80
ALL = "ZZ"
BASIC = re.compile(rb"\x02AD(ZZ|0[1-9A-Z]|[1-5][0-9]|6[0-4]);(.*)\x03", re.DOTALL)
EXTENDED = re.compile(rb"\x02([\x00-\x40\x80-\x99])([\x80-\xff].*)\x03", re.DOTALL)


class SerialSession(Session):
    """Cuts frames from the line, and answers those that the unit's IDs allow."""

    def __init__(self, unit: Panasonic) -> None:
        self._unit = unit
        self._pending = b""

    @override
    def feed(self, data: bytes) -> list[Request]:
        self._pending += data
        requests = []
        while size := frame_size(self._pending, self._unit.faults.waits_for_terminator):
            frame, self._pending = self._pending[:size], self._pending[size:]
            match _open(frame):
                case None:
                    requests.append(Request(Kind.MALFORMED, "", frame))
                case address, body if address in self._addresses():
                    kind, command = (
                        basic.classify(self._unit, body)
                        if isinstance(body, str)
                        else extended.classify(self._unit, body)
                    )
                    requests.append(Request(kind, command, frame))
        return requests

    @override
    def answer(self, request: Request) -> Reply | None:
        if (opened := _open(request.frame)) is None:
            # A unit speaks only when it sees one of its IDs.
            self._unit.violate(f"not a frame with an ID: {request.frame[:FRAME_LIMIT]!r}")
            return None
        address, body = opened
        if body == b"\xfe" and self._unit.model == "D10000":
            self._unit.violate("the self check of a PT-D10000 is FE FE")
            return None
        reply = (
            basic.execute(self._unit, body)
            if isinstance(body, str)
            else extended.execute(self._unit, body)
        )
        return Reply(STX + reply + ETX) if self._addresses()[address] else None

    def _addresses(self) -> dict[str, bool]:
        """Return the IDs that the unit obeys, and whether it answers each."""
        unit = self._unit
        return {
            f"{unit.unit_id:02d}": True,
            ALL: unit.vps_master,
            f"0{unit.group}": unit.group_master,
        }


def frame_size(data: bytes, waits_for_terminator: bool) -> int:
    """Return the size of the first frame or run of junk, or 0 until that is known."""
    binary = data.startswith(STX) and len(data) > 2 and data[2] in BINARY_LENGTHS
    if waits_for_terminator and not binary:
        return data.find(ETX) + 1 or (FRAME_LIMIT if len(data) >= FRAME_LIMIT else 0)
    if not data.startswith(STX):
        return len(data.partition(STX)[0])
    if len(data) < 3:
        return 0
    if size := BINARY_LENGTHS.get(data[2]):
        return size if len(data) >= size else 0
    # Before a binary command, 02 and 03 are unit IDs.
    for position in range(2 if data[2] >= 0x80 else 1, min(len(data), FRAME_LIMIT)):
        if data[position] in STX:
            return position
        if data[position] in ETX:
            return position + 1
    return FRAME_LIMIT if len(data) >= FRAME_LIMIT else 0


def _open(frame: bytes) -> tuple[str, str | bytes] | None:
    """Return a frame's ID, as it follows AD, and its text or binary command."""
    if found := BASIC.fullmatch(frame):
        return found[1].decode(), found[2].decode("latin-1")
    if found := EXTENDED.fullmatch(frame):
        number = found[1][0]
        if number >= FIRST_GROUP:
            return f"0{chr(ord('A') + number - FIRST_GROUP)}", found[2]
        return f"{number:02d}" if number else ALL, found[2]
    return None
