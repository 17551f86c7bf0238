"""Hitachi's protocol: power, the commands of the table, and finding out which a unit has."""

from collections.abc import Iterable
import re
from typing import override

from ...driver import Driver, Timing
from ...errors import GarbledReplyError, InvalidCommandError, Refusal, RefusedError
from ...link import Pacing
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
    option_for,
)
from .models import KNOWN_IDENTITIES, Findings, faults_for, table_for
from .network import ENVELOPE_PORT, PLAIN_PORT, NetworkPort
from .serial_line import SerialLine
from .settings.basic import INPUT_SOURCE, INPUTS, OTHER_INPUTS, POWER, decode_faults
from .settings.rows import Code
from .settings.sound import VOLUMES
from .survey import Survey
from .timing import GAP, TIMING
from .wire import Action, Command, Reply, Status, parse_command

POWER_STATES = {0: PowerState.STANDBY, 1: PowerState.ON, 2: PowerState.COOLING}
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
    serial_pacing = Pacing(gap=GAP)
    # Well before the unit's own 30 s, so that other controllers get their turn.
    network_pacing = Pacing(gap=GAP, linger=1.0)
    known_identities = KNOWN_IDENTITIES
    # Most of a challenge. No frame has a run of hex digits this long.
    private_bytes = re.compile(rb"[0-9A-Fa-f]{5}")

    @override
    def init_state(self) -> None:
        connection, challenges = self.connection, self.identity.facts.get("challenges")
        self._network = NetworkPort(self.port_of(connection), connection.password, challenges)
        self._serial = SerialLine()
        self._survey = Survey(self._findings)

    @property
    @override
    def timing(self) -> Timing:
        return TIMING

    @property
    @override
    def unexplored(self) -> bool:
        return self._survey.unfinished

    @property
    def _findings(self) -> Findings:
        findings: Findings = self.identity.facts.get("types", {})
        return findings

    @override
    def table(self) -> Iterable[Setting[Code]]:
        return table_for(self._findings)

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
            if error.reason is not Refusal.NOT_NOW:
                raise
            # Warm-up is the only time at which the manual has this query turned down.
            state = PowerState.WARMING
        if state is not PowerState.ON:
            self._survey.note_off()
        return state

    @override
    async def write_power(self, on: bool) -> None:
        await self._ask(Command(Action.SET, POWER, int(on)))

    @override
    async def identify(self, state: PowerState) -> None:
        """Ask nothing: no query gives the maker, the model or a serial number."""

    @override
    async def explore(self) -> None:
        try:
            if self._survey.unfinished:
                # So that the refusals count for this input.
                await self._get(INPUT_SOURCE)
            for type_ in self._survey:
                await self._probe(type_)
        finally:
            self.learn({"types": dict(self._survey.findings)})

    @override
    async def read(self, setting: Setting[Code]) -> Readout:
        if setting.code.follows_source:
            source = await self._source_with_volume()
            level = await self._get(VOLUMES[source], signed=True)
            return {setting.key: level, f"{setting.key}_{source}": level}
        number = await self._get(setting.code.type, signed=isinstance(setting, Level))
        match setting:
            case Fault():
                return decode_faults(number, faults_for(self._findings))
            case Choice():
                return {setting.key: option_for(setting.options, number)}
            case Flag():
                return {setting.key: bool(number) if number <= 1 else Unrecognised(str(number))}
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
            case _:
                await self._ask(Command(Action.EXECUTE, code.type))
        if code.then_execute is not None:
            await self._ask(Command(Action.EXECUTE, code.then_execute))

    @override
    async def step(self, setting: Level[Code], up: bool) -> None:
        code = setting.code
        type_ = VOLUMES[await self._source_with_volume()] if code.follows_source else code.type
        await self._ask(Command(Action.INCREMENT if up else Action.DECREMENT, type_))

    @override
    async def send_raw(self, command: str) -> str:
        parsed = parse_command(bytes.fromhex(command)) if _RAW.fullmatch(command) else None
        if parsed is None:
            raise InvalidCommandError(expected=_RAW_FORM)
        return bytes(await self._ask(parsed)).hex(" ").upper()

    async def _source_with_volume(self) -> str:
        """Read the input afresh, since the remote control may have changed it."""
        source = option_for(INPUTS | OTHER_INPUTS, await self._get(INPUT_SOURCE))
        self.observer.report({"source": source})
        if isinstance(source, Unrecognised) or source not in VOLUMES:
            self.observer.report({"volume": None})
            raise RefusedError(Refusal.UNSUPPORTED)
        return source

    async def _probe(self, type_: int) -> None:
        # A frame that was damaged on its way gets a NAK too, so it takes two to rule a type out.
        for last_try in (False, True):
            try:
                await self._get(type_)
            except RefusedError as error:
                if error.reason is Refusal.BUSY:
                    raise
                if error.reason is Refusal.NOT_UNDERSTOOD and not last_try:
                    continue
                self._survey.note_refusal(type_, error.reason)
            return

    async def _get(self, type_: int, *, signed: bool = False) -> int:
        reply = await self._ask(Command(Action.GET, type_))
        number = int.from_bytes(reply.data, "little", signed=signed)
        self._survey.note_value(type_, number)
        return number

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
