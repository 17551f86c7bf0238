"""The folder of backups and gamma files. All of this blocks, so it belongs in the executor."""

from collections.abc import Iterator
from contextlib import contextmanager
import itertools
import os
from pathlib import Path
import re

from homeassistant.util import dt as dt_util
from homeassistant.util.file import WriteError, write_utf8_file_atomic

from ..protocol.errors import ProjectorError, UsageError

LARGEST_MEGABYTES = 5
LARGEST = LARGEST_MEGABYTES * 1_000_000
# With the marks below, a name stays within the 255 bytes that file systems allow.
LONGEST_NAME_BYTES = 150

_NAME = re.compile(r"\w[\w .()+-]*")
# Ends the name of a copy that is made for the user, and never overwritten.
_COPY_MARK = re.compile(r"\.(before|replaced)-\d{8}-\d{6}(-\d+)?$", re.IGNORECASE)


class InvalidNameError(UsageError):
    """The name is not that of a file in the folder."""

    key = "invalid_file_name"
    template = (
        "Give a short name of letters, digits, spaces, dots, dashes and underscores, "
        "without a folder"
    )


class ReservedNameError(UsageError):
    """Saving under this name could overwrite a safety copy."""

    key = "reserved_file_name"
    template = "Names like {name} are kept for safety copies. Choose another"


class FileMissingError(UsageError):
    """The folder has no such file."""

    key = "file_missing"
    template = "There is no file {path}"


class FileTooLargeError(UsageError):
    """No backup is anywhere near this size."""

    key = "file_too_large"
    template = "{path} is larger than {megabytes} MB, so it is not a backup or a gamma file"


class FileAccessError(ProjectorError):
    """The operating system would not read or write."""

    key = "file_access"
    template = "Could not read or write {path}: {cause}"


class NamedFile:
    """The file that a user's name stands for, and the copies beside it."""

    def __init__(self, folder: Path, name: str, suffix: str) -> None:
        """Check the name. This alone does no I/O."""
        name = name.strip()
        self._name = name[: -len(suffix)] if name.lower().endswith(suffix) else name
        self._stem = _COPY_MARK.sub("", self._name)
        if not _NAME.fullmatch(self._name) or len(self._stem.encode()) > LONGEST_NAME_BYTES:
            raise InvalidNameError
        self._suffix = suffix
        self.path = folder / f"{self._name}{suffix}"

    def check_replaceable(self) -> None:
        """Raise if this is the name of a copy. This does no I/O either."""
        if self._stem != self._name:
            raise ReservedNameError(name=self._name)

    def read(self) -> bytes:
        """Return the file's bytes."""
        with self._errors():
            path = self._find()
            with path.open("rb") as file:
                data = file.read(LARGEST + 1)
        if len(data) > LARGEST:
            raise FileTooLargeError(path=path, megabytes=LARGEST_MEGABYTES)
        return data

    def replace(self, text: str) -> None:
        """Write the file all at once, and keep an older one beside it."""
        with self._errors():
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if self.path.is_symlink():
                raise InvalidNameError
            if self.path.is_file():
                self._create("replaced", self.path.read_bytes())
            write_utf8_file_atomic(str(self.path), text)

    def keep_safety_copy(self, text: str) -> Path:
        """Write a new file beside this one, and return once it is on the disk."""
        with self._errors():
            return self._create("before", text.encode())

    def _find(self) -> Path:
        folder, wanted = self.path.parent, self.path.name.casefold()
        alike = [path for path in folder.glob("*") if path.name.casefold() == wanted]
        path = alike[0] if len(alike) == 1 else self.path
        if path.resolve().parent != folder.resolve() or not path.is_file():
            raise FileMissingError(path=self.path)
        return path

    def _create(self, mark: str, data: bytes) -> Path:
        stem = f"{self._stem}.{mark}-{dt_util.now():%Y%m%d-%H%M%S}"
        counter = itertools.count(2)
        path = self.path.with_name(f"{stem}{self._suffix}")
        while True:
            try:
                _write_new(path, data)
            except FileExistsError:
                path = path.with_name(f"{stem}-{next(counter)}{self._suffix}")
            else:
                return path

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except (OSError, WriteError) as error:
            cause = getattr(error, "strerror", None) or error
            raise FileAccessError(path=self.path, cause=cause) from error


def _write_new(path: Path, data: bytes) -> None:
    with path.open("xb") as file:
        try:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        except OSError:
            path.unlink()
            raise
