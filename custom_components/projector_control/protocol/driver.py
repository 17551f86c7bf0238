"""What a protocol has to supply. Queueing, retries, read-back and waiting are done for it."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Iterable, Mapping
from contextlib import asynccontextmanager
from dataclasses import dataclass, replace
from functools import partial
import re
from typing import Any, ClassVar, Protocol

from .connection import Connection, Identity
from .errors import GarbledReplyError, InvalidAddressError, Refusal, RefusedError, ReplyTimeoutError
from .families import ModelFamily
from .link import Link, Pacing
from .link.privacy import holds_private, secrets_of
from .link.stream import Stream
from .link.trace import Trace
from .link.transport import Opener, open_serial, open_tcp
from .search import SearchMethod
from .settings import Level, PowerState, Readout, Setting, Value

STEP_ATTEMPTS = 2
MOST_SILENT_STEPS = 3


@dataclass(frozen=True, kw_only=True)
class Timing:
    """How a unit behaves over time, in seconds."""

    # The wait for an ordinary reply. Units have been seen to answer four seconds late.
    reply: float = 5.0
    # The shortest time from the start of one round of polling to the start of the next.
    poll_interval: float = 3.0
    # The budget of routine polling. Faults, and reads after a change, come on top of it.
    requests_per_minute: float = 72.0
    # Polling has frozen units of this kind, so they start on the slow pace.
    fragile: bool = False
    # How long a healthy unit may be silent before it counts as unreachable.
    deaf: float = 20.0
    # The longest that each transition takes.
    warm_up: float = 120.0
    cool_down: float = 120.0
    # For a protocol that has no such state: how long to show it for.
    assumed_warm_up: float = 0.0
    assumed_cool_down: float = 0.0
    # How long a unit may report its old state after it has accepted a power command.
    stale_power: float = 15.0


class Observer(Protocol):
    """Hears what a driver finds out in passing."""

    def report(self, readout: Readout) -> None:
        """Take values that nobody asked for."""

    def poll_soon(self, keys: Iterable[str] = ()) -> None:
        """Take a hint that something has changed at the unit, perhaps these values."""

    def power_accepted(self) -> None:
        """Hear that the power command under way is taken, though its reply is still to come."""

    def identity_changed(self) -> None:
        """Hear that the identity, and so perhaps the table, is new."""

    def relocated(self, connection: Connection) -> None:
        """Hear that a write has moved the unit to another baud rate, ID or address."""


class Driver[Code = Any](ABC):
    """One protocol, spoken to one unit.

    A driver never repeats a request. It raises RefusedError when the unit says no, and lets
    the stream's errors pass.
    """

    protocol: ClassVar[str]
    title: ClassVar[str]
    manufacturer: ClassVar[str | None] = None
    # The factory setting first. Empty for a protocol with no serial form.
    baudrates: ClassVar[tuple[int, ...]] = ()
    # How many of them are the factory setting of some model.
    factory_baudrates: ClassVar[int] = 1
    parity: ClassVar[str] = "N"
    # The usual one first. Empty for a protocol with no network form.
    ports: ClassVar[tuple[int, ...]] = ()
    # Matches what the network port says before it is spoken to. By default that is nothing.
    greeting: ClassVar[re.Pattern[bytes]] = re.compile(rb"\Z")
    # None if units cannot be found on the network. Protocols may share one.
    search_method: ClassVar[SearchMethod | None] = None
    # For units that may collect bytes up to a terminator: what makes them drop what they hold.
    # It is a query's header and then the terminator. A terminator alone could complete half a
    # command that is waiting in the unit, while no command ends in a header.
    flush_frame: ClassVar[bytes] = b""
    serial_pacing: ClassVar[Pacing] = Pacing()
    network_pacing: ClassVar[Pacing] = Pacing(linger=0.5)
    # The ID that requests carry when none is given. None if they then reach every unit.
    default_address: ClassVar[str | None] = None
    needs_username: ClassVar[bool] = False
    # Matches what is private and can come outside the handshake, such as a late challenge.
    private_bytes: ClassVar[re.Pattern[bytes] | None] = None
    # The keys that a backup's values belong to. They are recorded and checked, never restored.
    # A restore reads them inside each write, so reading them must take no lock that a write holds.
    backup_scope: ClassVar[tuple[str, ...]] = ("source",)
    # The values that other keys must have throughout a backup or restore.
    backup_requires: ClassVar[Mapping[str, Collection[Value]]] = {}
    # The choice whose options a backup of all modes visits.
    backup_mode: ClassVar[str] = "picture_mode"
    # Patterns for geometry and lens keys beyond the usual ones in `backup.plan.GEOMETRY`.
    backup_geometry: ClassVar[tuple[str, ...]] = ()
    # False where no query gives the model, so that a backup cannot be expected to name one.
    backup_needs_model: ClassVar[bool] = True
    # Scope keys under which files of format 1 hold the value of another row.
    backup_scope_in_format_1: ClassVar[Mapping[str, str]] = {}
    # One identity for each distinct table, so that translations and reference pages cover all.
    known_identities: ClassVar[tuple[Identity, ...]]
    # The lines of the table of supported models.
    families: ClassVar[tuple[ModelFamily, ...]] = ()

    def __init__(
        self, connection: Connection, identity: Identity, link: Link, observer: Observer
    ) -> None:
        self.connection = connection
        self.identity = identity
        self.link = link
        self.observer = observer
        self.trace = Trace(self._is_private, lambda: (peer.trace for peer in link.peers), self.mask)
        self._silent_steps: Counter[str] = Counter()
        self.init_state()

    def init_state(self) -> None:  # noqa: B027
        """Create whatever the driver remembers between requests. No I/O."""

    @classmethod
    def baudrate_of(cls, connection: Connection) -> int:
        """Return the baud rate of a serial connection, which defaults to the factory's."""
        return connection.baudrate or cls.baudrates[0]

    @classmethod
    def port_of(cls, connection: Connection) -> int:
        """Return the port of a network connection, which defaults to the usual one."""
        return connection.port or cls.ports[0]

    @classmethod
    def opener(cls, connection: Connection) -> Opener:
        """Return a function that opens the connection's byte stream."""
        if connection.host is not None:
            return partial(open_tcp, connection.host, cls.port_of(connection))
        return partial(
            open_serial, connection.device or "", cls.baudrate_of(connection), cls.parity
        )

    @classmethod
    def parse_address(cls, text: str) -> str:
        """Return the usual spelling of one unit's ID, or raise InvalidAddressError."""
        raise InvalidAddressError(allowed="none with this protocol")

    @classmethod
    async def search(cls, broadcast_addresses: Iterable[str]) -> dict[str, str]:
        """Ask the local networks for units, and return the MAC address of each that tells it."""
        found: dict[str, Identity] = {}
        if cls.search_method:
            await cls.search_method.run(list(broadcast_addresses), found.__setitem__)
        return {host: identity.mac for host, identity in found.items() if identity.mac}

    @property
    def pacing(self) -> Pacing:
        """Return the rules for the line in use."""
        return self.network_pacing if self.connection.on_network else self.serial_pacing

    @property
    @abstractmethod
    def timing(self) -> Timing:
        """Return how this unit behaves over time."""

    @property
    def sleeps_when(self) -> Mapping[str, Value]:
        """Return the values of settings with which the port in use goes dead in standby."""
        return {}

    @property
    def unexplored(self) -> bool:
        """Tell whether `explore` should run again, because there may be more to learn now."""
        return False

    @abstractmethod
    def table(self) -> Iterable[Setting[Code]]:
        """Return the rows that a unit of the present identity has or may have. No I/O."""

    async def handshake(self, stream: Stream) -> None:
        """Make a new connection ready for commands. A serial line needs nothing."""
        if self.connection.on_network:
            await self.network_handshake(stream)

    async def network_handshake(self, stream: Stream) -> None:  # noqa: B027
        """Take the greeting of the unit's own network port, and log in."""

    async def resync(self, stream: Stream) -> None:  # noqa: B027
        """After a failure on a serial line, ask something recognisable and skip to its reply."""

    async def listen(self) -> None:  # noqa: B027
        """Make sure that notices which the unit sends apart from its link reach `poll_soon`."""

    def close(self) -> None:  # noqa: B027
        """Let go of whatever `listen` has opened."""

    def mask(self, data: bytes) -> bytes:
        """Blank out a secret that has a fixed place in every frame, before the frame is logged."""
        return data

    def overhear(self, data: bytes) -> None:  # noqa: B027
        """Take bytes, split anywhere, that came outside any exchange."""

    @abstractmethod
    async def read_power(self) -> PowerState:
        """Ask for the power state, with a query that is safe in every state."""

    @abstractmethod
    async def write_power(self, on: bool) -> None:
        """Send the power command once."""

    @abstractmethod
    async def identify(self, state: PowerState) -> None:
        """`learn` what a few quick queries tell, in standby or when on."""

    async def explore(self) -> None:  # noqa: B027
        """`learn` what takes many queries. It runs in the background, while the unit is on."""

    @abstractmethod
    async def read(self, setting: Setting[Code]) -> Readout:
        """Return the setting's value, and every other value that the same reply holds."""

    @abstractmethod
    async def write(self, setting: Setting[Code], value: Value) -> None:
        """Send a validated value once. A block comes with all its fields."""

    async def step(self, setting: Level[Code], up: bool) -> None:
        """Move a stepped level by one step."""
        raise RefusedError(Refusal.UNSUPPORTED)

    @abstractmethod
    async def send_raw(self, command: str) -> str:
        """Frame and send exactly one command, and return the reply in the same notation."""

    @asynccontextmanager
    async def exchange(self, *, recognisable: bool = False) -> AsyncIterator[Stream]:
        """Hold the line for one exchange."""
        try:
            async with self.link.exchange(self, recognisable=recognisable) as stream:
                yield stream
        except GarbledReplyError as error:
            error.show(self.trace.last_reply)
            raise

    def garbled_reply(self) -> GarbledReplyError:
        """Return the error for an exchange that has just ended with a reply that makes no sense."""
        error = GarbledReplyError()
        error.show(self.trace.last_reply)
        return error

    async def run_steps(self, steps: Mapping[str, Callable[[], Awaitable[None]]]) -> None:
        """Run the named parts of `identify` or `explore`, so that a silent one loses only itself.

        The silence is raised at the end, so that polling tries again later. A step that has
        been silent a few times is left out from then on.
        """
        silences: list[ReplyTimeoutError] = []
        for name, step in steps.items():
            if self._silent_steps[name] >= STEP_ATTEMPTS:
                continue
            try:
                await step()
            except ReplyTimeoutError as error:
                # It raises if the whole unit has gone silent, which is not the step's fault.
                await self.read_power()
                self._silent_steps[name] += 1
                silences.append(error)
                if self.timing.fragile or len(silences) == MOST_SILENT_STEPS:
                    break
        if silences:
            raise silences[0]

    def learn(self, facts: Mapping[str, Any] | None = None, **fields: str | None) -> None:
        """Add to the identity. A field given as None keeps what is known."""
        known: dict[str, Any] = {name: value for name, value in fields.items() if value}
        identity = replace(self.identity, facts={**self.identity.facts, **(facts or {})}, **known)
        if identity != self.identity:
            self.identity = identity
            self.observer.identity_changed()

    def _is_private(self, data: bytes) -> bool:
        if self.private_bytes and self.private_bytes.search(data):
            return True
        return holds_private(data, secrets_of(self.connection, self.identity))
