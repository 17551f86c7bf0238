"""Which folder is whose. A file in each folder says so, which lets the folder have any name."""

import itertools
import json
from pathlib import Path
import threading
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util import slugify
from homeassistant.util.file import WriteError, write_utf8_file_atomic

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..entry_data import stored_connection, stored_identity

OWNER_FILE = "projector.id"
LONGEST_FOLDER_NAME = 60

# An upload and a backup at once must not each make a folder.
_CLAIMING = threading.Lock()


class FolderOwner:
    """A projector, as its folder records it. The methods block."""

    def __init__(self, hass: HomeAssistant, entry: ProjectorConfigEntry, root: Path) -> None:
        """Note what tells this projector from the others. The entry need not be loaded."""
        identity = stored_identity(entry.data)
        self._root = root
        self._folder_name = slugify(entry.title)[:LONGEST_FOLDER_NAME] or "projector"
        self._entry_ids = [each.entry_id for each in hass.config_entries.async_entries(DOMAIN)]
        self._record = {
            "entry_id": entry.entry_id,
            "protocol": stored_connection(entry.data).protocol,
            "serial_number": identity.serial_number,
            "mac": identity.mac,
        }

    def find_folder(self) -> Path | None:
        """Return the entry's folder, or else one that a deleted entry of the same unit left."""
        records = {
            path.parent: _read_record(path)
            for path in sorted(self._root.glob(f"*/{OWNER_FILE}"))
            if not path.parent.is_symlink()
        }
        own = (f for f, r in records.items() if r.get("entry_id") == self._record["entry_id"])
        left = (f for f, r in records.items() if self._inherits(r))
        return next(itertools.chain(own, left), None)

    def claim_folder(self) -> Path:
        """Return the folder to write in, with its record up to date."""
        with _CLAIMING:
            found = self.find_folder()
            folder = found or self._make_folder()
            before = _read_record(folder / OWNER_FILE)
            # A serial cable may not tell what the network once did.
            record = before | {key: value for key, value in self._record.items() if value}
            try:
                if record != before:
                    write_utf8_file_atomic(str(folder / OWNER_FILE), json.dumps(record) + "\n")
            except WriteError:
                if not found:
                    folder.rmdir()
                raise
            return folder

    def _inherits(self, record: dict[str, Any]) -> bool:
        # Two units can give the same serial number, so a folder that is in use is never shared.
        if record.get("entry_id") in self._entry_ids:
            return False
        if record.get("protocol") != self._record["protocol"]:
            return False
        known = [key for key in ("serial_number", "mac") if record.get(key) and self._record[key]]
        return bool(known) and all(record[key] == self._record[key] for key in known)

    def _make_folder(self) -> Path:
        folder, counter = self._root / self._folder_name, itertools.count(2)
        while folder.exists(follow_symlinks=False):
            folder = self._root / f"{self._folder_name}_{next(counter)}"
        folder.mkdir(parents=True)
        return folder


def _read_record(path: Path) -> dict[str, Any]:
    try:
        record = json.loads(path.read_bytes())
    except OSError, ValueError:
        # One projector's damaged folder must not stop the backups of the others.
        return {}
    return record if isinstance(record, dict) else {}
