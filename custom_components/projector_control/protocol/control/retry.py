"""Repeats a request that the unit turned down for a transient reason."""

import asyncio
from collections.abc import Awaitable, Callable

from ..errors import TRANSIENT_REFUSALS, RefusedError

RETRY_PAUSES = (0.2, 0.5, 1.0)
# A second try after a silence gets only this long, so that a dead line fails an action quickly.
RETRY_TIMEOUT = 1.5
# Quiet before a command is sent again. Some units miss a frame that follows another within 0.7 s.
RESEND_PAUSE = 1.0


async def retry_transient_refusals[T](request: Callable[[], Awaitable[T]]) -> T:
    """Run a request. Even a key is safe to repeat here, because a refused one did nothing."""
    for pause in RETRY_PAUSES:
        try:
            return await request()
        except RefusedError as error:
            if error.reason not in TRANSIENT_REFUSALS:
                raise
        await asyncio.sleep(pause)
    return await request()
