"""Works out which protocol, baud rate or port a projector uses.

It sends only queries, and empty frames that clear other protocols' queries out of a unit's buffer.
"""

import asyncio
from collections.abc import Iterable, Mapping
import contextlib
from dataclasses import dataclass, replace
import math

from .clock import now
from .connection import Connection, Identity
from .driver import Driver
from .drivers import DRIVERS
from .entity_count import entity_count, greatest_count, possible_counts
from .errors import (
    AuthenticationError,
    CannotConnectError,
    ConnectionLostError,
    ConnectionRejectedError,
    ControllerBusyError,
    GarbledReplyError,
    HostNotFoundError,
    InvalidAddressError,
    InvalidBaudrateError,
    LockedOutError,
    NoReplyError,
    PasswordRequiredError,
    ProjectorError,
    ProtocolBlockedError,
    RefusedError,
    ReplyTimeoutError,
    WebServerError,
)
from .link.greeting import hear_greeting
from .link.options import exchange_options
from .link.transport import can_set_baudrate
from .projector import Projector
from .shared_ports import SharedPorts

AUTO = "auto"

SERIAL_PROBE_TIME = 1.0
NETWORK_PROBE_TIME = 3.5
# On an unusual port: the wait for a greeting, and for each protocol that has none.
GREETING_WAIT = 2.0
UNGREETED_PROBE_TIME = 1.0
# Lets a unit's complaint about a flush pass.
FLUSH_PAUSE = 0.2
# How long an answer on one port waits for a better one on another.
FALL_BACK_TIME = 4.0
# Of several failures, the one that tells the user most comes first.
ERRORS_BY_USEFULNESS = (
    HostNotFoundError,
    ControllerBusyError,
    GarbledReplyError,
    RefusedError,
    NoReplyError,
    ConnectionRejectedError,
)


@dataclass(frozen=True)
class Found:
    """A projector that answered, or that asked for a password."""

    connection: Connection
    identity: Identity
    needs_password: bool = False
    # The common protocol on the same host, to compare again once a password has shown the model.
    alternative: Found | None = None
    # Why the maker's own protocol cannot be used, where this is the common one in its place.
    blocked: ProtocolBlockedError | None = None


async def detect(
    wanted: Connection, ports: SharedPorts | None = None, identity: Identity | None = None
) -> Found:
    """Fill in what a connection leaves open: the protocol if it is AUTO, baud rate and port."""
    search = _Search(ports or SharedPorts(), identity, quick=wanted.protocol == AUTO)
    drivers = DRIVERS.values() if search.quick else [DRIVERS[wanted.protocol]]
    if not wanted.on_network:
        return await search.in_sequence(_serial_candidates(wanted, drivers))
    candidates = _network_candidates(wanted, drivers)
    return await (search.on_one_port if wanted.port else search.in_parallel)(candidates)


async def detect_or_fall_back(wanted: Connection, ports: SharedPorts | None = None) -> Found:
    """Detect, and turn to the common protocol if the unit blocks its maker's own."""
    try:
        return await detect(wanted, ports)
    except ProtocolBlockedError as blocked:
        if wanted.on_network:
            host = Connection(protocol=AUTO, host=wanted.host)
            common = list(filter(_is_common, _network_candidates(host, DRIVERS.values())))
            with contextlib.suppress(ProjectorError):
                found = await _Search(SharedPorts(), None, quick=True).in_parallel(common)
                return replace(found, blocked=blocked)
        raise


def _serial_candidates(wanted: Connection, drivers: Iterable[type[Driver]]) -> list[Connection]:
    serial = [driver for driver in drivers if driver.baudrates]
    if wanted.baudrate:
        pairs = [(each, wanted.baudrate) for each in serial if wanted.baudrate in each.baudrates]
        if not pairs:
            rates = sorted({rate for driver in serial for rate in driver.baudrates})
            raise InvalidBaudrateError(allowed=", ".join(map(str, rates)))
    else:
        pairs = [(driver, driver.baudrates[0]) for driver in serial]
        if can_set_baudrate(wanted.device or ""):
            pairs += _further_baudrates(serial)
    candidates, forms = [], {}
    for driver, baudrate in pairs:
        try:
            address = driver.parse_address(wanted.address) if wanted.address else None
        except InvalidAddressError as error:
            forms[driver.title] = error.placeholders["allowed"]
        else:
            found = replace(wanted, protocol=driver.protocol, baudrate=baudrate, address=address)
            candidates.append(found)
    if not candidates:
        raise InvalidAddressError(
            allowed="; ".join(f"{who}: {form}" for who, form in forms.items())
        )
    return candidates


def _further_baudrates(drivers: Iterable[type[Driver]]) -> list[tuple[type[Driver], int]]:
    """List the other factory settings, then each protocol's next rate in turn."""
    ranked = [
        (max(position - driver.factory_baudrates, -1), driver, rate)
        for driver in drivers
        for position, rate in enumerate(driver.baudrates)
        if position
    ]
    return [(driver, rate) for _, driver, rate in sorted(ranked, key=lambda each: each[0])]


def _network_candidates(wanted: Connection, drivers: Iterable[type[Driver]]) -> list[Connection]:
    # Of two protocols that give as much, the maker's own is kept.
    networked = sorted(
        (each for each in drivers if each.ports), key=lambda each: not each.manufacturer
    )
    if wanted.port:
        usual = [driver for driver in networked if wanted.port in driver.ports]
        return [replace(wanted, protocol=driver.protocol) for driver in usual or networked]
    return [
        replace(wanted, protocol=driver.protocol, port=port)
        for driver in networked
        for port in driver.ports
    ]


def _is_common(connection: Connection) -> bool:
    return DRIVERS[connection.protocol].manufacturer is None


def _greets_with(connection: Connection, heard: bytes) -> bool:
    return DRIVERS[connection.protocol].greeting.match(heard) is not None


async def _compare(
    own: Found, common: Connection, attempt: asyncio.Task[Found | None], deadline: float
) -> Found:
    """Wait for a common protocol's answer, but only as long as it can change the choice."""
    counts, most = list(possible_counts(own.connection, own.identity)), greatest_count(common)
    if min(counts) >= most:
        return own
    await asyncio.wait([attempt], timeout=deadline - now() if max(counts) >= most else None)
    other = attempt.result() if attempt.done() and not attempt.exception() else None
    return richer(replace(own, alternative=other), other) if other else own


def richer(own: Found, common: Found) -> Found:
    """Keep the maker's own protocol unless it gives fewer entities than the common one."""
    named = common.identity.model
    # A unit that has not even told its model, as behind a password, may have anything.
    needed = (
        entity_count(common.connection, common.identity)
        if named
        else greatest_count(common.connection)
    )
    return own if max(possible_counts(own.connection, own.identity, named)) >= needed else common


class _Search:
    def __init__(self, ports: SharedPorts, identity: Identity | None, *, quick: bool) -> None:
        self.quick = quick
        self._ports = ports
        self._identity = identity
        self._failures: list[ProjectorError] = []
        self._asked: dict[Connection, Projector] = {}
        self._port_is_quiet = False

    async def on_one_port(self, candidates: list[Connection]) -> Found:
        """Listen before speaking, since a unit may count a foreign query as a wrong password."""
        if len(candidates) == 1:
            return await self.in_sequence(candidates)
        # These send nothing until they have been greeted in their own protocol.
        waiting = [each for each in candidates if not _greets_with(each, b"")]
        opener = DRIVERS[candidates[0].protocol].opener(candidates[0])
        heard = await hear_greeting(opener, GREETING_WAIT)
        self._port_is_quiet = not heard
        await asyncio.sleep(max(each.network_pacing.connection_gap for each in DRIVERS.values()))
        fitting = [each for each in candidates if _greets_with(each, heard)]
        return await self.in_sequence(fitting + [each for each in waiting if each not in fitting])

    async def in_sequence(self, candidates: list[Connection]) -> Found:
        for candidate in candidates:
            if found := await self._try(candidate):
                return found
            if isinstance(self._failures[-1], WebServerError):
                raise self._failures[-1]
            if isinstance(self._failures[-1], CannotConnectError) and not candidate.on_network:
                break
        raise self._most_useful_error()

    async def in_parallel(self, candidates: list[Connection]) -> Found:
        deadline = now() + FALL_BACK_TIME
        tasks = {each: asyncio.create_task(self._try(each)) for each in candidates}
        try:
            while not (found := self._best_so_far(tasks, overdue=now() >= deadline)):
                if not (running := [task for task in tasks.values() if not task.done()]):
                    raise self._most_useful_error()
                await asyncio.wait(
                    running,
                    timeout=deadline - now() if now() < deadline else None,
                    return_when=asyncio.FIRST_COMPLETED,
                )
            for candidate, task in tasks.items():
                if _is_common(candidate) and not _is_common(found.connection):
                    found = await _compare(found, candidate, task, deadline)
            return found
        finally:
            for task in tasks.values():
                task.cancel()
            await asyncio.gather(*tasks.values(), return_exceptions=True)

    def _best_so_far(
        self, tasks: Mapping[Connection, asyncio.Task[Found | None]], *, overdue: bool
    ) -> Found | None:
        """Return the first answer, unless a protocol that would be preferred may still give one."""
        awaited: set[str | None] = set()
        for candidate, task in tasks.items():
            maker = DRIVERS[candidate.protocol].manufacturer
            if not task.done():
                # One that has answered is only busy telling what it is.
                if not overdue or self._has_answered(candidate):
                    awaited.add(maker)
            elif task.exception() or task.result():
                # A unit that speaks one maker's protocol will not speak another's.
                outranked = maker in awaited if maker else bool(awaited)
                return None if outranked else task.result()
        return None

    def _has_answered(self, candidate: Connection) -> bool:
        return candidate in self._asked and self._asked[candidate].state.reachable

    async def _try(self, candidate: Connection) -> Found | None:
        probe_time = self._probe_time(candidate)
        async with await self._ports.attach(candidate, self._identity) as projector:
            self._asked[candidate] = projector
            try:
                with exchange_options(max_timeout=probe_time):
                    if candidate.on_network:
                        await projector.connect()
                    else:
                        await self._connect_serial(projector)
            except PasswordRequiredError:
                return Found(candidate, projector.identity, needs_password=True)
            except AuthenticationError, LockedOutError, ProtocolBlockedError:
                raise
            except ConnectionLostError:
                # A bridge takes a second connection only to drop it.
                self._failures.append(ControllerBusyError())
            except ProjectorError as error:
                self._failures.append(error)
            else:
                return Found(candidate, projector.identity)
        return None

    def _probe_time(self, candidate: Connection) -> float:
        if not self.quick:
            return math.inf
        if not candidate.on_network:
            return SERIAL_PROBE_TIME
        one_of_several = self._port_is_quiet and _greets_with(candidate, b"")
        return UNGREETED_PROBE_TIME if one_of_several else NETWORK_PROBE_TIME

    async def _connect_serial(self, projector: Projector) -> None:
        """Connect to a unit whose buffer may hold what other probes have left there."""
        driver = projector.driver
        probed_before = bool(self._failures)
        if driver.flush_frame and probed_before:
            async with driver.exchange(recognisable=True) as stream:
                stream.send(driver.flush_frame)
                stream.pause_after = FLUSH_PAUSE
        try:
            await projector.connect()
        except RefusedError:
            await projector.connect()
        except GarbledReplyError as error:
            # The second attempt begins with a resync, whose bytes are never shown.
            self._failures.append(error)
            await projector.connect()
        except ReplyTimeoutError:
            if probed_before or not driver.flush_frame:
                raise
            # The query may have ended a frame that an earlier search began.
            with exchange_options(max_timeout=SERIAL_PROBE_TIME):
                await projector.connect()

    def _most_useful_error(self) -> ProjectorError:
        failures = sorted(self._failures, key=lambda each: not getattr(each, "received", None))
        ranked = (
            each for kind in ERRORS_BY_USEFULNESS for each in failures if isinstance(each, kind)
        )
        return next(ranked, self._failures[-1])
