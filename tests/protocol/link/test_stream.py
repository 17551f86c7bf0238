"""Which bytes an exchange sees, and which of them its error shows."""

import asyncio
import contextlib
import socket

import pytest

from custom_components.projector_control.protocol import Connection, Identity
from custom_components.projector_control.protocol.errors import (
    ConnectionLostError,
    GarbledReplyError,
)
from custom_components.projector_control.protocol.link.options import exchange_options
from custom_components.projector_control.protocol.link.stream import Stream
from custom_components.projector_control.protocol.link.trace import Record
from tests.protocol.drivers.peer import answering

pytestmark = pytest.mark.usefixtures("fast_clock")

HD2K = Connection(protocol="jvc_hd2k", device="/dev/null")


@contextlib.asynccontextmanager
async def open_stream():
    """Yield a stream in an exchange, the far end's socket, and what was overheard."""
    ours, theirs = socket.socketpair()
    overheard = bytearray()
    stream = Stream(await asyncio.open_connection(sock=ours), overheard.extend)
    stream.record_into(Record())
    with theirs:
        yield stream, theirs, overheard
    await stream.close()


@pytest.mark.parametrize("idle_between", [False, True])
async def test_stale_bytes_never_reach_the_next_exchange(idle_between):
    async with open_stream() as (stream, unit, overheard):
        unit.send(b"onestale")
        assert await stream.receive_exactly(3, 1) == b"one"
        if idle_between:
            stream.record_into(None)
            unit.send(b"late")
            await asyncio.sleep(1)
        stream.record_into(record := Record())
        unit.send(b"two")
        assert await stream.receive_exactly(3, 1) == record.received == b"two"
        assert overheard == (b"stalelate" if idle_between else b"stale")


async def test_half_a_reply_from_a_known_peer_is_a_lost_connection():
    async with open_stream() as (stream, unit, _):
        unit.send(b"onetw")
        unit.close()
        await stream.receive_exactly(3, 1)
        with pytest.raises(ConnectionLostError):
            await stream.receive_exactly(3, 1)


async def message_for(reply, identity=None, **options):
    async with answering(lambda _: [reply], HD2K, identity) as (projector, _):
        with exchange_options(**options), pytest.raises(GarbledReplyError) as caught:
            await projector.driver.read_power()
    assert caught.value.placeholders["received"] in str(caught.value)
    return caught.value.placeholders["received"]


async def test_a_garbled_reply_shows_its_first_bytes():
    assert await message_for(b"@1 \xf8\r") == "40 31 20 F8 0D"
    assert await message_for(b"\x80" * 500) == "80 " * 32 + "…"


async def test_a_garbled_reply_shows_nothing_private():
    assert await message_for(b"@1 \xf8\r", private=True) == "not shown"
    assert await message_for(b"x" * 30 + b"192.0.2.7") == "not shown"
    assert await message_for(b"?SN12345?", Identity(serial_number="SN12345")) == "not shown"


async def test_a_late_private_reply_is_not_shown_in_the_next_error():
    replies = iter([[], [b"my secret"]])
    async with answering(lambda _: next(replies), HD2K) as (projector, _):
        driver = projector.driver
        with exchange_options(private=True):
            async with driver.exchange() as stream:
                stream.send(b"first")
        with pytest.raises(GarbledReplyError, match="not shown"):
            await driver.read_power()
