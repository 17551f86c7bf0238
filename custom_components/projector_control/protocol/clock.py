"""Time and background work, all on the event loop's clock."""

import asyncio
from collections.abc import Coroutine
import contextlib
from contextvars import Context
from typing import Any


def now() -> float:
    """Return the event loop's time."""
    return asyncio.get_running_loop().time()


async def wait_for_event(event: asyncio.Event, timeout: float) -> None:
    """Sleep until the event is next set, or the time is up."""
    event.clear()
    with contextlib.suppress(TimeoutError):
        async with asyncio.timeout(timeout):
            await event.wait()


def start_task[T](work: Coroutine[Any, Any, T]) -> asyncio.Task[T]:
    """Start background work that does not inherit its starter's exchange options."""
    return asyncio.create_task(work, context=Context())


def resolve(future: asyncio.Future[None], error: BaseException | None = None) -> None:
    """Finish a future, unless its waiter has left or was answered already."""
    if future.done():
        return
    if error is None:
        future.set_result(None)
    else:
        future.set_exception(error)
