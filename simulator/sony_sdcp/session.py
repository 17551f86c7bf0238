"""The two framings of a Sony VPL projector's items: SDCP, and 8 bytes on the serial port."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session, now
from .commands import POWER, POWER_OFF_KEY, POWER_ON_KEY, POWER_STATUS

if TYPE_CHECKING:
    from .projector import SonySdcp

KEY_PAGES = (0x17, 0x19, 0x1B)
SET, GET = 0, 1
# A second power key within this time is part of the first. No source gives a figure.
REPEAT_TIME = 0.5


class Outcome(Enum):
    """What became of a request that yields no data."""

    DONE = auto()
    SILENCE = auto()
    NO_SUCH_ITEM = auto()
    WRONG_DIRECTION = auto()
    BAD_CHOICE = auto()
    OUT_OF_RANGE = auto()
    NOT_NOW = auto()


NETWORK_CODES = {
    Outcome.NO_SUCH_ITEM: 0x0101,
    Outcome.WRONG_DIRECTION: 0x0102,
    Outcome.BAD_CHOICE: 0x0104,
    Outcome.OUT_OF_RANGE: 0x0104,
    Outcome.NOT_NOW: 0x0180,
}
SERIAL_CODES = {
    Outcome.DONE: 0x0000,
    Outcome.NO_SUCH_ITEM: 0x0101,
    Outcome.WRONG_DIRECTION: 0x0101,
    Outcome.BAD_CHOICE: 0x0105,
    Outcome.OUT_OF_RANGE: 0x0106,
    Outcome.NOT_NOW: 0x010A,
}


@dataclass(frozen=True, kw_only=True)
class Call(Request):
    """A well-formed request for one item."""

    item: int
    is_get: bool
    is_key: bool
    value: int


@dataclass(frozen=True, kw_only=True)
class Flawed(Request):
    """A request that breaks the framing, and the code that it earns. None is silence."""

    code: int | None


def _call(unit: SonySdcp, frame: bytes, item: int, is_get: bool, value: int) -> Call:
    is_key = not is_get and item >> 8 in KEY_PAGES
    if is_get:
        kind = Kind.POWER_QUERY if item == POWER_STATUS else Kind.QUERY
    elif item in (POWER, POWER_ON_KEY, POWER_OFF_KEY):
        kind = Kind.POWER_ON if item == POWER_ON_KEY or value else Kind.POWER_OFF
    else:
        kind = Kind.PRESS if is_key else Kind.SET
    name = unit.items[item].name if item in unit.items else f"{item:04X}"
    access = "get" if is_get else "key" if is_key else "set"
    repeat = False
    if item == POWER_ON_KEY:
        repeat, unit.power_key_heard_at = now() - unit.power_key_heard_at < REPEAT_TIME, now()
    command = f"{access} {name}"
    return Call(kind, command, frame, repeat, item=item, is_get=is_get, is_key=is_key, value=value)


def _flawed(unit: SonySdcp, frame: bytes, flaw: str, code: int | None) -> Flawed:
    unit.violate(f"{flaw}: {frame.hex(' ')}")
    return Flawed(Kind.MALFORMED, flaw, frame, code=code)


class SerialSession(Session):
    """The serial port. It counts eight bytes from a start mark, whatever they are."""

    def __init__(self, unit: SonySdcp) -> None:
        self._unit = unit
        self._held = bytearray()

    @override
    def feed(self, data: bytes) -> list[Request]:
        requests, stray = [], bytearray()
        for byte in data:
            (self._held if self._held or byte == 0xA9 else stray).append(byte)
            if len(self._held) == 8:
                requests.append(self._cut(bytes(self._held)))
                self._held.clear()
        if stray:
            self._unit.violate(f"bytes outside a frame: {stray.hex(' ')}")
        return requests

    def _cut(self, frame: bytes) -> Request:
        unit = self._unit
        if frame[7] != 0x9A:
            return _flawed(unit, frame, "no end mark", 0xF050)
        if frame[6] != frame[1] | frame[2] | frame[3] | frame[4] | frame[5]:
            return _flawed(unit, frame, "wrong check byte", 0xF010)
        if frame[3] not in (SET, GET):
            return _flawed(unit, frame, "neither set nor get", 0x0101)
        item, value = int.from_bytes(frame[1:3]), int.from_bytes(frame[4:6])
        return _call(unit, frame, item, frame[3] == GET, value)

    @override
    def answer(self, request: Request) -> Reply | None:
        if isinstance(request, Flawed):
            return None if request.code is None else self._reply(request.code, 0x03, bytes(2))
        assert isinstance(request, Call)
        result = self._unit.carry_out(request, on_lan=False)
        if isinstance(result, bytes):
            return self._reply(request.item, 0x02, result)
        if result is Outcome.SILENCE:
            return None
        return self._reply(SERIAL_CODES[result], 0x03, bytes(2))

    @staticmethod
    def _reply(item: int, type_: int, data: bytes) -> Reply:
        high, low = divmod(item, 256)
        check = high | low | type_ | data[0] | data[1]
        return Reply(bytes([0xA9, high, low, type_, *data, check, 0x9A]))


class NetworkSession(Session):
    """One connection to the SDCP port."""

    def __init__(self, unit: SonySdcp) -> None:
        self._unit = unit
        self._held = b""

    @override
    def feed(self, data: bytes) -> list[Request]:
        self._held += data
        requests = []
        while len(self._held) >= 10 and len(self._held) >= (end := 10 + self._held[9]):
            frame, self._held = self._held[:end], self._held[end:]
            requests.append(self._cut(frame))
        return requests

    def _cut(self, frame: bytes) -> Request:
        unit, data = self._unit, frame[10:]
        if frame[1] != 0x0A:
            return _flawed(unit, frame, "another category", None)
        if frame[0] != 0x02:
            return _flawed(unit, frame, "another version", 0x1001)
        if frame[6] not in (SET, GET):
            return _flawed(unit, frame, "neither set nor get", 0x1003)
        if len(data) != (0 if frame[6] == GET else 2):
            return _flawed(unit, frame, "wrong data length", 0x0103)
        return _call(unit, frame, int.from_bytes(frame[7:9]), frame[6] == GET, int.from_bytes(data))

    @override
    def answer(self, request: Request) -> Reply | None:
        if isinstance(request, Flawed):
            return None if request.code is None else self._refuse(request, request.code)
        assert isinstance(request, Call)
        if request.frame[2:6] != (self._unit.password or "SONY").encode():
            return self._refuse(request, 0x0201)
        match result := self._unit.carry_out(request, on_lan=True):
            case bytes():
                return self._reply(request, 1, result)
            case Outcome.DONE:
                return self._reply(request, 1, b"")
            case Outcome.SILENCE:
                return None
            case _:
                return self._refuse(request, NETWORK_CODES[result])

    def _refuse(self, request: Request, code: int) -> Reply:
        return self._reply(request, 0, code.to_bytes(2))

    @staticmethod
    def _reply(request: Request, status: int, data: bytes) -> Reply:
        community, item = request.frame[2:6], request.frame[7:9]
        return Reply(bytes([0x02, 0x0A, *community, status, *item, len(data), *data]))
