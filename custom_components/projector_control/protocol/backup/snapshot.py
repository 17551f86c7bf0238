"""What a backup holds, and its file format."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import chain
import json
import re
from typing import Any, Self

from ..settings import Value
from .edited_json import read_object
from .errors import BadEntryError, NewerFormatError, NoSettingsError
from .text import decode

FORMAT = 2
PICTURE_MODE = "picture_mode"


@dataclass(frozen=True, kw_only=True)
class Snapshot:
    """A projector's settings at one moment. Those from a file are not yet validated."""

    format: int = FORMAT
    protocol: str
    model: str | None
    created: str | None
    # The input, and whatever else the driver says that the values belong to.
    scope: Mapping[str, Value]
    settings: Mapping[str, Value]
    # Each setting that could not be read, with the reason.
    unreadable: Mapping[str, str] = field(default_factory=dict)
    # The serial number or MAC address of the unit, or else the caller's name for it.
    unit: str | None = None
    # In a backup of several modes, each one's own settings. `settings` has those that they share.
    modes: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)

    @property
    def saved_keys(self) -> list[str]:
        """Return the keys that it has a value for, in any mode."""
        return list(dict.fromkeys(chain(self.settings, *self.modes.values())))

    @property
    def mode_names(self) -> list[str]:
        """Return the modes that it holds."""
        if self.modes or PICTURE_MODE not in self.settings:
            return list(self.modes)
        return [str(self.settings[PICTURE_MODE])]

    def to_json(self) -> str:
        """Return the file's text, with one setting a line so that two files compare well."""
        settings, belongs_to = dict(self.settings), dict(self.scope)
        if PICTURE_MODE in settings:
            belongs_to[PICTURE_MODE] = settings.pop(PICTURE_MODE)
        document = {
            "format": self.format,
            "protocol": self.protocol,
            "model": self.model,
            **({"unit": self.unit} if self.unit else {}),
            "created": self.created,
            "belongs_to": belongs_to,
            "settings": settings,
            **({"modes": dict(self.modes)} if self.modes else {}),
            "unreadable": dict(self.unreadable),
        }
        return _layout(document) + "\n"

    @classmethod
    def from_json(cls, data: bytes) -> Self:
        """Read a file of this format or an earlier one."""
        document = read_object(decode(data))
        if not (version := re.fullmatch(r"([1-9]\d{0,8})(\.0)?", str(document.get("format")))):
            raise BadEntryError(entry="format")
        if int(version[1]) > FORMAT:
            raise NewerFormatError(found=version[1], known=FORMAT)
        scope, settings = _entry(document, "belongs_to", dict), _entry(document, "settings", dict)
        if PICTURE_MODE in scope:
            if PICTURE_MODE in settings:
                raise BadEntryError(entry=PICTURE_MODE)
            settings[PICTURE_MODE] = scope.pop(PICTURE_MODE)
        listed = _entry(document, "modes", dict, optional=True) or {}
        modes = {mode: _entry(listed, mode, dict) for mode in listed}
        if not (settings or any(modes.values())):
            raise NoSettingsError
        if "model" not in document:
            raise BadEntryError(entry="model")
        return cls(
            format=int(version[1]),
            protocol=_entry(document, "protocol", str),
            model=_entry(document, "model", str, optional=True),
            created=_entry(document, "created", str, optional=True),
            unit=_entry(document, "unit", str, optional=True),
            modes=modes,
            scope=scope,
            settings=settings,
            unreadable=_entry(document, "unreadable", dict, optional=True) or {},
        )


def _layout(item: object, depth: int = 0, deepest: int = 2) -> str:
    if depth == deepest or not isinstance(item, dict) or not item:
        return json.dumps(item)
    indent = "  " * depth
    lines = []
    for key, inner in item.items():
        limit = deepest + 1 if (depth, key) == (0, "modes") else deepest
        lines.append(f"{indent}  {json.dumps(key)}: {_layout(inner, depth + 1, limit)}")
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _entry(document: dict[str, Any], key: str, kind: type, *, optional: bool = False) -> Any:
    item = document.get(key)
    if type(item) is not kind and not (optional and item is None):
        raise BadEntryError(entry=key)
    return item.strip() if isinstance(item, str) else item
