"""What callers use: power, read, write and poll, for any protocol."""

import asyncio
from collections.abc import Callable, Collection, Iterable, Mapping
import contextlib
from contextvars import Context
from dataclasses import dataclass
import difflib
from enum import Enum, auto
import logging
from typing import Self

from .connection import Connection, Identity
from .control.failures import FailedCommand
from .control.learner import Learner
from .control.poller import Poller
from .control.power import PowerController
from .control.power_monitor import PowerMonitor
from .control.value_cache import ValueCache
from .control.verified_write import VerifiedWriter
from .control.write_queue import WriteQueue
from .drivers import DRIVERS
from .errors import (
    ClosedError,
    ConfirmationRequiredError,
    NoReplyError,
    NotReadableError,
    NotReadyError,
    NotWritableError,
    ProjectorOffError,
    RefusedError,
    ReplyTimeoutError,
    RequirementError,
    UnknownSettingError,
)
from .link import Link
from .link.options import exchange_options
from .settings import Fault, PowerState, Readout, Risk, Setting, Value

_LOGGER = logging.getLogger(__name__)

# Long enough for a running lens motor to be stopped.
SHUTDOWN_GRACE = 1.2
# After the last of several writes or keys. It is short enough to find the socket still open.
REREAD_DELAY = 0.45


class Event(Enum):
    """What a projector tells its subscribers."""

    STATE = auto()
    IDENTITY = auto()
    CONNECTION = auto()
    POLL_WANTED = auto()


@dataclass(frozen=True)
class State:
    """A projector at one moment."""

    reachable: bool
    # The last state seen, also while the unit is unreachable.
    power: PowerState | None
    values: Mapping[str, Value]
    faults: tuple[str, ...]


class Projector:
    """One projector. It does no I/O until asked, and polls only when `poll` is called."""

    def __init__(
        self, connection: Connection, identity: Identity | None = None, *, link: Link | None = None
    ) -> None:
        """Describe a projector. A given link may be shared, and closes with its last user."""
        driver_class = DRIVERS[connection.protocol]
        link = link or Link(driver_class.opener(connection))
        self.driver = driver_class(connection, identity or Identity(), link, self)
        link.peers.append(self.driver)
        # Held by a backup or restore, of which one runs at a time.
        self.job_lock = asyncio.Lock()
        # Rows whose query such a job has waited for in vain. The next one asks for them last.
        self.unanswered_in_jobs: set[str] = set()
        self._subscribers: list[Callable[[Event], None]] = []
        self._failure_subscribers: list[Callable[[FailedCommand], None]] = []
        self._closing = False
        self._reread_timer: asyncio.TimerHandle | None = None
        self._seen: tuple[bool, PowerState | None] = (False, None)
        self.values = ValueCache(self.driver, self._publish)
        self._monitor = PowerMonitor(self.driver, self._power_changed)
        self._power = PowerController(self.driver, self._monitor, self._power_changed, self._fail)
        self._writer = VerifiedWriter(self.driver, self.values)
        self._queue = WriteQueue(self.driver, self._monitor, self._power, self._writer, self._fail)
        self._learner = Learner(self.driver, self.values)
        self.poller = Poller(
            self.driver,
            self._monitor,
            self._power,
            self.values,
            self._learner,
            self.job_lock.locked,
        )

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    @property
    def connection(self) -> Connection:
        """Return where the unit is."""
        return self.driver.connection

    @property
    def identity(self) -> Identity:
        """Return what is known about the unit."""
        return self.driver.identity

    @property
    def settings(self) -> Mapping[str, Setting]:
        """Return the unit's table."""
        return self.values.settings

    @property
    def state(self) -> State:
        """Return everything as last read."""
        known = dict(self.values.known)
        faults = (key for key in known if known[key] and isinstance(self.settings[key], Fault))
        return State(self._monitor.reachable, self._monitor.state, known, tuple(sorted(faults)))

    @property
    def closed(self) -> bool:
        """Tell whether it has let go of its line."""
        return self.driver not in self.driver.link.peers

    def setting(self, key: str) -> Setting:
        """Look a setting up, or raise an error that says which exist."""
        if key not in self.settings:
            similar = difflib.get_close_matches(key[:80], self.settings, n=5)
            allowed = f"{', '.join(similar)}, …" if similar else ", ".join(sorted(self.settings))
            raise UnknownSettingError(setting=key[:80], allowed=allowed)
        return self.settings[key]

    def subscribe(self, subscriber: Callable[[Event], None]) -> Callable[[], None]:
        """Hear of changes, until the function returned is called."""
        self._subscribers.append(subscriber)
        return lambda: self._subscribers.remove(subscriber)

    def subscribe_to_failures(
        self, subscriber: Callable[[FailedCommand], None]
    ) -> Callable[[], None]:
        """Hear of commands that are given up when their caller has already returned."""
        self._failure_subscribers.append(subscriber)
        return lambda: self._failure_subscribers.remove(subscriber)

    async def read_power(self) -> PowerState:
        """Ask the unit now. Unlike `state`, which outlasts a short silence, this raises in one."""
        if await self._monitor.probe() is None or self._monitor.state is None:
            self._raise_if_closing()
            raise self._monitor.error or NoReplyError()
        return self._monitor.state

    async def connect(self) -> PowerState:
        """Check that the unit answers, and learn what it readily says. Sends queries only."""
        state = await self.read_power()
        if state in (PowerState.STANDBY, PowerState.ON):
            # A power reply is enough. Polling asks for the rest again.
            with contextlib.suppress(NoReplyError, RefusedError):
                await self.driver.identify(state)
        return state

    async def poll(self, keys: Collection[str] = ()) -> State:
        """Run one round for these settings and every fault. Raises if the unit is unreachable."""
        await self.poller.poll(keys)
        if not self._monitor.reachable:
            raise self._monitor.error or NoReplyError()
        return self.state

    async def listen(self) -> None:
        """Hear notices that the unit sends unasked, where it has any. Call it now and then."""
        if not self._closing:
            await self.driver.listen()

    async def learn(self) -> None:
        """Ask now what polling asks bit by bit: which undocumented rows the unit has."""
        if not (self._learner.next_question() or self._learner.requirements):
            return
        while (state := await self.read_power()) is PowerState.ON:
            self._learner.note_power(state)
            with contextlib.suppress(ReplyTimeoutError):
                await self._learn_until_silence()
                return

    async def _learn_until_silence(self) -> None:
        tried: set[str] = set()
        while True:
            if self._learner.next_question():
                await self._learner.ask_several()
            elif unread := self._learner.requirements - tried - self.values.known.keys():
                tried.add(key := min(unread))
                with contextlib.suppress(NoReplyError, RefusedError, RequirementError):
                    await self.read(key)
            else:
                return

    async def turn_on(self, *, wait_for_unit: float = 0.0) -> None:
        """Switch on, holding the wish for `wait_for_unit` seconds if the unit is unreachable."""
        self._raise_if_closing()
        await self._power.request(True, wait_for_unit)

    async def turn_off(self) -> None:
        """Switch off."""
        self._raise_if_closing()
        await self._power.request(False)

    def cancel_power_wish(self) -> None:
        """Drop a power command that is being held."""
        self._power.withdraw()

    async def read(self, key: str) -> Value:
        """Read a setting from the unit."""
        setting = self.setting(key)
        if not setting.readable:
            raise NotReadableError(setting=key)
        if not self._monitor.reachable or self._monitor.state not in setting.readable_in:
            await self._refresh_power()
        if self._monitor.state not in setting.readable_in:
            raise NotReadyError if self._monitor.state is PowerState.WARMING else ProjectorOffError
        await self.values.check_requirements(setting)
        return await self.values.fetch_with_retry(setting)

    async def write(self, key: str, value: object = None, *, confirm: bool = False) -> None:
        """Set a value or press a key, waiting for warm-up if need be."""
        setting = self.setting(key)
        if not setting.writable:
            raise NotWritableError(setting=key)
        valid = setting.validate(value)
        if setting.risk is not Risk.NONE and not confirm:
            raise ConfirmationRequiredError(setting=key)
        if not (self._monitor.reachable or self._power.coming_on):
            await self._refresh_power()
        self._raise_if_closing()
        invalidations = self.values.schedule.invalidations
        await self._queue.submit(setting, valid)
        if self.values.schedule.invalidations != invalidations:
            self._read_again_soon()

    async def send_raw(self, command: str) -> str:
        """Send one command in the protocol's own notation, and return the reply."""
        # Nobody knows what a raw command carries, or what it changes.
        with exchange_options(private=True):
            reply = await self.driver.send_raw(command)
        self.values.invalidate_all()
        self._read_again_soon()
        return reply

    async def close(self) -> None:
        """Give up held wishes and waiting writes, and let go of the line."""
        self._closing = True
        self.driver.close()
        if self._reread_timer:
            self._reread_timer.cancel()
        self._power.close()
        self._queue.close()
        tasks = [task for task in (self._power.task, self._queue.task) if task]
        if tasks and (unfinished := (await asyncio.wait(tasks, timeout=SHUTDOWN_GRACE))[1]):
            for task in unfinished:
                task.cancel()
            await asyncio.wait(unfinished)
        link = self.driver.link
        link.detach(self.driver)
        if not link.peers:
            await link.close()

    def report(self, readout: Readout) -> None:
        """Take values that the driver came across."""
        self.values.store_answer(readout)

    def poll_soon(self, keys: Iterable[str] = ()) -> None:
        """Take a hint that something has changed at the unit. It shortens `poller.interval`."""
        self.poller.cue(keys)
        self._power.probe_soon()
        self._emit(Event.POLL_WANTED)

    def power_accepted(self) -> None:
        """Let the caller of a power command go, though its reply is still to come."""
        self._power.accepted()

    def identity_changed(self) -> None:
        """Take the table that goes with a new identity."""
        self.values.load_table()
        self._emit(Event.IDENTITY)

    def relocated(self, connection: Connection) -> None:
        """Record where the unit is now. Reaching it there takes a new `Projector`."""
        self.driver.connection = connection
        # Once the write has finished, since a subscriber is likely to close this projector.
        asyncio.get_running_loop().call_soon(self._emit, Event.CONNECTION)

    def _read_again_soon(self) -> None:
        if self._reread_timer:
            self._reread_timer.cancel()
        if not (self.poller.is_slow or self.job_lock.locked() or self._closing):
            loop = asyncio.get_running_loop()
            self._reread_timer = loop.call_later(REREAD_DELAY, self.poll_soon)

    def _raise_if_closing(self) -> None:
        if self._closing:
            raise ClosedError

    def _fail(self, failure: FailedCommand) -> None:
        if not self._failure_subscribers:
            _LOGGER.warning("Gave up %s: %s", failure.setting or failure.kind, failure.error)
        for subscriber in list(self._failure_subscribers):
            Context().run(subscriber, failure)

    async def _refresh_power(self) -> None:
        await self._monitor.probe()
        self._raise_if_closing()
        if not self._monitor.reachable:
            raise self._monitor.error or NoReplyError()

    def _power_changed(self) -> None:
        before, self._seen = self._seen, (self._monitor.reachable, self._monitor.state)
        if self._seen != before:
            self.values.invalidate_all()
            if not self._monitor.reachable:
                self.values.forget_inactive_faults()
            if before[1] is PowerState.WARMING:
                self._writer.start_settling()
            self._publish()
        self._queue.wake()

    def _publish(self) -> None:
        self.values.drop_stale_readings(self._monitor.state if self._monitor.reachable else None)
        self._emit(Event.STATE)

    def _emit(self, event: Event) -> None:
        for subscriber in list(self._subscribers):
            # What a subscriber starts must not inherit the exchange options of a poll or backup.
            Context().run(subscriber, event)
