"""What a projector's sources are called. A name is only ever looked up, never sent."""

from collections.abc import Mapping
from typing import Any

from .const import CONF_HIDDEN_SOURCES, CONF_SOURCE_NAMES
from .protocol import Projector
from .protocol.settings import Choice


def plain(name: str) -> str:
    """Reduce a name to what tells it from others, so that "HDMI 1" matches "hdmi_1"."""
    return "".join(filter(str.isalnum, name.casefold())) or name.strip()


class Sources:
    """A source goes by the user's name for it, or else the projector's, or else its key."""

    def __init__(self, projector: Projector, options: Mapping[str, Any]) -> None:
        self.names: dict[str, str] = {}
        self.offered: list[str] = []
        setting = projector.settings.get("source")
        if not isinstance(setting, Choice):
            return
        chosen = options.get(CONF_SOURCE_NAMES, {})
        taken = {plain(name) for name in chosen.values()}
        for key in setting.options:
            label = setting.labels.get(key, key)
            # Units give several inputs the same label.
            self.names[key] = chosen.get(key) or (key if plain(label) in taken else label)
            taken.add(plain(self.names[key]))
        hidden = options.get(CONF_HIDDEN_SOURCES, ())
        if setting.writable:
            self.offered = [self.names[key] for key in setting.selectable if key not in hidden]

    def key_for(self, name: str) -> str | None:
        """Find a source by its name or its key, hidden or not."""
        by_key = {plain(key): key for key in self.names}
        by_name = {plain(shown): key for key, shown in self.names.items()}
        return name if name in self.names else (by_key | by_name).get(plain(name))
