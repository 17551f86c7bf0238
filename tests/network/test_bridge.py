"""Telling a raw bridge from a telnet one."""

import asyncio
import contextlib
from functools import partial

import pytest

from custom_components.projector_control.protocol.clock import now
from custom_components.projector_control.protocol.errors import NotTelnetError
from custom_components.projector_control.protocol.link.transport import (
    open_serial,
    open_stream_pair,
)
from tests.protocol.drivers.peer import play
from tests.rig import until

pytestmark = pytest.mark.usefixtures("fast_clock")


@contextlib.asynccontextmanager
async def bridge(*opening, scheme="socket"):
    """Yield a writer to a server that plays an opening, and what each side has received."""
    at_bridge, at_client, tasks = bytearray(), bytearray(), []

    async def collect(reader, into):
        while data := await reader.read(4096):
            into.extend(data)

    async def serve(reader, writer):
        tasks.append(asyncio.current_task())
        with contextlib.closing(writer):
            await asyncio.gather(play(writer, opening), collect(reader, at_bridge))

    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        url = f"{scheme}://127.0.0.1:{server.sockets[0].getsockname()[1]}"
        reader, writer = await open_stream_pair(partial(open_serial, url, 9600, "N"), 5)
        tasks.append(asyncio.create_task(collect(reader, at_client)))
        with contextlib.closing(writer):
            yield writer, at_bridge, at_client
        await asyncio.gather(*tasks)


async def test_a_raw_bridge_is_not_waited_for():
    start = now()
    async with bridge() as (writer, at_bridge, _):
        writer.write(b"?1 Z03\r")
        await until(lambda: at_bridge, interval=0.001)
        assert now() - start < 0.01


async def test_an_early_ff_reaches_a_silent_raw_bridge_unchanged_and_in_order():
    async with bridge() as (writer, at_bridge, _):
        writer.write(b"\x01\xff")
        writer.write(b"\x02")
        await asyncio.sleep(0.35)
        assert at_bridge == b"\x01\xff\x02"


async def test_an_early_ff_waits_for_an_opening_that_comes_in_pieces():
    async with bridge(0.1, "FF", 0.05, "FB03 FF", 0.05, "FD03 1D FFFF FFFF") as (writer, *received):
        writer.write(b"\x01\xff")
        await asyncio.sleep(1)
        assert received[0].endswith(b"\x01\xff\xff")
        assert received[1] == b"\x1d\xff\xff"


@pytest.mark.parametrize(
    "parts", [["FF"], ["FFFF"], ["FFFB03"], ["1D", 0.1, "FFFB03 FFFD03"], ["FFFB01", 1, "FFFD03"]]
)
async def test_a_projectors_own_bytes_are_not_taken_for_telnet(parts):
    async with bridge(*parts) as (writer, at_bridge, at_client):
        await asyncio.sleep(2)
        writer.write(b"\xff")
        await asyncio.sleep(0.01)
        assert at_client == bytes.fromhex("".join(part for part in parts if isinstance(part, str)))
        assert at_bridge == b"\xff"


@pytest.mark.parametrize("scheme", ["telnet", "rfc2217"])
async def test_a_raw_port_that_is_entered_as_telnet_is_named(scheme):
    with pytest.raises(NotTelnetError):
        async with bridge(scheme=scheme):
            pass
