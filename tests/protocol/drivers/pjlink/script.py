"""A peer that plays literal bytes, and simulated units with deviations switched on."""

import asyncio
import contextlib

from custom_components.projector_control.protocol import Connection, Projector
from simulator.pjlink.deviations import Deviations
from tests.profiles.pjlink import profile
from tests.rig import rig


@contextlib.asynccontextmanager
async def scripted(greeting, replies, *, identity=None, password=None):
    """Yield a projector, and what it sends. Each request gets the next reply."""
    sent, replies = [], iter(replies)

    async def serve(reader, writer):
        with contextlib.closing(writer), contextlib.suppress(asyncio.IncompleteReadError):
            writer.write(greeting)
            while True:
                sent.append(await reader.readuntil(b"\r"))
                writer.write(next(replies))

    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        port = server.sockets[0].getsockname()[1]
        connection = Connection(protocol="pjlink", host="127.0.0.1", port=port, password=password)
        async with Projector(connection, identity) as projector:
            yield projector, sent


def deviating(pjlink_class=2, *, unit=None, identity=None, connect=True, power="on", **deviations):
    """Return a rig for a unit with these deviations, and the options in `unit`."""
    described = profile(pjlink_class, deviations=Deviations(**deviations), **(unit or {}))
    return rig(described, 4352, identity=identity, connect=connect, power=power)
