"""The protocol package owes nothing to Home Assistant or to one serial library."""

from functools import partial
from pathlib import Path
import shutil
import subprocess
import sys

import pytest
import serial_asyncio

from custom_components.projector_control import protocol
from custom_components.projector_control.protocol import Connection, Link, Projector
from tests.profiles import PROFILES
from tests.rig import serving

WITHOUT_HOME_ASSISTANT = """
import sys
sys.modules["homeassistant"] = sys.modules["custom_components"] = None
import projectors
projector = projectors.Projector(projectors.Connection(protocol="panasonic", device="unused"))
print("source" in projector.settings)
"""


def test_it_imports_with_home_assistant_absent(tmp_path):
    shutil.copytree(Path(protocol.__file__).parent, tmp_path / "projectors")
    command = [sys.executable, "-c", WITHOUT_HOME_ASSISTANT]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "True\n"


def test_the_simulator_imports_nothing_of_the_integration():
    code = (
        "import sys; sys.modules['custom_components'] = None\n"
        "from simulator.models import all_models; print(len(all_models()) > 1)"
    )
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root, text=True) == "True\n"


@pytest.mark.usefixtures("fast_clock")
async def test_it_runs_over_a_pyserial_asyncio_stream():
    unit = PROFILES["jvc-z1"].make_unit(power="standby")
    async with serving([unit], "pty") as (_, where):
        opener = partial(serial_asyncio.open_serial_connection, url=where["device"], baudrate=19200)
        connection = Connection(protocol="jvc_dila", **where)
        async with Projector(connection, link=Link(opener)) as projector:
            await projector.connect()
            await projector.turn_on()
            await projector.write("source", "hdmi_2")
    assert (unit.power, unit.get("source"), unit.violations) == ("on", "hdmi_2", [])
