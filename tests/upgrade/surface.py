"""The names that people's automations and programs use, read from the code that is imported.

This runs in a release's checkout to make its record, and here to compare today's code with it.
"""

import argparse
from collections import defaultdict
from dataclasses import asdict, fields, is_dataclass
from enum import Enum
import inspect
import itertools
from pathlib import Path
import runpy
from unittest.mock import Mock, patch

from homeassistant.helpers import config_validation as cv
from homeassistant.util.yaml import load_yaml

from custom_components.projector_control import protocol, trigger, voice
from custom_components.projector_control.entity import platform_of
from custom_components.projector_control.entry_data import stored_identity
from custom_components.projector_control.protocol import DRIVERS, Connection, Link, Projector
from custom_components.projector_control.remote import ProjectorRemote

ROOT = Path(__file__).parents[2]
INTEGRATION = ROOT / "custom_components" / "projector_control"
COMMAND_LINES = ("simulator", "tools.bench", "tools.demo", "tools.replay")


def table(name, route, identity):
    """Return words that describe each setting of a stored identity. Ranges may change freely."""
    connection = Connection(protocol=name, **{route: ""})
    projector = Projector(connection, stored_identity({"identity": identity}))
    rows = {key: _words(setting) for key, setting in projector.settings.items()}
    commands = ProjectorRemote(Mock(projector=projector)).extra_state_attributes["commands"]
    return rows | {"remote.send_command": commands}


def _words(setting):
    described = setting.describe()
    words = [described["kind"], *(word for word in ("readable", "writable") if described[word])]
    if platform := platform_of(setting):
        words.append(f"entity:{platform}")
    elif described["writable"] and not described["needs_confirm"]:
        words.append("no_confirm")
    # "=" marks an option that can be chosen, and "~" one that is only reported.
    chosen = described.get("options", ()) if described["writable"] else ()
    words += [f"{'=' if name in chosen else '~'}{name}" for name in getattr(setting, "options", ())]
    for field, details in described.get("fields", {}).items():
        words += [f".{field}:{details['kind']}"]
        words += [f".{field}={option}" for option in details.get("options", ())]
    return words


def tables(name):
    """Return a driver's known units, and rows of: keys, the units that have them, their words."""
    driver, units, owners = DRIVERS[name], [], defaultdict(list)
    routes = ["device"] * bool(driver.baudrates) + ["host"] * bool(driver.ports)
    for route, identity in itertools.product(routes, driver.known_identities):
        stored = {field: value for field, value in asdict(identity).items() if value}
        for key, words in table(name, route, stored).items():
            owners[" ".join(words), key].append(len(units))
        units.append([route, stored])
    alike = defaultdict(list)
    for (words, key), numbers in sorted(owners.items()):
        alike[_to_ranges(numbers), words].append(key)
    return {"units": units, "rows": [[" ".join(keys), *rest] for rest, keys in alike.items()]}


def _to_ranges(numbers):
    runs = itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ends = ([number for _, number in run] for _, run in runs)
    return " ".join(f"{run[0]}-{run[-1]}" for run in ends)


def from_ranges(text):
    """Return the numbers in a text such as "0-3 7-7"."""
    ends = (map(int, run.split("-")) for run in text.split())
    return [number for first, last in ends for number in range(first, last + 1)]


def calls():
    """Return the fields of each action, trigger and intent. "?" marks optional ones."""

    def marked(described, needed):
        return [name + "?" * (not needed(field or {})) for name, field in described.items()]

    def yaml_fields(description):
        described = description.get("fields", {})
        return marked(described, lambda field: field.get("required") and "default" not in field)

    actions, triggers = (load_yaml(INTEGRATION / f"{of}.yaml") for of in ("services", "triggers"))
    found = {f"action {name}": yaml_fields(each) for name, each in actions.items()}
    for name, action in actions.items():
        if "target" in action:
            found[f"action {name}"] += [f"{field}?" for field in cv.TARGET_FIELDS]
    found |= {f"trigger {name}": yaml_fields(triggers[name]) for name in trigger.TRIGGERS}
    for handler in voice.HANDLERS:
        slots = handler.slot_schema
        found[f"intent {handler.intent_type}"] = [
            str(slot) + "?" * (type(slot).__name__ == "Optional") for slot in slots
        ]
    return found


def scripts():
    """Return the scripts, and the flags and choices that each command line takes."""
    found = {f"scripts/{path.name}": [] for path in sorted((ROOT / "scripts").iterdir())}
    for module in COMMAND_LINES:
        with patch.object(
            argparse.ArgumentParser, "parse_args", autospec=True, side_effect=SystemExit
        ) as parse:
            try:
                runpy.run_module(module, run_name="__main__")
            except SystemExit:
                arguments = parse.call_args.args[0]._actions
        found[module] = [
            word for each in arguments for word in (*each.option_strings, *(each.choices or ()))
        ]
    return found


def library():
    """Return what `protocol` exports, and each public member with its parameters or its value."""
    projector = Projector(Connection(protocol="pjlink", host=""))
    instances = {Projector: projector, Link: projector.driver.link}
    found = {f"DRIVERS[{name}]": "attribute" for name in DRIVERS}
    for name in protocol.__all__:
        exported = getattr(protocol, name)
        found[name] = "attribute"
        if not inspect.isclass(exported):
            continue
        members = dict.fromkeys(vars(instances[exported]) if exported in instances else ())
        if is_dataclass(exported):
            members |= dict.fromkeys(field.name for field in fields(exported))
        for base in reversed(exported.__mro__):
            if base.__module__.startswith(protocol.__name__):
                members |= {key: inspect.getattr_static(exported, key) for key in vars(base)}
        if issubclass(exported, Enum):
            members |= exported.__members__
        for key, member in members.items():
            if not key.startswith("_") or key in ("__init__", "__aenter__", "__aexit__"):
                found[f"{name}.{key}"] = _member(member)
    return found


def _member(member):
    if isinstance(member, Enum) and isinstance(member, str):
        return f"value {member.value}"
    function = getattr(member, "__func__", member)
    if not inspect.isfunction(function):
        return "attribute"
    by_position, by_name = [], []
    for each in inspect.signature(function).parameters.values():
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind)
        word = f"{stars}?" if stars else each.name + "?" * (each.default is not each.empty)
        (by_name if each.kind >= each.VAR_POSITIONAL else by_position).append(word)
    return ["async" if inspect.iscoroutinefunction(function) else "def", by_position, by_name]
