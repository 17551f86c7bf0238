"""Every simulated model, gathered from the protocols' folders."""

from collections.abc import Callable
import contextlib
import importlib
from pathlib import Path
import pkgutil
import zlib

from .unit import Unit


def all_models() -> dict[str, Callable[..., Unit]]:
    """Return each model's name and a factory that takes `UnitOptions`."""
    models: dict[str, Callable[..., Unit]] = {}
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if module.ispkg:
            models |= importlib.import_module(f"{__package__}.{module.name}").MODELS
    return models


def give_own_mac(unit: Unit, place: str) -> None:
    """Derive a unit's MAC address from where it is served, or two would pass for one projector."""
    with contextlib.suppress(KeyError):
        unit.set("mac", f"0200{zlib.crc32(place.encode()):08X}")
    with contextlib.suppress(KeyError):
        unit.set("serial_number", f"{zlib.crc32(place.encode()) % 10**7:07}")
