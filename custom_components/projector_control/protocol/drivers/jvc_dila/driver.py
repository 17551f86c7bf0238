"""The JVC D-ILA driver: handshake, power, identity, and what each form of command needs."""

import asyncio
import contextlib
from dataclasses import replace
import logging
import math
import re
from typing import override

from ...clock import now, start_task
from ...driver import Driver, Timing
from ...errors import (
    ConnectionLostError,
    GarbledReplyError,
    InvalidCommandError,
)
from ...link import Pacing
from ...link.options import Priority, exchange_options
from ...link.stream import Stream
from ...settings import Key, PowerState, Readout, Unrecognised, Value
from . import exchanges, wire
from .codec import BLOCK_SIZES, TEXT_SIZES, Command, Form, decode, encode, pack_block
from .exchanges import REPLY_TIME
from .families import FAMILIES
from .login import PASSWORD_FORM, Login
from .models import FRAGILE, SPECIFIED, UNKNOWN_CODE, model_code, model_name, table_code
from .settings import SETTINGS, network, table_for
from .settings.basic import ERROR, REMOTE_CODE, REMOTE_CODE_IN_USE, REMOTE_CODES
from .settings.information import FIRMWARE
from .settings.keys import COMMON_KEYS, CUSTOM_CODES, PICTURE_MUTE
from .settings.rows import Row

_LOGGER = logging.getLogger(__name__)

POWER_STATES = {
    b"0": PowerState.STANDBY,
    b"1": PowerState.ON,
    b"2": PowerState.COOLING,
    # "Reserved" in the manual.
    b"3": PowerState.WARMING,
    b"4": PowerState.FAULT,
}
# Facts: that a unit has answered the remote code's query, and the code that was last set.
TELLS_REMOTE_CODE = "tells_remote_code"
LAST_REMOTE_CODE = "last_remote_code"

# A query straight after a power command can go unanswered.
POWER_REST = 1.0
NUDGE_TIME = 0.3
# Far less than the usual wait, because the motor runs meanwhile.
MOTOR_ACK_TIME = 0.5
# The remote code can be changed in the menu, and a key with the wrong one is still acknowledged.
REMOTE_CODE_LIFE = 10.0

RAW_COMMAND = re.compile(r"!|[!?][A-Z]{2}[ -~]{0,30}")
RAW_NOTATION = "? or ! and then one command with its parameter, such as ?PMPM or !PMPM03"
BLOCKS = tuple(row.code.name for row in SETTINGS if row.code.form in BLOCK_SIZES)
TEXTS = {row.code.name: row.code for row in SETTINGS if row.code.form in TEXT_SIZES}
MOTORS = tuple(row.code.name for row in SETTINGS if row.code.form is Form.MOTOR)


class JvcDilaDriver(Driver[Command]):
    """A JVC D-ILA projector. It has no error reply: whatever it will not do, it ignores."""

    protocol = "jvc_dila"
    title = "JVC D-ILA"
    manufacturer = "JVC"
    baudrates = (19200,)
    ports = (20554,)
    greeting = re.compile(rb"PJ_(?:OK|NG)")
    serial_pacing = Pacing(gap=0.1, connection_gap=0.75)
    network_pacing = replace(serial_pacing, linger=0.5)
    families = FAMILIES
    backup_geometry = ("pixel_adjust_*", "zone_alignment_*")
    known_identities = tuple(identity for family in FAMILIES for identity in family.identities)

    _custom_code = CUSTOM_CODES["a"]
    _custom_code_expires = -math.inf
    _address_written = False
    _unknown_model_logged = False

    @override
    def init_state(self) -> None:
        self._login = Login()

    @property
    @override
    def timing(self) -> Timing:
        fragile = self.identity.model_code in FRAGILE
        # With all six watched values, that is a round and a connection every 6.1 s.
        return Timing(reply=REPLY_TIME, requests_per_minute=79.0, fragile=fragile)

    @property
    @override
    def sleeps_when(self) -> dict[str, Value]:
        at_stake = self.connection.on_network and self._has("standby_mode")
        return {"standby_mode": "eco"} if at_stake else {}

    @override
    def table(self) -> list[Row]:
        return table_for(self.identity)

    @override
    async def network_handshake(self, stream: Stream) -> None:
        if form := await self._login.run(stream, self.connection.password, self.identity):
            self.learn({PASSWORD_FORM: form})

    @override
    async def resync(self, stream: Stream) -> None:
        await exchanges.ask(stream, "PW")

    @override
    async def read_power(self) -> PowerState:
        async with self.exchange(recognisable=True) as stream:
            if (state := POWER_STATES.get(await exchanges.ask(stream, "PW"))) is None:
                raise GarbledReplyError
        self.observer.report({ERROR.key: state is PowerState.FAULT})
        if state is not PowerState.ON:
            self._forget_picture_mute()
        return state

    @override
    async def write_power(self, on: bool) -> None:
        async with self.exchange() as stream:
            stream.pause_after = POWER_REST
            await exchanges.operate(stream, "PW1" if on else "PW0")

    @override
    async def identify(self, state: PowerState) -> None:
        steps = {"model": self._identify_model, f"mac in {state}": self._identify_mac}
        if state is PowerState.ON:
            steps["firmware"] = self._identify_firmware
        if not self.identity.model_code:
            # Everything depends on it, so it is never given up.
            await steps.pop("model")()
        await self.run_steps(steps)

    @override
    async def read(self, setting: Row) -> Readout:
        if setting.key == ERROR.key:
            return {ERROR.key: await self.read_power() is PowerState.FAULT}
        value = await self._read_value(setting)
        if setting.key == REMOTE_CODE_IN_USE.key and isinstance(value, str):
            self.learn({TELLS_REMOTE_CODE: True})
        return {setting.key: value}

    @override
    async def write(self, setting: Row, value: Value) -> None:
        command = setting.code
        if isinstance(setting, Key) or command.form is Form.HIDE:
            await self._press(command.name + encode(setting, value))
        elif command.form in TEXT_SIZES:
            async with self.exchange() as stream:
                await exchanges.write_block(stream, command.name, encode(setting, value).encode())
        elif isinstance(value, list):
            await self._write_block(command, value)
        elif command.form is Form.MOTOR:
            await self._nudge(command.name)
        elif setting.key == network.RESTART.key and self.connection.on_network:
            await self._restart_network()
        else:
            await self._operate(command.name + encode(setting, value))
            moves = setting.key == network.PORT.key and self.connection.on_network
            if moves and isinstance(value, int):
                self.observer.relocated(replace(self.connection, port=value))

    @override
    async def send_raw(self, command: str) -> str:
        if not RAW_COMMAND.fullmatch(command):
            raise InvalidCommandError(expected=RAW_NOTATION)
        is_query, text = command[0] == "?", command[1:] or wire.NULL_COMMAND
        if text.startswith(BLOCKS):
            raise InvalidCommandError(expected="a command without a binary block")
        if not is_query and text.startswith(MOTORS) and text[4:] != "0":
            raise InvalidCommandError(expected="a command that leaves no lens motor running")
        if not is_query and text[:4] in TEXTS:
            # The unit would store the next command as the name.
            raise InvalidCommandError(expected="a command that no text has to follow")
        if text in TEXTS:
            return (await self._read_data(TEXTS[text])).decode("latin-1")
        if is_query:
            async with self.exchange() as stream:
                return (await exchanges.ask(stream, text)).decode("latin-1")
        await self._operate(text)
        return "ACK"

    def _has(self, key: str) -> bool:
        return any(row.key == key and not row.probe for row in self.table())

    async def _identify_model(self) -> None:
        async with self.exchange() as stream:
            reply = await exchanges.ask(stream, "MD")
        if not (named := re.fullmatch(r"ILAFPJ[ -~]+", reply.decode("latin-1"))):
            raise self.garbled_reply()
        code = model_code(named[0])
        self.learn(manufacturer=self.manufacturer, model=model_name(code), model_code=code)
        if table_code(code) == UNKNOWN_CODE and not self._unknown_model_logged:
            self._unknown_model_logged = True
            _LOGGER.warning("JVC model code %r is unknown, so the unit is asked what it has", code)

    async def _identify_mac(self) -> None:
        if self._has(network.MAC_ADDRESS.key):
            self.learn(mac=await self._read_text(network.MAC_ADDRESS))

    async def _identify_firmware(self) -> None:
        if self._has(FIRMWARE.key):
            self.learn(firmware=await self._read_text(FIRMWARE))

    async def _operate(self, command: str) -> None:
        # Noted first, since the unit may obey a command whose ACK is lost.
        if command.startswith(REMOTE_CODE.code.name):
            self._custom_code_expires = -math.inf
        elif command.startswith(network.IP_ADDRESS.code.name):
            self._address_written = True
        async with self.exchange() as stream:
            await exchanges.operate(stream, command)
        for letter, digit in REMOTE_CODES.items():
            if command == REMOTE_CODE.code.name + digit:
                self.learn({LAST_REMOTE_CODE: letter})

    async def _read_data(self, command: Command) -> bytes:
        async with self.exchange() as stream:
            if size := BLOCK_SIZES.get(command.form):
                return await exchanges.read_block(stream, command.name, size)
            if size := TEXT_SIZES.get(command.form):
                return await exchanges.ask_text(stream, command.name, size)
            return await exchanges.ask(stream, command.name)

    async def _read_value(self, setting: Row) -> Value | Unrecognised:
        return decode(setting, await self._read_data(setting.code))

    async def _read_text(self, setting: Row) -> str | None:
        with exchange_options(private=setting.private):
            value = await self._read_value(setting)
        return value if isinstance(value, str) else None

    async def _press(self, key_code: str) -> None:
        custom_code = await self._read_custom_code()
        if key_code == COMMON_KEYS["hide"]:
            self._forget_picture_mute()
        await self._operate(f"RC{custom_code}{key_code}")

    def _forget_picture_mute(self) -> None:
        if table_code(self.identity.model_code) in (PICTURE_MUTE.models or ()):
            self.observer.report({PICTURE_MUTE.key: None})

    async def _read_custom_code(self) -> str:
        facts = self.identity.facts
        if not (table_code(self.identity.model_code) in SPECIFIED or facts.get(TELLS_REMOTE_CODE)):
            return CUSTOM_CODES[facts.get(LAST_REMOTE_CODE, "a")]
        if now() >= self._custom_code_expires:
            if (letter := await self._read_text(REMOTE_CODE)) is None:
                raise self.garbled_reply()
            self._custom_code = CUSTOM_CODES[letter]
            self._custom_code_expires = now() + REMOTE_CODE_LIFE
        return self._custom_code

    async def _write_block(self, command: Command, numbers: list[int]) -> None:
        data = pack_block(command.form, numbers)
        if len(data) < BLOCK_SIZES[command.form]:
            # The manual does not say what the reserved bytes hold, so they go back as they are.
            data += (await self._read_data(command))[len(data) :]
        if command.preamble:
            await self._operate(command.preamble)
        async with self.exchange() as stream:
            await exchanges.write_block(stream, command.name, data)

    async def _nudge(self, motor: str) -> None:
        """Run a motor briefly. The line is held, so that no slow poll can delay the stop."""
        may_be_running = False
        try:
            async with self.exchange() as stream:
                may_be_running = True
                await exchanges.operate(stream, f"{motor}1", MOTOR_ACK_TIME)
                await asyncio.sleep(NUDGE_TIME)
                await exchanges.operate(stream, f"{motor}0", MOTOR_ACK_TIME)
                may_be_running = False
        finally:
            if may_be_running:
                # A task of its own, which a cancellation that comes only now cannot stop.
                stop = start_task(self._stop_motor(motor))
                try:
                    await asyncio.shield(stop)
                finally:
                    await stop

    async def _stop_motor(self, motor: str) -> None:
        with exchange_options(priority=Priority.POWER, still_wanted=None):
            # It cannot wait for a resync.
            async with self.exchange(recognisable=True) as stream:
                await exchanges.operate(stream, f"{motor}0")

    async def _restart_network(self) -> None:
        """Restart the port in use, and follow the unit to an address that was written before."""
        host = None
        if self._address_written and await self._read_value(network.DHCP) is False:
            host = await self._read_text(network.IP_ADDRESS)
        async with self.exchange() as stream:
            stream.close_after = True
            # The network can go down ahead of the ACK.
            with contextlib.suppress(ConnectionLostError):
                await exchanges.operate(stream, network.RESTART.code.name)
        self._address_written = False
        if host:
            self.observer.relocated(replace(self.connection, host=host))
