"""Today's code starts on what a release stored. Only where each projector is gets rewritten."""

import asyncio
import shutil

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.protocol import Polling
from tests.integration.conftest import home  # noqa: F401
from tests.integration.home import Added
from tests.profiles import PROFILES

from .records import RELEASES, read
from .storage import load_stores

KEPT_BY_ENTITIES = ("id", "entity_id", "unique_id", "device_id", "name", "hidden_by")


def each_projector(having="model"):
    """Run a test for each recorded projector whose notes have this."""
    cases = [
        pytest.param(release, note, id=f"{release.name}-{note['model']}")
        for release in RELEASES
        for note in read(release, "projectors.json").values()
        if having in note
    ]
    return pytest.mark.parametrize(("release", "note"), cases)


def stored(release, store, part):
    return read(release, "storage.json.gz")[f"core.{store}"]["data"][part]


@pytest.fixture
def load_registries():
    return False


@pytest.fixture
def upgrade(hass, hass_storage, home, tmp_path, release, note):  # noqa: F811
    """Return a function that starts on the release's files, with one projector's entry enabled."""

    async def start(power="on"):
        hass.config.config_dir = str(tmp_path)
        shutil.copytree(release / "config", tmp_path, dirs_exist_ok=True)
        hass_storage.update(read(release, "storage.json.gz"))
        unit = PROFILES[note["model"]].make_unit(power=power)
        for name, value in note["front_panel"].items():
            unit.set(name, value)
        server, where = await home.serve([unit], note["route"])
        for entry in hass_storage["core.config_entries"]["data"]["entries"]:
            if entry["entry_id"] == note["entry_id"]:
                entry["data"] |= where
            else:
                entry["disabled_by"] = "user"
        await load_stores(hass)
        assert await async_setup_component(hass, DOMAIN, {})
        await hass.async_block_till_done()
        entry = hass.config_entries.async_get_entry(note["entry_id"])
        assert entry.state is ConfigEntryState.LOADED
        added = Added(hass, entry, unit, server)
        await added.until("power_state", power)
        return added

    return start


@each_projector()
@pytest.mark.slow
async def test_the_entry_keeps_its_device_entities_and_options(hass, upgrade, release, note):
    added, entry_id = await upgrade(), note["entry_id"]
    await asyncio.sleep(120)

    (entry,) = (
        e for e in stored(release, "config_entries", "entries") if e["entry_id"] == entry_id
    )
    assert added.entry.title == entry["title"]
    assert entry["options"].items() <= added.entry.options.items()
    assert added.entry.runtime_data.projector.poller.polling is Polling.SLOW
    sources = added.state().attributes.get("source_list", [])
    assert set(note["source_list"] or ()) <= set(sources)
    assert set(entry["options"].get("hidden_sources", ())).isdisjoint(sources)

    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry_id)
    (identifiers,) = (
        each["identifiers"]
        for each in stored(release, "device_registry", "devices")
        if each["id"] == device.id
    )
    assert set(map(tuple, identifiers)) <= device.identifiers
    assert device.name_by_user == f"{entry['title']} projector"

    registry, rows = er.async_get(hass), stored(release, "entity_registry", "entities")
    rows = [row for row in rows if row["config_entry_id"] == entry_id]
    assert {row["device_id"] for row in rows} == {device.id}
    for row in rows:
        now = registry.async_get(row["entity_id"])
        assert now, f"{row['entity_id']} is gone"
        assert [getattr(now, name) for name in KEPT_BY_ENTITIES] == [
            row[name] for name in KEPT_BY_ENTITIES
        ]
        # An entity that was disabled by default may now be enabled by default.
        if row["disabled_by"] != "integration":
            assert now.disabled_by == row["disabled_by"], row["entity_id"]

    # The registry keeps an entity that nothing provides any more, so each must show a state.
    await added.enable(*(key for key, each in added.entities.items() if each.disabled))
    # Home Assistant reloads the entry once more, half a minute after an entity is enabled.
    await asyncio.sleep(60)
    provided = {row["entity_id"] for row in rows} - set(note["ruled_out"])
    states = {entity_id: hass.states.get(entity_id) for entity_id in sorted(provided)}
    assert [name for name, it in states.items() if not it or it.state == "unavailable"] == []
    assert added.unit.violations == []

    await added.server.stop()
    await added.until("power_state", "unavailable", 600)
    assert added.state().state == "off"


@each_projector("last_contrast")
async def test_the_last_value_is_shown_in_standby(upgrade, note):
    added = await upgrade("standby")
    assert float(added.state("contrast").state) == note["last_contrast"]


@each_projector("backup")
@pytest.mark.slow
async def test_a_backup_restores(upgrade, release, note):
    added, backup = await upgrade(), note["backup"]
    report = await added.act("restore", name=backup["name"], confirm=True)
    assert backup["setting"] in report["changed"]
    assert report["failed"] == {}
    (file,) = release.glob(f"config/**/{backup['name']}.json")
    saved = read(file.parent, file.name)["settings"]
    assert report["skipped"].keys() & saved.keys() <= set(backup["skipped"])
    assert await added.act("get_setting", setting=backup["setting"]) == {"value": backup["value"]}
    assert added.unit.violations == []


@each_projector("gamma")
async def test_a_gamma_file_imports(upgrade, note):
    added, gamma = await upgrade(), note["gamma"]
    for key, value in gamma["slot"].items():
        await added.act("set_setting", setting=key, value=value)
    report = await added.act("import_gamma", name=gamma["name"], confirm=True)
    assert (report["changed"].keys(), report["failed"]) == (gamma["steps"].keys(), {})
    for key, step in gamma["steps"].items():
        curve = list(range(0, 256 * step, step))
        assert await added.act("get_setting", setting=key) == {"value": curve}
