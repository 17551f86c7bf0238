"""The Epson driver: power, reading and writing."""

import asyncio
import contextlib
from dataclasses import replace
import math
import re
from typing import override

from ...clock import start_task
from ...driver import Driver, Timing
from ...errors import InvalidCommandError, Refusal, RefusedError
from ...link import Pacing
from ...link.options import exchange_options
from ...link.stream import Stream
from ...settings import Choice, Level, PowerState, Readout, Value
from . import codec, faults, home_laser, levels, network, settings, sources
from .conversation import Conversation
from .models import FAMILIES
from .rows import Code, Form, Row
from .search import SEARCH_METHOD, ask_name
from .wire import Reply

POWER_QUERY = "PWR?"
POWER_STATES = {
    "00": PowerState.STANDBY,
    "01": PowerState.ON,
    "02": PowerState.WARMING,
    "03": PowerState.COOLING,
    "04": PowerState.STANDBY,
    "05": PowerState.FAULT,
    "07": PowerState.STANDBY,
    "09": PowerState.STANDBY,
}
REPLY_TIME = 5.0
# The colon comes when a command has been carried out, which for these takes a while.
SLOW_REPLY_TIME = 60.0
SLOW_COMMANDS = ("PWR ", "POPLP ", "POPMEM ", "POPLA ", "INITALL")
# A power command that has not been refused by then is being carried out.
REFUSAL_TIME = 1.0
MOST_SEEN_CODES = 32
# What an event can be about, besides the power state.
EVENT_KEYS = ("signal", *(row.key for row in faults.ROWS))

RAW_COMMAND = re.compile(r"[A-Z0-9]{2,20}\??(?: [ -9;->@-~]{1,128})?")
RAW_NOTATION = "a command in capitals with ? or its parameters, such as PWR? or SOURCE 30"


class EpsonDriver(Driver[Code]):
    """An Epson projector, on its serial port or its own network port."""

    protocol = "epson"
    title = "Epson"
    manufacturer = "Epson"
    baudrates = tuple(settings.BAUDRATES)
    ports = (network.PORT,)
    search_method = SEARCH_METHOD
    # Commands have no header. The question mark makes a query of any half that is waiting.
    flush_frame = b"?\r"
    # Events come only while the socket is open.
    network_pacing = Pacing(linger=math.inf)
    private_bytes = re.compile(rb"SNO=")
    backup_needs_model = False
    known_identities = tuple(identity for family in FAMILIES for identity in family.identities)
    families = FAMILIES

    @override
    def init_state(self) -> None:
        self._conversation = Conversation(self._heard_event)
        self._naming: asyncio.Task[None] | None = None

    @property
    @override
    def timing(self) -> Timing:
        return Timing(reply=REPLY_TIME, requests_per_minute=120.0, cool_down=300.0)

    @override
    def table(self) -> list[Row]:
        return settings.table(self.identity, on_network=self.connection.on_network)

    @override
    async def handshake(self, stream: Stream) -> None:
        self._conversation = Conversation(self._heard_event)
        await super().handshake(stream)

    @override
    async def network_handshake(self, stream: Stream) -> None:
        await network.open_session(stream, self.connection.password, REPLY_TIME)

    @override
    async def resync(self, stream: Stream) -> None:
        await self._conversation.request(stream, POWER_QUERY, REPLY_TIME, skip_refusals=True)

    @override
    async def listen(self) -> None:
        # At a new address, only a unit that has our unit's name is given our password.
        host, answering = self.connection.host, self.link.answered_at > -math.inf
        if host and self.connection.password and answering and self._naming is None:
            self._naming = start_task(self._learn_name(host))

    @override
    def close(self) -> None:
        if self._naming:
            self._naming.cancel()

    @override
    def overhear(self, data: bytes) -> None:
        self._conversation.feed(data)

    @override
    async def read_power(self) -> PowerState:
        reply = await self._request(POWER_QUERY)
        if reply.refused:
            # Every unit answers this in every state, so stray bytes have spoiled it.
            raise RefusedError(Refusal.NOT_UNDERSTOOD)
        if reply.value not in POWER_STATES:
            raise self.garbled_reply()
        return POWER_STATES[reply.value]

    @override
    async def write_power(self, on: bool) -> None:
        command = "PWR ON" if on else "PWR OFF"
        async with self.exchange() as stream:
            # Nothing else may be sent before the colon, but the caller need not wait for it.
            loop = asyncio.get_running_loop()
            acceptance = loop.call_later(REFUSAL_TIME, self.observer.power_accepted)
            try:
                reply = await self._conversation.request(stream, command, SLOW_REPLY_TIME)
            finally:
                acceptance.cancel()
        if reply.refused:
            raise RefusedError(Refusal.NOT_NOW)

    @override
    async def identify(self, state: PowerState) -> None:
        self.learn(manufacturer=self.manufacturer)
        # What a unit ignores in standby, it may answer when it is on.
        steps = {f"serial number while {state}": self._learn_serial_number}
        if state is PowerState.ON:
            steps["sources"] = self._learn_sources
        await self.run_steps(steps)

    @override
    async def read(self, setting: Row) -> Readout:
        reply = await self._query(setting.code.command)
        if isinstance(setting, Choice) and (code := codec.code_in(setting, reply)):
            setting = self._offering(setting, code)
        return codec.decode(setting, reply)

    @override
    async def write(self, setting: Row, value: Value) -> None:
        if isinstance(setting, Level) and setting.code.form is not Form.DECIMAL:
            await self._write_scaled(setting, int(str(value)))
            return
        await self._command(codec.encode(setting, value))
        if setting is settings.BAUDRATE:
            self.observer.relocated(replace(self.connection, baudrate=int(str(value))))

    @override
    async def send_raw(self, command: str) -> str:
        if not RAW_COMMAND.fullmatch(command):
            raise InvalidCommandError(expected=RAW_NOTATION)
        return (await self._request(command)).text.replace("\r", "\n") or ":"

    def _heard_event(self) -> None:
        # Events can come out of order, so none is taken for the state.
        self.observer.poll_soon(EVENT_KEYS)

    async def _request(self, command: str) -> Reply:
        timeout = SLOW_REPLY_TIME if command.startswith(SLOW_COMMANDS) else REPLY_TIME
        async with self.exchange(recognisable=command == POWER_QUERY) as stream:
            return await self._conversation.request(stream, command, timeout)

    async def _command(self, command: str) -> Reply:
        reply = await self._request(command)
        if reply.refused:
            raise RefusedError(Refusal.UNCLASSIFIED)
        return reply

    async def _query(self, command: str) -> str:
        return (await self._command(codec.query(command))).value

    async def _learn_name(self, host: str) -> None:
        self.learn(name=await ask_name(host))

    async def _learn_serial_number(self) -> None:
        with contextlib.suppress(RefusedError), exchange_options(private=True):
            number = await self._query("SNO")
            if re.fullmatch(r"[0-9A-Za-z-]{5,32}", number) and number.strip("0"):
                self.learn(serial_number=number)

    async def _learn_sources(self) -> None:
        with contextlib.suppress(RefusedError):
            if listed := sources.parse_list(await self._query(sources.LIST_COMMAND)):
                self.learn({"sources": listed})

    def _offering(self, row: Choice[Code], code: str) -> Row:
        """Return the row with a code that the unit has reported, and keep that code on offer."""
        seen = self.identity.facts.get("seen", {})
        codes = seen.get(row.code.command, [])
        if len(codes) >= MOST_SEEN_CODES and code not in codes:
            return row
        if code not in codes and code not in row.options.values():
            self.learn({"seen": {**seen, row.code.command: [*codes, code]}})
        return replace(row, options={settings.option_name(row, code): code})

    async def _write_scaled(self, level: Level[Code], value: int) -> None:
        """Set a level, and once more if the unit has rounded past a step that reads as this value.

        Two or three wire values make one per cent, and no document says which way a unit rounds.
        Without this, a restore could land one step from where the backup was made.
        """
        name, step, steps = level.code.command, value - level.minimum, codec.steps_of(level)
        await self._send_level(level, levels.to_wire(step, steps))
        # The command has been taken, so a refusal from here on is for the read-back to judge.
        with contextlib.suppress(RefusedError):
            actual = codec.decode(level, await self._query(name))[level.key]
            if isinstance(actual, int) and actual != value:
                other_end = levels.wire_values(step, steps)[-1 if actual < value else 0]
                if other_end != levels.to_wire(step, steps):
                    await self._send_level(level, other_end)

    async def _send_level(self, level: Level[Code], wire_value: int) -> None:
        if level.code != home_laser.AXES:
            await self._command(f"{level.code.command} {wire_value}")
        elif present := codec.axes_in(await self._query(level.code.command)):
            await self._command(codec.encode_axis(level.key, wire_value, present))
        else:
            raise self.garbled_reply()
