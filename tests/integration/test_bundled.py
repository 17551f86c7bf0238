"""The blueprints and sentences arrive, are updated and leave, and the user's work is kept."""

from pathlib import Path
import shutil

from homeassistant.components import automation, conversation
from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import Context, CoreState
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_mock_service

from custom_components.projector_control.bundled import files
from custom_components.projector_control.const import DOMAIN

ROOT = Path(__file__).parents[2]
RELEASED_SENTENCES = (ROOT / "tests/upgrade/sentences/first_release.yaml").read_bytes()
ENGLISH = f"custom_sentences/en/{DOMAIN}.yaml"
NOTIFY = f"blueprints/automation/{DOMAIN}/notify.yaml"
MOVIE_TIME = f"blueprints/script/{DOMAIN}/movie_time.yaml"
RELEASED_BLUEPRINTS = [
    NOTIFY,
    MOVIE_TIME,
    f"blueprints/automation/{DOMAIN}/cut_power.yaml",
    f"blueprints/automation/{DOMAIN}/off_without_signal.yaml",
]
USES_NOTIFY = f"""
automation:
  - alias: Tell me
    use_blueprint:
      path: {DOMAIN}/notify.yaml
      input:
        projector: media_player.cinema
"""


@pytest.fixture
def folder(hass):
    return Path(hass.config.config_dir)


@pytest.fixture
def next_release(tmp_path, monkeypatch):
    """Return a copy of the bundle that stands in for it, and that a test may change."""
    copy = shutil.copytree(files.BUNDLE, tmp_path / "bundled")
    monkeypatch.setattr(files, "BUNDLE", copy)
    return copy


def put(folder, name, content):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(content)


def left_in(folder):
    """Return the files and folders that carry our name."""
    names = (path.relative_to(folder).as_posix() for path in folder.rglob("*"))
    return {name for name in names if DOMAIN in name}


def with_folder(name):
    return {name, name.rpartition("/")[0]}


async def add(home):
    return await home.add("pjlink-class2", settle=5)


async def remove(added):
    await added.hass.config_entries.async_remove(added.entry.entry_id)
    await added.hass.async_block_till_done()


def test_every_file_has_its_checksum_listed():
    shipped = files.shipped_checksums()
    now = {
        name: files.checksum((files.BUNDLE / name).read_bytes()) for name in files.bundled_names()
    }
    missing = [f"{new}  {name}" for name, new in now.items() if new not in shipped.get(name, ())]
    assert not missing, "Add to bundled/checksums.txt:\n" + "\n".join(missing)


@pytest.mark.parametrize("name", RELEASED_BLUEPRINTS)
def test_a_released_link_gives_the_current_blueprint(name):
    assert not any(path.is_symlink() for path in (ROOT / name, ROOT / "blueprints"))
    assert (ROOT / name).read_bytes() == (files.BUNDLE / name).read_bytes()


async def test_the_first_projector_brings_everything_without_a_restart(hass, home, folder):
    for domain in ("homeassistant", "conversation", "automation"):
        assert await async_setup_component(hass, domain, {})
    reloads = async_mock_service(hass, "automation", "reload")

    async def understood():
        result = await conversation.async_converse(hass, "Blank the picture", None, Context(), "en")
        return result.response.error_code != "no_intent_match" and bool(result.response.intent)

    assert not await understood()
    added = await add(home)
    assert await understood()
    listed = await automation.async_get_blueprints(hass).async_get_blueprints()
    assert listed[f"{DOMAIN}/notify.yaml"].name.startswith("Projector")
    assert reloads == []
    await remove(added)
    assert not await understood()


async def test_home_assistants_own_examples_still_arrive_at_a_first_start(hass, home, folder):
    hass.set_state(CoreState.starting)
    await add(home)
    assert await async_setup_component(hass, "automation", {})
    await hass.async_block_till_done()
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await hass.async_block_till_done()
    assert (folder / "blueprints/automation/homeassistant/motion_light.yaml").exists()
    assert (folder / NOTIFY).exists()


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
async def test_a_copy_from_the_first_release_is_updated(home, folder, next_release, line_end):
    put(next_release, ENGLISH, b"language: en\n")
    put(folder, ENGLISH, RELEASED_SENTENCES.replace(b"\n", line_end))
    await add(home)
    assert (folder / ENGLISH).read_bytes() == b"language: en\n"


async def test_an_edited_file_is_neither_updated_nor_removed(home, folder):
    edited = RELEASED_SENTENCES + b"# Mine\n"
    put(folder, ENGLISH, edited)
    added = await add(home)
    put(folder, NOTIFY, b"# Mine too\n")
    await added.reload()
    await remove(added)
    assert left_in(folder) == {ENGLISH, *with_folder(NOTIFY)}
    assert [(folder / name).read_bytes() for name in (ENGLISH, NOTIFY)] == [edited, b"# Mine too\n"]


async def test_a_link_is_the_users(home, folder):
    put(folder, "mine.yaml", RELEASED_SENTENCES)
    (folder / ENGLISH).parent.mkdir(parents=True)
    (folder / ENGLISH).symlink_to(folder / "mine.yaml")
    await remove(await add(home))
    assert (folder / ENGLISH).is_symlink()
    assert (folder / ENGLISH).read_bytes() == RELEASED_SENTENCES


async def test_a_deleted_file_stays_away_even_when_it_has_changed(home, folder, next_release):
    added = await add(home)
    (folder / NOTIFY).unlink()
    put(next_release, NOTIFY, b"# Newer\n")
    await added.reload()
    await add(home)
    assert not (folder / NOTIFY).exists()


async def test_an_update_reaches_the_automations_that_use_it(hass, home, folder, next_release):
    added = await add(home)
    (folder / "configuration.yaml").write_text(USES_NOTIFY)
    assert await async_setup_component(hass, "automation", {})
    await hass.services.async_call("automation", "reload", blocking=True)
    assert hass.states.get("automation.tell_me").attributes["max"] == 50
    put(next_release, NOTIFY, (folder / NOTIFY).read_bytes().replace(b"max: 50", b"max: 60"))
    await added.reload()
    assert hass.states.get("automation.tell_me").attributes["max"] == 60


async def test_an_automation_that_lacked_its_blueprint_starts_to_work(hass, home, folder):
    (folder / "configuration.yaml").write_text(USES_NOTIFY)
    assert await async_setup_component(hass, "automation", {})
    await hass.services.async_call("automation", "reload", blocking=True)
    assert [state.state for state in hass.states.async_all("automation")] == ["unavailable"]
    await add(home)
    assert [state.state for state in hass.states.async_all("automation")] == ["on"]


async def test_a_file_that_a_release_drops_is_removed(home, folder, next_release):
    added = await add(home)
    (next_release / NOTIFY).unlink()
    await added.reload()
    assert not (folder / NOTIFY).exists()
    assert (folder / MOVIE_TIME).exists()


async def test_only_the_last_projector_takes_everything_along(hass, home, folder, hass_storage):
    MockConfigEntry(domain=DOMAIN, source="ignore").add_to_hass(hass)
    assert await async_setup_component(hass, "automation", {})
    first, second = await add(home), await add(home)
    await remove(first)
    assert files.bundled_names() <= left_in(folder)
    await remove(second)
    assert left_in(folder) == set()
    assert not (folder / "custom_sentences").exists()
    assert [key for key in hass_storage if DOMAIN in key] == []
    await add(home)
    assert files.bundled_names() <= left_in(folder)
    assert await automation.async_get_blueprints(hass).async_get_blueprint(f"{DOMAIN}/notify.yaml")


async def test_a_blueprint_of_a_running_script_stays(hass, home, folder):
    added = await add(home)
    used = {"path": f"{DOMAIN}/movie_time.yaml", "input": {"projector": "media_player.cinema"}}
    assert await async_setup_component(hass, "script", {"script": {"a": {"use_blueprint": used}}})
    await remove(added)
    assert left_in(folder) == with_folder(MOVIE_TIME)


async def test_a_blueprint_of_an_automation_that_is_not_running_stays(home, folder):
    added = await add(home)
    (folder / "configuration.yaml").write_text(USES_NOTIFY)
    await remove(added)
    assert left_in(folder) == with_folder(NOTIFY)


async def test_blueprints_stay_if_the_configuration_cannot_be_read(home, folder):
    added = await add(home)
    (folder / "configuration.yaml").write_text("automation: [")
    await remove(added)
    assert set(RELEASED_BLUEPRINTS) <= left_in(folder)


async def test_sentences_that_the_users_own_build_on_stay(home, folder):
    added = await add(home)
    put(folder, "custom_sentences/en/mine.yaml", b'- "put {projector_words:option} on"')
    await remove(added)
    assert left_in(folder) == {ENGLISH}


async def test_a_file_that_cannot_be_written_is_tried_again(home, folder, caplog):
    (folder / "custom_sentences").write_text("in the way")
    added = await add(home)
    assert f"Could not install {folder / ENGLISH}" in caplog.text
    assert (added.state().state, (folder / NOTIFY).exists()) == ("on", True)
    (folder / "custom_sentences").unlink()
    await added.reload()
    assert (folder / ENGLISH).exists()
