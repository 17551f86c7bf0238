"""Panasonic's protocol: dialects, power phases, identity, and the commands of the table."""

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from datetime import UTC, datetime, timedelta
import math
import re
from typing import override

from ...clock import now
from ...driver import Driver, Timing
from ...errors import (
    InvalidAddressError,
    InvalidCommandError,
    NoReplyError,
    NotAppliedError,
    Refusal,
    RefusedError,
    ReplyTimeoutError,
)
from ...link import Pacing
from ...link.options import exchange_options
from ...link.stream import Stream
from ...settings import PowerState, Readout, Setting, Unrecognised, Value
from . import lan, serial_line
from .codes import (
    LENS_COMMAND,
    REMOTE_2,
    REPLY_TIMEOUT,
    SELF_CHECK,
    Basic,
    Code,
    LampsLit,
    LensStep,
    Special,
    Toggle,
    digits,
)
from .faults import decode_faults
from .models import (
    DIALECT,
    FAMILY,
    HOME_CINEMA,
    KNOWN_IDENTITIES,
    MANUFACTURER,
    NAMELESS,
    UNKNOWN,
    Dialect,
    Family,
    family_of,
)
from .real_time_clock import TO_THE_MINUTE, date_command, parse_moment, time_command
from .serial_line import POWER_REPLY
from .wire import ALL_UNITS, ETX, IDS, STX, UNIT_IDS

TIMING = Timing(reply=REPLY_TIMEOUT, deaf=60.0, cool_down=240.0)
TIMING_WITHOUT_PHASES = replace(TIMING, assumed_warm_up=20.0, assumed_cool_down=30.0)
BARE_BAUDRATE = 9600

PHASES = (PowerState.STANDBY, PowerState.WARMING, PowerState.ON, PowerState.COOLING)
# Q$S can go on giving the old phase for this long after a power command.
PHASE_LAG = 8.0
CLOCK_TOLERANCE = timedelta(seconds=30)

_ADDRESS = re.compile(r"(?:AD)?0*(\d\d?)", re.ASCII | re.IGNORECASE)
_RAW = re.compile(
    r"(?:(?P<id>AD\w\w);)?"
    r"(?:(?P<binary>(?i:FE|B1 ?7C ?0[0-3] ?0[0-2] ?0[01]))"
    r"|(?P<text>[A-Z][A-Z0-9$]{2}(?::[ -:<-~]{1,128})?))"
)
_RAW_FORM = "a command such as QPW, OSH:1 or AD0A;PON, or the bytes FE or B1 7C with three more"
_RAW_TEXT_FORM = "a command such as QPW or OSH:1, with no ID in front"


class PanasonicDriver(Driver[Code]):
    """A Panasonic projector on a serial line, or on its network command port."""

    protocol = "panasonic"
    title = "Panasonic"
    manufacturer = MANUFACTURER
    baudrates = (9600, 19200, 38400)
    flush_frame = STX + ETX
    ports = (1024,)
    serial_pacing = Pacing(gap=0.5)
    network_pacing = Pacing(gap=0.1, connection_gap=0.1, linger=0.0)
    needs_username = True
    known_identities = KNOWN_IDENTITIES

    @override
    def init_state(self) -> None:
        self._unit_id = int(self.connection.address or ALL_UNITS)
        self._digest = b""
        self._echo = serial_line.LineEcho()
        # The transition that the last power command asked for.
        self._transition = PowerState.WARMING
        self._unconfirmed = False
        self._phase_lags_until = -math.inf

    @classmethod
    @override
    def parse_address(cls, text: str) -> str:
        match = _ADDRESS.fullmatch(text.strip())
        if not match or int(match[1]) not in UNIT_IDS:
            raise InvalidAddressError(allowed="1 to 64")
        return str(int(match[1]))

    @property
    @override
    def timing(self) -> Timing:
        return TIMING if self._family.has_phases else TIMING_WITHOUT_PHASES

    @override
    def table(self) -> Iterable[Setting[Code]]:
        rows = self._family.rows
        if self.connection.on_network:
            return [row for row in rows if not _is_binary(row.code)]
        return rows

    @override
    async def network_handshake(self, stream: Stream) -> None:
        self._digest = await lan.sign_in(stream, self.connection)

    @override
    async def resync(self, stream: Stream) -> None:
        if self._family.classic:
            await serial_line.ask_binary(stream, self._echo, self._unit_id, SELF_CHECK)
        else:
            await serial_line.skip_to_power_reply(stream, self._target)

    @override
    async def read_power(self) -> PowerState:
        if self._dialect is None:
            return await self._find_dialect()
        if not self._family.has_phases:
            return await self._read_on_or_off()
        if self._unconfirmed:
            return await self._confirm_power()
        # In eco standby a unit takes only a few commands.
        if (reply := await self._ask_if_present("Q$S", "([0-3])")) is None:
            return await self._read_on_or_off()
        phase = PHASES[int(reply)]
        if now() < self._phase_lags_until and phase.is_on != self._transition.is_on:
            return self._transition
        return phase

    @override
    async def write_power(self, on: bool) -> None:
        try:
            await self._command("PON" if on else "POF")
        except RefusedError as error:
            # A lamp that is still cooling stays busy for longer than quick retries last.
            if error.reason is Refusal.BUSY:
                raise RefusedError(Refusal.NOT_NOW) from error
            raise
        self._transition = PowerState.WARMING if on else PowerState.COOLING
        self._unconfirmed = True
        self._phase_lags_until = now() + PHASE_LAG

    @override
    async def identify(self, state: PowerState) -> None:
        self.learn(manufacturer=self.manufacturer)
        if self._dialect is Dialect.BARE or self.identity.facts.get(FAMILY) in NAMELESS:
            return
        if code := await self._ask_if_present("QID", r"(?:PT-)?([A-Z]{1,4}\d\d[A-Z0-9]{0,8})"):
            self.learn(model=f"PT-{code}", model_code=code)
        if code and self._family.has_details:
            await self._learn_details()

    @override
    async def explore(self) -> None:
        if self.identity.model_code or self.identity.facts.get(FAMILY) in NAMELESS:
            return
        for family in (HOME_CINEMA,) if self._dialect is Dialect.BARE else NAMELESS.values():
            if await self._answers_signature(family):
                self.learn({FAMILY: family.name}, model=family.name)
                return
        self.learn({FAMILY: UNKNOWN.name})
        # The refusals may only mean a bad moment, so have the questions asked again later.
        raise RefusedError(Refusal.NOT_NOW)

    @override
    async def read(self, setting: Setting[Code]) -> Readout:
        match setting.code:
            case (Basic() as code) | Toggle(state=code):
                return {setting.key: code.decode(setting, await self._query(code))}
            case LampsLit() as lamps:
                return lamps.decode(await self._ask("QLS", r"(\d\d?)"))
            case Special.SIGNAL:
                return {setting.key: await self._has_signal()}
            case Special.CLOCK:
                clock = await self._read_clock()
                if isinstance(clock, Unrecognised):
                    return {setting.key: clock}
                return {setting.key: f"{clock:{TO_THE_MINUTE}}"}
            case Special.SELF_CHECK:
                reply = await self._ask_binary(SELF_CHECK)
                return decode_faults(reply.removeprefix(SELF_CHECK))
            case _:
                raise RefusedError(Refusal.UNSUPPORTED)

    @override
    async def write(self, setting: Setting[Code], value: Value) -> None:
        match setting.code:
            case Basic() as code:
                await self._command(code.encode(setting, value))
            case Toggle(command, state):
                present = state.decode(setting, await self._query(state))
                if isinstance(present, Unrecognised):
                    raise self.garbled_reply()
                if present != value:
                    await self._command(command)
            case LensStep(motor, speed, direction):
                step = LENS_COMMAND + bytes([motor, speed, direction])
                await self._ask_binary(step)
            case Special.CLOCK:
                moment = datetime.fromisoformat(str(value))
                # The time goes first, or the old one could pass midnight and move the new date.
                await self._command(time_command(moment))
                await self._command(date_command(moment))
            case Special.CLOCK_SYNC:
                await self._sync_clock()
            case _:
                raise RefusedError(Refusal.UNSUPPORTED)

    @override
    async def send_raw(self, command: str) -> str:
        match = _RAW.fullmatch(command.strip(" "))
        if not match or (match["id"] and match["id"] not in IDS):
            raise InvalidCommandError(expected=_RAW_FORM)
        if self.connection.on_network or self._target is None:
            if match["id"] or match["binary"]:
                raise InvalidCommandError(expected=_RAW_TEXT_FORM)
            return await self._send(match["text"], ".+")
        target = IDS[match["id"]] if match["id"] else self._unit_id
        if target == self._unit_id and match["text"]:
            return await self._send(match["text"], ".+")
        broadcast = target != self._unit_id and target not in UNIT_IDS
        async with self.exchange() as stream:
            with serial_line.reply_optional(stream) if broadcast else nullcontext():
                if match["text"]:
                    return await serial_line.ask_text(
                        stream, self._echo, target, match["text"], ".+"
                    )
                reply = await serial_line.ask_binary(
                    stream, self._echo, target, bytes.fromhex(match["binary"])
                )
                return reply.hex(" ").upper()
        return ""

    @property
    def _family(self) -> Family:
        return family_of(self.identity)

    @property
    def _dialect(self) -> Dialect | None:
        """Return the form of serial frame, if known. The network port has no other to try."""
        if self.connection.on_network or self.connection.address or self.identity.model_code:
            return Dialect.ADDRESSED
        stored = self.identity.facts.get(DIALECT)
        return Dialect(stored) if stored else None

    @property
    def _target(self) -> int | None:
        return None if self._dialect is Dialect.BARE else self._unit_id

    async def _find_dialect(self) -> PowerState:
        """Ask for the power state in each form, and remember the one that is answered."""
        addressed = await self._probe(ALL_UNITS)
        if isinstance(addressed, PowerState):
            return self._settle_on(Dialect.ADDRESSED, addressed)
        if self.baudrate_of(self.connection) != BARE_BAUDRATE:
            raise addressed
        # Twice, because one reply could be a late one to the addressed query.
        for _ in range(2):
            if not isinstance(bare := await self._probe(None), PowerState):
                raise addressed
            state = bare
        # A unit that takes both forms may just have missed the first query.
        takes_address = isinstance(await self._probe(ALL_UNITS), PowerState)
        return self._settle_on(Dialect.ADDRESSED if takes_address else Dialect.BARE, state)

    def _settle_on(self, dialect: Dialect, state: PowerState) -> PowerState:
        self.learn({DIALECT: dialect.value})
        return state

    async def _probe(self, target: int | None) -> PowerState | NoReplyError | RefusedError:
        try:
            # A resync needs the dialect, and any reply of this shape gives the power state.
            async with self.exchange(recognisable=True) as stream:
                reply = await serial_line.ask_text(stream, self._echo, target, "QPW", POWER_REPLY)
        except (ReplyTimeoutError, RefusedError) as error:
            return error
        return PowerState.ON if int(reply) else PowerState.STANDBY

    async def _read_on_or_off(self) -> PowerState:
        return PowerState.ON if int(await self._ask("QPW", POWER_REPLY)) else PowerState.STANDBY

    async def _learn_details(self) -> None:
        with exchange_options(private=True):
            if mac := await self._ask_if_present("QMA", "([0-9A-Fa-f]{12})"):
                self.learn(mac=bytes.fromhex(mac).hex(":"))
            self.learn(serial_number=await self._ask_if_present("QSN", "([ -~]{4,32})"))
            self.learn(name=await self._ask_if_present("QVX:NCGS8", "NCGS8=(.*)"))
        self.learn(firmware=await self._ask_if_present("QVX:SVRS0", "SVRS0=(.*)"))

    async def _answers_signature(self, family: Family) -> bool:
        for query, reply in family.signature:
            if await self._ask_if_present(query, reply) is None:
                return False
        return True

    async def _confirm_power(self) -> PowerState:
        """Ask QPW, as the manual wants after a power command. It knows no phases."""
        state = await self._read_on_or_off()
        self._unconfirmed = False
        if state.is_on == self._transition.is_on:
            return self._transition
        self._phase_lags_until = -math.inf
        return state

    async def _has_signal(self) -> bool:
        """Infer it: no query tells, but a running unit refuses this one only without a signal."""
        return await self._query(Basic(query="QVB", reply=digits(3), if_refused="")) != ""

    async def _read_clock(self) -> datetime | Unrecognised:
        date = await self._ask("QGD", r"(\d{8})\d")
        time = await self._ask("QGT", digits(6))
        if time.startswith("0000"):
            # Midnight may have come between the two queries.
            date = await self._ask("QGD", r"(\d{8})\d")
        return parse_moment(date, time) or Unrecognised(f"{date} {time}")

    async def _sync_clock(self) -> None:
        await self._command(time_command(datetime.now(UTC)))
        await self._command(date_command(datetime.now(UTC)))
        # Nothing reads a trigger back, and a running clock can only be checked roughly.
        clock, wanted = await self._read_clock(), datetime.now(UTC)
        if isinstance(clock, Unrecognised) or abs(clock - wanted) > CLOCK_TOLERANCE:
            actual = clock.raw if isinstance(clock, Unrecognised) else f"{clock:{TO_THE_MINUTE}}"
            raise NotAppliedError(
                setting="clock", wanted=f"{wanted:{TO_THE_MINUTE}}", actual=actual
            )

    async def _query(self, code: Basic) -> str:
        try:
            return await self._send(code.query, code.reply)
        except RefusedError as error:
            if code.if_refused is None or error.reason is not Refusal.NOT_NOW:
                raise
            return code.if_refused

    async def _command(self, command: str) -> None:
        # The echo's parameter proves nothing, so only its name has to fit.
        await self._send(command, f"{re.escape(command[:3])}(:.+)?")

    async def _ask_if_present(self, query: str, pattern: str) -> str | None:
        """Ask what the unit may lack. ER401 is its word both for that and for a bad moment."""
        try:
            return await self._ask(query, pattern)
        except RefusedError as error:
            if error.reason not in (Refusal.NOT_NOW, Refusal.UNSUPPORTED, Refusal.BAD_PARAMETER):
                raise
            return None

    async def _ask(self, query: str, pattern: str) -> str:
        """Return the one group of a reply that has to fit a pattern."""
        if not (match := re.fullmatch(pattern, await self._send(query, pattern))):
            raise self.garbled_reply()
        return match[1]

    async def _send(self, command: str, pattern: str) -> str:
        """Return a command's reply. Only a serial line can hold others, which the pattern skips."""
        family = self._family
        async with self.exchange() as stream:
            if self.connection.on_network:
                return await lan.ask(stream, self._digest, command)
            try:
                reply = await serial_line.ask_text(
                    stream, self._echo, self._target, command, pattern
                )
            except RefusedError as error:
                overridable = family.classic and REMOTE_2.fullmatch(command)
                if overridable and error.reason is Refusal.BAD_PARAMETER:
                    raise RefusedError(Refusal.OVERRIDDEN) from error
                raise
            stream.pause_after = family.rest_after(command)
            return reply

    async def _ask_binary(self, payload: bytes) -> bytes:
        async with self.exchange(recognisable=payload == SELF_CHECK) as stream:
            return await serial_line.ask_binary(stream, self._echo, self._unit_id, payload)


def _is_binary(code: Code) -> bool:
    return isinstance(code, LensStep) or code is Special.SELF_CHECK
