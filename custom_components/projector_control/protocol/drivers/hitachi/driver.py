"""Hitachi's protocol: power, and the commands of the table."""

from collections.abc import Iterable
import contextlib
import math
import re
from typing import override

from ...clock import now
from ...driver import Driver, Timing
from ...errors import GarbledReplyError, InvalidCommandError, Refusal, RefusedError
from ...link import Pacing
from ...link.options import Priority, current_options
from ...link.stream import Stream
from ...settings import (
    Choice,
    Fault,
    Flag,
    Level,
    PowerState,
    Readout,
    Setting,
    Unrecognised,
    Value,
    flag_for,
    option_for,
)
from .families import FAMILIES, KNOWN_IDENTITIES
from .hours import HIGH_TYPES, HoursReader
from .models import (
    DS_LIGHT_MODE_SEEN,
    EXTRA_FAULTS,
    Line,
    faults_for,
    line_of,
    table_for,
    upgraded,
    volumes_for,
)
from .network import ENVELOPE_PORT, PLAIN_PORT, NetworkPort
from .serial_line import SerialLine
from .settings.basic import INPUT_SOURCE, INPUTS, OTHER_FAULTS, OTHER_INPUTS, POWER, decode_faults
from .settings.relatives import DS_LIGHT_MODES, LAMP_LIGHT_MODES
from .settings.rows import Code
from .timing import GAP, REFUSING_WARM_UP, TIMING
from .wire import Action, Command, Reply, Status, parse_command

POWER_STATES = {
    0: PowerState.STANDBY,
    1: PowerState.ON,
    2: PowerState.COOLING,
    4: PowerState.WARMING,
}
DS_ONLY_LIGHT_MODES = {*DS_LIGHT_MODES.values()} - {*LAMP_LIGHT_MODES.values()}
# A fact: the hours that this unit has given in two parts.
SPLIT_HOURS = "split_hours"
REFUSALS = {
    Status.NAK: Refusal.NOT_UNDERSTOOD,
    Status.ERROR: Refusal.NOT_NOW,
    Status.DENIED: Refusal.BUSY,
}

_RAW = re.compile(r"(?: *[0-9A-Fa-f]{2}){6,13} *")
_RAW_FORM = (
    "action, type and setting code in hex, such as 02 00 00 60 00 00, "
    "or all 13 bytes with the right CRC"
)


class HitachiDriver(Driver[Code]):
    """A Hitachi projector, or another brand's that takes the same frames."""

    protocol = "hitachi"
    title = "Hitachi"
    manufacturer = "Hitachi"
    baudrates = (19200,)
    ports = (PLAIN_PORT, ENVELOPE_PORT)
    # A challenge, or nothing where there is no password.
    greeting = re.compile(rb"(?:[ -~]{8})?\Z")
    serial_pacing = Pacing(gap=GAP)
    # Well before the unit's own 30 s, so that other controllers get their turn.
    network_pacing = Pacing(gap=GAP, linger=1.0)
    backup_geometry = ("perfect_fit*", "picture_position_*")
    backup_needs_model = False
    known_identities = KNOWN_IDENTITIES
    families = FAMILIES
    # Most of a challenge. No frame has a run of hex digits this long.
    private_bytes = re.compile(rb"[0-9A-Fa-f]{5}")

    @override
    def init_state(self) -> None:
        self.identity = upgraded(self.identity)
        connection, challenges = self.connection, self.identity.facts.get("challenges")
        self._network = NetworkPort(self.port_of(connection), connection.password, challenges)
        self._serial = SerialLine()
        self._hours = HoursReader(self._get)
        self._may_be_warming_until = -math.inf

    @property
    @override
    def timing(self) -> Timing:
        return TIMING

    @override
    def table(self) -> Iterable[Setting[Code]]:
        return table_for(self.identity)

    @override
    async def network_handshake(self, stream: Stream) -> None:
        await self._network.handshake(stream)

    @override
    async def resync(self, stream: Stream) -> None:
        await self._serial.resync(stream, Command(Action.GET, POWER))

    @override
    def overhear(self, data: bytes) -> None:
        self._serial.note_stray_bytes()

    @override
    async def read_power(self) -> PowerState:
        try:
            async with self.exchange() as stream:
                reply = await self._ask_on(stream, Command(Action.GET, POWER))
                # Any other value is most likely the reply to something else.
                if (state := POWER_STATES.get(int.from_bytes(reply.data, "little"))) is None:
                    raise GarbledReplyError
        except RefusedError as error:
            # A unit that warms up turns this query down, but so does one that is stuck.
            # The guess is good enough to show, and not to spare a unit its power command.
            for_command = current_options().priority is Priority.POWER
            plausible = error.reason is Refusal.NOT_NOW and now() < self._may_be_warming_until
            if for_command or not plausible:
                raise
            return PowerState.WARMING
        could_start = state is PowerState.STANDBY
        self._may_be_warming_until = now() + REFUSING_WARM_UP if could_start else -math.inf
        return state

    @override
    async def write_power(self, on: bool) -> None:
        await self._ask(Command(Action.SET, POWER, int(on)))

    @override
    async def identify(self, state: PowerState) -> None:
        """Ask nothing: no query gives the maker, the model or a serial number."""

    @override
    async def explore(self) -> None:
        await self.run_steps({"light_mode": self._read_light_mode})

    @override
    async def read(self, setting: Setting[Code]) -> Readout:
        if setting.code.follows_source:
            return await self._read_volume()
        if setting.code.type in HIGH_TYPES and line_of(self.identity) is not Line.TW2503:
            return {setting.key: await self._read_hours(setting)}
        number = await self._get(setting.code.type, signed=isinstance(setting, Level))
        match setting:
            case Fault():
                faults = decode_faults(number, faults_for(self.identity))
                for key in filter(faults.get, OTHER_FAULTS):
                    self._add_to_fact(EXTRA_FAULTS, key)
                return faults
            case Choice():
                if setting.key == "light_power" and number in DS_ONLY_LIGHT_MODES:
                    self.learn({DS_LIGHT_MODE_SEEN: True})
                    setting = next(row for row in self._choices() if row.key == setting.key)
                return {setting.key: option_for(setting.options, number)}
            case Flag():
                return {setting.key: flag_for(number)}
            case _:
                return {setting.key: number}

    @override
    async def write(self, setting: Setting[Code], value: Value) -> None:
        code = setting.code
        match setting:
            case Choice():
                await self._ask(Command(Action.SET, code.type, setting.options[str(value)]))
            case Flag():
                await self._ask(Command(Action.SET, code.type, 1 if value else 0))
            case Level() if isinstance(value, int):
                await self._ask(Command(Action.SET, code.type, value & 0xFFFF))
            case _:
                await self._ask(Command(Action.EXECUTE, code.type))
        if code.then_execute is not None:
            await self._ask(Command(Action.EXECUTE, code.then_execute))

    @override
    async def step(self, setting: Level[Code], up: bool) -> None:
        code = setting.code
        type_ = (await self._volume_in_use())[1] if code.follows_source else code.type
        await self._ask(Command(Action.INCREMENT if up else Action.DECREMENT, type_))

    @override
    async def send_raw(self, command: str) -> str:
        parsed = parse_command(bytes.fromhex(command)) if _RAW.fullmatch(command) else None
        if parsed is None:
            raise InvalidCommandError(expected=_RAW_FORM)
        return bytes(await self._ask(parsed)).hex(" ").upper()

    def _choices(self) -> Iterable[Choice[Code]]:
        return (row for row in self.table() if isinstance(row, Choice))

    async def _read_light_mode(self) -> None:
        """Read what tells two lines apart, whether or not anyone polls it."""
        for row in self._choices():
            if row.key == "light_power":
                with contextlib.suppress(RefusedError):
                    await self.read(row)

    def _add_to_fact(self, fact: str, key: str) -> None:
        self.learn({fact: sorted({*self.identity.facts.get(fact, ()), key})})

    async def _read_hours(self, setting: Setting[Code]) -> int:
        known_split = setting.key in self.identity.facts.get(SPLIT_HOURS, ())
        hours, split = await self._hours.read(setting.code.type, known_split=known_split)
        if split:
            self._add_to_fact(SPLIT_HOURS, setting.key)
        return hours

    async def _read_volume(self) -> Readout:
        source, type_ = await self._volume_in_use()
        try:
            level = await self._get(type_, signed=True)
        except RefusedError as error:
            if error.reason is not Refusal.BUSY:
                # The last value may be another input's.
                self.observer.report({"volume": None})
            raise
        return {"volume": level, f"volume_{source}": level}

    async def _volume_in_use(self) -> tuple[str, int]:
        """Return the input and its volume's type. The remote control may have changed it."""
        source = option_for(INPUTS | OTHER_INPUTS, await self._get(INPUT_SOURCE))
        self.observer.report({"source": source})
        if isinstance(source, Unrecognised):
            self.observer.report({"volume": None})
            raise RefusedError(Refusal.UNSUPPORTED)
        return source, volumes_for(self.identity)[source]

    async def _get(self, type_: int, *, signed: bool = False) -> int:
        reply = await self._ask(Command(Action.GET, type_))
        return int.from_bytes(reply.data, "little", signed=signed)

    async def _ask(self, command: Command) -> Reply:
        async with self.exchange() as stream:
            return await self._ask_on(stream, command)

    async def _ask_on(self, stream: Stream, command: Command) -> Reply:
        if self.connection.on_network:
            reply = await self._network.ask(stream, command)
            self.learn({"challenges": self._network.challenges})
        else:
            reply = await self._serial.ask(stream, command)
        if refusal := REFUSALS.get(reply.status):
            raise RefusedError(refusal)
        return reply
