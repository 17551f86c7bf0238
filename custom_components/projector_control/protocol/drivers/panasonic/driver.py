"""Panasonic's protocol: power phases, and the commands of the table."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime, timedelta
import math
import re
from typing import override

from ...clock import now
from ...driver import Timing
from ...errors import (
    NotAppliedError,
    Refusal,
    RefusedError,
)
from ...link import Pacing
from ...settings import PowerState, Readout, Setting, Unrecognised, Value
from .codes import (
    LENS_COMMAND,
    MAY_MEAN_ABSENT,
    REPLY_TIMEOUT,
    SELF_CHECK,
    Basic,
    Code,
    FirstAnswered,
    LampsLit,
    LensStep,
    Special,
    Toggle,
    digits,
)
from .diagnosis import decode_error_codes, decode_letters, decode_signal_name
from .faults import decode_faults
from .identifier import Identifier
from .models import (
    KNOWN_IDENTITIES,
    MANUFACTURER,
    MODEL_FAMILIES,
    QUERIES,
    rows_of,
)
from .real_time_clock import TO_THE_MINUTE, date_command, parse_moment, time_command
from .serial_line import POWER_REPLY
from .wire import ETX, STX

TIMING = Timing(reply=REPLY_TIMEOUT, deaf=60.0, cool_down=240.0)
TIMING_WITHOUT_PHASES = replace(TIMING, assumed_warm_up=20.0, assumed_cool_down=30.0)

PHASES = (PowerState.STANDBY, PowerState.WARMING, PowerState.ON, PowerState.COOLING)
# Q$S can go on giving the old phase for this long after a power command.
PHASE_LAG = 8.0
CLOCK_TOLERANCE = timedelta(seconds=30)


class PanasonicDriver(Identifier):
    """A Panasonic projector on a serial line, or on its network command port."""

    protocol = "panasonic"
    title = "Panasonic"
    manufacturer = MANUFACTURER
    baudrates = (9600, 19200, 38400)
    flush_frame = STX + ETX
    ports = (1024,)
    greeting = re.compile(rb"NTCONTROL ")
    serial_pacing = Pacing(gap=0.5)
    network_pacing = Pacing(gap=0.1, connection_gap=0.1, linger=0.0)
    needs_username = True
    backup_geometry = (
        "raster_position_*", "screen_alignment_*", "screen_format", "screen_position_*",
    )  # fmt: skip
    known_identities = KNOWN_IDENTITIES
    families = MODEL_FAMILIES

    @override
    def init_state(self) -> None:
        super().init_state()
        # The transition that the last power command asked for.
        self._transition = PowerState.WARMING
        self._unconfirmed = False
        self._phase_lags_until = -math.inf

    @property
    @override
    def timing(self) -> Timing:
        return TIMING if self._has_phases else TIMING_WITHOUT_PHASES

    @override
    def table(self) -> Iterable[Setting[Code]]:
        rows = rows_of(self.identity)
        if self.connection.on_network:
            return [row for row in rows if not _is_binary(row.code)]
        return rows

    @override
    async def read_power(self) -> PowerState:
        if self._dialect is None:
            return await self._find_dialect()
        if not self._has_phases:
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
    async def read(self, setting: Setting[Code]) -> Readout:
        match setting.code:
            case (Basic() as code) | Toggle(state=code):
                return {setting.key: code.decode(setting, await self._query(code))}
            case FirstAnswered(queries):
                return {setting.key: await self._read_first_answered(setting, queries)}
            case Special.SIGNAL_NAME:
                return decode_signal_name(await self._ask("QVX:NSGS1", "NSGS1=(.*)"))
            case Special.DIAGNOSIS_LETTERS:
                return decode_letters(await self._ask("QVX:ERRS1", "ERRS1=(.*)"))
            case Special.ERROR_CODES | Special.UNNAMED_ERROR_CODES:
                reply = await self._ask("QVX:ERRS2", "ERRS2=(.*)")
                return decode_error_codes(reply, named=setting.code is Special.ERROR_CODES)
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
                bits = await self._ask_binary(SELF_CHECK)
                return decode_faults(bits.removeprefix(SELF_CHECK))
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

    async def _read_on_or_off(self) -> PowerState:
        return PowerState.ON if int(await self._ask("QPW", POWER_REPLY)) else PowerState.STANDBY

    async def _confirm_power(self) -> PowerState:
        """Ask QPW, as the manual wants after a power command. It knows no phases."""
        state = await self._read_on_or_off()
        self._unconfirmed = False
        if state.is_on == self._transition.is_on:
            return self._transition
        self._phase_lags_until = -math.inf
        return state

    async def _read_first_answered(
        self, setting: Setting[Code], queries: tuple[Basic, ...]
    ) -> Value | Unrecognised:
        """Keep to the query that was answered first, so that a refusal never swaps the counter."""
        chosen = self.identity.facts.get(QUERIES, {})
        if known := [code for code in queries if code.query == chosen.get(setting.key)]:
            return known[0].decode(setting, await self._query(known[0]))
        reasons = set()
        for code in queries:
            try:
                value = code.decode(setting, await self._query(code))
            except RefusedError as error:
                if error.reason not in MAY_MEAN_ABSENT:
                    raise
                reasons.add(error.reason)
                continue
            if not isinstance(value, Unrecognised):
                self.learn({QUERIES: {**chosen, setting.key: code.query}})
                return value
        absent = reasons == {Refusal.UNSUPPORTED}
        raise RefusedError(Refusal.UNSUPPORTED if absent else Refusal.NOT_NOW)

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


def _is_binary(code: Code) -> bool:
    return isinstance(code, LensStep) or code is Special.SELF_CHECK
