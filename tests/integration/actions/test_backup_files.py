"""What is on the disk when saving a file fails half way."""

import contextlib
import resource

import pytest

from custom_components.projector_control.actions.backup_files import FileAccessError, NamedFile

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


def test_a_backup_that_is_cut_short_leaves_the_old_one_whole(tmp_path):
    file = NamedFile(tmp_path, "night", ".json")
    file.replace(OLD)
    with pytest.raises(FileAccessError), files_limited_to(1000):
        file.replace(NEW)
    assert file.read().decode() == OLD
    assert {path.read_text() for path in tmp_path.iterdir()} == {OLD}


@pytest.mark.parametrize("save", [NamedFile.replace, NamedFile.keep_safety_copy])
def test_a_new_file_that_is_cut_short_is_not_left_behind(tmp_path, save):
    with pytest.raises(FileAccessError), files_limited_to(1000):
        save(NamedFile(tmp_path, "night", ".json"), NEW)
    assert list(tmp_path.iterdir()) == []
