"""The ADCP driver: power, identity, reading and writing."""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property, partial
import re
from typing import Any, cast, override

from ...control.retry import retry_transient_refusals
from ...driver import Driver, Timing
from ...errors import InvalidCommandError, Refusal, RefusedError
from ...link import Pacing
from ...link.options import exchange_options
from ...link.stream import Stream
from ...settings import (
    NEEDS_SIGNAL,
    Choice,
    Flag,
    Level,
    PowerState,
    Readout,
    Unrecognised,
    Value,
    option_for,
)
from . import exchanges, wire
from .descriptions import Descriptions
from .exchanges import POWER, REPLY_TIME
from .families import DATA, FAMILIES, HOME_CINEMA
from .search import SEARCH_METHOD
from .settings import status
from .settings.rows import Row
from .settings.setup import NETWORK_MANAGEMENT, STANDBY_MODE
from .survey import Survey
from .table import LENS_MEMORY_COMMANDS, is_home_cinema, table_for
from .wire import Command

POWER_STATUS = Command("power_status")
POWER_STATES = {
    "standby": PowerState.STANDBY,
    "saving_standby": PowerState.STANDBY,
    "startup": PowerState.WARMING,
    "on": PowerState.ON,
    "cooling1": PowerState.COOLING,
    "cooling2": PowerState.COOLING,
    "saving_cooling1": PowerState.COOLING,
    "saving_cooling2": PowerState.COOLING,
    # As while cooling, the unit is off and a request to switch it on has to wait.
    "update": PowerState.COOLING,
}
TIMING = Timing(
    reply=REPLY_TIME,
    # A real unit took 170 queries in 1.3 s without harm.
    requests_per_minute=160.0,
    # The same unit cooled for 128 s, and first admitted to starting after 15 s.
    cool_down=240.0,
    stale_power=25.0,
)
RAW_NOTATION = 'one line of plain ASCII, such as power_status ? or input "hdmi1"'

_DETAIL = re.compile(r"[ -~]{1,64}")
_MAC = re.compile(r"[0-9a-f]{2}(-[0-9a-f]{2}){5}")


class SonyAdcpDriver(Driver[Command]):
    """A Sony VPL projector. Its table holds the choices and ranges that it has given itself."""

    protocol = "sony_adcp"
    title = "Sony VPL (ADCP)"
    manufacturer = "Sony"
    baudrates = (38400,)
    parity = "E"
    ports = (53595,)
    greeting = re.compile(wire.GREETING.encode() + wire.END)
    search_method = SEARCH_METHOD
    # One question mark could complete a query.
    flush_frame = b"??" + wire.END
    network_pacing = Pacing(linger=0.5)
    backup_requires = NEEDS_SIGNAL
    backup_geometry = (
        "anamorphic_lens", "center_vertical", "color_matching_*", "image_flip", "image_split",
        "installation_attitude", "pixel_adjust_*", "screen_format",
    )  # fmt: skip
    known_identities = (HOME_CINEMA, DATA)
    families = FAMILIES

    @property
    @override
    def timing(self) -> Timing:
        return TIMING

    @property
    @override
    def sleeps_when(self) -> dict[str, Value]:
        if not self.connection.on_network:
            return {}
        present = Descriptions.of(self.identity).present
        if str(STANDBY_MODE.code) in present:
            return {STANDBY_MODE.key: "eco"}
        return {NETWORK_MANAGEMENT.key: False} if str(NETWORK_MANAGEMENT.code) in present else {}

    @property
    @override
    def unexplored(self) -> bool:
        return self._survey.unfinished

    @override
    def table(self) -> list[Row]:
        return table_for(self.identity)

    @override
    async def network_handshake(self, stream: Stream) -> None:
        await exchanges.log_in(stream, self.connection.password)

    @override
    async def resync(self, stream: Stream) -> None:
        await exchanges.resync(stream)

    @override
    async def read_power(self) -> PowerState:
        with _while_waking():
            word = await self._ask(POWER_STATUS.query, str, POWER_STATES.__contains__)
        return POWER_STATES[word]

    @override
    async def write_power(self, on: bool) -> None:
        with _while_waking():
            await self._send(POWER.select("on" if on else "off"))

    @override
    async def identify(self, state: PowerState) -> None:
        steps: dict[str, Callable[[], Awaitable[None]]] = {
            "model": self._ask_model,
            "firmware": self._ask_firmware,
            "serial number": self._ask_serial_number,
            "MAC address": self._ask_mac,
        }
        await self.run_steps({name: partial(_unless_refused, step) for name, step in steps.items()})
        await self._survey.take_first_look()

    @override
    async def explore(self) -> None:
        await self._survey.complete()

    @override
    async def read(self, setting: Row) -> Readout:
        code = setting.code
        if isinstance(setting, Level):
            return {setting.key: await self._ask(code.query, int)}
        if isinstance(setting, Choice):
            return {setting.key: option_for(setting.options, await self._ask(code.query, str))}
        if isinstance(setting, Flag):
            word = await self._ask(code.query, str)
            return {setting.key: {"on": True, "off": False}.get(word, Unrecognised(word))}
        if code in (status.SIGNAL, status.FILTER):
            return status.decode_text(code, await self._ask(code.query, str))
        return status.decode_list(code, await self._ask(code.query, list))

    @override
    async def write(self, setting: Row, value: Value) -> None:
        code = setting.code
        if isinstance(setting, Level):
            line = f"{code} {value:d}"
        elif isinstance(setting, Choice):
            as_target = code in LENS_MEMORY_COMMANDS and is_home_cinema(self.identity)
            line = code.select(setting.options[str(value)], as_target=as_target)
        elif isinstance(setting, Flag):
            line = code.select("on" if value else "off")
        else:
            line = code.select(code.argument) if code.argument else str(code)
        await self._send(line)

    @override
    async def send_raw(self, command: str) -> str:
        line = command.strip(" ")
        if not wire.is_request(line):
            raise InvalidCommandError(expected=RAW_NOTATION)
        async with self.exchange() as stream:
            return await exchanges.request(stream, line, lambda _: True)

    @cached_property
    def _survey(self) -> Survey:
        return Survey(self, self._describe)

    async def _send(self, line: str) -> None:
        async with self.exchange() as stream:
            await exchanges.request(stream, line, lambda reply: reply == wire.OK)

    async def _ask[T](
        self, line: str, kind: type[T], fits: Callable[[T], bool] = lambda _: True
    ) -> T:
        def is_answer(reply: str) -> bool:
            value = wire.value_of(reply)
            return type(value) is kind and fits(value)

        async with self.exchange() as stream:
            return cast(T, wire.value_of(await exchanges.request(stream, line, is_answer)))

    async def _describe(self, command: Command) -> dict[str, Any]:
        return await retry_transient_refusals(
            lambda: self._ask(
                command.info_query, dict, lambda info: not exchanges.describes_power(info)
            )
        )

    async def _ask_model(self) -> None:
        model = _detail(await self._ask(Command("modelname").query, str))
        self.learn(manufacturer=self.manufacturer, model=model, model_code=model)

    async def _ask_firmware(self) -> None:
        versions = status.named_values(await self._ask(Command("version").query, list))
        self.learn(firmware=_detail(versions.get("main")))

    async def _ask_serial_number(self) -> None:
        with exchange_options(private=True):
            self.learn(serial_number=_detail(await self._ask(Command("serialnum").query, str)))

    async def _ask_mac(self) -> None:
        with exchange_options(private=True):
            mac = (await self._ask(Command("mac_address").query, str)).lower()
        if _MAC.fullmatch(mac) and mac.strip("0-"):
            self.learn(mac=mac.replace("-", ":"))


@contextmanager
def _while_waking() -> Iterator[None]:
    """Have a power request sent again: the first in a low-power standby can get `err_cmd`."""
    try:
        yield
    except RefusedError as error:
        if error.reason is Refusal.UNSUPPORTED:
            raise RefusedError(Refusal.NOT_UNDERSTOOD) from None
        raise


async def _unless_refused(step: Callable[[], Awaitable[None]]) -> None:
    with suppress(RefusedError):
        await step()


def _detail(value: object) -> str | None:
    return value.strip() if isinstance(value, str) and _DETAIL.fullmatch(value) else None
