"""Files and restore reports as Markdown, in the words of the user interface."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime
import re
from typing import Any, Self

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..markdown import escape_markdown
from ..messages import message_text
from ..protocol import ProjectorError
from ..protocol.backup.errors import HiddenByPresetError

type Json = Mapping[str, Any]

NEWEST_SHOWN = 10
MOST_MODES_NAMED = 3

_PLATFORMS = (
    Platform.SELECT,
    Platform.NUMBER,
    Platform.SWITCH,
    Platform.SENSOR,
    Platform.BINARY_SENSOR,
)
_KEY = re.compile(r"\b[a-z0-9]+(?:_[a-z0-9]+)+\b")
# A backup keeps only the message of each error.
_REQUIREMENT = re.compile(r"\S+ is only available while (\w+) is (.+)")


def date_of(file: Json) -> str:
    """Return when a listed file was saved, in Home Assistant's time zone."""
    return f"{dt_util.as_local(datetime.fromisoformat(file['modified'])):%Y-%m-%d %H:%M}"


class BackupText:
    """Every method returns Markdown in which outside text is escaped, unless it says otherwise."""

    def __init__(self, hass: HomeAssistant, translations: Mapping[str, str], mode_key: str) -> None:
        """Take the translations, and the key that selects a mode."""
        self._hass, self._mode_key = hass, mode_key
        prefix = f"component.{DOMAIN}."
        self._texts = {key.removeprefix(prefix): text for key, text in translations.items()}

    @classmethod
    async def load(cls, hass: HomeAssistant, mode_key: str) -> Self:
        """Use Home Assistant's language."""
        texts: dict[str, str] = {}
        for category in ("common", "entity", "selector"):
            texts |= await async_get_translations(hass, hass.config.language, category, [DOMAIN])
        return cls(hass, texts, mode_key)

    def phrase(self, key: str, **values: object) -> str:
        """Return one of the dialog's own phrases."""
        escaped = {name: escape_markdown(str(value)) for name, value in values.items()}
        return self.plain_phrase(key, **escaped)

    def plain_phrase(self, key: str, **values: object) -> str:
        """Return a phrase with its values as they are, for a caller that escapes it."""
        return self._texts[f"common.backups_{key}"].format(**values)

    def kind_of(self, file: Json) -> str:
        """Say what a listed file is, as plain text."""
        return self.phrase("safety_copy" if file["safety_copy"] else f"kind_{file['kind']}")

    def files(self, files: list[Json]) -> str:
        """List the newest files."""
        if not files:
            return self.phrase("none")
        lines = [
            f"- **{escape_markdown(file['name'])}**: {self.kind_of(file)}, {date_of(file)}"
            for file in files[:NEWEST_SHOWN]
        ]
        if older := len(files[NEWEST_SHOWN:]):
            lines.append(f"- {self.phrase('older', count=older)}")
        return "\n".join(lines)

    def saved(self, response: Json) -> str:
        """Say what a new backup holds, and what it lacks."""
        modes = self._modes(response["modes"])
        return paragraphs(
            self.phrase("saved", count=len(response["saved"])),
            modes and self.phrase("modes", modes=modes),
            self._by_reason("not_saved", response["not_saved"]),
        )

    def differences(self, report: Json) -> str:
        """Say what a restore would do."""
        hidden = skipped_for(report, HiddenByPresetError)
        left_alone = {path: why for path, why in report["skipped"].items() if path not in hidden}
        # A whole mode that is out of view gets a mention, not a list of its every setting.
        of_mode = str(HiddenByPresetError(other=self._mode_key))
        in_modes = [
            path for path, why in hidden.items() if "/" in path and why["message"] == of_mode
        ]
        modes = self._modes(dict.fromkeys(path.partition("/")[0] for path in in_modes))
        under_presets = [path for path in hidden if path not in in_modes]
        return paragraphs(
            self.phrase("other_unit") if report["other_unit"] else "",
            self._changes("will_change", report["changed"])
            or self.phrase("none_in_view" if hidden else "no_differences"),
            self._by_reason("cannot_restore", self._reasons(report["failed"])),
            modes and self.phrase("modes_not_compared", modes=modes),
            self._by_reason(
                "not_compared", dict.fromkeys(under_presets, self.phrase("under_preset"))
            ),
            self._by_reason("left_alone", self._reasons(left_alone)),
        )

    def outcome(self, report: Json) -> str:
        """Say what a restore did."""
        copies = report["safety_copies"]
        undo = self.phrase("copies" if copies[1:] else "copy", names=", ".join(reversed(copies)))
        success = "restored" if report["changed"] else "nothing_differed"
        return paragraphs(
            self.phrase("incomplete" if report["failed"] else success),
            self._by_reason("failed", self._reasons(report["failed"])),
            self._changes("changed", report["changed"]),
            self._by_reason("left_alone", self._reasons(report["skipped"])),
            undo if copies else "",
        )

    def _changes(self, heading: str, changed: Json) -> str:
        lines = []
        for path, change in changed.items():
            key, setting = path.rpartition("/")[2], self._setting(path)
            if change:
                before, after = (self._value(key, change[end]) for end in ("from", "to"))
                lines.append(self.phrase("change", setting=setting, before=before, after=after))
            else:
                lines.append(escape_markdown(setting))
        return self._section(heading, lines)

    def _reasons(self, part: Json) -> dict[str, str]:
        # The actions' messages name fields, which this dialog does not have.
        return {
            path: self._texts.get(f"common.backups_reason_{why['reason']}", why["message"])
            for path, why in part.items()
        }

    def _by_reason(self, heading: str, reasons: Mapping[str, str]) -> str:
        # A backup of all modes gives the same reason for the same settings in each of them.
        modes_of = defaultdict(list)
        for path, reason in reasons.items():
            mode, _, key = path.rpartition("/")
            modes_of[self._in_words(reason), key].append(mode)
        names_of = defaultdict(list)
        for (reason, key), modes in modes_of.items():
            names_of[reason, self._few_modes(modes)].append(self._name(key))
        lines = (
            escape_markdown(f"{_in_modes(', '.join(names), modes)}: {reason}")
            for (reason, modes), names in names_of.items()
        )
        return self._section(heading, lines)

    def _in_words(self, reason: str) -> str:
        if not (needs := _REQUIREMENT.fullmatch(reason)):
            return _KEY.sub(lambda key: self._name(key[0]), message_text(self._hass, reason))
        key, flags = needs[1], {"true": True, "false": False}
        values = (self._value(key, flags.get(value, value)) for value in needs[2].split(" or "))
        return self.plain_phrase("requirement", setting=self._name(key), values=" / ".join(values))

    def _section(self, heading: str, lines: Iterable[str]) -> str:
        items = "\n".join(f"- {line}" for line in lines)
        return items and paragraphs(f"**{self.phrase(heading)}**", items)

    def _setting(self, path: str) -> str:
        mode, _, key = path.rpartition("/")
        return _in_modes(self._name(key), self._modes([mode]))

    def _modes(self, modes: Iterable[str]) -> str:
        return ", ".join(self._option(self._mode_key, mode) for mode in modes if mode)

    def _few_modes(self, modes: list[str]) -> str:
        if len(modes) > MOST_MODES_NAMED:
            return self.plain_phrase("many_modes", count=len(modes))
        return self._modes(modes)

    def _name(self, key: str) -> str:
        name = self._of_entity(f"{key}.name") or self._texts.get(f"selector.setting.options.{key}")
        # A file can hold a key that no projector has.
        return name or key.replace("_", " ").capitalize()

    def _option(self, key: str, option: str) -> str:
        return self._of_entity(f"{key}.state.{option}") or option.replace("_", " ")

    def _value(self, key: str, value: object) -> str:
        if value is None or isinstance(value, bool):
            return self.phrase({None: "unknown", True: "on", False: "off"}[value])
        return self._option(key, value) if isinstance(value, str) else str(value)

    def _of_entity(self, path: str) -> str | None:
        found = (self._texts.get(f"entity.{platform}.{path}") for platform in _PLATFORMS)
        return next(filter(None, found), None)


def skipped_for(report: Json, reason: type[ProjectorError]) -> Json:
    """Return what a report has skipped for one reason."""
    return {path: why for path, why in report["skipped"].items() if why["reason"] == reason.key}


def _in_modes(names: str, modes: str) -> str:
    return f"{names} ({modes})" if modes else names


def paragraphs(*parts: str) -> str:
    """Join the parts that are not empty."""
    return "\n\n".join(filter(None, parts))
