"""What is on the disk when saving a file fails half way."""

import contextlib
import resource

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.projector_control.actions.backup_files import BackupFolder, FileAccessError
from custom_components.projector_control.actions.backup_names import FileKind
from custom_components.projector_control.const import DOMAIN

OLD, NEW = "old\n" * 10, "new\n" * 100_000


@contextlib.contextmanager
def files_limited_to(size):
    """Have the kernel cut a write short, as a full disk does, whichever function makes it."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


@pytest.fixture(autouse=True)
def no_log(caplog):
    # The limit would also apply to the file in which pytest captures the log.
    caplog.set_level("CRITICAL", "homeassistant.util.file")


@pytest.fixture
def files(hass, folder):
    entry = MockConfigEntry(domain=DOMAIN, title="Cinema", data={"protocol": "panasonic"})
    return BackupFolder(hass, entry)


def test_a_backup_that_is_cut_short_leaves_the_old_one_whole(files, folder):
    files.save("night.json", OLD.encode())
    with pytest.raises(FileAccessError), files_limited_to(1000):
        files.save("night.json", NEW.encode())
    assert files.read(files.find("night", "backup")).decode() == OLD
    assert {path.read_text() for path in folder.iterdir() if path.suffix != ".id"} == {OLD}


def test_a_new_file_that_is_cut_short_is_not_left_behind(files, folder):
    with pytest.raises(FileAccessError), files_limited_to(1000):
        files.save("night.json", NEW.encode())
    with pytest.raises(FileAccessError), files_limited_to(1000):
        files.keep_safety_copy(folder / "night.json", FileKind.BACKUP, NEW)
    assert [path.name for path in folder.iterdir()] == ["projector.id"]


def test_a_folder_whose_owner_cannot_be_recorded_is_not_left_behind(files, shared):
    with pytest.raises(FileAccessError), files_limited_to(10):
        files.save("night.json", b"{}")
    assert list(shared.iterdir()) == []
