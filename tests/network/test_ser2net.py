"""The documented ser2net configuration, in front of a simulated projector."""

import asyncio
from pathlib import Path
import re
import socket

import pytest

from custom_components.projector_control.protocol import Connection, Projector
from custom_components.projector_control.protocol.detect import AUTO, detect
from tests.profiles import PROFILES
from tests.rig import serving, until

pytestmark = pytest.mark.slow

PAGE = (Path(__file__).parents[2] / "docs" / "connecting.md").read_text()


async def test_a_projector_is_found_and_controlled_through_ser2net(loopback, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    unit = PROFILES["jvc-z1"].make_unit(power="on")
    async with serving([unit], "pty") as (server, _):
        documented = re.search(r"```yaml\n(connection: .*?)```", PAGE, re.DOTALL)[1]
        local = documented.replace("tcp,4001", f"tcp,127.0.0.1,{port}")
        (tmp_path / "ser2net.yaml").write_text(local.replace("/dev/ttyUSB0", server.url))
        ser2net = await asyncio.create_subprocess_exec(
            "ser2net", "-n", "-u", "-c", tmp_path / "ser2net.yaml"
        )
        try:
            await until(lambda: f":{port:04X} " in Path("/proc/net/tcp").read_text(), 20)
            bridge = f"socket://127.0.0.1:{port}"
            found = await detect(Connection(protocol=AUTO, device=bridge))
            async with Projector(found.connection, found.identity) as projector:
                await projector.write("source", "hdmi_2")
        finally:
            ser2net.terminate()
            await ser2net.wait()
    assert (unit.get("source"), unit.violations) == ("hdmi_2", [])
