"""Panasonic's serial protocol: power phases, identity, and the commands of the table."""

from collections.abc import Iterable
from contextlib import nullcontext
from datetime import UTC, datetime, timedelta
import math
import re
from typing import override

from ...clock import now
from ...connection import Connection, Identity
from ...driver import Driver, Observer, Timing
from ...errors import (
    InvalidAddressError,
    InvalidCommandError,
    NotAppliedError,
    Refusal,
    RefusedError,
)
from ...link import Link, Pacing
from ...settings import PowerState, Readout, Setting, Unrecognised, Value, for_model
from ...stream import Stream
from . import serial_line
from .codes import LENS_COMMAND, SELF_CHECK, Basic, Code, LensStep, Special, digits
from .faults import decode_faults
from .real_time_clock import TO_THE_MINUTE, date_command, parse_moment, time_command
from .settings import D5700, DW5100, OTHER, SETTINGS
from .wire import ALL_UNITS, IDS, UNIT_IDS

PACING = Pacing(gap=0.5)
TIMING = Timing(reply=serial_line.REPLY_TIMEOUT, deaf=60.0, cool_down=240.0)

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


class PanasonicDriver(Driver[Code]):
    """A Panasonic projector on a serial line."""

    protocol = "panasonic"
    title = "Panasonic"
    manufacturer = "Panasonic"
    baudrates = (9600, 19200, 38400)
    known_identities = tuple(
        Identity(manufacturer="Panasonic", model=f"PT-{code}", model_code=code)
        for code in (D5700, DW5100, "D4000")
    )

    def __init__(
        self, connection: Connection, identity: Identity, link: Link, observer: Observer
    ) -> None:
        super().__init__(connection, identity, link, observer)
        self._target = int(connection.address) if connection.address else ALL_UNITS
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
    def pacing(self) -> Pacing:
        return PACING

    @property
    @override
    def timing(self) -> Timing:
        return TIMING

    @override
    def table(self) -> Iterable[Setting[Code]]:
        code = self.identity.model_code
        return for_model(SETTINGS, code if code in (D5700, DW5100) else OTHER)

    @override
    async def resync(self, stream: Stream) -> None:
        await serial_line.ask_binary(stream, self._target, SELF_CHECK)

    @override
    async def read_power(self) -> PowerState:
        if self._unconfirmed:
            return await self._confirm_power()
        phase = PHASES[int(await self._ask("Q$S", "([0-3])"))]
        if now() < self._phase_lags_until and phase.is_on != self._transition.is_on:
            return self._transition
        return phase

    @override
    async def write_power(self, on: bool) -> None:
        await self._command("PON" if on else "POF")
        self._transition = PowerState.WARMING if on else PowerState.COOLING
        self._unconfirmed = True
        self._phase_lags_until = now() + PHASE_LAG

    @override
    async def identify(self, state: PowerState) -> None:
        code = await self._ask("QID", r"([A-Z]{1,3}\d\d[A-Z0-9]{1,8})")
        self.learn(manufacturer=self.manufacturer, model=f"PT-{code}", model_code=code)

    @override
    async def read(self, setting: Setting[Code]) -> Readout:
        match setting.code:
            case Basic() as code:
                return {setting.key: code.decode(setting, await self._query(code))}
            case Special.SIGNAL:
                return {setting.key: await self._has_signal()}
            case Special.LAMPS_LIT:
                return await self._read_lamps()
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
        target = IDS[match["id"]] if match["id"] else self._target
        broadcast = target != self._target and target not in UNIT_IDS
        async with self.exchange() as stream:
            with serial_line.reply_optional(stream) if broadcast else nullcontext():
                if match["text"]:
                    return await serial_line.ask_text(stream, target, match["text"], "(.+)")
                reply = await serial_line.ask_binary(stream, target, bytes.fromhex(match["binary"]))
                return reply.hex(" ").upper()
        return ""

    async def _confirm_power(self) -> PowerState:
        """Ask QPW, as the manual wants after a power command. It knows no phases."""
        on = await self._ask("QPW", "00([01])") == "1"
        self._unconfirmed = False
        if on == self._transition.is_on:
            return self._transition
        self._phase_lags_until = -math.inf
        return PowerState.ON if on else PowerState.STANDBY

    async def _has_signal(self) -> bool:
        """Infer it: no query tells, but a running unit refuses this one only without a signal."""
        return await self._query(Basic(query="QVB", reply=digits(3), if_refused="")) != ""

    async def _read_lamps(self) -> Readout:
        reply = await self._ask("QLS", r"(\d\d?)")
        if (lamps := int(reply)) not in range(4):
            return dict.fromkeys(("lamp_lit", "lamp_2_lit"), Unrecognised(reply))
        return {"lamp_lit": bool(lamps & 1), "lamp_2_lit": bool(lamps & 2)}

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
            return await self._ask(code.query, code.reply)
        except RefusedError as error:
            if code.if_refused is None or error.reason is not Refusal.NOT_NOW:
                raise
            return code.if_refused

    async def _command(self, command: str) -> None:
        # The echo's parameter proves nothing, so only its name has to fit.
        await self._ask(command, f"({re.escape(command[:3])})(?::.+)?")

    async def _ask(self, command: str, reply: str) -> str:
        async with self.exchange() as stream:
            return await serial_line.ask_text(stream, self._target, command, reply)

    async def _ask_binary(self, payload: bytes) -> bytes:
        async with self.exchange(recognisable=payload == SELF_CHECK) as stream:
            return await serial_line.ask_binary(stream, self._target, payload)
