"""What every simulated projector has: power, memory, and a record of what it was sent."""

from abc import ABC, abstractmethod
import asyncio
from collections import deque
from collections.abc import Callable, Collection
import copy
from functools import cached_property
import math
from typing import Any, ClassVar, Literal, TypedDict

from .faults import Faults
from .request import Reply, Request

type Power = Literal["standby", "warming", "on", "cooling", "fault"]

HISTORY_LIMIT = 50_000


def now() -> float:
    """Return the event loop's time, which tests can speed up."""
    return asyncio.get_running_loop().time()


class UnitOptions(TypedDict, total=False):
    """The keyword arguments that every unit takes."""

    power: Power
    warm_up: float
    cool_down: float
    reply_time: float
    baudrate: int
    address: str
    password: str


class Session(ABC):
    """A unit's side of one serial line or network connection: its framing and its answers."""

    def greeting(self) -> Reply | None:
        """Return what the unit says first on a network connection."""
        return None

    def attach(self, write: Callable[[bytes], None] | None) -> None:  # noqa: B027
        """Take the way to send unasked on a network connection, or None when that has ended."""

    @abstractmethod
    def feed(self, data: bytes) -> list[Request]:
        """Take bytes, split anywhere, and return the requests that are meant for this unit."""

    @abstractmethod
    def answer(self, request: Request) -> Reply | None:
        """Carry a request out. None is silence."""


class Unit(ABC):
    """One projector.

    The front panel (`get` and `set`) stands for a person at the projector. Where a unit has
    them it takes `source`, `picture_mode`, `picture_mute`, `contrast`, `signal`, `lamp_hours`,
    `intake_temperature`, `fault` and `mac`, with values as the integration shows them.
    """

    protocol: ClassVar[str]
    # None for a unit without a serial port.
    baudrate: int | None = None
    # The unit's own network ports, by their real numbers. Servers listen on any free port.
    lan_ports: tuple[int, ...] = ()
    # The least time from a reply to the next request.
    serial_gap: float = 0.0
    lan_gap: float = 0.0
    # The least time from the start of one connection to the start of the next.
    connection_gap: float = 0.0
    # A silent connection is closed after this long.
    idle_limit: float = 30.0
    # What a second controller is told before it is turned away.
    busy_greeting: bytes = b""
    noise: bytes = b"\x00\xff\xfe\x7f"

    def __init__(
        self,
        *,
        power: Power = "standby",
        warm_up: float = 20.0,
        cool_down: float = 30.0,
        reply_time: float = 0.03,
        baudrate: int | None = None,
        address: str | None = None,
        password: str | None = None,
    ) -> None:
        self.warm_up = warm_up
        self.cool_down = cool_down
        self.reply_time = reply_time
        self.baudrate = baudrate or self.baudrate
        self.address = address
        self.password = password
        self.faults = Faults()
        # Every setting that a command can change, under the simulator's own names.
        self.memory: dict[str, Any] = {}
        self.violations: list[str] = []
        self.history: deque[tuple[float, Request]] = deque(maxlen=HISTORY_LIMIT)
        # Commands that were carried out. A session adds to it.
        self.reached: set[str] = set()
        self.serial_outputs: list[Callable[[bytes], None]] = []
        self._power: Power = power
        self._phase_ends = math.inf
        self._struck_at = -math.inf

    @property
    @abstractmethod
    def commands(self) -> Collection[str]:
        """Name every command that this model has, queries and settings apart."""

    @abstractmethod
    def open_session(self, lan_port: int | None) -> Session:
        """Begin a conversation on one of `lan_ports`, or on the serial port."""

    @abstractmethod
    def get(self, name: str) -> Any:
        """Look at the front panel. Raises KeyError for what the unit lacks."""

    @abstractmethod
    def set(self, name: str, value: Any) -> None:
        """Change something at the projector. Raises KeyError for what the unit lacks."""

    @cached_property
    def serial_session(self) -> Session:
        """Return the serial port's one session. Its buffer outlives every connection."""
        return self.open_session(None)

    @property
    def power(self) -> Power:
        """Return the true power state."""
        if now() >= self._phase_ends:
            self.power = "on" if self._power == "warming" else "standby"
        return self._power

    @power.setter
    def power(self, power: Power) -> None:
        self._power = power
        self._phase_ends = math.inf

    @property
    def reported_power(self) -> Power:
        """Return the power state that the unit admits to."""
        return "standby" if now() < self._struck_at + self.faults.stale_power else self.power

    @property
    def deaf(self) -> bool:
        """Tell whether requests go unheard just now."""
        return now() < self._struck_at + self.faults.deaf_after_strike

    def switch_on(self) -> None:
        """Strike the lamp, if the unit is in standby."""
        if self.power == "standby":
            self._power, self._struck_at = "warming", now()
            self._phase_ends = now() + self.warm_up

    def switch_off(self) -> None:
        """Begin to cool, if the unit is on."""
        if self.power == "on":
            self._power, self._phase_ends = "cooling", now() + self.cool_down

    def violate(self, what: str) -> None:
        """Record that the controller broke a rule of the protocol."""
        if len(self.violations) < HISTORY_LIMIT:
            self.violations.append(what)

    def announce(self, data: bytes) -> None:
        """Send bytes on the serial port that nobody asked for."""
        for output in self.serial_outputs:
            output(data)

    def snapshot(self) -> dict[str, Any]:
        """Return a copy of everything that a command can change."""
        return {"power": self.power, **copy.deepcopy(self.memory)}
