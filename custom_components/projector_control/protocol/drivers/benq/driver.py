"""BenQ's protocol: power with its rests, identity, and the commands of the table."""

from collections.abc import Iterable, Mapping
import contextlib
from dataclasses import replace
import re
from typing import override

from ...clock import now
from ...driver import Driver, Timing
from ...errors import GarbledReplyError, NoReplyError, Refusal, RefusedError, ReplyTimeoutError
from ...link import Pacing
from ...link.options import exchange_options
from ...link.stream import Stream
from ...settings import (
    Choice,
    Flag,
    Level,
    PowerState,
    Readout,
    Risk,
    Setting,
    Unrecognised,
    Value,
    option_for,
)
from .conversation import MODEL_NAME, POWER, REPLY_TIMEOUT, Conversation
from .models import (
    KNOWN_IDENTITIES,
    MANUFACTURER,
    MODEL_FAMILIES,
    REPORTED,
    UNLISTED,
    Model,
    model_of,
    rows_of,
)
from .options import BAUDRATES
from .phases import REST_WHEN_SEEN, Phases
from .wire import QUERY, WORD, Line, Request, parse_raw

HANG_UP_WAIT = 0.05
MOST_REPORTED_OPTIONS = 16
SWITCH = {"on": True, "off": False}


class BenqDriver(Driver[Request]):
    """A BenQ projector on a serial line, or on its own network port."""

    protocol = "benq"
    title = "BenQ"
    manufacturer = MANUFACTURER
    baudrates = BAUDRATES
    factory_baudrates = 2
    ports = (8000,)
    serial_pacing = Pacing(gap=0.1)
    network_pacing = Pacing(gap=0.1, connection_gap=0.1, linger=0.5)
    private_bytes = re.compile(rb"macaddr", re.IGNORECASE)
    backup_geometry = ("keystone",)
    known_identities = KNOWN_IDENTITIES
    families = MODEL_FAMILIES

    @override
    def init_state(self) -> None:
        self._conversation = Conversation()
        self._phases = Phases()

    @property
    def _model(self) -> Model:
        return model_of(self.identity)

    @property
    @override
    def timing(self) -> Timing:
        rest = self._model.rest
        return Timing(
            reply=REPLY_TIMEOUT,
            # Some units are silent all through a change that their remote control began.
            deaf=60.0,
            assumed_warm_up=rest.after_on,
            assumed_cool_down=rest.after_off,
        )

    @property
    @override
    def sleeps_when(self) -> Mapping[str, Value]:
        at_stake = self.connection.on_network and self._model.lists("standbynet")
        return {"standby_mode": "eco"} if at_stake else {}

    @override
    def table(self) -> Iterable[Setting[Request]]:
        return rows_of(self.identity)

    @override
    async def network_handshake(self, stream: Stream) -> None:
        # There is no greeting. A unit that is busy hangs up, and then nothing is sent in vain.
        with contextlib.suppress(ReplyTimeoutError):
            await stream.receive_exactly(1, HANG_UP_WAIT)

    @override
    async def resync(self, stream: Stream) -> None:
        await self._conversation.ask_power(stream)

    @override
    async def read_power(self) -> PowerState:
        async with self.exchange(recognisable=True) as stream:
            try:
                on = await self._conversation.ask_power(stream)
            except RefusedError as error:
                if error.reason is not Refusal.NOT_NOW:
                    raise
                if self._phases.was_on:
                    self._rest_after_seeing(on=False)
                return self._phases.when_blocked(now())
            if self._phases.note_reply(on):
                self._rest_after_seeing(on=on)
        return PowerState.ON if on else PowerState.STANDBY

    @override
    async def write_power(self, on: bool) -> None:
        try:
            await self._command(Request(POWER, "on" if on else "off"))
        except NoReplyError:
            # It may have been carried out, and only after the rest can we ask.
            self.observer.power_accepted()
            raise

    @override
    async def identify(self, state: PowerState) -> None:
        self.learn(manufacturer=MANUFACTURER)
        # In standby some units give no name and some a relative's, so that is only a start.
        if state is PowerState.ON or not self.identity.model_code:
            await self.run_steps({f"model when {state}": self._read_model})

    @override
    async def explore(self) -> None:
        steps = {"sysfwversion": self._read_firmware, "macaddr": self._read_mac}
        model = self._model
        await self.run_steps(
            {name: step for name, step in steps.items() if model is UNLISTED or model.lists(name)}
        )

    @override
    async def read(self, setting: Setting[Request]) -> Readout:
        word = (await self._ask(setting.code.key)).value.lower()
        return {setting.key: self._decode(setting, word)}

    @override
    async def write(self, setting: Setting[Request], value: Value) -> None:
        match setting:
            case Choice():
                word = setting.options[str(value)]
            case Flag():
                word = "on" if value else "off"
            case _:
                word = setting.code.value if value is None else str(value)
        if setting.key == "baudrate" and not self.connection.on_network:
            await self._change_baudrate(int(word))
        else:
            await self._command(Request(setting.code.key, word))

    @override
    async def step(self, setting: Level[Request], up: bool) -> None:
        await self._command(Request(setting.code.key, "+" if up else "-"))

    @override
    async def send_raw(self, command: str) -> str:
        request = parse_raw(command)
        if request.value == QUERY:
            return (await self._ask(request.key)).text
        return (await self._command(request, any_reply=True)).text

    async def _ask(self, key: str) -> Line:
        async with self.exchange() as stream:
            return await self._conversation.ask(stream, key)

    async def _command(self, request: Request, *, any_reply: bool = False) -> Line:
        on = SWITCH.get(request.value or "") if request.key == POWER else None
        async with self.exchange() as stream:
            try:
                return await self._conversation.command(stream, request, any_reply=any_reply)
            except RefusedError:
                on = None
                raise
            finally:
                stream.pause_after = max(stream.pause_after, self._model.command_pause)
                # Before the line is let go, and also when the reply was lost.
                if on is not None:
                    self._phases.note_command(on, now())
                    self.link.keep_quiet(self._model.rest.after(on))

    def _rest_after_seeing(self, *, on: bool) -> None:
        self.link.keep_quiet(min(REST_WHEN_SEEN.after(on), self._model.rest.after(on)))

    async def _change_baudrate(self, baudrate: int) -> None:
        # No document says at which of the two rates the reply comes.
        try:
            await self._command(Request("baud", str(baudrate)))
        except GarbledReplyError:
            if baudrate == self.baudrate_of(self.connection):
                raise
        if baudrate != self.baudrate_of(self.connection):
            self.observer.relocated(replace(self.connection, baudrate=baudrate))

    def _decode(self, setting: Setting[Request], word: str) -> Value | Unrecognised:
        match setting:
            case Choice():
                return self._decode_option(setting, word)
            case Flag():
                return SWITCH.get(word, Unrecognised(word))
        return int(word) if re.fullmatch(r"[+-]?\d{1,6}", word) else Unrecognised(word)

    def _decode_option(self, setting: Choice[Request], word: str) -> str | Unrecognised:
        """Name an option, and add one that is new to those that can be chosen."""
        if word in setting.options.values():
            return option_for(setting.options, word)
        command, reported = setting.code.key, self.identity.facts.get(REPORTED, {})
        words = [each for each in reported.get(command, ()) if each != word]
        usable = re.fullmatch(WORD, word) and setting.risk is Risk.NONE
        if not usable or len(words) >= MOST_REPORTED_OPTIONS:
            return Unrecognised(word)
        self.learn({REPORTED: {**reported, command: [*words, word]}})
        grown = next(row for row in self.table() if row.key == setting.key)
        return option_for(getattr(grown, "options", {}), word)

    async def _ask_if_present(self, key: str) -> str | None:
        try:
            return (await self._ask(key)).value
        except RefusedError as error:
            if error.reason is Refusal.NOT_NOW:
                raise
            return None

    async def _read_model(self) -> None:
        name = await self._ask_if_present(MODEL_NAME)
        self.learn(model=name, model_code=name)

    async def _read_firmware(self) -> None:
        self.learn(firmware=await self._ask_if_present("sysfwversion"))

    async def _read_mac(self) -> None:
        with exchange_options(private=True):
            reply = await self._ask_if_present("macaddr") or ""
        pairs = re.findall("..", digits := re.sub("[:.-]", "", reply.lower()))
        # A placeholder would make two projectors pass for one.
        if re.fullmatch("[0-9a-f]{12}", digits) and len(set(pairs)) > 1:
            self.learn(mac=":".join(pairs))
