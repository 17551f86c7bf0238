"""The DLA-HD2K's serial protocol: the long power-on, internal errors, and moving the unit."""

import asyncio
from collections.abc import Iterable
from dataclasses import replace
import re
from typing import override

from ...connection import Identity
from ...driver import Driver, Timing
from ...errors import (
    GarbledReplyError,
    InvalidAddressError,
    InvalidCommandError,
    NoReplyError,
    Refusal,
    RefusedError,
)
from ...families import ModelFamily
from ...link import Pacing, Peer
from ...link.stream import Stream
from ...settings import PowerState, Readout, Setting, Value
from . import codes
from .codes import LAMP_TIME, MODE, MODEL, POWER, TRANSFER_RATE, UNIT_ID, Code
from .internal_errors import InternalErrors
from .settings import SETTINGS
from .wire import ALL_UNITS, NORMAL, Frame, InternalError, ReplyParser, Request, Tally

FACTORY_ID = "1"
# The manual's 100 s, and a margin.
POWER_ON_TIMEOUT = 110.0
# A power-on that is not refused within this time is under way.
REFUSAL_TIME = 1.0
# No reply tells when the units have finished a command for all of them.
BROADCAST_REST = 3.0

PACING = Pacing(gap=0.1)
# A unit started by its own remote may well be silent for the usual 40 s.
TIMING = Timing(deaf=60.0, warm_up=POWER_ON_TIMEOUT, cool_down=100.0)

_ADDRESS = re.compile(r"0*(?:(?P<hex>[1-9A-Fa-f])|(?P<decimal>1[0-5]))")
_RAW = re.compile(
    r"(?P<header>[!?])(?:(?P<id>[0-9A-F]) )?(?P<command>[A-Z][0-9A-F]{2})"
    r"(?: (?P<parameter>[0-9A-F]{1,4}(?: [0-9A-F]{1,4}){0,3}|\[\(\)\]))?"
)
_RAW_FORM = "a command such as ?Z03 or !U00 1, or with an ID, such as !2 U00 1"


class _TappedParser(ReplyParser):
    """Lets every unit's driver hear an exchange, since an internal error is never repeated."""

    def __init__(self, listeners: Iterable[Peer]) -> None:
        super().__init__()
        self._listeners = tuple(listeners)

    @override
    def feed(self, data: bytes) -> list[Frame]:
        for listener in self._listeners:
            listener.overhear(data)
        return super().feed(data)


class JvcHd2kDriver(Driver[Code]):
    """A JVC DLA-HD2K on a serial line."""

    protocol = "jvc_hd2k"
    title = "JVC DLA-HD2K"
    manufacturer = "JVC"
    baudrates = (19200, 9600)
    flush_frame = b"?\r"
    serial_pacing = PACING
    default_address = FACTORY_ID
    known_identities = (Identity(manufacturer="JVC", model="DLA-HD2K", model_code="HD2K"),)
    families = (
        ModelFamily(
            name="JVC DLA-HD2K",
            models="DLA-HD2K",
            evidence="The maker's specification, in full",
            identities=known_identities,
        ),
    )

    @override
    def init_state(self) -> None:
        self._errors = InternalErrors()
        # It outlasts each exchange, because an error can straddle the edge of one.
        self._error_parser = ReplyParser()

    @classmethod
    @override
    def parse_address(cls, text: str) -> str:
        if not (match := _ADDRESS.fullmatch(text.strip())):
            raise InvalidAddressError(allowed="1 to F, or 1 to 15")
        return match["hex"].upper() if match["hex"] else f"{int(match['decimal']):X}"

    @property
    @override
    def timing(self) -> Timing:
        return TIMING

    @property
    def _id(self) -> str:
        return self.connection.address or FACTORY_ID

    @override
    def table(self) -> Iterable[Setting[Code]]:
        return SETTINGS

    @override
    async def resync(self, stream: Stream) -> None:
        # Only these two replies are unlike any other. A mode looks just like a level.
        try:
            await self._converse(stream, Request("?", self._id, MODEL.command), MODEL.reply)
        except RefusedError:
            # Emergency mode refuses the first.
            await asyncio.sleep(PACING.gap)
            await self._converse(stream, Request("?", self._id, LAMP_TIME.command), LAMP_TIME.reply)

    @override
    def overhear(self, data: bytes) -> None:
        for frame in self._error_parser.feed(data):
            if isinstance(frame, InternalError) and frame.unit == self._id:
                self._errors.note_error(frame.status)
                self.observer.report(self._errors.readout)

    @override
    async def read_power(self) -> PowerState:
        state = codes.MODES[await self._query(MODE)]
        self._errors.note_power(state)
        self.observer.report(self._errors.readout)
        return state

    @override
    async def write_power(self, on: bool) -> None:
        request = Request("!", self._id, POWER.command, "1" if on else "0")
        if not on:
            await self._command(request)
            return
        async with self.exchange() as stream:
            # The reply comes once the lamp is lit, and nothing else may be sent before it.
            loop = asyncio.get_running_loop()
            acceptance = loop.call_later(REFUSAL_TIME, self.observer.power_accepted)
            try:
                await self._converse(stream, request)
            finally:
                acceptance.cancel()

    @override
    async def identify(self, state: PowerState) -> None:
        if model := codes.decode_model(await self._query(MODEL)):
            code, firmware = model
            name = f"DLA-{code.partition('/')[0]}"
            self.learn(
                manufacturer=self.manufacturer, model=name, model_code=code, firmware=firmware
            )

    @override
    async def read(self, setting: Setting[Code]) -> Readout:
        return codes.decode(setting, await self._query(setting.code))

    @override
    async def write(self, setting: Setting[Code], value: Value) -> None:
        parameter = codes.encode(setting, value)
        await self._command(Request("!", self._id, setting.code.command, parameter))

    @override
    async def send_raw(self, command: str) -> str:
        if not (match := _RAW.fullmatch(command.strip(" "))):
            raise InvalidCommandError(expected=_RAW_FORM)
        request = Request(
            match["header"], match["id"] or self._id, match["command"], match["parameter"] or ""
        )
        if request.unit == ALL_UNITS:
            async with self.exchange() as stream:
                stream.send(bytes(request))
                stream.pause_after = BROADCAST_REST
            return ""
        if request.header == "?":
            return str(await self._ask(request, ".+"))
        return str(await self._command(request) or "")

    async def _query(self, code: Code) -> str:
        return (await self._ask(Request("?", self._id, code.command), code.reply)).parameters

    async def _command(self, request: Request) -> Tally | None:
        """Send a command, and follow our unit if that moves it. None is a tally lost in a move."""
        if request.unit == self._id:
            if request.command == UNIT_ID.command and _answering_id(request) != self._id:
                return await self._change_id(request)
            baudrate = codes.BAUDRATES.get(request.parameter)
            present = self.baudrate_of(self.connection)
            if request.command == TRANSFER_RATE.command and baudrate not in (None, present):
                return await self._change_baudrate(request)
        return await self._ask(request)

    async def _change_id(self, request: Request) -> Tally | None:
        tally = None
        try:
            tally = await self._ask(request)
        except NoReplyError:
            # Reading back would ask the old ID, and lose a unit that has moved.
            check = Request("?", request.parameter, UNIT_ID.command)
            async with self.exchange(recognisable=True) as stream:
                await self._converse(stream, check, request.parameter)
        self.observer.relocated(replace(self.connection, address=request.parameter))
        return tally

    async def _change_baudrate(self, request: Request) -> Tally | None:
        async with self.exchange() as stream:
            try:
                tally = await self._converse(stream, request)
            except GarbledReplyError:
                # The tally is sent at the new rate. A refusal would have come at the old one.
                tally = None
        baudrate = codes.BAUDRATES[request.parameter]
        self.observer.relocated(replace(self.connection, baudrate=baudrate))
        return tally

    async def _ask(self, request: Request, reply: str = "") -> Tally:
        async with self.exchange() as stream:
            return await self._converse(stream, request, reply)

    async def _converse(self, stream: Stream, request: Request, reply: str = "") -> Tally:
        """Send a request, and return the first tally whose parameters fit a pattern."""

        def accept(frame: Frame) -> Tally | None:
            if not isinstance(frame, Tally):
                return None
            if frame.status != NORMAL and frame.unit == request.unit:
                raise RefusedError(codes.REFUSALS.get(frame.status, Refusal.UNCLASSIFIED))
            ours = frame.status == NORMAL and frame.unit == _answering_id(request)
            return frame if ours and re.fullmatch(reply, frame.parameters) else None

        lights_lamp = request == Request("!", request.unit, POWER.command, "1")
        timeout = POWER_ON_TIMEOUT if lights_lamp else TIMING.reply
        stream.send(bytes(request))
        return await stream.receive(_TappedParser({self, *self.link.peers}), accept, timeout)


def _answering_id(request: Request) -> str:
    """Return the ID in a request's normal tally. After a change of ID, that is the new one."""
    renames = (request.header, request.command) == ("!", UNIT_ID.command)
    return (
        request.parameter
        if renames and re.fullmatch("[1-9A-F]", request.parameter)
        else request.unit
    )
