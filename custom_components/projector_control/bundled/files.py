"""Copies the bundled files into a configuration folder, and tells ours from edited ones.

Everything here blocks. A file's name is its path below this folder and below the configuration
folder alike.
"""

from collections.abc import Collection
from dataclasses import dataclass, field
import hashlib
import logging
from pathlib import Path
import re

from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.file import write_utf8_file

_LOGGER = logging.getLogger(__name__)

BUNDLE = Path(__file__).parent
BLUEPRINTS = "blueprints"
SENTENCES = "custom_sentences"
# How a sentence refers to one of our lists or expansion rules.
OUR_LIST_OR_RULE = re.compile(rb"[{<]projector_\w+[:}>]")


@dataclass
class Installed:
    """What an installation did, by file name."""

    created: set[str] = field(default_factory=set)
    updated: set[str] = field(default_factory=set)
    # Every bundled file that the folder has, whoever put it there.
    present: set[str] = field(default_factory=set)


def checksum(content: bytes) -> str:
    """Return a checksum that a copy by way of Windows, with its line ends, does not change."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def bundled_names() -> set[str]:
    """Return the files of this release."""
    return {path.relative_to(BUNDLE).as_posix() for path in BUNDLE.rglob("*.yaml")}


def shipped_checksums() -> dict[str, set[str]]:
    """Return the checksums of every version of every file that any release has had."""
    shipped: dict[str, set[str]] = {}
    for line in (BUNDLE / "checksums.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            digest, name = line.split()
            shipped.setdefault(name, set()).add(digest)
    return shipped


def install(folder: Path, seen_before: Collection[str]) -> Installed:
    """Add new files and update unedited ones. One that was there before and is gone stays gone."""
    result, shipped = Installed(), shipped_checksums()
    for name in bundled_names():
        path, content = folder / name, (BUNDLE / name).read_bytes()
        try:
            if path.exists(follow_symlinks=False):
                result.present.add(name)
                if _checksum_at(path) in shipped.get(name, set()) - {checksum(content)}:
                    _write(path, content)
                    result.updated.add(name)
            elif name not in seen_before:
                _write(path, content)
                result.present.add(name)
                result.created.add(name)
        except (OSError, HomeAssistantError) as error:
            _LOGGER.warning("Could not install %s: %s", path, error)
    return result


def unedited(folder: Path, *, retired_only: bool) -> set[str]:
    """Return the files that are as we shipped them, or only those that this release has dropped."""
    skipped = bundled_names() if retired_only else set()
    return {
        name
        for name, checksums in shipped_checksums().items()
        if name not in skipped and _checksum_at(folder / name) in checksums
    }


def is_built_on(path: Path) -> bool:
    """Tell whether the user's own sentences need this file. Assist fails on a missing list."""
    others = (other for other in path.parent.rglob("*.yaml") if other != path)
    return any(OUR_LIST_OR_RULE.search(other.read_bytes()) for other in others)


def remove_empty_folders(folder: Path, name: str) -> None:
    """Remove the folders that held only this file, but not Home Assistant's own for blueprints."""
    parents = Path(name).parents
    for parent in parents[:1] if name.startswith(BLUEPRINTS) else parents[:-1]:
        try:
            (folder / parent).rmdir()
        except OSError:
            return


def _checksum_at(path: Path) -> str | None:
    """Return None for what cannot be ours: a link, or something unreadable."""
    try:
        return None if path.is_symlink() else checksum(path.read_bytes())
    except OSError:
        return None


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    # By way of a temporary file, because half a file would count as edited for ever.
    write_utf8_file(str(path), content, mode="wb")
