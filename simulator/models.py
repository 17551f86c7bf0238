"""Every simulated model, gathered from the protocols' folders."""

from collections.abc import Callable
import importlib
from pathlib import Path
import pkgutil

from .unit import Unit


def all_models() -> dict[str, Callable[..., Unit]]:
    """Return each model's name and a factory that takes `UnitOptions`."""
    models: dict[str, Callable[..., Unit]] = {}
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if module.ispkg:
            models |= importlib.import_module(f"{__package__}.{module.name}").MODELS
    return models
