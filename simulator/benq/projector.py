"""What a BenQ holds, what each command does to it, and its front panel."""

from collections.abc import Collection
import math
import re
from typing import Any, Unpack, override

from ..unit import Session, Unit, UnitOptions, now
from .commands import COMMANDS, Command
from .models import Quirk, Spec
from .session import BLOCKED, ILLEGAL, UNSUPPORTED, BenqSession, RefusalError

# For how long after each power command a TH685 has to be left alone.
FRAGILE_AFTER = {"on": 30.0, "off": 60.0}

# fmt: off
PANEL_WORDS: dict[str, tuple[str, dict[str, str | bool]]] = {
    "source": ("sour", {
        "hdmi": "hdmi_1", "hdmi2": "hdmi_2", "hdmi3": "hdmi_3", "rgb": "computer_1",
        "rgb2": "computer_2", "vid": "video", "svid": "s_video", "ypbr": "component",
        "usbreader": "usb_reader", "smartsystem": "smart_system", "dvid": "dvi",
        "dp": "displayport",
    }),
    "picture_mode": ("appmod", {
        "cine": "cinema", "brightcine": "bright_cinema", "d.cinema": "d_cinema", "threed": "3d",
        "user1": "user_1", "user2": "user_2", "user3": "user_3", "isfday": "isf_day",
        "isfnight": "isf_night", "hdr+": "hdr10_plus", "preset": "presentation",
        "livingroom": "living_room", "std": "standard",
    }),
    "picture_mute": ("blank", {"on": True, "off": False}),
}
# fmt: on
PANEL_NUMBERS = {"contrast": "con", "lamp_hours": "ltim"}


class Benq(Unit):
    """A BenQ. `memory` holds each value as text, under its key or under `mode/key`."""

    protocol = "benq"

    def __init__(self, spec: Spec, **options: Unpack[UnitOptions]) -> None:
        usual: UnitOptions = {
            "warm_up": spec.warm_up,
            "cool_down": spec.cool_down,
            "baudrate": spec.baudrate,
        }
        super().__init__(**(usual | options))
        if str(self.baudrate) not in COMMANDS["baud"].values:
            raise ValueError(f"A BenQ cannot be set to {self.baudrate} baud")
        self.spec = spec
        self.lan_ports = (8000,) if spec.networked else ()
        self.known = {key: COMMANDS[key] for key in spec.commands.split()}
        self.has_signal = True
        # As a W1070 did in standby, until it was switched on with its remote control.
        self.blocks_everything = False
        self.crashed = False
        self.fragile_until = -math.inf
        self.pressed: list[str] = []
        self._restore_defaults(self.known)
        self.memory["baud"] = str(self.baudrate)

    @property
    @override
    def commands(self) -> Collection[str]:
        queries = {f"{key}?" for key, each in self.known.items() if each.kind != "press"}
        return queries | {key for key, each in self.known.items() if each.kind != "reading"}

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return BenqSession(self, on_lan=lan_port is not None)

    def has(self, quirk: Quirk) -> bool:
        """Tell whether the model behaves in this way."""
        return quirk in self.spec.quirks

    def slot(self, key: str) -> str:
        """Return where in `memory` a command's present value is."""
        return f"{self.memory['appmod']}/{key}" if "picture" in self.known[key].notes else key

    def carry_out(self, key: str, value: str | None) -> str | None:
        """Return the value for the reply, or raise RefusalError."""
        if key == "modelname" and self.has(Quirk.NAME_IS_ILLEGAL):
            raise RefusalError(ILLEGAL)
        if (command := self.known.get(key)) is None:
            raise RefusalError(UNSUPPORTED)
        if self.blocks_everything and self.power == "standby":
            raise RefusalError(BLOCKED)
        if command.kind == "power":
            return self._power_command(value)
        self._check_state(command)
        if value == "?" and command.kind != "press":
            return self._report(key)
        self._change(command, value)
        return value

    @override
    def get(self, name: str) -> Any:
        if name == "mac":
            return self.memory["macaddr"].replace(":", "").upper()
        if name in PANEL_NUMBERS:
            return int(self.memory[self.slot(PANEL_NUMBERS[name])])
        key, names = PANEL_WORDS[name]
        return names.get(self.memory[key], self.memory[key])

    @override
    def set(self, name: str, value: Any) -> None:
        if name == "mac":
            self.memory[self.slot("macaddr")] = ":".join(re.findall("..", value))
        elif name in PANEL_NUMBERS:
            self.memory[self.slot(PANEL_NUMBERS[name])] = str(value)
        else:
            key, names = PANEL_WORDS[name]
            self.memory[key] = next((word for word in names if names[word] == value), value)

    def _words(self, key: str) -> Collection[str]:
        return self.spec.values.get(key, "").split() or COMMANDS[key].values

    def _restore_defaults(self, keys: Collection[str], mode: str | None = None) -> None:
        for key in keys:
            command = self.known[key]
            initial = command.initial or next(iter(self._words(key)), "")
            if "picture" in command.notes:
                modes = [mode] if mode else self._words("appmod")
                self.memory |= {f"{each}/{key}": initial for each in modes}
            elif command.kind not in ("power", "press"):
                self.memory[key] = initial

    def _power_command(self, value: str | None) -> str:
        if value == "?":
            cooling = self.power == "cooling" and self.has(Quirk.POWER_BLOCKED_WHILE_COOLING)
            if cooling or self.reported_power == "warming":
                raise RefusalError(BLOCKED)
            return "on" if self.reported_power == "on" else "off"
        if value not in FRAGILE_AFTER:
            raise RefusalError(ILLEGAL)
        if self.power == ("cooling" if value == "on" else "warming"):
            raise RefusalError(BLOCKED)
        if self.has(Quirk.CRASHES):
            self.fragile_until = now() + FRAGILE_AFTER[value]
        (self.switch_on if value == "on" else self.switch_off)()
        return value

    def _check_state(self, command: Command) -> None:
        if self.power == "on":
            allowed = self.has_signal or "signal" not in command.notes
        elif command.key == "modelname" and self.has(Quirk.NAME_BLOCKED_IN_STANDBY):
            allowed = False
        else:
            allowed = self.power == "standby" and "standby" in command.notes
        if not allowed:
            raise RefusalError(BLOCKED)

    def _report(self, key: str) -> str:
        if key == "modelname":
            return (self.power != "on" and self.spec.standby_name) or self.spec.name
        return str(self.memory[self.slot(key)])

    def _change(self, command: Command, value: str | None) -> None:
        key = command.key
        if command.kind == "level":
            self.memory[self.slot(key)] = str(self._new_level(command, value or ""))
        elif command.kind == "reading" or (value is None) == bool(command.values):
            raise RefusalError(ILLEGAL)
        elif value is not None and value not in self._words(key):
            raise RefusalError(UNSUPPORTED)
        elif command.kind == "press" or (key == "3d" and value in ("iv", "da")):
            self.pressed.append(key if value is None else f"{key}={value}")
            if key.startswith("rst"):
                picture = [each.key for each in self.known.values() if "picture" in each.notes]
                self._restore_defaults(picture, self.memory["appmod"] if "cur" in key else None)
        else:
            self.memory[self.slot(key)] = value
            if key == "baud":
                self.baudrate = int(self.memory[key])

    def _new_level(self, command: Command, value: str) -> int:
        lowest, highest = map(int, command.values)
        steps = "steps" in command.notes
        if value in ("+", "-") and steps:
            wanted = int(self.memory[self.slot(command.key)]) + int(f"{value}1")
        elif re.fullmatch(r"-?\d+", value) and (self.spec.takes_numbers or not steps):
            wanted = int(value)
        else:
            self.violate(f"{command.key} does not take {value!r} on this model")
            raise RefusalError(UNSUPPORTED)
        return min(max(wanted, lowest), highest)
