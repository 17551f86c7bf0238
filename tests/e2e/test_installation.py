"""Each way of installing, into a clean Home Assistant outside the checkout."""

import json
import shutil
import subprocess
import zipfile

import pytest

from tests.profiles import PROFILES
from tests.rig import serving, until
from tools.home_assistant import DOMAIN, HomeAssistant, connect
from tools.home_assistant.client import wait_for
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


def test_the_wheel_and_the_git_url_carry_the_files_that_hacs_copies(tmp_path):
    def files_of(source, folder):
        build = (UV, "build", "--quiet", "--wheel", "--python", DEFAULT_PYTHON)
        run(*build, "--out-dir", folder, cwd=source)
        with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
            return {name for name in wheel.namelist() if ".dist-info/" not in name}

    # This is what pip does with a git URL.
    run("git", "clone", "--quiet", "--depth=1", REPOSITORY.as_uri(), tmp_path / "clone")
    tracked = set(run("git", "ls-files", INTEGRATION).splitlines())
    assert f"custom_components/{DOMAIN}/bundled/checksums.txt" in tracked
    assert files_of(REPOSITORY, tmp_path / "from_checkout") == tracked
    assert files_of(tmp_path / "clone", tmp_path / "from_git") == tracked


async def use_what_is_bundled(client, entry, unit, configuration):
    """Find the blueprints, speak each language, and remove the projector."""

    async def blueprints():
        listed = {}
        for domain in ("automation", "script"):
            listed |= await client.command("blueprint/list", domain=domain)
        assert [path for path, each in listed.items() if "error" in each] == []
        return {path.removeprefix(f"{DOMAIN}/") for path in listed if DOMAIN in path}

    shipped = {path.name for path in (INTEGRATION / "bundled" / "blueprints").rglob("*.yaml")}
    await wait_for("the blueprints", blueprints, lambda found: found == shipped)
    for language, text, source, answer in (
        ("en", "Switch the projector to HDMI one", "hdmi_1", "Switched to HDMI 1"),
        ("de", "Schalte den Beamer auf HDMI zwei", "hdmi_2", "Auf HDMI 2 umgeschaltet"),
        ("fr", "Passe le projecteur sur HDMI un", "hdmi_1", "Source réglée sur HDMI 1"),
        ("es", "Cambia el proyector a HDMI dos", "hdmi_2", "Fuente cambiada a HDMI 2"),
        ("en", f"Switch {entry.title} to HDMI one", "hdmi_1", "Switched to HDMI 1"),
    ):
        heard = await client.command("conversation/process", text=text, language=language)
        assert heard["response"]["speech"]["plain"]["speech"] == answer
        assert unit.get("source") == source

    inputs = {
        "projector": await client.entity_id(entry, "media_player"),
        "rules": [{"source": "HDMI 2", "picture_mode": "User 2"}],
        "seconds": 0,
    }
    used = {"use_blueprint": {"path": f"{DOMAIN}/match_content.yaml", "input": inputs}}
    await client.request("POST", "/api/config/automation/config/1", {"alias": "Match", **used})
    await client.call("automation.reload")
    await client.call("media_player.select_source", entity_id=inputs["projector"], source="hdmi_2")
    await until(lambda: unit.get("picture_mode") == "user_2", 60, 0.2)

    await client.request("DELETE", f"/api/config/config_entries/entry/{entry.id}")
    assert await blueprints() == {"match_content.yaml"}
    assert not (configuration / "custom_sentences").exists()
    assert list((configuration / ".storage").glob(f"{DOMAIN}*")) == []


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
        # Detection has tried other makers' queries and baud rates first.
        unit.violations.clear()
        player = await client.entity_id(entry, "media_player")
        await client.wait_for_state(player, "off")
        await client.call("media_player.turn_on", entity_id=player)
        await client.call("media_player.select_source", entity_id=player, source="hdmi_2")
        # The name comes from the translations, so they were installed too.
        hours = await client.entity_id(entry, "lamp_hours")
        assert hours.endswith("_lamp_hours")
        assert (unit.power, unit.get("source")) == ("on", "hdmi_2")
        await use_what_is_bundled(client, entry, unit, configuration)
    assert unit.violations == []
    ours = [record for record in home_assistant.log_records() if DOMAIN in record]
    assert ours
    assert [record for record in ours if "Traceback" in record or " ERROR " in record] == []
