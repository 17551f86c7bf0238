"""Hears what a network port says before it is spoken to."""

import asyncio
import contextlib

from .transport import Opener, open_stream_pair

LONGEST_GREETING = 256
# From the first byte of a greeting to its last.
GREETING_TIME = 0.1


async def hear_greeting(opener: Opener, timeout: float) -> bytes:
    """Connect, send nothing, and return what comes. Raises if the port will not open."""
    reader, writer = await open_stream_pair(opener, timeout)
    heard = b""
    try:
        # A timeout is an OSError too.
        with contextlib.suppress(OSError):
            async with asyncio.timeout(timeout) as limit:
                while data := await reader.read(LONGEST_GREETING - len(heard)):
                    if not heard:
                        limit.reschedule(asyncio.get_running_loop().time() + GREETING_TIME)
                    heard += data
    finally:
        writer.close()
    return heard
