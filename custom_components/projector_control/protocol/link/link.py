"""One exchange at a time on a line: priority, gaps, deadlines, resync and reconnection."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
import math
from typing import Protocol
from weakref import WeakSet

from ..clock import now, start_task
from ..errors import (
    AuthenticationError,
    CannotConnectError,
    ClosedError,
    ConnectionLostError,
    ControllerBusyError,
    LockedOutError,
    NotSentError,
    ProjectorError,
    RefusedError,
)
from .options import current_options, exchange_options
from .priority_lock import PriorityLock
from .stream import Stream
from .trace import Record, Trace
from .transport import Opener, open_stream_pair

OPEN_TIMEOUT = 5.0
BUSY_RETRY_INTERVAL = 1.0
HANDSHAKE_ATTEMPTS = 3
# Longer than the slowest exchange in any manual.
LOCK_TIMEOUT = 130.0
LONGEST_CLOSING_PAUSE = 0.75


@dataclass(frozen=True, kw_only=True)
class Pacing:
    """A protocol's rules for the line, in seconds."""

    # From the end of a reply to the start of the next exchange.
    gap: float = 0.0
    # From closing one connection to opening the next.
    connection_gap: float = 0.0
    # For a unit's own network port: how long an idle connection is kept.
    # None is a serial line. Infinity keeps a socket open, for a unit that sends events on it.
    linger: float | None = None
    # The silence after a failure on a serial line, for a late reply to pass.
    drain: float = 0.5


class ReconnectError(Exception):
    """Raised by a handshake that wants to start again on a new connection."""


class Peer(Protocol):
    """A driver, as its link sees it."""

    trace: Trace

    @property
    def pacing(self) -> Pacing:
        """Return the rules for the line."""

    async def handshake(self, stream: Stream) -> None:
        """Make a new connection ready for commands."""

    async def resync(self, stream: Stream) -> None:
        """Resynchronise a serial line."""

    def overhear(self, data: bytes) -> None:
        """Take bytes that came outside any exchange."""


class Link:
    """A line to one or more projectors. It opens when needed, and again after any failure."""

    def __init__(self, opener: Opener) -> None:
        self.peers: list[Peer] = []
        self.answered_at = -math.inf
        self.quiet_until = -math.inf
        self._opener = opener
        self._last_opening_took = 0.0
        self._detached: WeakSet[Peer] = WeakSet()
        self._lock = PriorityLock()
        self._stream: Stream | None = None
        self._closing: set[asyncio.Task[None]] = set()
        self._idle_timer: asyncio.TimerHandle | None = None
        self._pacing = Pacing()
        self._in_sync = True
        # The end of the silence that gets a unit out of a broken block transfer.
        self._recovering_until = -math.inf
        self._blocked: tuple[ProjectorError, float] | None = None

    @asynccontextmanager
    async def exchange(self, peer: Peer, *, recognisable: bool = False) -> AsyncIterator[Stream]:
        """Hold the line for one request and its reply, or for one whole block transfer.

        A `recognisable` request is one whose reply no other reply can be taken for, so that
        it needs no resync before it.
        """
        if precondition := current_options().precondition:
            with exchange_options(precondition=None, still_wanted=None):
                await precondition()
        await self._acquire(peer)
        self._pacing = peer.pacing
        record, started = Record(private=current_options().private), now()
        try:
            stream = await self._ready_stream(peer, recognisable)
            stream.record_into(record)
            yield stream
        except BaseException as error:
            record.outcome = error.key if isinstance(error, ProjectorError) else "interrupted"
            self._finish_exchange(record, error)
            raise
        else:
            self._finish_exchange(record, None)
        finally:
            record.seconds = now() - started
            peer.trace.add(record)
            self._lock.release()

    def hold_polls(self, seconds: float) -> None:
        """Keep the line free of polls, for an action that is about to come."""
        self._lock.hold_polls(seconds)

    def keep_quiet(self, seconds: float) -> None:
        """Send nothing for a while, to a unit that must be left alone as its power changes."""
        self.quiet_until = max(self.quiet_until, now() + seconds)
        self._lock.pause(seconds)

    def detach(self, peer: Peer) -> None:
        """Take a peer off the line for good. An exchange that it has begun may finish."""
        if peer in self.peers:
            self.peers.remove(peer)
        self._detached.add(peer)
        self._lock.fail_waiting(ClosedError(), peer)

    async def close(self) -> None:
        """Close the line for good."""
        self._blocked = (ClosedError(), math.inf)
        self._lock.fail_waiting(ClosedError())
        if self._lock.locked:
            self._lock.pause(max(self._pacing.gap, self._pacing.connection_gap))
            self._note_broken_exchange()
        self._disconnect()
        await self._until_closed()
        # Whoever opens the line next, after set-up or a reload, knows nothing of our pauses.
        pause = min(self._lock.pause_left, LONGEST_CLOSING_PAUSE)
        await asyncio.sleep(max(pause, self._recovering_until - now()))

    def _raise_if_blocked(self) -> None:
        if self._blocked and now() < self._blocked[1]:
            raise self._blocked[0].with_traceback(None)

    async def _acquire(self, peer: Peer) -> None:
        options = current_options()
        if peer in self._detached:
            raise ClosedError
        self._raise_if_blocked()
        try:
            async with asyncio.timeout(LOCK_TIMEOUT):
                await self._lock.acquire(options.priority, peer)
        except TimeoutError:
            raise NotSentError from None
        if peer in self._detached:
            self._lock.release()
            raise ClosedError
        if options.still_wanted and not options.still_wanted():
            self._lock.release()
            raise NotSentError
        self._stop_idle_timer()

    async def _ready_stream(self, peer: Peer, recognisable: bool) -> Stream:
        if self._stream and not self._stream.usable:
            self._disconnect()
            await asyncio.sleep(peer.pacing.connection_gap)
        stream = self._stream or await self._connect(peer)
        if not self._in_sync and peer.pacing.linger is None and not recognisable:
            stream.record_into(Record(private=True))
            await peer.resync(stream)
            await asyncio.sleep(peer.pacing.gap)
        return stream

    async def _connect(self, peer: Peer) -> Stream:
        deadline = now() + min(OPEN_TIMEOUT, current_options().max_timeout)
        handshakes_left = HANDSHAKE_ATTEMPTS
        while True:
            try:
                return await self._open(peer, deadline)
            except ReconnectError:
                if not (handshakes_left := handshakes_left - 1):
                    raise CannotConnectError from None
                pause = peer.pacing.connection_gap
                deadline = now() + pause + OPEN_TIMEOUT
            except CannotConnectError as error:
                pause = max(BUSY_RETRY_INTERVAL, peer.pacing.connection_gap)
                if not error.transient or now() + pause >= deadline:
                    raise
            self._disconnect()
            await asyncio.sleep(pause)

    async def _open(self, peer: Peer, deadline: float) -> Stream:
        await self._until_closed()
        # A short timeout is meant for a line that has just failed, not for a slow bridge.
        began, needed = now(), min(2 * self._last_opening_took, OPEN_TIMEOUT)
        timeout = OPEN_TIMEOUT if self._in_sync else max(deadline - began, needed)
        pair = await open_stream_pair(self._opener, timeout)
        self._last_opening_took = now() - began
        stream = self._stream = Stream(pair, self._overhear)
        self._raise_if_blocked()
        # A handshake holds challenges and digests.
        stream.record_into(Record(private=True))
        try:
            await peer.handshake(stream)
        except ConnectionLostError as error:
            raise ControllerBusyError from error
        return stream

    def _finish_exchange(self, record: Record, error: BaseException | None) -> None:
        pacing = self._pacing
        # The time that a driver spent listening on after a good reply is part of the gap.
        elapsed = self._stream.quiet_for if self._stream and error is None else 0.0
        self._lock.pause(pacing.gap - elapsed)
        if error is not None:
            self._note_broken_exchange()
        if stream := self._stream:
            stream.record_into(None)
            self._lock.pause(stream.pause_after)
            stream.pause_after = 0.0
        if error is not None and not isinstance(error, RefusedError):
            self._recover(error)
            return
        # A request that expects no reply proves nothing about the line.
        if record.heard:
            self._in_sync, self.answered_at = True, now()
        if stream and not stream.usable:
            self._disconnect()
        elif stream and pacing.linger is not None and pacing.linger < math.inf:
            self._idle_timer = asyncio.get_running_loop().call_later(
                pacing.linger, self._disconnect
            )

    def _note_broken_exchange(self) -> None:
        if self._stream:
            self._recovering_until = max(self._recovering_until, now() + self._stream.pause_after)

    def _recover(self, error: BaseException) -> None:
        self._in_sync = False
        if isinstance(error, AuthenticationError):
            # Some units lock everyone out after three wrong passwords.
            self._blocked = (error, math.inf)
        elif isinstance(error, LockedOutError):
            self._blocked = (error, now() + error.seconds)
        if isinstance(error, CannotConnectError | AuthenticationError):
            # Those in the queue have waited out the same attempt.
            self._lock.fail_waiting(error)
        if self._pacing.linger is None:
            self._lock.pause(self._pacing.drain)
        # Even an attempt that was given up half-way is a connection to the unit.
        self._lock.pause(self._pacing.connection_gap)
        # A half-open socket or a wedged adapter looks just like a silent projector.
        self._disconnect()

    def _disconnect(self) -> None:
        self._stop_idle_timer()
        stream, self._stream = self._stream, None
        if stream:
            self._lock.pause(self._pacing.connection_gap)
            task = start_task(stream.close())
            self._closing.add(task)
            task.add_done_callback(self._closing.discard)

    async def _until_closed(self) -> None:
        if self._closing:
            await asyncio.wait(self._closing)

    def _stop_idle_timer(self) -> None:
        if self._idle_timer:
            self._idle_timer.cancel()
            self._idle_timer = None

    def _overhear(self, data: bytes) -> None:
        for peer in self.peers:
            peer.overhear(data)
