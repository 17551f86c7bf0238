"""The VPH-G90's serial protocol: power, identity, and the commands of the table."""

import asyncio
from collections.abc import Iterable
import contextlib
from functools import partial
from types import MappingProxyType
from typing import override

from ...connection import Identity
from ...driver import Driver, Timing
from ...errors import Refusal, RefusedError
from ...families import ModelFamily
from ...link import Pacing
from ...link.options import exchange_options
from ...link.stream import Stream
from ...settings import NEEDS_SIGNAL, Fault, PowerState, Readout, Setting, Unrecognised, Value
from .codes import POWER_OFF, POWER_ON, POWER_QUERY, SIRCS, Code, decode, encode, spell
from .notation import parse_raw, parse_unit
from .protection import Protection
from .replies import Fits, ReplyParser, accept, has_data, is_ack
from .settings import PC_3000_SETTINGS, SETTINGS
from .settings.picture import VIDEO_MEMORY
from .settings.status import (
    ENVIRONMENT,
    FIRMWARE,
    NAME_AND_SERIAL_NUMBER,
    PC_3000_INSTALLED,
    PROTECTION_ERROR,
    SERIAL_NUMBER,
)
from .wire import Frame, Index, build_frame

MODEL = "VPH-G90"
DEFAULT_ADDRESS = "1/1"
HAS_PC_3000 = "pc_3000"

# The manual asks for no gap. This one lets a stray second reply pass.
PACING = Pacing(gap=0.05)
# The protocol has no warming or cooling state, so their lengths are judgements.
TIMING = Timing(assumed_warm_up=10.0, assumed_cool_down=5.0)

BITS_PER_BYTE = 11
SIRCS_PAUSE = 0.045
# An adapter or bridge may hold one frame back for this much longer than the next.
JITTER = 0.015
# Some units do answer a broadcast, and the slowest command takes 241 ms.
BROADCAST_PAUSE = 1.0

POWER_STATES = {b"\x00": PowerState.STANDBY, b"\x01": PowerState.ON}
POWER_REFUSALS = {Refusal.STANDBY: PowerState.STANDBY, Refusal.PROTECTION: PowerState.FAULT}


class SonyVphDriver(Driver[Code]):
    """A Sony VPH-G90 on a serial line."""

    protocol = "sony_vph"
    title = "Sony VPH-G90"
    manufacturer = "Sony"
    baudrates = (38400, 19200, 9600)
    parity = "E"
    serial_pacing = PACING
    default_address = DEFAULT_ADDRESS
    # Adjustments carry no memory number, and are dropped while the signal is unstable.
    backup_scope = ("source", "input_memory", "video_memory", "polarity")
    backup_requires = NEEDS_SIGNAL
    backup_mode = VIDEO_MEMORY.key
    backup_geometry = (
        "bow_*", "centering_*", "linearity_*", "magnetic_focus_*", "pincushion_*", "poles_*",
        "rgb_shift", "rgb_size", "skew_*", "vertical_shift_narrow", "zone_*",
    )  # fmt: skip
    backup_scope_in_format_1 = MappingProxyType({"input_memory": "input_memory_loaded_from"})
    known_identities = (
        Identity(manufacturer="Sony", model=MODEL, model_code=MODEL),
        Identity(
            manufacturer="Sony",
            model=f"{MODEL} with PC-3000",
            model_code=MODEL,
            facts={HAS_PC_3000: True},
        ),
    )
    families = (
        ModelFamily(
            name="Sony VPH-G90",
            models="VPH-G90; not the G70 or D50, whose codes differ",
            evidence="The maker's protocol manual",
            identities=known_identities,
        ),
    )

    @override
    def init_state(self) -> None:
        self._unit = parse_unit(self.connection.address or DEFAULT_ADDRESS)
        self._overheard = ReplyParser(self._unit, self.observer.poll_soon)
        self._protection = Protection()
        # Keeps a write from changing the video memory between reading its number and using it.
        self._memory_lock = asyncio.Lock()

    @classmethod
    @override
    def parse_address(cls, text: str) -> str:
        unit = parse_unit(text)
        return f"{unit.group}/{unit.device}"

    @property
    @override
    def timing(self) -> Timing:
        return TIMING

    @override
    def table(self) -> Iterable[Setting[Code]]:
        return SETTINGS + PC_3000_SETTINGS if self.identity.facts.get(HAS_PC_3000) else SETTINGS

    @override
    async def resync(self, stream: Stream) -> None:
        # No other reply has this size. Should a refusal be an earlier request's, the next
        # request skips this reply, so no value is ever taken for another.
        code = NAME_AND_SERIAL_NUMBER.code
        with contextlib.suppress(RefusedError):
            await self._converse(stream, self._unit, spell(code.query), has_data(code.size))

    @override
    def overhear(self, data: bytes) -> None:
        self._overheard.feed(data)

    @override
    async def read_power(self) -> PowerState:
        try:
            reply = await self._request(POWER_QUERY, has_data(1))
        except RefusedError as error:
            if error.reason not in POWER_REFUSALS:
                raise
            return POWER_REFUSALS[error.reason]
        if reply.data not in POWER_STATES:
            raise self.garbled_reply()
        return POWER_STATES[reply.data]

    @override
    async def write_power(self, on: bool) -> None:
        await self._request(POWER_ON if on else POWER_OFF, is_ack)

    @override
    async def identify(self, state: PowerState) -> None:
        try:
            model = None if isinstance(await self._value(ENVIRONMENT), Unrecognised) else MODEL
        except RefusedError as error:
            # The manual does not say what a unit answers in standby.
            if state is PowerState.ON or error.reason is not Refusal.STANDBY:
                raise
            model = None
        self.learn(manufacturer=self.manufacturer, model=model, model_code=model)

    @override
    async def explore(self) -> None:
        await self.run_steps(
            {
                "switcher": self._learn_switcher,
                "firmware": self._learn_firmware,
                "serial_number": self._learn_serial_number,
            }
        )

    @override
    async def read(self, setting: Setting[Code]) -> Readout:
        if isinstance(setting, Fault):
            await self.read_power()
            return {setting.key: self._protection.tripped}
        if setting.code.per_memory:
            async with self._memory_lock:
                data = await self._query(setting.code, await self._memory_in_use())
        else:
            data = await self._query(setting.code)
        return {row.key: decode(row, data) for row in self.table() if row.code == setting.code}

    @override
    async def write(self, setting: Setting[Code], value: Value) -> None:
        code, data = setting.code, encode(setting, value)
        async with self._memory_lock:
            memory = await self._memory_in_use() if code.per_memory else 0
            if code.patches:
                whole = bytearray(await self._query(code, memory))
                whole[code.place] = data
                if code.zeroes is not None:
                    whole[code.zeroes] = 0
                data = bytes(whole)
            message = spell(code.command, memory) + data
            if message[0] == SIRCS:
                await self._announce(self._unit, message)
            else:
                await self._request(message, is_ack)

    @override
    async def send_raw(self, command: str) -> str:
        named, message = parse_raw(command)
        unit = named or self._unit
        if unit.several or message[0] == SIRCS:
            await self._announce(unit, message)
            return ""
        async with self.exchange() as stream:
            reply = await self._converse(stream, unit, message, lambda reply: True)
        return (reply.command + reply.data).hex(" ").upper()

    async def _learn_switcher(self) -> None:
        self.learn({HAS_PC_3000: await self._value(PC_3000_INSTALLED) is True})

    async def _learn_firmware(self) -> None:
        self.learn(firmware=str(await self._value(FIRMWARE)))

    async def _learn_serial_number(self) -> None:
        with exchange_options(private=True):
            serial_number = await self._value(SERIAL_NUMBER)
        self.learn(serial_number=str(serial_number) if serial_number else None)

    async def _memory_in_use(self) -> int:
        """Ask afresh: the remote control or a new signal may have changed it."""
        name = await self._value(VIDEO_MEMORY)
        self.observer.report({VIDEO_MEMORY.key: name})
        if not isinstance(name, str):
            raise self.garbled_reply()
        return int(VIDEO_MEMORY.options[name])

    async def _value(self, setting: Setting[Code]) -> Value | Unrecognised:
        return decode(setting, await self._query(setting.code))

    async def _query(self, code: Code, memory: int = 0) -> bytes:
        return (await self._request(spell(code.query, memory), has_data(code.size))).data

    async def _request(self, message: bytes, fits: Fits) -> Frame:
        async with self.exchange() as stream:
            return await self._converse(stream, self._unit, message, fits)

    async def _announce(self, unit: Index, message: bytes) -> None:
        """Send what gets no reply, and keep the line quiet while it is carried out."""
        frame = build_frame(unit, message)
        on_the_wire = len(frame) * BITS_PER_BYTE / self.baudrate_of(self.connection)
        async with self.exchange() as stream:
            stream.send(frame)
            stream.pause_after = (
                on_the_wire + JITTER + (BROADCAST_PAUSE if unit.several else SIRCS_PAUSE)
            )

    async def _converse(self, stream: Stream, unit: Index, message: bytes, fits: Fits) -> Frame:
        stream.send(build_frame(unit, message))
        parser = ReplyParser(unit, self.observer.poll_soon)
        try:
            reply = await stream.receive(parser, partial(accept, fits), TIMING.reply)
        except RefusedError as error:
            if unit == self._unit and error.reason is Refusal.PROTECTION:
                self._protection.note_refusal(message)
                self.observer.report({PROTECTION_ERROR.key: True})
            raise
        if unit == self._unit:
            self._protection.note_reply(message, reply)
            self.observer.report({PROTECTION_ERROR.key: self._protection.tripped})
        return reply
