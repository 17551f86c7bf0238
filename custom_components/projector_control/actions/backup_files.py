"""A projector's backups and gamma files. All of this blocks, so it belongs in the executor."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
import itertools
import os
from pathlib import Path
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util
from homeassistant.util.file import WriteError, write_utf8_file_atomic

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..protocol.backup import Snapshot
from ..protocol.backup.gamma import curve_rows
from ..protocol.backup.gamma_csv import from_csv
from ..protocol.errors import ProjectorError, UsageError
from .backup_names import (
    COPY_MARK,
    SUFFIXES,
    FileKind,
    InvalidNameError,
    checked_name,
    folded,
    is_valid,
    nearest,
    split_suffix,
)
from .backup_owner import FolderOwner

LARGEST_MEGABYTES = 5
LARGEST = LARGEST_MEGABYTES * 1_000_000
# Under the configuration folder. Every projector sees the files that are directly in it.
SHARED_FOLDER = Path(DOMAIN, "backups")


class FileMissingError(UsageError):
    """The folder has no such file."""

    key = "file_missing"
    template = "There is no file {path}"


class FileMistypedError(UsageError):
    """The folder has no such file, but some with a name like it."""

    key = "file_mistyped"
    template = "There is no file {name}. The nearest names are: {nearest}"


class WrongSuffixError(UsageError):
    """The file is there, but its name says that it holds something else."""

    key = "wrong_suffix"
    template = "{name} is the wrong kind of file. Choose one that ends in {suffixes}"


class FileTooLargeError(UsageError):
    """No backup is anywhere near this size."""

    key = "file_too_large"
    template = "{path} is larger than {megabytes} MB, so it is not a backup or a gamma file"


class FileTypeError(UsageError):
    """An upload's name does not say what it holds."""

    key = "file_type"
    template = "{name} is neither a backup (.json) nor a gamma file (.csv, .txt or .conf)"


class FileAccessError(ProjectorError):
    """The operating system would not read or write."""

    key = "file_access"
    template = "Could not read or write {path}: {cause}"


class BackupFolder:
    """The projector's own folder, where it writes, and the shared one, where it also looks."""

    def __init__(self, hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
        """Note whose files these are. This alone does no I/O."""
        self._entry = entry
        self._shared = Path(hass.config.path(str(SHARED_FOLDER)))
        self._owner = FolderOwner(hass, entry, self._shared)

    def find(self, name: str, kind: str) -> Path:
        """Return the file that a name or a path stands for."""
        kind = FileKind(kind)
        with _access_errors(self._shared):
            parent, slash, name = name.strip().rpartition("/")
            checked_name(name)
            index = _Index([self._named_folder(parent + slash)] if slash else self._folders())
            if path := index.find(name, kind):
                return path
            if other := index.find_other_kind(name, kind):
                raise WrongSuffixError(name=other.name, suffixes=", ".join(SUFFIXES[kind]))
            # A copy's name is much like its original's, and would crowd the others out.
            wants_copy = _is_copy(name)
            names = [
                index.name_of(path)
                for path in index.files
                if split_suffix(path.name)[2] is kind and (wants_copy or not _is_copy(path.name))
            ]
        if near := nearest(name, names):
            raise FileMistypedError(name=name, nearest="; ".join(near))
        raise FileMissingError(path=parent + slash + name)

    def read(self, path: Path) -> bytes:
        """Return the bytes of a file that was found."""
        with _access_errors(path), path.open("rb") as file:
            data = file.read(LARGEST + 1)
        _check_size(path, data)
        return data

    def describe_files(self) -> list[dict[str, Any]]:
        """List the files, newest first, each with a name by which `find` gives that very file."""
        with _access_errors(self._shared):
            index = _Index(self._folders())
            stats = {path: path.stat() for path in index.files}
        return [
            {
                "name": index.name_of(path),
                "kind": str(split_suffix(path.name)[2]),
                "modified": dt_util.utc_from_timestamp(stats[path].st_mtime).isoformat(),
                "size": stats[path].st_size,
                "path": str(path),
                "safety_copy": _is_copy(path.name),
            }
            for path in sorted(stats, key=lambda path: stats[path].st_mtime_ns, reverse=True)
        ]

    def save(self, file_name: str, data: bytes) -> tuple[str, Path]:
        """Write a file all at once, keep an older one beside it, and return its name and path."""
        file_name = checked_name(file_name)
        with _access_errors(self._shared / file_name):
            folder = self._owner.claim_folder()
            path = _Index([folder]).find_file(file_name) or folder / file_name
            if path.is_symlink():
                raise InvalidNameError
            if _is_copy(file_name):
                path = _create(folder, file_name, data)
            else:
                if path.is_file():
                    _create(folder, _copy_name(path.name, "replaced"), path.read_bytes())
                write_utf8_file_atomic(str(path), data, mode="wb")
            return _Index([folder]).name_of(path), path

    def keep_safety_copy(self, source: Path, kind: FileKind, text: str) -> Path:
        """Write a new file that is named after `source`, and return once it is on the disk."""
        file_name = _copy_name(source.stem + SUFFIXES[kind][0], "before")
        with _access_errors(self._shared / file_name):
            return _create(self._owner.claim_folder(), file_name, text.encode())

    def store_upload(self, file_name: str, data: bytes) -> tuple[str, FileKind]:
        """Check a file from the user and save it. The entry must be loaded."""
        stem, suffix, kind = split_suffix(checked_name(file_name))
        if kind is None:
            raise FileTypeError(name=stem)
        _check_size(stem + suffix, data)
        if kind is FileKind.BACKUP:
            Snapshot.from_json(data)
        else:
            from_csv(data, curve_rows(self._entry.runtime_data.projector)[0])
        return self.save(stem + suffix, data)[0], kind

    def _folders(self) -> list[Path]:
        own = self._owner.find_folder()
        return [own, self._shared] if own else [self._shared]

    def _named_folder(self, text: str) -> Path:
        """Return the shared folder or any projector's, given in full or from the configuration."""
        # The user's text is only compared, so it never reaches the file system.
        wanted = self._shared.parents[1] / text
        for folder in (self._shared, *self._shared.glob("*/")):
            if folder == wanted and (folder == self._shared or not folder.is_symlink()):
                return folder
        raise InvalidNameError


class _Index:
    """The files of some folders. One in an earlier folder hides its namesake in a later one."""

    def __init__(self, folders: list[Path]) -> None:
        self._folders = folders
        self._paths = [p for each in folders if each.is_dir() for p in sorted(each.iterdir())]
        self.files = [path for path in self._paths if _is_ours(path)]
        self._spellings: dict[tuple[Path, str], list[Path]] = defaultdict(list)
        for path in self.files:
            self._spellings[path.parent, folded(path.name)].append(path)

    def find(self, name: str, kind: FileKind) -> Path | None:
        file_names = [name + suffix for suffix in SUFFIXES[kind]]
        if split_suffix(name)[2] is kind:
            file_names.insert(0, name)
        for folder, file_name in itertools.product(self._folders, file_names):
            if (folder, folded(file_name)) in self._spellings:
                return self._choose(folder, file_name)
        return None

    def find_other_kind(self, name: str, kind: FileKind) -> Path | None:
        """Return a file of that name with another suffix, such as an editor may have added."""
        for path in self._paths:
            names = (path.name, path.stem, split_suffix(path.stem)[0])
            is_other = split_suffix(path.name)[2] is not kind and is_valid(path.name)
            if is_other and folded(name) in map(folded, names) and path.is_file():
                return path
        return None

    def find_file(self, file_name: str) -> Path | None:
        return self._choose(self._folders[0], file_name)

    def name_of(self, path: Path) -> str:
        """Return the shortest name that finds this file."""
        stem, _, kind = split_suffix(path.name)
        for name in (stem, path.name):
            if kind and self.find(name.strip(), kind) == path:
                return name.strip()
        return str(path)

    def _choose(self, folder: Path, file_name: str) -> Path | None:
        """Return the file of that name. Among several spellings, only the exact one will do."""
        alike = self._spellings.get((folder, folded(file_name)), [])
        if len(alike) == 1:
            return alike[0]
        return next((path for path in alike if path.name == file_name), None)


def _is_ours(path: Path) -> bool:
    return (
        split_suffix(path.name)[2] is not None
        and is_valid(path.name)
        and path.is_file()
        and (not path.is_symlink() or path.resolve().parent == path.parent.resolve())
    )


def _is_copy(name: str) -> bool:
    return bool(COPY_MARK.search(split_suffix(name)[0]))


def _copy_name(file_name: str, mark: str) -> str:
    stem, suffix, _ = split_suffix(file_name)
    return f"{COPY_MARK.sub('', stem)}.{mark}-{dt_util.now():%Y%m%d-%H%M%S}{suffix}"


def _check_size(name: Path | str, data: bytes) -> None:
    if len(data) > LARGEST:
        raise FileTooLargeError(path=name, megabytes=LARGEST_MEGABYTES)


def _create(folder: Path, copy_name: str, data: bytes) -> Path:
    """Write a copy, with a number after its time if the name is taken."""
    stem, suffix, _ = split_suffix(copy_name)
    unnumbered = COPY_MARK.sub(lambda mark: mark[0].removesuffix(mark[2] or ""), stem)
    path, counter = folder / copy_name, itertools.count(2)
    while True:
        try:
            _write_new(path, data)
        except FileExistsError:
            path = folder / f"{unnumbered}-{next(counter)}{suffix}"
        else:
            return path


def _write_new(path: Path, data: bytes) -> None:
    with path.open("xb") as file:
        try:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        except OSError:
            path.unlink()
            raise


@contextmanager
def _access_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, WriteError) as error:
        cause = getattr(error, "strerror", None) or error
        raise FileAccessError(path=path, cause=cause) from error
