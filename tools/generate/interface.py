"""The generated parts of the translations and icons. The other parts are written by hand."""

from collections.abc import Iterator
import inspect
from itertools import chain
from typing import Any

from homeassistant.const import Platform

from custom_components.projector_control.entity import platform_of
from custom_components.projector_control.protocol import DRIVERS, PowerState, errors
from custom_components.projector_control.protocol.backup import (
    errors as backup_errors,
    file_errors,
    gamma_errors,
)
from custom_components.projector_control.protocol.settings import Choice, Fault, Reading, Unit

from .names import icon_of, name_of, option_name_of
from .tables import all_rows

type Tree = dict[str, Any]


def complete_translations(written: Tree) -> Tree:
    """Fill in entities, protocol names and the protocol package's errors."""
    templates = chain(_error_templates(), _backup_error_templates())
    # Advice that is written for a form stands. Any other error is shown there as it is.
    advice = {
        key: text
        for key, text in written["config"]["error"].items()
        if written["exceptions"].get(key) != {"message": text}
    }
    messages = {key: {"message": template} for key, template in templates}
    written["exceptions"] = dict(sorted((written["exceptions"] | messages).items()))
    written["config"]["error"] = _sorted(dict(_error_templates()) | advice)
    protocols = {protocol: driver.title for protocol, driver in DRIVERS.items()}
    written["selector"]["protocol"]["options"] |= protocols
    entities = _entity_names()
    sources = entities["media_player"]["media_player"]["state_attributes"]["source"]["state"]
    written["selector"]["source"] = {"options": sources}
    written["selector"]["setting"] = {"options": _names_without_entity(entities)}
    written["options"]["step"]["init"]["sections"]["source_names"]["data"] = sources
    return written | {"entity": entities}


def complete_icons(written: Tree) -> Tree:
    """Fill in entities, except those whose device class has a fitting icon."""
    icons: Tree = {
        "event": {"fault": {"default": "mdi:alert-circle-outline"}},
        "remote": {"remote": {"default": "mdi:remote"}},
        "select": {"source": {"default": "mdi:import"}},
        "sensor": {"power_state": {"default": "mdi:power"}},
    }
    for row in all_rows():
        setting, platform = row.setting, platform_of(row.setting)
        has_own = isinstance(setting, Fault) or getattr(setting, "unit", None) is Unit.CELSIUS
        if platform in (None, Platform.MEDIA_PLAYER, Platform.REMOTE) or has_own:
            continue
        if icon := icon_of(setting.key):
            icons.setdefault(str(platform), {})[setting.key] = {"default": icon}
    return written | {"entity": _sorted(icons)}


def _error_templates() -> Iterator[tuple[str, str]]:
    for _, kind in inspect.getmembers(errors, inspect.isclass):
        if issubclass(kind, errors.ProjectorError) and hasattr(kind, "template"):
            yield kind.key, kind.template
    for reason in errors.Refusal:
        yield errors.RefusedError(reason).key, reason.value


def _backup_error_templates() -> Iterator[tuple[str, str]]:
    for module in (backup_errors, file_errors, gamma_errors):
        for _, kind in inspect.getmembers(module, inspect.isclass):
            if issubclass(kind, errors.ProjectorError) and kind.__module__ == module.__name__:
                yield kind.key, kind.template


def _entity_names() -> Tree:
    sources: dict[str, str] = {}
    faults = {
        row.setting.key: name_of(row.setting.key)
        for row in all_rows()
        if isinstance(row.setting, Fault)
    }
    power_states = {state.value: name_of(state) for state in PowerState}
    names: Tree = {
        "binary_sensor": {
            "problem": {
                "name": "Problem",
                "state_attributes": {"faults": {"name": "Faults", "state": faults}},
            },
            "signal": {"name": "Signal", "state": {"off": "None", "on": "Detected"}},
        },
        "event": {
            "fault": {"name": "Fault", "state_attributes": {"event_type": {"state": faults}}}
        },
        "media_player": {"media_player": {"state_attributes": {"source": {"state": sources}}}},
        "remote": {
            "remote": {"name": "Remote", "state_attributes": {"commands": {"name": "Commands"}}}
        },
        "select": {"source": {"name": "Source", "state": sources}},
        "sensor": {"power_state": {"name": "Power state", "state": power_states}},
    }
    for row in all_rows():
        setting, platform = row.setting, platform_of(row.setting)
        options = setting.options if isinstance(setting, Choice | Reading) else {}
        states = {option: option_name_of(setting.key, option) for option in options}
        if platform is Platform.MEDIA_PLAYER:
            sources |= states
        elif platform not in (None, Platform.REMOTE):
            entities = names.setdefault(str(platform), {})
            entity = entities.setdefault(setting.key, {"name": name_of(setting.key)})
            if states:
                entity.setdefault("state", {}).update(states)
    return _sorted(names)


def _names_without_entity(entities: Tree) -> Tree:
    """Name the settings that only the actions and the remote reach."""
    named = {key for platform in entities.values() for key in platform}
    keys = {row.setting.key for row in all_rows()} - named
    return {key: name_of(key) for key in sorted(keys)}


def _sorted(tree: Tree) -> Tree:
    return {
        key: _sorted(item) if isinstance(item, dict) else item for key, item in sorted(tree.items())
    }
