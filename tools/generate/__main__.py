"""Bring the generated files up to date: scripts/generate."""

from collections.abc import Callable
import json
from pathlib import Path

from custom_components.projector_control.protocol import DRIVERS

from .interface import Tree, complete_icons, complete_translations
from .models import models_page
from .reference import reference_page

ROOT = Path(__file__).parents[2]
INTEGRATION = ROOT / "custom_components" / "projector_control"


def generated_files() -> dict[Path, str]:
    """Return what each generated file should hold."""

    def completed(path: Path, complete: Callable[[Tree], Tree]) -> dict[Path, str]:
        tree = complete(json.loads(path.read_text(encoding="utf-8")))
        return {path: json.dumps(tree, indent=2, ensure_ascii=False) + "\n"}

    return (
        completed(INTEGRATION / "translations" / "en.json", complete_translations)
        | completed(INTEGRATION / "icons.json", complete_icons)
        | {ROOT / "docs" / "models.md": models_page()}
        | {ROOT / "docs" / "settings" / f"{name}.md": reference_page(name) for name in DRIVERS}
    )


if __name__ == "__main__":
    for path, content in generated_files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(content, encoding="utf-8")
