"""Hands a line to one user at a time, by priority and then by arrival."""

import asyncio
import heapq
import itertools

from ..clock import now, resolve
from ..errors import ProjectorError
from .options import Priority


class PriorityLock:
    """A lock that stays unclaimed during a pause, so that a late, urgent arrival still wins."""

    def __init__(self) -> None:
        self.locked = False
        self._waiting: list[tuple[Priority, int, object, asyncio.Future[None]]] = []
        self._arrivals = itertools.count()
        self._paused_until = 0.0
        self._no_polls_until = 0.0
        self._timer: asyncio.TimerHandle | None = None

    @property
    def pause_left(self) -> float:
        """Return the seconds until the lock can be granted."""
        return max(self._paused_until - now(), 0.0)

    async def acquire(self, priority: Priority, owner: object = None) -> None:
        """Wait for the lock."""
        waiter = asyncio.get_running_loop().create_future()
        heapq.heappush(self._waiting, (priority, next(self._arrivals), owner, waiter))
        self._grant()
        try:
            await waiter
        except asyncio.CancelledError:
            if waiter.done() and not waiter.cancelled() and waiter.exception() is None:
                self.release()
            raise

    def release(self) -> None:
        """Release the lock."""
        self.locked = False
        self._grant()

    def pause(self, seconds: float) -> None:
        """Grant the lock to nobody for this long."""
        self._paused_until = max(self._paused_until, now() + seconds)

    def hold_polls(self, seconds: float) -> None:
        """Grant the lock to no poll for this long."""
        self._no_polls_until = max(self._no_polls_until, now() + seconds)

    def fail_waiting(self, error: ProjectorError, owner: object = None) -> None:
        """Fail one owner's waiters with an error, or everyone's."""
        for *_, waiting_for, waiter in self._waiting:
            if owner in (None, waiting_for):
                resolve(waiter, error)
        self._waiting = sorted(each for each in self._waiting if not each[-1].done())
        self._grant()

    def _grant(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None
        while self._waiting and not self.locked:
            is_poll = self._waiting[0][0] is Priority.POLL
            free_at = max(self._paused_until, self._no_polls_until if is_poll else 0.0)
            if now() < free_at:
                self._timer = asyncio.get_running_loop().call_at(free_at, self._grant)
                return
            waiter = heapq.heappop(self._waiting)[-1]
            if not waiter.done():
                self.locked = True
                waiter.set_result(None)
