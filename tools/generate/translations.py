"""The translations other than English, from the files in languages/.

Such a file gives each text once, under its key in en.json, and other keys with the same English
take it too. Its `names` table translates the names of entities and options, by their English.
"""

from collections.abc import Iterator
from pathlib import Path
import re
from string import Formatter
import tomllib

from custom_components.projector_control.protocol import DRIVERS
from custom_components.projector_control.protocol.settings import Fault

from .interface import Tree
from .names import SPELLINGS, WORDING
from .tables import all_rows

FOLDER = Path(__file__).parent / "languages"
LANGUAGES = sorted(path.stem for path in FOLDER.glob("*.toml"))

_SOURCE_LISTS = ("selector.source.", "options.step.init.sections.source_names.data.")
# A number or a single capital, as in "Lamp 2 hours" and "Digital A".
_NUMBER = re.compile(r"(?<!\S)(?:\d+(?:\.\d+)?|[A-Z])(?![^\s,])")


def read_language(language: str) -> Tree:
    """Return what is written for a language."""
    return tomllib.loads((FOLDER / f"{language}.toml").read_text(encoding="utf-8"))


class Original:
    """What must be translated of en.json. Home Assistant shows the rest in English."""

    def __init__(self, english: Tree) -> None:
        self.texts: dict[str, str] = {}
        self.names: dict[str, str] = {}
        settings = [row.setting for row in all_rows()]
        shown = {each.key for each in settings if each.featured or isinstance(each, Fault)}
        optional = {each.key for each in settings} - shown - {"source"}
        brands = {f"selector.protocol.options.{protocol}" for protocol in DRIVERS}
        for key, text in _flat(english):
            if key.startswith("entity."):
                if key.split(".")[2] not in optional:
                    self.names[key] = text
            elif key.startswith(_SOURCE_LISTS):
                self.names[key] = text
            elif key not in brands and not key.startswith("selector.setting."):
                self.texts[key] = text


class Translation:
    """One language's `tree` for Home Assistant, and the `problems` of its file."""

    def __init__(self, original: Original, written: Tree) -> None:
        self.tree: Tree = {}
        self.problems: list[str] = []
        texts = {part: item for part, item in written.items() if part != "names"}
        self._add_texts(original.texts, dict(_flat(texts)))
        self._add_names(original.names, written.get("names", {}))

    def _add_texts(self, english: dict[str, str], written: dict[str, str]) -> None:
        self.problems += [f"stale key: {key}" for key in written if key not in english]
        repeats = {english[key]: text for key, text in written.items() if key in english}
        for key, original in english.items():
            text = written.get(key) or repeats.get(original)
            if not text:
                self.problems.append(f"missing key: {key} ({original})")
            elif (found := _placeholders(text)) != (needed := _placeholders(original)):
                self.problems.append(f"placeholders of {key}: {found} instead of {needed}")
            else:
                self._put(key, text)

    def _add_names(self, english: dict[str, str], written: dict[str, str]) -> None:
        found, used = {}, set()
        for name in dict.fromkeys(english.values()):
            entry = next((each for each in _entries_for(name) if each in written), None)
            used.add(entry)
            if entry is None:
                if _has_words(name):
                    self.problems.append(f"missing name: {_NUMBER.sub('#', name)}")
            elif entry.count("#") != written[entry].count("#"):
                self.problems.append(f"placeholders of name {entry}: {written[entry]}")
            else:
                found[name] = _numbered(name, entry, written[entry])
        self.problems += [f"stale name: {entry}" for entry in written if entry not in used]
        self.problems = list(dict.fromkeys(self.problems))
        for key, name in english.items():
            if name in found:
                self._put(key, found[name])

    def _put(self, key: str, text: str) -> None:
        *parents, last = key.split(".")
        branch = self.tree
        for parent in parents:
            branch = branch.setdefault(parent, {})
        branch[last] = text


def _entries_for(name: str) -> list[str]:
    """Return the entries that fit a name, best first: "User 1", "User #", "User"."""
    pattern = _NUMBER.sub("#", name)
    return [name, pattern, pattern.removesuffix(" #")]


def _numbered(name: str, entry: str, translated: str) -> str:
    if entry == name:
        return translated
    if entry != _NUMBER.sub("#", name):
        translated += " #"
    for number in _NUMBER.findall(name):
        # Every language here writes a decimal comma.
        translated = translated.replace("#", number.replace(".", ","), 1)
    return translated


def _has_words(name: str) -> bool:
    """Tell "User 1" from "HDMI 1", which is the same in every language."""
    if any(entry in WORDING["untranslated"] for entry in _entries_for(name)):
        return False
    words = (word for word in re.split(r"[ ,()]+", name) if word not in SPELLINGS.values())
    return any(re.fullmatch(r"[A-Za-z][a-z]+", word) for word in words)


def _placeholders(text: str) -> list[str]:
    return sorted({name for _, name, _, _ in Formatter().parse(text) if name is not None})


def _flat(tree: Tree, prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, item in tree.items():
        if isinstance(item, dict):
            yield from _flat(item, f"{prefix}{key}.")
        else:
            yield prefix + key, item
