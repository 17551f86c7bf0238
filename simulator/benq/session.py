"""A BenQ's framing: prompt, echo and reply on the serial port, and the bare reply on the LAN."""

import re
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session, now
from .commands import COMMANDS
from .models import Quirk

if TYPE_CHECKING:
    from .projector import Benq

ILLEGAL, UNSUPPORTED, BLOCKED = "Illegal format", "Unsupported item", "Block item"
BUFFER_SIZE = 256
IDLE_TIME = 5.0
IDLE_MARK = b"\r\n\x00"
PROMPT = "prompt"

_COMMAND = re.compile(rb"\r?\*([a-z0-9]+)(?:=([!-\"$-~]+))?#\r?", re.IGNORECASE)
_POWER_KINDS = {"?": Kind.POWER_QUERY, "on": Kind.POWER_ON, "off": Kind.POWER_OFF}
_LOOSE_KEYS = ("ltim", "bri", "con", "color", "sharp")


class RefusalError(Exception):
    """Holds the words of a refusal."""


def _parts(frame: bytes) -> tuple[str, str | None] | None:
    if match := _COMMAND.fullmatch(frame):
        return match[1].decode().lower(), match[2].decode().lower() if match[2] else None
    return None


def _request(frame: bytes) -> Request:
    if (parts := _parts(frame)) is None:
        return Request(Kind.MALFORMED, "malformed", frame)
    key, value = parts
    if key == "pow":
        kind = _POWER_KINDS.get(value or "", Kind.MALFORMED)
    elif value == "?":
        kind = Kind.QUERY
    elif value in ("+", "-", "iv", "da") or (key in COMMANDS and COMMANDS[key].kind == "press"):
        kind = Kind.PRESS
    else:
        kind = Kind.SET
    return Request(kind, f"{key}?" if value == "?" else key, frame)


class BenqSession(Session):
    """One serial line or network connection."""

    def __init__(self, unit: Benq, *, on_lan: bool) -> None:
        self._unit = unit
        self._on_lan = on_lan
        self._buffer = b""
        self._heard_at: float | None = None

    @override
    def feed(self, data: bytes) -> list[Request]:
        self._buffer += data
        if self._on_lan:
            # The carriage returns are optional there.
            *frames, rest = re.split(rb"(?<=#)|\r", self._buffer)
            self._buffer = rest[-BUFFER_SIZE:]
            return [_request(frame) for frame in frames if frame]
        *lines, rest = self._buffer.split(b"\r")
        self._buffer = rest[-BUFFER_SIZE:]
        requests, prompt = [], b""
        for line in lines:
            if line:
                requests.append(_request(prompt + line + b"\r"))
            prompt = b"" if line else b"\r"
        return [*requests, Request(Kind.HANDSHAKE, PROMPT, prompt)] if prompt else requests

    @override
    def answer(self, request: Request) -> Reply | None:
        unit = self._unit
        if now() < unit.fragile_until and not unit.crashed:
            unit.violate(f"{request.command} sent during a power change, which crashed the port")
            unit.crashed = True
        asleep = self._on_lan and unit.power == "standby" and unit.memory.get("standbynet") == "off"
        if unit.crashed or asleep:
            return None
        if request.command == PROMPT:
            return Reply(self._idle_mark() + b">\x00", delay=0)
        if not self._on_lan:
            # The echo is immediate, however long the reply takes.
            unit.announce(self._idle_mark() + self._echo(request))
        if (text := self._reply(request)) is None:
            return None
        return Reply(text.encode() if self._on_lan else f"{text}\r\n".encode())

    def _idle_mark(self) -> bytes:
        """Return what the unit says after 5 s of quiet, at the worst time: just before an echo."""
        before, self._heard_at = self._heard_at, now()
        return IDLE_MARK if before is not None and now() - before >= IDLE_TIME else b""

    def _echo(self, request: Request) -> bytes:
        unit, typed = self._unit, request.frame.strip(b"\r")
        prompt = b">" if request.frame.startswith(b"\r") else b""
        if unit.has(Quirk.BLANK_ECHO):
            return prompt + b"\r\n"
        joined = unit.has(Quirk.BARE_MODEL_NAME) and unit.power == "standby"
        if joined and request.command == "modelname?":
            return prompt + typed
        twice = unit.has(Quirk.LOOSE_REPLIES) and request.command == "bri?"
        return prompt + (typed + b"\r\r\n") * (2 if twice else 1)

    def _reply(self, request: Request) -> str | None:
        unit = self._unit
        if (parts := _parts(request.frame)) is None:
            unit.violate(f"malformed request {request.frame!r}")
            return self._refusal(ILLEGAL)
        key, standby = parts[0], unit.power == "standby"
        try:
            value = unit.carry_out(*parts)
        except RefusalError as refusal:
            return self._refusal(str(refusal))
        unit.reached.add(request.command)
        if key == "modelname" and unit.has(Quirk.BARE_MODEL_NAME):
            return value
        text = key if value is None else f"{key}={value}"
        if unit.has(Quirk.LOOSE_REPLIES):
            numeric = key in _LOOSE_KEYS and request.kind is Kind.QUERY
            return f"*{key}= {value}" if numeric else f"*{text}#"
        text = f"MODELNAME={value}" if key == "modelname" else text.upper()
        return f"{text}#" if standby and unit.has(Quirk.NO_STAR_IN_STANDBY) else f"*{text}#"

    def _refusal(self, words: str) -> str | None:
        unit = self._unit
        if words != ILLEGAL and unit.power == "standby" and unit.has(Quirk.LOW_POWER_STANDBY):
            return None
        return words if unit.has(Quirk.LOOSE_REPLIES) else f"*{words}#"
