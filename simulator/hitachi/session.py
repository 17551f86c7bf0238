"""One conversation with a Hitachi projector: authentication, and which commands it accepts."""

import hashlib
import secrets
from typing import TYPE_CHECKING, override

from ..request import Kind, Reply, Request
from ..unit import Session
from .commands import INPUT, POWER, SOURCES, Item
from .framing import COMMAND_LENGTH, Command, Framer

if TYPE_CHECKING:
    from .projector import Hitachi

ENVELOPED_PORT = 9715
ACK = b"\x06"
NAK = b"\x15"
ERROR = b"\x1c\x00\x00"
DATA = b"\x1d"
BUSY = b"\x1f"
AUTHENTICATION_ERROR = b"\x1f\x04\x00"
POWER_VALUES = {"standby": 0, "fault": 0, "on": 1, "cooling": 2}
STEPS = {"increment": 1, "decrement": -1}


class HitachiSession(Session):
    """The serial port, or one connection to port 23 or 9715."""

    def __init__(self, unit: Hitachi, lan_port: int | None) -> None:
        self._unit = unit
        self._on_lan = lan_port is not None
        self._challenge = b""
        if unit.password is not None and lan_port in unit.authenticating_ports:
            self._challenge = (unit.challenge or secrets.token_hex(4)).encode()
        self._authenticated = False
        self._framer = Framer(
            enveloped=lan_port == ENVELOPED_PORT,
            takes_digest=bool(self._challenge),
            complain=unit.violate,
        )

    @property
    def _silent(self) -> bool:
        return self._on_lan and self._unit.open_but_silent

    @override
    def greeting(self) -> Reply | None:
        return Reply(self._challenge, delay=0) if self._challenge and not self._silent else None

    @override
    def feed(self, data: bytes) -> list[Request]:
        return [*self._framer.feed(data)]

    @override
    def answer(self, request: Request) -> Reply | None:
        assert isinstance(request, Command)
        if self._silent:
            return None
        data = self._check_digest(request) or self._check_form(request) or self._respond(request)
        return Reply(data + request.connection_id) if data else None

    def _check_digest(self, command: Command) -> bytes | None:
        unit = self._unit
        if not self._challenge:
            return None
        if command.digest:
            secret = self._challenge + (unit.password or "").encode()
            self._authenticated = command.digest == hashlib.md5(secret).hexdigest().encode()
            if self._authenticated:
                return None
            unit.refusals.append("wrong password")
        elif not self._authenticated:
            unit.violate(f"{command.command} sent without a digest")
        elif unit.digest_every_command:
            unit.refusals.append(f"{command.command} sent without a repeated digest")
        else:
            return None
        return AUTHENTICATION_ERROR

    def _check_form(self, command: Command) -> bytes | None:
        if command.flaw:
            self._unit.violate(f"{command.flaw}: {command.frame.hex(' ')}")
            return ERROR if len(command.frame) < COMMAND_LENGTH else NAK
        if not command.checksum_holds and not self._unit.ignore_checksum:
            self._unit.violate(f"{command.command} has the wrong checksum")
            return NAK
        return None

    def _respond(self, command: Command) -> bytes | None:
        unit = self._unit
        if self._on_lan and unit.busy_replies:
            unit.busy_replies -= 1
            return BUSY + unit.busy_status
        if unit.refuses_everything:
            return ERROR
        if command.kind is Kind.POWER_QUERY:
            unit.told_power = unit.reported_power
            if unit.told_power == "warming":
                if unit.model.warming_value is not None:
                    return self._data(command, unit.model.warming_value)
                return None if unit.silent_in_warm_up else ERROR
            return self._data(command, POWER_VALUES[unit.told_power])
        if unit.power == "warming":
            self._refuse_in_this_state(command)
            return None if unit.silent_in_warm_up else ERROR
        if (item := unit.table.get(command.code)) is None:
            return self._refuse(command, "this model lacks it", command.action != "get")
        return self._check_item(command, item) or self._carry_out(command, item)

    def _check_item(self, command: Command, item: Item) -> bytes | None:
        unit = self._unit
        if command.action not in item.actions:
            unit.violate(f"{command.command}: {item.name} has no such action")
            return NAK
        if command.action == "set" and command.value not in unit.choices(item):
            a_relatives_input = item.code == INPUT and command.value in SOURCES.values()
            return self._refuse(command, f"no value {command.value:02X}", not a_relatives_input)
        if command.kind is Kind.POWER_ON and unit.power == "fault":
            return self._refuse(command, "the unit has broken down", False)
        restarts_too_soon = command.kind is Kind.POWER_ON and unit.power == "cooling"
        if restarts_too_soon or (unit.power != "on" and item.scope != "standby"):
            return self._refuse_in_this_state(command)
        return None

    def _carry_out(self, command: Command, item: Item) -> bytes:
        unit = self._unit
        if command.action == "get":
            return self._data(command, unit.read(item))
        if command.action in STEPS:
            level = unit.recall(item.code) + STEPS[command.action]
            low, high = unit.limits[item.code]
            if not low <= level <= high:
                return self._refuse(command, "at its limit", False)
            unit.store(item.code, level)
        elif item.code == POWER:
            before = unit.power
            (unit.switch_on if command.value else unit.switch_off)()
            if unit.power != before:
                unit.told_power = unit.power
        elif not unit.apply(item, command.value):
            return self._refuse(command, "nothing is stored there", False)
        unit.reached.add(command.command)
        return ACK

    def _data(self, command: Command, value: int) -> bytes:
        self._unit.reached.add(command.command)
        word = (value & 0xFFFF).to_bytes(2, "little")
        return DATA + self._unit.forced_replies.get(command.command, word)

    def _refuse_in_this_state(self, command: Command) -> bytes:
        # A controller is not to blame for a change of power that it has not been told of.
        power = self._unit.power
        return self._refuse(command, f"not accepted in {power}", self._unit.told_power == power)

    def _refuse(self, command: Command, reason: str, foreseeable: bool) -> bytes:
        record = self._unit.violate if foreseeable else self._unit.refusals.append
        record(f"{command.command}: {reason}")
        return ERROR
