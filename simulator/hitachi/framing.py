"""Cuts BE EF commands from a byte stream, plain or in the envelope of port 9715."""

from collections.abc import Callable
from dataclasses import dataclass
import re

from ..request import Kind, Request
from .commands import POWER

HEADER = b"\xbe\xef\x03\x06\x00"
ENVELOPE = b"\x02\x0d"
COMMAND_LENGTH = 13
DIGEST_LENGTH = 32
DIGEST = re.compile(rb"[0-9a-fA-F]{32}\Z")
ACTIONS = {1: "set", 2: "get", 4: "increment", 5: "decrement", 6: "execute"}


@dataclass(frozen=True, kw_only=True)
class Command(Request):
    """A request whose `frame` is the serial command, with what surrounded it kept apart."""

    action: str
    code: str
    value: int
    # Why it cannot be understood, if it cannot.
    flaw: str
    digest: bytes
    checksum_holds: bool
    connection_id: bytes


def crc(frame: bytes) -> bytes:
    """Return CRC-16/MODBUS over a command with its CRC field zeroed, high byte first."""
    register = 0xFFFF
    for byte in frame[:5] + bytes(2) + frame[7:]:
        register ^= byte
        for _ in range(8):
            register = register >> 1 ^ (0xA001 if register & 1 else 0)
    return register.to_bytes(2)


class Framer:
    """Finds commands, and reports each run of bytes that belongs to none."""

    def __init__(
        self, *, enveloped: bool, takes_digest: bool, complain: Callable[[str], None]
    ) -> None:
        self._lead = ENVELOPE if enveloped else b""
        self._length = COMMAND_LENGTH + (len(ENVELOPE) + 2 if enveloped else 0)
        self._takes_digest = takes_digest
        self._complain = complain
        self._skipped = b""
        self._packet = b""
        self._complained = False

    def feed(self, data: bytes) -> list[Command]:
        """Take bytes, split anywhere, and return the commands that they complete."""
        marker, start = self._lead + HEADER[:2], self._lead + HEADER
        commands = []
        for byte in data:
            self._packet += bytes([byte])
            while not marker.startswith(self._packet[: len(marker)]):
                self._skip()
            if len(self._packet) > len(start) and self._packet.endswith(start):
                # Only the start of the next command shows that this one was cut short.
                commands.append(self._finish(len(self._packet) - len(start)))
            elif len(self._packet) == self._length:
                commands.append(self._finish(self._length - self._overrun(start)))
        return commands

    def _overrun(self, start: bytes) -> int:
        """Count the last bytes of a broken packet that may begin the next one."""
        if not _flaw(self._packet[len(self._lead) :][:COMMAND_LENGTH]):
            return 0
        sizes = range(len(start))
        return max(size for size in sizes if self._packet.endswith(start[:size]))

    def _skip(self) -> None:
        self._skipped += self._packet[:1]
        self._packet = self._packet[1:]
        if len(self._skipped) > (DIGEST_LENGTH if self._takes_digest else 0):
            self._skipped = self._skipped[1:]
            self._report_junk()

    def _report_junk(self) -> None:
        if not self._complained:
            self._complain("bytes that belong to no command")
        self._complained = True

    def _finish(self, length: int) -> Command:
        packet, self._packet = self._packet[:length], self._packet[length:]
        digest = self._skipped if DIGEST.match(self._skipped) else b""
        if self._skipped != digest:
            self._report_junk()
        self._skipped, self._complained = b"", False
        frame = packet[len(self._lead) :][:COMMAND_LENGTH]
        flaw = "cut short" if length < self._length else _flaw(frame)
        action = "" if flaw else ACTIONS[frame[7]]
        code, value = frame[9:11].hex(" ").upper(), int.from_bytes(frame[11:], "little")
        return Command(
            _kind(action, code, value),
            f"{action} {code}" if action else "",
            frame,
            action=action,
            code=code,
            value=value,
            flaw=flaw,
            digest=digest,
            checksum_holds=not self._lead or sum(packet[:-1]) % 256 == 0,
            connection_id=packet[-1:] if self._lead else b"",
        )


def _flaw(frame: bytes) -> str:
    if not frame.startswith(HEADER):
        return "wrong header"
    if frame[5:7] != crc(frame):
        return "wrong CRC"
    if (action := ACTIONS.get(int.from_bytes(frame[7:9], "little"))) is None:
        return "unknown action"
    if action != "set" and any(frame[11:]):
        return "setting code outside a Set"
    return ""


def _kind(action: str, code: str, value: int) -> Kind:
    match action:
        case "":
            return Kind.MALFORMED
        case "get":
            return Kind.POWER_QUERY if code == POWER else Kind.QUERY
        case "set" if code == POWER and value in (0, 1):
            return Kind.POWER_ON if value else Kind.POWER_OFF
        case "set":
            return Kind.SET
    return Kind.PRESS
