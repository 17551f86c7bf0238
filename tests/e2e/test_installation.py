"""Each way of installing, into a clean Home Assistant outside the checkout."""

import json
import shutil
import subprocess

import pytest

from tests.profiles import PROFILES
from tests.rig import serving
from tools.home_assistant import DOMAIN, HomeAssistant, connect
from tools.home_assistant.configuration import INTEGRATION, REPOSITORY
from tools.home_assistant.process import DEFAULT_PYTHON

pytestmark = [pytest.mark.slow, pytest.mark.timeout(600)]

UV = REPOSITORY / ".cache" / "uv" / "bin" / "uv"
VERSION = json.loads((INTEGRATION / "manifest.json").read_text())["version"]


def run(*command, cwd=REPOSITORY):
    return subprocess.check_output([str(part) for part in command], cwd=cwd, text=True)


def as_hacs_copies_it(python, configuration, scratch):
    for name in run("git", "ls-files", INTEGRATION).splitlines():
        (configuration / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(REPOSITORY / name, configuration / name)


def from_a_wheel(python, configuration, scratch):
    run(UV, "build", "--quiet", "--wheel", "--python", python, "--out-dir", scratch)
    (wheel,) = scratch.glob("*.whl")
    assert wheel.name == f"projector_control-{VERSION}-py3-none-any.whl"
    run(python, "-m", "pip", "install", "--quiet", wheel, cwd=scratch)


def from_a_git_url(python, configuration, scratch):
    run(python, "-m", "pip", "install", "--quiet", f"git+{REPOSITORY.as_uri()}", cwd=scratch)


@pytest.fixture(params=[as_hacs_copies_it, from_a_wheel, from_a_git_url])
def installed(request, tmp_path):
    """Return the interpreter and configuration folder of a Home Assistant with the integration."""
    environment, configuration = tmp_path / "environment", tmp_path / "configuration"
    python = environment / "bin" / "python"
    run(UV, "venv", "--quiet", "--no-project", "--python", DEFAULT_PYTHON, environment)
    run(UV, "pip", "install", "--quiet", "--python", python, "--group", "home-assistant", "pip")
    request.param(python, configuration, tmp_path)
    yield python, configuration
    shutil.rmtree(environment)


async def test_a_projector_is_added_and_controlled(loopback, installed):
    python, configuration = installed
    unit = PROFILES["jvc-z1"].make_unit(warm_up=2)
    home_assistant = HomeAssistant(configuration, python=python, install=lambda folder: None)
    async with (
        serving([unit], "pty") as (_, where),
        home_assistant,
        connect(home_assistant) as client,
    ):
        entry = await client.add_projector(**where)
        player = await client.entity_id(entry, "media_player")
        await client.wait_for_state(player, "off")
        await client.call("media_player.turn_on", entity_id=player)
        await client.call("media_player.select_source", entity_id=player, source="hdmi_2")
        # The name comes from the translations, so they were installed too.
        hours = await client.entity_id(entry, "lamp_hours")
        assert hours.endswith("_lamp_hours")
    assert (unit.power, unit.get("source"), unit.violations) == ("on", "hdmi_2", [])
    ours = [record for record in home_assistant.log_records() if DOMAIN in record]
    assert ours
    assert [record for record in ours if "Traceback" in record or " ERROR " in record] == []
