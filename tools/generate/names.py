"""Display names and icons for keys and options, by the rules in wording.toml."""

from pathlib import Path
import re
import tomllib
from typing import Any


def _load_wording() -> dict[str, Any]:
    """Return the common rules, with each protocol's additions after them."""
    common, *additions = (
        tomllib.loads(path.read_text(encoding="utf-8"))
        for path in (FOLDER / "wording.toml", *sorted(FOLDER.glob("wording/*.toml")))
    )
    for added in additions:
        for words in ("spellings", "untranslated"):
            common[words] += added.get(words, [])
        for table in ("names", "options", "icons"):
            common[table] |= added.get(table, {})
    return common


FOLDER = Path(__file__).parent
WORDING = _load_wording()
SPELLINGS = {word.lower(): word for word in WORDING["spellings"]}


def name_of(key: str) -> str:
    """Return a setting's display name."""
    return str(WORDING["names"].get(key) or _phrase(key))


def option_name_of(key: str, option: str) -> str:
    """Return the display name of one of a setting's options."""
    special = WORDING["options"]
    if name := special.get(f"{key}.{option}") or special.get(option):
        return str(name)
    # Two numbers in a row are a ratio in an aspect, and a decimal anywhere else.
    mark = ":" if "aspect" in key else "."
    return _phrase(re.sub(r"(?<=\d)_(?=\d+(_|$))", mark, option))


def icon_of(key: str) -> str | None:
    """Return the icon of the first rule that fits."""
    rules = WORDING["icons"].items()
    return next((f"mdi:{icon}" for pattern, icon in rules if re.search(pattern, key)), None)


def _phrase(name: str) -> str:
    words = [_spell(word) for word in name.split("_")]
    phrase = " ".join(words)
    return phrase if words[0] in SPELLINGS.values() else phrase[0].upper() + phrase[1:]


def _spell(word: str) -> str:
    if kelvin := re.fullmatch(r"(\d{4,5})k", word):
        return f"{kelvin[1]} K"
    return word.upper() if len(word) == 1 else str(SPELLINGS.get(word, word))
