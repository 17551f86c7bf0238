"""Telnet (RFC 854 and 856) and its serial port option (RFC 2217), without I/O."""

from dataclasses import dataclass
from enum import Enum, IntEnum, auto
import re

IAC = b"\xff"
SUBNEGOTIATION_END, SUBNEGOTIATION = 0xF0, 0xFA
CR, NUL = b"\r", b"\0"

BINARY, SUPPRESS_GO_AHEAD, COM_PORT = 0, 3, 44
SET_BAUDRATE, SET_DATA_SIZE, SET_PARITY, SET_STOP_SIZE, SET_CONTROL = range(1, 6)
PARITIES = {"N": 1, "O": 2, "E": 3}
ONE_STOP_BIT = NO_FLOW_CONTROL = 1

# A request about an option that servers open with: binary, echo, go-ahead, status, terminal
# type, window size, terminal speed, flow control, line mode, display, environment or COM port.
_REQUEST = rb"\xff[\xfb-\xfe][\x00\x01\x03\x05\x18\x1f-\x24\x27\x2c]"
_OPENING = re.compile(rb"(%b)(?!\1)%b" % (_REQUEST, _REQUEST))
_UNFINISHED_OPENING = re.compile(rb"(?:%b)?(?:\xff[\xfb-\xfe]?)?" % _REQUEST)


class Verb(IntEnum):
    """WILL and WONT are about what the sender does, DO and DONT about the receiver."""

    WILL = 0xFB
    WONT = 0xFC
    DO = 0xFD
    DONT = 0xFE


class _State(Enum):
    DATA = auto()
    COMMAND = auto()
    OPTION = auto()
    SUBNEGOTIATION = auto()
    SUBNEGOTIATION_COMMAND = auto()


@dataclass(frozen=True)
class PortSettings:
    """What an RFC 2217 server is to set its port to, with eight data bits and one stop bit."""

    baudrate: int
    parity: str

    def __bytes__(self) -> bytes:
        values = {
            SET_BAUDRATE: self.baudrate.to_bytes(4),
            SET_DATA_SIZE: bytes([8]),
            SET_PARITY: bytes([PARITIES[self.parity]]),
            SET_STOP_SIZE: bytes([ONE_STOP_BIT]),
            SET_CONTROL: bytes([NO_FLOW_CONTROL]),
        }
        start, end = IAC + bytes([SUBNEGOTIATION, COM_PORT]), IAC + bytes([SUBNEGOTIATION_END])
        return b"".join(
            start + bytes([command]) + value.replace(IAC, IAC * 2) + end
            for command, value in values.items()
        )


def opens_as_telnet(first_bytes: bytes) -> bool | None:
    """Tell from a connection's first bytes whether it is telnet. None means that more are needed.

    One request could be the end of a binary reply, so it takes two different ones.
    """
    if _OPENING.match(first_bytes):
        return True
    return None if _UNFINISHED_OPENING.fullmatch(first_bytes) else False


class TelnetClient:
    """Separates data from commands, and asks the server for a line that carries every byte."""

    def __init__(self, settings: PortSettings | None = None) -> None:
        """Without settings, the server's port is left as it is."""
        self._settings = settings
        self._state = _State.DATA
        self._verb = Verb.WILL
        self._after_cr = False
        wanted = [
            (verb, option)
            for option in (BINARY, SUPPRESS_GO_AHEAD)
            for verb in (Verb.WILL, Verb.DO)
        ]
        if settings:
            wanted.append((Verb.WILL, COM_PORT))
        # Whether the server agrees to each of our requests. None until it has said.
        self._agreed: dict[tuple[Verb, int], bool | None] = dict.fromkeys(wanted)
        self._outgoing = b"".join(IAC + bytes(request) for request in wanted)
        self.server_negotiates = False

    @property
    def ready(self) -> bool:
        """Tell whether the server has shown itself, and has taken or refused any settings."""
        return self.server_negotiates and self._agreed.get((Verb.WILL, COM_PORT), True) is not None

    def take_outgoing(self) -> bytes:
        """Return the commands that are due to the server."""
        outgoing, self._outgoing = self._outgoing, b""
        return outgoing

    def encode(self, data: bytes) -> bytes:
        """Return data in the form in which it has to be sent."""
        if self._agreed[Verb.WILL, BINARY] is False:
            data = data.replace(CR, CR + NUL)
        return data.replace(IAC, IAC * 2)

    def feed(self, received: bytes) -> bytes:
        """Take bytes, split anywhere, and return the data among them."""
        return bytes(byte for byte in received if self._is_data(byte) and not self._pads_cr(byte))

    def _is_data(self, byte: int) -> bool:
        state, self._state = self._state, _State.DATA
        match state:
            case _State.DATA if byte in IAC:
                self._state = _State.COMMAND
            case _State.DATA:
                return True
            case _State.COMMAND if byte in Verb:
                self._state, self._verb = _State.OPTION, Verb(byte)
            case _State.COMMAND if byte == SUBNEGOTIATION:
                self._state = _State.SUBNEGOTIATION
            case _State.COMMAND:
                return byte in IAC
            case _State.OPTION:
                self._negotiate(self._verb, byte)
            # Servers differ in which settings they acknowledge, so all of that is skipped.
            case _State.SUBNEGOTIATION:
                self._state = _State.SUBNEGOTIATION_COMMAND if byte in IAC else state
            case _State.SUBNEGOTIATION_COMMAND if byte != SUBNEGOTIATION_END:
                self._state = _State.SUBNEGOTIATION
        return False

    def _pads_cr(self, byte: int) -> bool:
        after_cr, self._after_cr = self._after_cr, byte in CR
        return after_cr and byte in NUL and self._agreed[Verb.DO, BINARY] is False

    def _negotiate(self, verb: Verb, option: int) -> None:
        self.server_negotiates = True
        about_us = verb in (Verb.DO, Verb.DONT)
        yes, no = (Verb.WILL, Verb.WONT) if about_us else (Verb.DO, Verb.DONT)
        enable = verb in (Verb.DO, Verb.WILL)
        if (yes, option) not in self._agreed:
            if enable:
                self._outgoing += IAC + bytes([no, option])
            return
        before, self._agreed[yes, option] = self._agreed[yes, option], enable
        # Only a change is acknowledged, or the two sides would answer each other for ever.
        if before not in (None, enable):
            self._outgoing += IAC + bytes([yes if enable else no, option])
        if option == COM_PORT and self._settings and enable and not before:
            self._outgoing += bytes(self._settings)
