"""The serial port: framing, addressing, and the tally for each command."""

import re
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session
from .commands import COMMANDS, NAMES

if TYPE_CHECKING:
    from .projector import JvcHd2k

# In the order of their parameters.
BAUDRATES = (9600, 19200)
NO_SIGNAL = "FF"
ALL = "0"
NORMAL = "0"
MODES = {"standby": "0000", "on": "0001", "cooling": "0002", "fault": "0004"}
FRAME_LIMIT = 64
# A frame, a frame cut short by the next header, or junk.
PIECE = re.compile(r"[!?][^!?\r]*(?:\r|(?=[!?]))|[^!?]+")
UP_TO_TERMINATOR = re.compile(r"[^\r]*\r")
FRAME = re.compile(r"(?P<header>[!?])(?P<id>[0-9A-F]) (?P<code>[^ ]*)(?: (?P<parameter>.*))?\r")


class SerialSession(Session):
    """Cuts frames from the line, and answers those with the unit's own ID."""

    def __init__(self, unit: JvcHd2k) -> None:
        self._unit = unit
        self._pending = ""

    @override
    def feed(self, data: bytes) -> list[Request]:
        self._pending += data.decode("latin-1")
        pieces = []
        pattern = UP_TO_TERMINATOR if self._unit.faults.waits_for_terminator else PIECE
        while piece := pattern.match(self._pending):
            pieces.append(piece[0])
            self._pending = self._pending[piece.end() :]
        if len(self._pending) > FRAME_LIMIT:
            pieces.append(self._pending)
            self._pending = ""
        return [request for text in pieces if (request := self._classify(text))]

    @override
    def answer(self, request: Request) -> Reply | None:
        unit = self._unit
        if not (frame := FRAME.fullmatch(request.frame.decode("latin-1"))):
            unit.violate(f"not a frame with an ID: {request.frame[:FRAME_LIMIT]!r}")
            return None
        if unit.starting:
            # The manual has no mode to report here. The line flags a controller that knew better.
            unit.refusals.append(f"{request.command} ignored while starting")
            return None
        name, parameter = frame["header"] + frame["code"], frame["parameter"]
        tally = (
            self._refusal(name, parameter)
            or unit.forced_replies.get(name)
            or self._carry_out(name, parameter)
        )
        if frame["id"] == ALL:
            return None
        unit_id = unit.memory["U1D"]
        errors = "".join(f"&{unit_id} {status} 0000 0000\r" for status in unit.internal_errors)
        unit.internal_errors.clear()
        delay = unit.warm_up + unit.reply_time if unit.starting else None
        return Reply(f"{errors}@{unit_id} {tally}\r".encode("latin-1"), delay)

    def _classify(self, text: str) -> Request | None:
        data = text.encode("latin-1")
        if not (frame := FRAME.fullmatch(text)):
            return Request(Kind.MALFORMED, "", data)
        if frame["id"] not in (ALL, self._unit.memory["U1D"]):
            return None
        name = frame["header"] + frame["code"]
        if name not in NAMES:
            return Request(Kind.MALFORMED, "", data)
        match name, frame["parameter"]:
            case "?Z03", _:
                kind = Kind.POWER_QUERY
            case "!U0F", "1":
                kind = Kind.POWER_ON
            case "!U0F", "0":
                kind = Kind.POWER_OFF
            case "!U1C", _:
                kind = Kind.PRESS
            case _:
                kind = Kind.QUERY if frame["header"] == "?" else Kind.SET
        return Request(kind, name, data)

    def _refusal(self, name: str, parameter: str | None) -> str | None:
        """Return the error status for a request that cannot be carried out, and record it."""
        unit = self._unit
        if name not in NAMES:
            unit.violate(f"no such command: {name!r}")
            return "A00"
        command, query = COMMANDS[name[1:]], name.startswith("?")
        if query:
            status = None if parameter is None else "A01"
        else:
            status = command.error_for(_as_meant(name, parameter))
        if status:
            unit.violate(f"{name} does not take {parameter!r}")
            return status
        if unit.power not in (command.query_in if query else command.set_in):
            # Emergency mode comes without warning.
            record = unit.refusals.append if unit.power == "fault" else unit.violate
            record(f"{name} sent in state {unit.power}")
            return "A04"
        if command.needs_signal and not unit.get("signal"):
            unit.refusals.append(f"{name} sent without a signal")
            return "A05"
        return None

    def _carry_out(self, name: str, parameter: str | None) -> str:
        self._unit.reached.add(name)
        if name.startswith("?"):
            return f"{NORMAL} {self._look_up(name[1:])}"
        self._apply(name[1:], _as_meant(name, parameter))
        # The manual does not say which status follows a start that failed.
        return "A03" if name == "!U0F" and self._unit.power == "fault" else NORMAL

    def _look_up(self, code: str) -> str:
        memory = self._unit.memory
        match code:
            case "Z03":
                return MODES[self._unit.reported_power]
            case "Z0A":
                return f"{memory[code]}\0"
            case "U12":
                return f"{memory[code]} {memory['sleep_remaining']}"
            case "U1C":
                return f"{memory[code]} {memory['lamp_status']}"
        return str(memory[code])

    def _apply(self, code: str, value: str) -> None:
        unit = self._unit
        match code:
            case "U0F" if value == "1":
                unit.switch_on()
            case "U0F":
                unit.switch_off()
            case "U00" if unit.showing_logo:
                unit.refusals.append("!U00 ignored during the logo")
            case "U12":
                unit.memory |= {code: value, "sleep_remaining": value}
            case "U1B":
                unit.memory[code], unit.baudrate = value, BAUDRATES[int(value)]
            case "U1C":
                unit.memory |= {code: "0000", "lamp_status": "0"}
            case _:
                unit.memory[code] = value


def _as_meant(name: str, parameter: str | None) -> str:
    """Widen the one short number that the manual prints, in its example of picture shift."""
    return "0001" if (name, parameter) == ("!UA2", "1") else parameter or ""
