"""A peer that plays literal bytes to the real driver."""

import asyncio
import contextlib
import socket

from custom_components.projector_control.protocol import Connection, Link, Projector


@contextlib.asynccontextmanager
async def scripted(*steps, **connection):
    """Expect each step's request and send its reply. Yields the projector."""
    waiting, heard, tasks = list(steps), [], []

    async def play(reader, writer):
        with contextlib.closing(writer):
            while request := await reader.read(1024):
                heard.append(request)
                if waiting:
                    writer.write(waiting.pop(0)[1])

    async def opener():
        ours, theirs = socket.socketpair()
        tasks.append(asyncio.create_task(play(*await asyncio.open_connection(sock=theirs))))
        return await asyncio.open_connection(sock=ours)

    where = Connection(protocol="jvc_hd2k", device="scripted", **connection)
    async with Projector(where, link=Link(opener)) as projector:
        yield projector
    await asyncio.gather(*tasks)
    assert heard == [request for request, _ in steps]


async def read(projector, key):
    return await projector.driver.read(projector.settings[key])


async def write(projector, key, value=None):
    setting = projector.settings[key]
    await projector.driver.write(setting, setting.validate(value))
