"""The PJLink driver: power, reading and writing."""

import contextlib
from functools import cached_property, partial
import re
from typing import override

from ...clock import now
from ...control.retry import retry_transient_refusals
from ...driver import Driver, Timing
from ...errors import InvalidCommandError, NoReplyError, Refusal, RefusedError
from ...link import Pacing
from ...link.stream import Stream
from ...settings import Choice, Key, PowerState, Readout, Value
from . import replies, settings, wire
from .conversation import REFUSALS, REPLY_TIME, Conversation, refusal_of_query
from .families import CLASS_1, CLASS_2, FAMILIES
from .login import Login
from .notices import NoticeListener
from .search import SEARCH_METHOD
from .settings import Row
from .survey import Survey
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
# The first digit of a mute command.
PICTURE, SOUND, PICTURE_AND_SOUND = "1", "2", "3"
# The reply does not say which input it names, so a repeated one must pass before the next query.
INPUT_NAME_REST = 0.1

RAW_COMMAND = re.compile(r"%([12])([A-Z0-9]{4}) ([ -$&-~]{1,128})")
RAW_NOTATION = "%, the class, a command in capitals, a space and a parameter, such as %1POWR ?"


class PjLinkDriver(Driver[Command]):
    """A projector of any make. Its table holds only what it has shown that it has."""

    protocol = "pjlink"
    title = "PJLink"
    ports = (wire.PORT,)
    greeting = re.compile(rb"\W*PJLINK", re.IGNORECASE)
    search_method = SEARCH_METHOD
    network_pacing = Pacing(linger=0.5)
    known_identities = (CLASS_1, CLASS_2)
    families = FAMILIES

    _power = PowerState.STANDBY
    _evading_since: float | None = None
    _may_be_lit = False

    @property
    @override
    def timing(self) -> Timing:
        return Timing(reply=REPLY_TIME, cool_down=300.0)

    @override
    def table(self) -> list[Row]:
        return list(settings.table(self.identity.facts))

    @override
    async def listen(self) -> None:
        if self.identity.facts.get("class") == 2:
            await self._notices.keep_listening()

    @override
    def close(self) -> None:
        self._notices.close()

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
        steps = self._survey.identity_steps(on=state is PowerState.ON)
        # What a unit ignores in standby, it may answer when it is on.
        await self.run_steps({f"{name} while {state}": step for name, step in steps.items()})

    @override
    async def explore(self) -> None:
        await self.run_steps({"input names": self._survey.name_inputs})
        if self._survey.incomplete:
            # So that polling asks again later.
            raise RefusedError(Refusal.NOT_NOW)

    @override
    async def read(self, setting: Row) -> Readout:
        reply = await self._request(setting.code, wire.QUERY)
        if refusal := refusal_of_query(reply):
            raise RefusedError(refusal)
        self._survey.note_reply(reply)
        return replies.decode(setting, reply.value)

    @override
    async def write(self, setting: Row, value: Value) -> None:
        if isinstance(setting, Choice):
            await self._set(setting.code, setting.options[str(value)])
        elif isinstance(setting, Key):
            await self._step_volume(setting.code, up=setting.key.endswith("_up"))
        elif setting.key == settings.PICTURE_MUTE.key:
            await self._mute_picture("1" if value else "0")
        elif setting.key == settings.SOUND_MUTE.key:
            await self._mute_sound("1" if value else "0")
        else:
            await self._set(setting.code, "1" if value else "0")

    @override
    async def send_raw(self, command: str) -> str:
        if not (parts := RAW_COMMAND.fullmatch(command)):
            raise InvalidCommandError(expected=RAW_NOTATION)
        reply = await self._request_with_retry(Command(int(parts[1]), parts[2]), parts[3])
        return f"%{parts[1]}{reply.name}={reply.value}"

    @cached_property
    def _notices(self) -> NoticeListener:
        def heard(command: str) -> None:
            self.observer.poll_soon(row.key for row in self.table() if row.code.name == command)

        return NoticeListener(self.connection.host or "", heard)

    @cached_property
    def _conversation(self) -> Conversation:
        login = Login(
            self.connection.password,
            self.identity.facts.get("login"),
            lambda method: self.learn({"login": method.value}),
        )
        return Conversation(login)

    @cached_property
    def _survey(self) -> Survey:
        return Survey(self, self._request_with_retry)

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

    async def _lamps_are_dark(self) -> bool:
        states = (await self._request(settings.LAMPS, wire.QUERY)).value.split()[1::2]
        return set(states) == {"0"}

    async def _step_volume(self, command: Command, *, up: bool) -> None:
        try:
            await self._set(command, "1" if up else "0")
        except RefusedError as error:
            if error.reason is Refusal.UNSUPPORTED:
                self.learn(
                    {"fitted": {**self.identity.facts.get("fitted", {}), command.name: False}}
                )
            raise

    async def _mute_picture(self, digit: str) -> None:
        if await self._mute_alone(PICTURE + digit):
            return
        # Hiding the picture may take the sound with it, but never the other way round.
        await self._set(settings.MUTE, PICTURE_AND_SOUND + digit)
        # The command is taken, so a failure of this query is for the read-back to judge.
        with contextlib.suppress(NoReplyError, RefusedError):
            if digit == "1" and (await self._request(settings.MUTE, wire.QUERY)).value == "31":
                self.learn({"sound_mute": False})

    async def _mute_sound(self, digit: str) -> None:
        if await self._mute_alone(SOUND + digit):
            self.learn({"sound_mute": True})
        elif (await self._request(settings.MUTE, wire.QUERY)).value in replies.MUTES:
            self.learn({"sound_mute": False})
            raise RefusedError(Refusal.UNSUPPORTED)
        else:
            # It refuses the query too, so this may only be a bad moment.
            raise RefusedError(Refusal.BAD_PARAMETER)

    async def _mute_alone(self, parameter: str) -> bool:
        """Mute or unmute only the picture or only the sound, and tell whether the unit can."""
        try:
            await self._set(settings.MUTE, parameter)
        except RefusedError as error:
            if error.reason is not Refusal.BAD_PARAMETER:
                raise
            return False
        return True
