"""A peer that plays literal bytes to the real driver."""

import asyncio
import contextlib
import socket

from custom_components.projector_control.protocol import Connection, Identity, Projector
from custom_components.projector_control.protocol.link import Link

SERIAL = Connection(protocol="jvc_dila", device="scripted")
Z1 = Identity(model_code="A0A0")


@contextlib.asynccontextmanager
async def scripted(*steps, connection=SERIAL, delay=0, identity=Z1):
    """Expect each step's request and send its reply, in hex or as bytes. Yields the projector."""
    script = [[bytes.fromhex(p) if isinstance(p, str) else p for p in step] for step in steps]
    waiting, heard, tasks = list(script), [], []

    async def play(reader, writer):
        with contextlib.closing(writer):
            if connection.on_network:
                writer.write(b"PJ_OK")
            while request := await reader.read(1024):
                heard.append(request)
                await asyncio.sleep(delay)
                if waiting:
                    writer.write(waiting.pop(0)[1])

    async def opener():
        ours, theirs = socket.socketpair()
        tasks.append(asyncio.create_task(play(*await asyncio.open_connection(sock=theirs))))
        return await asyncio.open_connection(sock=ours)

    async with Projector(connection, identity, link=Link(opener)) as projector:
        yield projector
    await asyncio.gather(*tasks)
    assert heard == [request for request, _ in script]


async def read(projector, key):
    return (await projector.driver.read(projector.settings[key]))[key]


async def write(projector, key, value=None):
    await projector.driver.write(projector.settings[key], value)
