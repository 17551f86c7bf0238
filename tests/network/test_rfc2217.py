"""rfc2217:// through pyserial's server, which passes the baud rate on."""

import asyncio
import contextlib

import pytest
import serial
from serial.rfc2217 import PortManager

from custom_components.projector_control.protocol import Connection, Projector
from custom_components.projector_control.protocol.detect import AUTO, detect
from simulator.line import Line
from tests.profiles import PROFILES

pytestmark = pytest.mark.usefixtures("fast_clock")


@contextlib.asynccontextmanager
async def rfc2217_server(unit, slow_by=0):
    """Yield the server's URL, and the port whose settings it changes."""
    port, clients = serial.serial_for_url("loop://"), []

    async def serve(reader, writer):
        clients.append(asyncio.current_task())
        await asyncio.sleep(slow_by)
        manager = PortManager(port, writer)
        line = Line([unit], None, lambda data: writer.write(b"".join(manager.escape(data))), None)
        with contextlib.closing(writer), contextlib.suppress(OSError):
            while received := await reader.read(4096):
                if data := b"".join(manager.filter(received)):
                    line.receive(data, port.baudrate)
        await asyncio.wait([line.close()])

    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        yield f"rfc2217://127.0.0.1:{server.sockets[0].getsockname()[1]}", port
    await asyncio.gather(*clients)


async def test_the_baud_rate_is_found_and_a_byte_that_telnet_escapes_gets_through():
    unit = PROFILES["sony-g90"].make_unit(power="on", baudrate=19200)
    async with rfc2217_server(unit) as (url, port):
        found = await detect(Connection(protocol=AUTO, device=url))
        assert (found.connection.protocol, port.baudrate, port.parity) == ("sony_vph", 19200, "E")
        async with Projector(found.connection, found.identity) as projector:
            await projector.write("contrast", 0xFF)
    assert unit.get("contrast") == 0xFF


async def test_a_bridge_that_is_slow_to_open_is_not_given_up_with_the_first_probe():
    unit = PROFILES["jvc-z1"].make_unit()
    async with rfc2217_server(unit, slow_by=2) as (url, _):
        assert (
            await detect(Connection(protocol=AUTO, device=url))
        ).connection.protocol == "jvc_dila"


@pytest.mark.parametrize("scheme", ["socket", "telnet"])
async def test_other_schemes_carry_ff_and_leave_the_baud_rate_to_the_bridge(scheme):
    unit = PROFILES["sony-g90"].make_unit(power="on", baudrate=9600)
    async with rfc2217_server(unit) as (url, port):
        connection = Connection(protocol="sony_vph", device=url.replace("rfc2217", scheme))
        async with Projector(connection) as projector:
            await projector.write("contrast", 0xFF)
    assert (unit.get("contrast"), port.baudrate, unit.violations) == (0xFF, 9600, [])
