"""A peer that plays literal bytes to the real driver."""

import asyncio
import contextlib
import socket

from custom_components.projector_control.protocol import Connection, Identity, Projector
from custom_components.projector_control.protocol.drivers.hitachi.models import KNOWN_IDENTITIES
from custom_components.projector_control.protocol.link import Link

TW2503, RELATIVE = KNOWN_IDENTITIES
GET_POWER = bytes.fromhex("BE EF 03 06 00 19 D3 02 00 00 60 00 00")


async def play(writer, parts):
    """Send hex text and bytes, and sleep for numbers."""
    for part in parts:
        if isinstance(part, int | float):
            await asyncio.sleep(part)
        else:
            writer.write(bytes.fromhex(part) if isinstance(part, str) else part)


@contextlib.asynccontextmanager
async def scripted(answer, *, greeting=(), identity=TW2503, **where):
    """Play `answer(request)` after each request. Yields the projector and the requests."""
    heard, tasks = [], []

    async def serve(reader, writer):
        with contextlib.closing(writer), contextlib.suppress(OSError):
            await play(writer, greeting)
            while request := await reader.read(1024):
                heard.append(request)
                await play(writer, answer(request))

    async def opener():
        ours, theirs = socket.socketpair()
        tasks.append(asyncio.create_task(serve(*await asyncio.open_connection(sock=theirs))))
        return await asyncio.open_connection(sock=ours)

    connection = Connection(protocol="hitachi", **(where or {"device": "scripted"}))
    async with Projector(connection, identity or Identity(), link=Link(opener)) as projector:
        yield projector, heard
    await asyncio.gather(*tasks)


def in_turn(*answers):
    """Give each request the next answer, which is one part or a list of them."""
    waiting = [each if isinstance(each, list) else [each] for each in answers]
    return lambda _: waiting.pop(0)


async def read(projector, key):
    return (await projector.driver.read(projector.settings[key]))[key]
