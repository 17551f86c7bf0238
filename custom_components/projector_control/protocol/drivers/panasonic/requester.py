"""Gets a command to the unit and its reply back, by serial in either dialect or by LAN."""

from contextlib import nullcontext
import re
from typing import override

from ...driver import Driver
from ...errors import (
    InvalidAddressError,
    InvalidCommandError,
    NoReplyError,
    Refusal,
    RefusedError,
    ReplyTimeoutError,
)
from ...link.stream import Stream
from ...settings import PowerState
from . import lan, serial_line
from .codes import (
    MAY_MEAN_ABSENT,
    REMOTE_2,
    SELF_CHECK,
    Basic,
    Code,
)
from .models import (
    DIALECT,
    SELF_CHECK_MODELS,
    Dialect,
    Family,
    family_of,
)
from .serial_line import POWER_REPLY
from .wire import ALL_UNITS, IDS, UNIT_IDS

BARE_BAUDRATE = 9600

_ADDRESS = re.compile(r"(?:AD)?0*(\d\d?)", re.ASCII | re.IGNORECASE)
_RAW = re.compile(
    r"(?:(?P<id>AD\w\w);)?"
    r"(?:(?P<binary>(?i:FE|B1 ?7C ?0[0-3] ?0[0-2] ?0[01]))"
    r"|(?P<text>[A-Z][A-Z0-9$]{2}(?::[ -:<-~]{1,128})?))"
)
_RAW_FORM = "a command such as QPW, OSH:1 or AD0A;PON, or the bytes FE or B1 7C with three more"
_RAW_TEXT_FORM = "a command such as QPW or OSH:1, with no ID in front"


class Requester(Driver[Code]):
    """The part of the driver that knows frames and IDs, and nothing of settings."""

    @override
    def init_state(self) -> None:
        self._unit_id = int(self.connection.address or ALL_UNITS)
        self._digest = b""
        self._echo = serial_line.LineEcho()

    @classmethod
    @override
    def parse_address(cls, text: str) -> str:
        match = _ADDRESS.fullmatch(text.strip())
        if not match or int(match[1]) not in UNIT_IDS:
            raise InvalidAddressError(allowed="1 to 64")
        return str(int(match[1]))

    @override
    async def network_handshake(self, stream: Stream) -> None:
        self._digest = await lan.sign_in(stream, self.connection)

    @override
    async def resync(self, stream: Stream) -> None:
        if self.identity.model_code in SELF_CHECK_MODELS:
            await serial_line.ask_binary(stream, self._echo, self._unit_id, SELF_CHECK)
        else:
            await serial_line.skip_to_power_reply(stream, self._target)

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
            if error.reason not in MAY_MEAN_ABSENT:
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
