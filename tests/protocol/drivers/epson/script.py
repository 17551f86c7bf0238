"""A peer that plays literal bytes, and rigs for the simulated units."""

import asyncio
import contextlib

from custom_components.projector_control.protocol import Connection, Projector
from tests.profiles import PROFILES

LASER, LAMP = PROFILES["epson-ls12000"], PROFILES["epson-tw9400"]
ENTRY, INSTALLATION = PROFILES["epson-tw650"], PROFILES["epson-pu2010"]

CONNECT = bytes.fromhex("45 53 43 2F 56 50 2E 6E 65 74 10 03 00 00 00 00")
ACCEPTED = bytes.fromhex("45 53 43 2F 56 50 2E 6E 65 74 10 03 00 00 20 00")


@contextlib.asynccontextmanager
async def scripted(replies, *, verdict=ACCEPTED, identity=None, password=None):
    """Yield a projector, and what it sends. A reply may be a list of pieces, a second apart."""
    sent, replies = [], {b"PWR?\r": b"PWR=01\r:", **replies}

    async def serve(reader, writer):
        with contextlib.closing(writer), contextlib.suppress(asyncio.IncompleteReadError, OSError):
            start = await reader.readexactly(16)
            sent.append(start + await reader.readexactly(18 * start[15]))
            writer.write(verdict)
            while True:
                sent.append(await reader.readuntil(b"\r"))
                reply = replies.get(sent[-1], b"ERR\r:")
                for position, piece in enumerate([reply] if isinstance(reply, bytes) else reply):
                    await asyncio.sleep(bool(position))
                    writer.write(piece)

    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        port = server.sockets[0].getsockname()[1]
        connection = Connection(protocol="epson", host="127.0.0.1", port=port, password=password)
        async with Projector(connection, identity) as projector:
            yield projector, sent
