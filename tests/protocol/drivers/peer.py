"""A peer that plays literal bytes to a real driver."""

import asyncio
import contextlib
import socket

from custom_components.projector_control.protocol import Link, Projector


def as_bytes(part):
    return bytes.fromhex(part) if isinstance(part, str) else part


async def play(writer, parts):
    """Send hex text and bytes, and sleep for numbers."""
    for part in parts:
        if isinstance(part, int | float):
            await asyncio.sleep(part)
        else:
            writer.write(as_bytes(part))


@contextlib.asynccontextmanager
async def answering(answer, connection, identity=None, greeting=()):
    """Play `answer(request)` after each request. Yields the projector and the requests."""
    heard, tasks = [], []

    async def serve(reader, writer):
        with contextlib.closing(writer), contextlib.suppress(OSError):
            await play(writer, greeting)
            while request := await reader.read(4096):
                heard.append(request)
                await play(writer, answer(request))

    async def opener():
        ours, theirs = socket.socketpair()
        tasks.append(asyncio.create_task(serve(*await asyncio.open_connection(sock=theirs))))
        return await asyncio.open_connection(sock=ours)

    async with Projector(connection, identity, link=Link(opener)) as projector:
        yield projector, heard
    await asyncio.gather(*tasks)


@contextlib.asynccontextmanager
async def expecting(steps, connection, identity=None, *, greeting=(), delay=0):
    """Expect each step's request, in one piece, and send its reply. Yields the projector."""
    replies = iter([delay, reply] for _, reply in steps)
    peer = answering(lambda _: next(replies, []), connection, identity, greeting)
    async with peer as (projector, heard):
        yield projector
    assert heard == [as_bytes(request) for request, _ in steps]


async def read(projector, key):
    return (await projector.driver.read(projector.settings[key]))[key]


async def write(projector, key, value=None):
    setting = projector.settings[key]
    await projector.driver.write(setting, setting.validate(value))
