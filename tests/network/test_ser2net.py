"""The documented ser2net configuration, in each of its modes, in front of every serial protocol."""

import asyncio
import contextlib
from pathlib import Path
import re
import socket

import pytest

from custom_components.projector_control.protocol import DRIVERS, Connection, Projector
from custom_components.projector_control.protocol.detect import AUTO, detect
from tests.profiles import REPRESENTATIVES
from tests.rig import serving, until

pytestmark = pytest.mark.slow

PAGE = (Path(__file__).parents[2] / "docs" / "connecting.md").read_text()
DOCUMENTED = re.search(r"```yaml\n(connection: .*?)```", PAGE, re.DOTALL)[1]
ACCEPTERS = {"raw": "tcp", "telnet": "telnet,tcp", "rfc2217": "telnet(rfc2217),tcp"}
# ser2net's mode, and the scheme that the user enters.
MODES = [
    ("raw", "socket"),
    ("telnet", "telnet"),
    ("telnet", "socket"),
    ("rfc2217", "rfc2217"),
    ("rfc2217", "socket"),
]
SERIAL = {each.make_unit().protocol: each for each in REPRESENTATIVES if "pty" in each.routes}
# Levels that put FF into a request or a reply.
LEVELS_WITH_FF = {"hitachi": ("contrast", -1), "sony_vph": ("contrast", 255)}
# A telnet server halves a pair of FF and doubles it again, so only a single one shows a fault.
EVERY_BYTE = bytes(range(256)) + b"\xf1\xff\xff\r\0\r\n"


@contextlib.asynccontextmanager
async def ser2net(mode, device, line_settings, folder):
    """Yield the host and port of a ser2net of its own."""
    with socket.socket() as reserved:
        # Bound but not listening, it keeps others from being given the port.
        reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
        path = folder / f"{port}.yaml"
        path.write_text(
            DOCUMENTED.replace("tcp,4001", f"{ACCEPTERS[mode]},127.0.0.1,{port}")
            .replace("/dev/ttyUSB0", device)
            .replace("19200n81", line_settings)
        )
        process = await asyncio.create_subprocess_exec("ser2net", "-n", "-u", "-c", path)
        try:
            listening = f":{port:04X} 00000000:0000 0A"
            await until(lambda: listening in Path("/proc/net/tcp").read_text(), 20, 0.2)
            yield f"127.0.0.1:{port}"
        finally:
            process.terminate()
            await process.wait()


async def find_and_control(protocol, mode, scheme, folder):
    driver, unit = DRIVERS[protocol], SERIAL[protocol].make_unit(power="on")
    unit.faults.waits_for_terminator = True
    # With RFC 2217, only the settings that the client sends can make the line work.
    settings = "1200n81" if scheme == "rfc2217" else f"{unit.baudrate}{driver.parity.lower()}81"
    async with (
        serving([unit], "pty") as (server, _),
        ser2net(mode, server.url, settings, folder) as address,
    ):
        found = await detect(Connection(protocol=AUTO, device=f"{scheme}://{address}"))
        assert found.connection.protocol == protocol
        unit.violations.clear()
        async with Projector(found.connection, found.identity) as projector:
            assert await projector.connect() == "on"
            if protocol in LEVELS_WITH_FF:
                key, value = LEVELS_WITH_FF[protocol]
                if protocol == "hitachi":
                    # Some models centre their levels on zero.
                    unit.limits["04 20"] = (-32, 32)
                unit.set(key, value - 1)
                await projector.write(key, value)
                assert (unit.get(key), await projector.read(key)) == (value, value)
            assert unit.violations == []
            # Text protocols have no FF of their own, so their line is made to send it back.
            unit.faults.line_echoes = True
            async with projector.driver.exchange() as stream:
                stream.send(EVERY_BYTE)
                assert await stream.receive_exactly(len(EVERY_BYTE), 5) == EVERY_BYTE


def test_every_serial_protocol_has_a_simulator_here():
    assert SERIAL.keys() == {name for name, driver in DRIVERS.items() if driver.baudrates}


async def test_every_protocol_is_found_and_carries_ff_in_every_mode(loopback, tmp_path):
    # Another process cannot share the fast clock, so all cases wait out their probes together.
    cases = [(protocol, *mode) for protocol in SERIAL for mode in MODES]
    results = await asyncio.gather(
        *(find_and_control(*case, tmp_path) for case in cases), return_exceptions=True
    )
    assert {case: error for case, error in zip(cases, results, strict=True) if error} == {}
