"""A peer that plays literal bytes to the real driver."""

import asyncio
import contextlib
import socket

from custom_components.projector_control.protocol import Connection, Identity, Projector
from custom_components.projector_control.protocol.link import Link


def basic(command, reply):
    """Return a step from the manual's character rows."""
    return b"\x02ADZZ;" + command.encode() + b"\x03", b"\x02" + reply.encode() + b"\x03"


def bare(command, reply):
    """Return a step without an address, as the home-cinema models take it."""
    return b"\x02" + command.encode() + b"\x03", b"\x02" + reply.encode() + b"\x03"


@contextlib.asynccontextmanager
async def scripted(*steps, address=None, model="D5700", **facts):
    """Expect each step's request and send its reply, in hex or as bytes. Yields the projector."""
    script = [[bytes.fromhex(p) if isinstance(p, str) else p for p in step] for step in steps]
    waiting, heard, tasks = list(script), [], []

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

    connection = Connection(protocol="panasonic", device="scripted", address=address)
    identity = Identity(model_code=model, facts=facts)
    async with Projector(connection, identity, link=Link(opener)) as projector:
        yield projector
    await asyncio.gather(*tasks)
    assert heard == [request for request, _ in script]


async def read(projector, key):
    return (await projector.driver.read(projector.settings[key]))[key]


async def write(projector, key, value=None):
    setting = projector.settings[key]
    await projector.driver.write(setting, setting.validate(value))
