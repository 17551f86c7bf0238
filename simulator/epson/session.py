"""ESC/VP21: lines of text, each answered with a colon."""

from dataclasses import replace
import re
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session, now

if TYPE_CHECKING:
    from .projector import Epson

AMX_BEACON = Reply(b"AMXB<-SDKClass=VideoProjector><-GUID=EPSON_EMP001><-Revision=1.0.0>\r:")
SERIAL_ONLY = ("SPEED", "STANDBYCONF", "GRAYSCALE", "AMX")
DONE, REFUSED = Reply(b":"), Reply(b"ERR\r:")
LINE = re.compile(r"([A-Z0-9]+)(\?)?(?: ([ -~]+))?")
LONGEST_LINE = 256
POWER_KINDS = {"PWR?": Kind.POWER_QUERY, "PWR ON": Kind.POWER_ON, "PWR OFF": Kind.POWER_OFF}
ANSWERED_WHEN_OFF = ("PWR?", "ERR?", "LAMP?", "SNO?")
PRESS = re.compile(r"(KEY|POP|PUSH|ERASE|INIT).*|.* (INC|DEC)")


class CommandSession(Session):
    """Collects bytes up to a carriage return, however long that takes."""

    def __init__(self, unit: Epson, *, on_network: bool) -> None:
        self._unit = unit
        self._on_network = on_network
        self._buffer = b""
        self._said_off = False

    @override
    def feed(self, data: bytes) -> list[Request]:
        *lines, rest = (self._buffer + data).split(b"\r")
        self._buffer = rest[-LONGEST_LINE:]
        requests = [_request(line) for line in lines]
        if now() >= self._unit.busy_until:
            return requests
        # A controller that has just started cannot know that a colon is still to come.
        return [replace(each, continuation=each.kind is Kind.POWER_QUERY) for each in requests]

    @override
    def answer(self, request: Request) -> Reply:
        unit, text = self._unit, request.frame[:-1].decode("latin-1")
        if not text:
            return DONE
        if not (parts := LINE.fullmatch(text)):
            unit.violate(f"malformed line {request.frame!r}")
            return REFUSED
        if request.command not in unit.commands or (parts[1] in SERIAL_ONLY and self._on_network):
            return REFUSED
        if request.command == "PWR":
            reply = self._switch(parts[3])
        elif unit.reported_power != "on" and request.command not in ANSWERED_WHEN_OFF:
            if self._said_off and unit.reported_power == "standby":
                unit.violate(f"{request.command} sent in standby")
            reply = REFUSED
        elif text == "AMX":
            reply = AMX_BEACON
        elif parts[2]:
            value = unit.query(unit.table[parts[1]], parts[3] or "")
            reply = REFUSED if value is None else Reply(f"{parts[1]}={value}\r:".encode())
        else:
            reply = DONE if unit.carry_out(unit.table[parts[1]], parts[3] or "") else REFUSED
        if request.kind is Kind.POWER_QUERY:
            self._said_off = unit.reported_power == "standby"
        if reply is not REFUSED:
            unit.reached.add(request.command)
        return reply

    def _switch(self, word: str | None) -> Reply:
        unit = self._unit
        if word == "OFF" and unit.power != "warming":
            unit.switch_off()
            return DONE
        if word != "ON" or unit.power in ("cooling", "fault"):
            return REFUSED
        late = not self._on_network if unit.late_colon is None else unit.late_colon
        starting = unit.power == "standby"
        unit.switch_on()
        if not (late and starting):
            return DONE
        unit.busy_until = now() + unit.warm_up
        return Reply(DONE.data, delay=unit.warm_up)


def _request(line: bytes) -> Request:
    text, frame = line.decode("latin-1"), line + b"\r"
    if not text:
        return Request(Kind.QUERY, "", frame)
    if not (parts := LINE.fullmatch(text)):
        return Request(Kind.MALFORMED, "", frame)
    kind = Kind.QUERY if parts[2] else Kind.PRESS if PRESS.fullmatch(text) else Kind.SET
    return Request(POWER_KINDS.get(text, kind), parts[1] + (parts[2] or ""), frame)
