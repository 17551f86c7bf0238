"""Sony's items, over SDCP or a serial line: power, identity, and the rows of the table."""

from collections.abc import Iterable
import contextlib
from functools import partial
import math
import re
from typing import override

from ...clock import now
from ...driver import Driver, Timing
from ...errors import (
    AuthenticationError,
    InvalidCommandError,
    PasswordRequiredError,
    Refusal,
    RefusedError,
    ReplyTimeoutError,
)
from ...link import Pacing
from ...link.options import current_options, exchange_options
from ...link.stream import Stream
from ...settings import (
    Choice,
    Fault,
    Flag,
    PowerState,
    Readout,
    Setting,
    Value,
    flag_for,
    option_for,
)
from ..sony_adcp.search import SEARCH_METHOD
from .families import FAMILIES, KNOWN_IDENTITIES
from .generations import (
    GENERATION,
    POWER_ITEM,
    TELLING_ITEMS,
    generation_from,
    is_news,
    needs_asking,
    traits_of,
)
from .settings import INPUT, decode_faults, table_for
from .wire import (
    DONE,
    NETWORK_REFUSALS,
    SERIAL_REFUSALS,
    WRONG_COMMUNITY,
    NetworkParser,
    Reply,
    Request,
    SerialParser,
    community_from,
    without_community,
)

POWER_STATUS = 0x0102
VERSION = 0x011E
POWER = 0x0130
POWER_ON_KEY = 0x172E
POWER_OFF_KEY = 0x172F
MODEL = 0x8001
SERIAL_NUMBER = 0x8002
MAC_ADDRESS = 0x9000

# From 6 on, the unit has switched itself off for lack of a signal.
POWER_STATES = {
    **dict.fromkeys((0, 8), PowerState.STANDBY),
    **dict.fromkeys((1, 2), PowerState.WARMING),
    3: PowerState.ON,
    **dict.fromkeys((4, 5, 6, 7), PowerState.COOLING),
}
# A VW295ES went on reporting standby for up to 15 s, and took 128 s to cool.
TIMING = Timing(cool_down=180.0, stale_power=20.0)
GAP = 0.05
# Keys need 45 ms between them. With no reply to count from, this allows for delays on the way.
KEY_PAUSE = 0.1
# How long a new connection is watched for a unit that drops it because it serves someone else.
DROP_WAIT = 0.05
# How soon to ask again for the items that tell the generation, after a "not now".
ASK_AGAIN_AFTER = 60.0

_RAW = re.compile(
    r" *(?:get +([0-9a-f]{4})|set +([0-9a-f]{4}) +([0-9a-f]{4})) *", re.ASCII | re.IGNORECASE
)
_RAW_FORM = "get and an item, or set, an item and a value, in hex: get 0102, or set 0010 0032"


class SonySdcpDriver(Driver[int]):
    """A Sony VPL projector. A row's code is its item number, and the password is the community."""

    protocol = "sony_sdcp"
    title = "Sony VPL (SDCP)"
    manufacturer = "Sony"
    baudrates = (38400,)
    parity = "E"
    ports = (53484,)
    search_method = SEARCH_METHOD
    serial_pacing = Pacing(gap=GAP)
    # The unit serves one controller at a time.
    network_pacing = Pacing(gap=GAP, linger=0.5)
    backup_needs_model = False
    known_identities = KNOWN_IDENTITIES
    families = FAMILIES

    @override
    def init_state(self) -> None:
        self._ask_again_at = math.inf
        self._power_item_unanswered = False

    @property
    @override
    def timing(self) -> Timing:
        return TIMING

    @property
    @override
    def unexplored(self) -> bool:
        return now() >= self._ask_again_at

    @override
    def table(self) -> Iterable[Setting[int]]:
        return table_for(traits_of(self.identity))

    @override
    def mask(self, data: bytes) -> bytes:
        return without_community(data) if self.connection.on_network else data

    @override
    async def network_handshake(self, stream: Stream) -> None:
        # There is no greeting, and a key that is sent into a dropped connection is lost unseen.
        with contextlib.suppress(ReplyTimeoutError):
            await stream.receive(NetworkParser(), lambda _: None, DROP_WAIT)

    @override
    async def resync(self, stream: Stream) -> None:
        stream.send(Request(POWER_STATUS).serial_frame())
        await stream.receive(
            SerialParser(), lambda reply: reply.item == POWER_STATUS or None, TIMING.reply
        )

    @override
    async def read_power(self) -> PowerState:
        if (state := POWER_STATES.get(await self._get_number(POWER_STATUS))) is None:
            raise self.garbled_reply()
        return state

    @override
    async def write_power(self, on: bool) -> None:
        has_item = traits_of(self.identity).power_item
        if has_item:
            await self._ask(Request(POWER, int(on)))
        elif has_item is False or not await self._try_power_item(on):
            # Sony asks for the key twice in low-power standby. It is no toggle, so that is safe.
            for key in (POWER_ON_KEY, POWER_ON_KEY) if on else (POWER_OFF_KEY,):
                await self._ask(Request(key, 0))

    @override
    async def identify(self, state: PowerState) -> None:
        # No item gives these on the serial port.
        if self.connection.on_network:
            await self.run_steps(
                {
                    "model": self._read_model,
                    "serial": self._read_serial_number,
                    "mac": self._read_mac,
                }
            )

    @override
    async def explore(self) -> None:
        if needs_asking(self.identity):
            await self._find_generation()
        if traits_of(self.identity).full_menu:
            await self.run_steps({"firmware": self._read_firmware})

    @override
    async def read(self, setting: Setting[int]) -> Readout:
        number = await self._get_number(setting.code)
        match setting:
            case Fault():
                return decode_faults(setting.code, number)
            case Choice():
                return {setting.key: option_for(setting.options, number)}
            case Flag():
                return {setting.key: flag_for(number)}
            case _:
                return {setting.key: number}

    @override
    async def write(self, setting: Setting[int], value: Value) -> None:
        if isinstance(setting, Choice):
            value = setting.options[str(value)]
        # A key has no value, and carries zeros.
        await self._ask(Request(setting.code, int(value) if isinstance(value, int) else 0))

    @override
    async def send_raw(self, command: str) -> str:
        if not (parts := _RAW.fullmatch(command)):
            raise InvalidCommandError(expected=_RAW_FORM)
        request = Request(*(int(part, 16) for part in parts.groups() if part))
        # The items after the model's name tell of the unit's identity and its network.
        with exchange_options(private=request.item > MODEL or current_options().private):
            return (await self._ask(request)).hex().upper()

    async def _try_power_item(self, on: bool) -> bool:
        """Send the power item to a unit that may lack it, and tell whether it was taken."""
        if self._power_item_unanswered:
            self._power_item_unanswered = False
            return False
        try:
            await self._ask(Request(POWER, int(on)))
        except RefusedError as error:
            if error.reason is Refusal.UNSUPPORTED:
                self.learn({POWER_ITEM: False})
            # Whatever the reason: a unit in standby may say "not now" to an item that it lacks.
            return False
        except ReplyTimeoutError:
            self._power_item_unanswered = True
            raise
        self.learn({POWER_ITEM: True})
        return True

    async def _find_generation(self) -> None:
        present: dict[int, bool] = {}
        values: dict[int, int] = {}
        refused_for_now = False

        async def ask_for(item: int) -> None:
            nonlocal refused_for_now
            try:
                values[item] = await self._get_number(item)
            except RefusedError as error:
                if error.reason is Refusal.UNSUPPORTED:
                    present[item] = False
                else:
                    refused_for_now = True
            else:
                present[item] = True

        self._ask_again_at = math.inf
        steps = {f"item {item:04X}": partial(ask_for, item) for item in (INPUT, *TELLING_ITEMS)}
        try:
            await self.run_steps(steps)
        finally:
            found = generation_from(present, values.get(INPUT))
            if found and is_news(found, self.identity):
                self.learn({GENERATION: found})
        if refused_for_now and not traits_of(self.identity).picture_modes:
            self._ask_again_at = now() + ASK_AGAIN_AFTER

    async def _read_model(self) -> None:
        name = (await self._get_if_given(MODEL)).partition(b"\0")[0].strip()
        if re.fullmatch(rb"[ -~]+", name):
            self.learn(manufacturer="Sony", model=name.decode(), model_code=name.decode())

    async def _read_serial_number(self) -> None:
        with exchange_options(private=True):
            data = await self._get_if_given(SERIAL_NUMBER)
        if len(data) == 4 and any(data):
            self.learn(serial_number=str(int.from_bytes(data)))

    async def _read_mac(self) -> None:
        with exchange_options(private=True):
            data = await self._get_if_given(MAC_ADDRESS)
        if len(data) == 6 and any(data):
            self.learn(mac=data.hex(":"))

    async def _read_firmware(self) -> None:
        if len(data := await self._get_if_given(VERSION)) == 2:
            self.learn(firmware=f"{data[0]:x}.{data[1]:02x}")

    async def _get_if_given(self, item: int) -> bytes:
        try:
            return await self._ask(Request(item))
        except RefusedError:
            return b""

    async def _get_number(self, item: int) -> int:
        if len(data := await self._ask(Request(item))) != 2:
            raise self.garbled_reply()
        return int.from_bytes(data)

    async def _ask(self, request: Request) -> bytes:
        """Send one request, and return the data of its reply."""
        on_network, password = self.connection.on_network, self.connection.password

        def accept(reply: Reply) -> Reply | None:
            return reply if reply.answers(request) else None

        async with self.exchange() as stream:
            if on_network:
                stream.send(request.network_frame(community_from(password)))
            else:
                stream.send(request.serial_frame())
            if request.is_key:
                stream.pause_after = KEY_PAUSE
                return b""
            parser = NetworkParser() if on_network else SerialParser()
            reply = await stream.receive(parser, accept, TIMING.reply)
            if on_network and reply.result == WRONG_COMMUNITY:
                raise AuthenticationError if password else PasswordRequiredError
            if reply.result != DONE:
                refusals = NETWORK_REFUSALS if on_network else SERIAL_REFUSALS
                raise RefusedError(refusals.get(reply.result, Refusal.UNCLASSIFIED))
            return reply.data
