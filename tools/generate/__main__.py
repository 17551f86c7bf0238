"""Bring the generated files up to date: scripts/generate."""

import json
from pathlib import Path
import sys

from custom_components.projector_control.protocol import DRIVERS

from .interface import Tree, complete_icons, complete_translations
from .models import models_page
from .reference import reference_page
from .translations import LANGUAGES, Original, Translation, read_language

ROOT = Path(__file__).parents[2]
INTEGRATION = ROOT / "custom_components" / "projector_control"
TRANSLATIONS = INTEGRATION / "translations"


def generated_files() -> dict[Path, str]:
    """Return what each generated file should hold."""
    english = complete_translations(_read(TRANSLATIONS / "en.json"))
    original = Original(english)
    trees = {
        TRANSLATIONS / "en.json": english,
        INTEGRATION / "icons.json": complete_icons(_read(INTEGRATION / "icons.json")),
    } | {
        TRANSLATIONS / f"{language}.json": Translation(original, read_language(language)).tree
        for language in LANGUAGES
    }
    return (
        {
            path: json.dumps(tree, indent=2, ensure_ascii=False) + "\n"
            for path, tree in trees.items()
        }
        | {ROOT / "docs" / "models.md": models_page()}
        | {ROOT / "docs" / "settings" / f"{name}.md": reference_page(name) for name in DRIVERS}
    )


def _read(path: Path) -> Tree:
    tree: Tree = json.loads(path.read_bytes())
    return tree


def _list_untranslated() -> None:
    original = Original(_read(TRANSLATIONS / "en.json"))
    for language in LANGUAGES:
        for problem in Translation(original, read_language(language)).problems:
            sys.stderr.write(f"tools/generate/languages/{language}.toml: {problem}\n")


if __name__ == "__main__":
    for path, content in generated_files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(content, encoding="utf-8")
    _list_untranslated()
