"""Uses a release as an owner would, and keeps what it stored.

`python -m tools.record_release` runs this with pytest in a copy of the release, so every import
below is the release's own. The ordinary test run does not collect it.
"""

import asyncio
import gzip
import json
import os
from pathlib import Path
import shutil

from homeassistant.helpers import device_registry as dr, entity_registry as er, restore_state
import pytest
from pytest_homeassistant_custom_component.common import flush_store

from custom_components.projector_control.protocol import DRIVERS
from tests.integration.conftest import home  # noqa: F401
from tests.integration.flows import answer, credentials, submit
from tests.integration.home import Added
from tests.profiles import PROFILES

from . import surface
from .storage import STORES, load_stores

# Each entry's title, simulated model and route, and the setting that its backup holds a value of.
PROJECTORS = {
    "Cinema": ("jvc-z1", 20554, "contrast"),
    "Lounge": ("jvc-nz8", 20554, None),
    "Attic": ("jvc-hd2k-id-c", "pty", "gain_red"),
    "Cellar": ("sony-g90", "bridge", "contrast"),
    "Hall": ("panasonic-dw5100", "pty", "contrast"),
    "Stage": ("panasonic-rq35k", 1024, None),
    "Classroom": ("hitachi-tw2503-password", 9715, "contrast"),
    "Office": ("pjlink-class2-sha256", 4352, None),
}
# The simulated units of one protocol all start with the same MAC address.
FRONT_PANEL = {"Lounge": {"mac": "020000000002"}}
GAMMA_SLOT = {"gamma": "custom_2", "gamma_correction": "import_1"}


@pytest.fixture
def load_registries():
    return False


@pytest.fixture
def output():
    return Path(os.environ["RELEASE_RECORD"])


def write_json(path, data):
    path.write_text(_lines(data) + "\n")


def _lines(data, indent=""):
    """Format JSON with each short or flat value on one line."""
    flat, inner = json.dumps(data), indent + " "
    if isinstance(data, dict) and len(flat) > 100:
        items = [f"{inner}{json.dumps(key)}: {_lines(each, inner)}" for key, each in data.items()]
        return "{\n" + ",\n".join(items) + f"\n{indent}}}"
    if isinstance(data, list) and len(flat) > 200 and not isinstance(data[0], str):
        return "[\n" + ",\n".join(inner + json.dumps(each) for each in data) + f"\n{indent}]"
    return flat


def test_record_the_surface(output):
    record = {"calls": surface.calls(), "scripts": surface.scripts(), "library": surface.library()}
    record["tables"] = {name: surface.tables(name) for name in DRIVERS}
    write_json(output / "surface.json", record)


async def test_record_an_installation(hass, hass_storage, home, output, tmp_path):  # noqa: F811
    hass.config.config_dir = str(tmp_path)
    await load_stores(hass)
    notes, terminals = {}, []
    for title, (model, route, key) in PROJECTORS.items():
        added = await add(home, title, PROFILES[model], route)
        await customise(added)
        note = notes[title] = {"model": model, "route": route, "entry_id": added.entry.entry_id}
        note["front_panel"] = FRONT_PANEL.get(title, {})
        if key:
            note["backup"] = await back_up(added, key)
            row = added.entry.runtime_data.projector.settings[key]
            # A unit that answers in standby would replace the restored value at once.
            if key == "contrast" and key in added.entities and "standby" not in row.readable_in:
                note["last_contrast"] = note["backup"]["value"]
        if model == "jvc-z1":
            note["gamma"] = await export_gamma(added)
        note["source_list"] = added.state().attributes.get("source_list")
        note["ruled_out"] = ruled_out(added)
        terminals += [added.server.url] if route == "pty" else []
        await hass.config_entries.async_unload(added.entry.entry_id)
    assert {PROFILES[row[0]].make_unit().protocol for row in PROJECTORS.values()} == set(DRIVERS)

    await restore_state.async_get(hass).async_dump_states()
    for owner in (hass.config_entries, dr.async_get(hass), er.async_get(hass)):
        await flush_store(owner._store)
    stored = json.dumps({key: hass_storage[key] for key in STORES})
    for number, path in enumerate(terminals):
        stored = stored.replace(path, f"/dev/ttyUSB{number}")
    (output / "storage.json.gz").write_bytes(gzip.compress(stored.encode(), mtime=0))
    write_json(output / "projectors.json", notes)
    shutil.copytree(tmp_path / "projector_control", output / "config" / "projector_control")


async def add(house, title, profile, route):
    """Go through the set-up forms."""
    hass, unit = house.hass, profile.make_unit(power="on")
    for name, value in FRONT_PANEL.get(title, {}).items():
        unit.set(name, value)
    server, where = await house.serve([unit], route)
    line = profile.connection.keys() - credentials(profile).keys()
    typed = {key: str(profile.connection[key]) for key in line}
    result = await submit(hass, where | typed | {"protocol": unit.protocol})
    if result["type"] == "form":
        assert not result["errors"], result
        result = await answer(hass, result, credentials(profile))
    assert result["type"] == "create_entry", (title, result.get("reason"), result.get("errors"))
    hass.config_entries.async_update_entry(result["result"], title=title)
    await asyncio.sleep(180)
    return Added(hass, result["result"], unit, server)


async def customise(added):
    """Set every option, and enable, disable, hide and rename some entities."""
    hass, title = added.hass, added.entry.title
    options = {"polling": "slow", "unreachable_as_off": True}
    if sources := added.state().attributes.get("source_list"):
        source = added.entry.runtime_data.projector.settings["source"]
        keys = source.selectable
        options |= {"source_names": {keys[0]: "Player"}, "hidden_sources": keys[1:][-1:]}
        assert len(sources) == len(keys)
    form = await hass.config_entries.options.async_init(added.entry.entry_id)
    if form["type"] == "menu":
        await hass.config_entries.options.async_configure(
            form["flow_id"], {"next_step_id": "options"}
        )
    result = await hass.config_entries.options.async_configure(form["flow_id"], options)
    assert result["type"] == "create_entry"
    await hass.async_block_till_done()

    dr.async_get(hass).async_update_device(added.device_id, name_by_user=f"{title} projector")
    update = er.async_get(hass).async_update_entity
    update(added.entity_id("media_player"), new_entity_id=f"media_player.{title.lower()}")
    update(added.entity_id("power_state"), name="Phase", hidden_by=er.RegistryEntryHider.USER)
    if "problem" in added.entities:
        update(added.entity_id("problem"), disabled_by=er.RegistryEntryDisabler.USER)
    unused = [key for key, each in added.entities.items() if each.disabled_by == "integration"]
    await added.enable(*unused[::10])
    await asyncio.sleep(300)


def ruled_out(added):
    """Return the entities of settings that the release later found this unit not to have."""
    provided = {"media_player", "remote", "power_state", "problem"}
    provided.update(added.entry.runtime_data.projector.settings)
    return [each.entity_id for key, each in added.entities.items() if key not in provided]


async def back_up(added, key):
    """Change one setting, save a backup, and note what the release itself would not restore."""
    name = f"{added.entry.title} calibrated"
    value = (await added.act("get_setting", setting=key))["value"] - 3
    await added.act("set_setting", setting=key, value=value, confirm=True)
    await added.act("backup", name=name)
    report = await added.act("restore", name=name, confirm=True, dry_run=True)
    return {"name": name, "setting": key, "value": value, "skipped": list(report["skipped"])}


async def export_gamma(added):
    """Give the projector three distinct curves, and export them."""
    for key, value in GAMMA_SLOT.items():
        await added.act("set_setting", setting=key, value=value)
    curves = {"gamma_table_red": 1, "gamma_table_green": 2, "gamma_table_blue": 4}
    for key, step in curves.items():
        curve = list(range(0, 256 * step, step))
        await added.act("set_setting", setting=key, value=curve, confirm=True)
    await added.act("export_gamma", name="curves")
    return {"name": "curves", "slot": GAMMA_SLOT, "steps": curves}
