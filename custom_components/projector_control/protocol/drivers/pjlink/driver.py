"""The PJLink driver: power, and finding out what a unit has."""

from collections.abc import Iterable
from functools import cached_property, partial
import re
from typing import override

from ...clock import now
from ...connection import Identity
from ...control.retry import retry_transient_refusals
from ...driver import Driver, Timing
from ...errors import InvalidCommandError, Refusal, RefusedError
from ...link import Pacing
from ...link.options import exchange_options
from ...link.stream import Stream
from ...settings import Choice, Key, PowerState, Readout, Value
from . import replies, settings, wire
from .conversation import REFUSALS, REPLY_TIME, Conversation
from .login import Login
from .search import search
from .settings import Row
from .wire import Command, Line

POWER_STATES = {
    "0": PowerState.STANDBY,
    "1": PowerState.ON,
    "2": PowerState.COOLING,
    "3": PowerState.WARMING,
    "ERR4": PowerState.FAULT,
}
# Some units give these for a power state, in standby or just after a change of state.
EVASIONS = (wire.OK, "ERR3")
LONGEST_EVASION_AFTER_A_CHANGE = 30.0
MUTE_TARGETS = {"picture_mute": "1", "mute": "2"}
BOTH_MUTES = "3"
# The reply does not say which input it names, so a repeated one must pass before the next query.
INPUT_NAME_REST = 0.1

RAW_COMMAND = re.compile(r"%([12])([A-Z0-9]{4}) ([ -$&-~]{1,128})")
RAW_NOTATION = "%, the class, a command in capitals, a space and a parameter, such as %1POWR ?"


def _fully_fitted(pjlink_class: int, inputs: list[str]) -> Identity:
    rows = (row for row in settings.OPTIONAL if row.code.pjlink_class <= pjlink_class)
    facts = {
        "class": pjlink_class,
        "input_class": pjlink_class,
        "inputs": inputs,
        "lamps": len(settings.LAMP_NAMES),
        "fitted": {row.code.name: True for row in rows},
    }
    return Identity(model=f"Class {pjlink_class}", facts=facts)


class PjLinkDriver(Driver[Command]):
    """A projector of any make. Its table holds only what it has shown that it has."""

    protocol = "pjlink"
    title = "PJLink"
    ports = (4352,)
    network_pacing = Pacing(linger=0.5)
    known_identities = (
        _fully_fitted(1, [code for code in settings.SOURCES if code.isdigit() and code < "6"]),
        _fully_fitted(2, list(settings.SOURCES)),
    )

    _power = PowerState.STANDBY
    _evading_since: float | None = None
    _may_be_lit = False
    _identity_incomplete = False

    @classmethod
    @override
    async def search(cls, broadcast_addresses: Iterable[str]) -> dict[str, str]:
        return await search(broadcast_addresses)

    @property
    @override
    def timing(self) -> Timing:
        # Routine polling, with power and source in every round, stays under 37 requests a minute.
        return Timing(reply=REPLY_TIME, poll_interval=3.75, extra_interval=12.0, cool_down=300.0)

    @override
    def table(self) -> list[Row]:
        return list(settings.table(self.identity.facts))

    @override
    async def network_handshake(self, stream: Stream) -> None:
        await self._conversation.begin(stream)

    @override
    async def read_power(self) -> PowerState:
        word = (await self._request(settings.POWER, wire.QUERY)).word
        if word in POWER_STATES:
            self._power, self._evading_since = POWER_STATES[word], None
            self._may_be_lit = self._power.is_on
        elif word not in EVASIONS:
            raise RefusedError(REFUSALS[word]) if word in REFUSALS else self.garbled_reply()
        elif self._evading_since is None:
            self._evading_since = now()
        elif now() - self._evading_since > LONGEST_EVASION_AFTER_A_CHANGE:
            # A hung unit with a hot lamp must not pass for one in standby.
            if self._may_be_lit and not await self._lamps_are_dark():
                raise RefusedError(Refusal.NOT_NOW)
            self._power, self._may_be_lit = PowerState.STANDBY, False
        return self._power

    @override
    async def write_power(self, on: bool) -> None:
        self._evading_since = None
        await self._set(settings.POWER, "1" if on else "0")
        self._may_be_lit = on

    @override
    async def identify(self, state: PowerState) -> None:
        self._identity_incomplete = False
        if named := await self._find(settings.CLASS):
            self.learn({"class": replies.pjlink_class(named)})
        self.learn(
            manufacturer=await self._find(settings.MAKER), model=await self._find(settings.MODEL)
        )
        await self._learn_inputs()
        if lamps := await self._find(settings.LAMPS):
            self.learn({"lamps": replies.lamp_count(lamps)})
        with exchange_options(private=True):
            self.learn(
                name=await self._find(settings.NAME),
                serial_number=await self._find(settings.SERIAL_NUMBER),
            )
        self.learn(firmware=await self._find(settings.FIRMWARE))

    @override
    async def explore(self) -> None:
        for command, row in {row.code: row for row in settings.OPTIONAL}.items():
            if command.pjlink_class <= self._class:
                with exchange_options(private=row.private):
                    word = (await self._request_with_retry(command, wire.QUERY)).word
                # Any other error comes from a unit that knows the command.
                self._learn_fitted(command, word not in ("", "ERR1"))
        names = {
            code: await self._find(settings.INPUT_NAME, code)
            for code in self.identity.facts.get("inputs", ())
        }
        self.learn({"input_names": {code: name for code, name in names.items() if name}})
        if self._identity_incomplete:
            # So that polling asks again later.
            raise RefusedError(Refusal.NOT_NOW)

    @override
    async def read(self, setting: Row) -> Readout:
        reply = await self._request(setting.code, wire.QUERY)
        if refusal := _refusal_of_query(reply):
            raise RefusedError(refusal)
        return replies.decode(setting, reply.value)

    @override
    async def write(self, setting: Row, value: Value) -> None:
        if isinstance(setting, Choice):
            await self._set(setting.code, setting.options[str(value)])
        elif isinstance(setting, Key):
            await self._step_volume(setting.code, up=setting.key.endswith("_up"))
        elif setting.code == settings.MUTE:
            await self._mute(setting.key, "1" if value else "0")
        else:
            await self._set(setting.code, "1" if value else "0")

    @override
    async def send_raw(self, command: str) -> str:
        if not (parts := RAW_COMMAND.fullmatch(command)):
            raise InvalidCommandError(expected=RAW_NOTATION)
        reply = await self._request_with_retry(Command(int(parts[1]), parts[2]), parts[3])
        return f"%{parts[1]}{reply.name}={reply.value}"

    @cached_property
    def _conversation(self) -> Conversation:
        login = Login(
            self.connection.password,
            self.identity.facts.get("login"),
            lambda method: self.learn({"login": method.value}),
        )
        return Conversation(login)

    @property
    def _class(self) -> int:
        return int(self.identity.facts.get("class", 1))

    async def _request(self, command: Command, parameter: str) -> Line:
        async with self.exchange() as stream:
            if command == settings.INPUT_NAME:
                stream.pause_after = INPUT_NAME_REST
            return await self._conversation.request(stream, command, parameter)

    async def _request_with_retry(self, command: Command, parameter: str) -> Line:
        return await retry_transient_refusals(partial(self._request, command, parameter))

    async def _set(self, command: Command, parameter: str) -> None:
        if refusal := REFUSALS.get((await self._request(command, parameter)).word):
            raise RefusedError(refusal)

    async def _find(self, command: Command, argument: str = "") -> str | None:
        """Ask for something that the unit may lack, or may not tell just now."""
        if command.pjlink_class > self._class:
            return None
        reply = await self._request_with_retry(command, wire.QUERY + argument)
        refusal = _refusal_of_query(reply)
        self._identity_incomplete |= refusal in (Refusal.NOT_NOW, Refusal.DEVICE_FAULT)
        return None if refusal else reply.value

    async def _lamps_are_dark(self) -> bool:
        states = (await self._request(settings.LAMPS, wire.QUERY)).value.split()[1::2]
        return set(states) == {"0"}

    async def _learn_inputs(self) -> None:
        for input_class in (2, 1):
            listed = await self._find(Command(input_class, "INST"))
            if inputs := replies.input_codes(listed or ""):
                self.learn({"inputs": inputs, "input_class": input_class})
                return

    def _learn_fitted(self, command: Command, fitted: bool) -> None:
        self.learn({"fitted": {**self.identity.facts.get("fitted", {}), command.name: fitted}})

    async def _step_volume(self, command: Command, *, up: bool) -> None:
        try:
            await self._set(command, "1" if up else "0")
        except RefusedError as error:
            if error.reason is Refusal.UNSUPPORTED:
                self._learn_fitted(command, False)
            raise

    async def _mute(self, key: str, digit: str) -> None:
        try:
            await self._set(settings.MUTE, MUTE_TARGETS[key] + digit)
        except RefusedError as error:
            # Hiding the picture may take the sound with it, but never the other way round.
            if error.reason is not Refusal.BAD_PARAMETER or key != "picture_mute":
                raise
            await self._set(settings.MUTE, BOTH_MUTES + digit)


def _refusal_of_query(reply: Line) -> Refusal | None:
    return Refusal.NOT_NOW if reply.word == wire.OK else REFUSALS.get(reply.word)
