"""The PT-AE and PT-AT models, whose frames have no address."""

import re
from typing import Literal, Unpack, override

from ..request import Kind, Reply, Request
from ..unit import Session, UnitOptions
from . import basic
from .acceptance import NOT_NOW, RefusalError, ViolationError
from .projector import Panasonic
from .serial_session import ETX, FRAME_LIMIT, STX, frame_size

BAUDRATE = 9600
DEAF_AFTER_STRIKE = 10.0
FRAME = re.compile(rb"\x02(AD..;)?([ -~]+)\x03")


class HomeCinema(Panasonic):
    """A unit that cannot name its model, and whose echo proves nothing."""

    def __init__(self, model: str, **options: Unpack[UnitOptions]) -> None:
        super().__init__(model, **options)
        if self.address or self.baudrate != BAUDRATE:
            raise ValueError(f"A PT-{model} has no ID, and runs at {BAUDRATE} baud")
        self.faults.deaf_after_strike = min(DEAF_AFTER_STRIKE, self.warm_up)
        # Nobody has reported what a real one does with an addressed frame.
        self.if_addressed: Literal["refuse", "ignore", "echo", "obey"] = "refuse"

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return BareSession(self)


class BareSession(Session):
    """Cuts frames from the line, and answers every one."""

    def __init__(self, unit: HomeCinema) -> None:
        self._unit = unit
        self._pending = b""

    @override
    def feed(self, data: bytes) -> list[Request]:
        self._pending += data
        requests = []
        while size := frame_size(self._pending, self._unit.faults.waits_for_terminator):
            frame, self._pending = self._pending[:size], self._pending[size:]
            found = FRAME.fullmatch(frame)
            kind, command = (
                basic.classify(self._unit, found[2].decode()) if found else (Kind.MALFORMED, "")
            )
            requests.append(Request(kind, command, frame))
        return requests

    @override
    def answer(self, request: Request) -> Reply | None:
        unit = self._unit
        if (found := FRAME.fullmatch(request.frame)) is None:
            unit.violate(f"not a frame: {request.frame[:FRAME_LIMIT]!r}")
            return None
        text = found[2].decode()
        if found[1] and unit.if_addressed != "obey":
            # A controller has to try one query to learn that the address is unwanted.
            error = RefusalError if text == "QPW" else ViolationError
            error(NOT_NOW, "sent with an address").record(unit, text)
            replies = {"refuse": _framed(NOT_NOW.encode()), "echo": Reply(request.frame)}
            return replies.get(unit.if_addressed)
        return _framed(self._execute(request, text))

    def _execute(self, request: Request, text: str) -> bytes:
        unit = self._unit
        if request.kind is Kind.QUERY and unit.power != "on":
            # QPW does not tell warming from on, so only in standby is the controller to blame.
            error = ViolationError if unit.power == "standby" else RefusalError
            error(text, f"echoed while the power state is {unit.power}").record(unit, text)
            return text.encode()
        mode = re.fullmatch("VPM:([A-Z0-9]{3})", text)
        if mode and unit.power == "on" and not unit.table["VPM"].allows(mode[1]):
            RefusalError(text, "echoed and ignored").record(unit, text)
            return text.encode()
        reply = basic.execute(unit, text)
        # ER401 is the only error that these models are known to have.
        return NOT_NOW.encode() if reply.startswith(b"ER4") else reply


def _framed(reply: bytes) -> Reply:
    return Reply(STX + reply + ETX)
