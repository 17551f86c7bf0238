"""An Epson projector: what it holds, and what each command does to that."""

from collections.abc import Callable, Collection, Mapping
import math
import re
from typing import Any, Literal, Unpack, override

from ..unit import Power, Session, Unit, UnitOptions, now
from .commands import Command, commands_of
from .network import PORT, NetworkSession
from .session import CommandSession

POWER_CODES = {"on": "01", "warming": "02", "cooling": "03", "standby": "04", "fault": "05"}
# An event numbers the states differently.
EVENT_STATES = {"standby": "01", "warming": "02", "on": "03", "cooling": "04", "fault": "FF"}
NO_SIGNAL_WARNING = 0b10
# Each fault's answer to ERR?, and its alarm bit.
FAULTS = {
    None: ("00", 0),
    "fan_error": ("01", 1 << 3),
    "temperature_error": ("04", 1 << 5),
    "lamp_error": ("06", 1 << 2),
    "cover_error": ("07", 1 << 1),
}
PICTURE_MODES = {
    "presentation": "04",
    "dynamic": "06",
    "natural": "07",
    "bright_cinema": "0C",
    "game": "0D",
    "bt_709": "0E",
    "dicom_sim": "0F",
    "cinema": "15",
    "3d_cinema": "17",
    "3d_dynamic": "18",
    "multi_projection": "1A",
    "black_and_white_cinema": "20",
    "digital_cinema": "22",
    "vivid": "23",
}
BAUDRATES = {"00": 9600, "01": 19200, "02": 38400, "03": 57600}
# Each picture mode has its own, and they can be neither read nor set without a signal.
PER_MODE = re.compile(r"BRIGHT|CONTRAST|DENSITY|TINT|SHARP|CTEMP|FCOLOR|(OFFSET|GAIN)[RGB]")
LENS_END = 1023

type Rounding = Literal["down", "up"]


class Epson(Unit):
    """One unit. Its `password` is the Monitor password."""

    protocol = "epson"
    baudrate = 9600
    lan_ports = (PORT,)
    idle_limit = 600.0

    def __init__(
        self,
        letter: str,
        sources: Mapping[str, tuple[str, str]],
        *,
        late_colon: bool | None = None,
        protected: bool = False,
        steps: Mapping[str, int] | None = None,
        rounding: Rounding = "down",
        **options: Unpack[UnitOptions],
    ) -> None:
        """By default the colon for PWR ON is late on the serial port and early on the network."""
        self.watchers: list[Callable[[], None]] = []
        super().__init__(**options)
        self.table = commands_of(letter)
        self.sources = sources
        self.late_colon = late_colon
        # Command Communication is set to Protected.
        self.protected = protected
        self.name = "EBC7A1F2"
        self.busy_until = -math.inf
        self._steps = steps or {}
        self._rounding = rounding
        self._readings = {
            name: row.start for name, row in self.table.items() if not row.has_setting
        }
        self._fault: str | None = None
        self._reset()

    @property
    @override
    def commands(self) -> Collection[str]:
        rows = self.table.values()
        return {f"{row.name}?" for row in rows if row.has_query} | {
            row.name for row in rows if row.has_setting
        }

    @property
    @override
    def power(self) -> Power:
        if now() >= self._phase_ends:
            self.power = "on" if self._power == "warming" else "standby"
        return self._power

    @power.setter
    def power(self, power: Power) -> None:
        self._power, self._phase_ends, self.busy_until = power, math.inf, -math.inf
        self._tell_watchers()

    @property
    @override
    def deaf(self) -> bool:
        return super().deaf or now() < self.busy_until

    @property
    def phase_left(self) -> float:
        """Return the seconds until warming or cooling ends. They are infinite in other states."""
        return self._phase_ends - now()

    @property
    def event(self) -> str:
        """Return the event that describes the present state."""
        power = self.power
        dark = power == "on" and self._readings["SIGNAL"] == "00"
        warnings, alarms = NO_SIGNAL_WARNING * dark, FAULTS[self._fault][1]
        return f"IMEVENT=0001 {EVENT_STATES[power]} {warnings:08X} {alarms:08X} T1 F1"

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return NetworkSession(self) if lan_port else CommandSession(self, on_network=False)

    @override
    def switch_on(self) -> None:
        super().switch_on()
        self._tell_watchers()

    @override
    def switch_off(self) -> None:
        super().switch_off()
        self._tell_watchers()

    @override
    def get(self, name: str) -> Any:
        match name:
            case "source":
                return self.sources[self.memory["SOURCE"]][0]
            case "picture_mode":
                return {code: mode for mode, code in PICTURE_MODES.items()}[self.memory["CMODE"]]
            case "picture_mute":
                return self.memory["MUTE"] == "ON"
            case "contrast":
                return math.ceil(int(self.memory[self._slot("CONTRAST")]) * 101 / 256)
            case "signal":
                return self._readings["SIGNAL"] == "01"
            case "lamp_hours":
                return int(self._readings["LAMP"])
            case "serial_number":
                return self._readings["SNO"]
            case "fault" if "ERR" in self.table:
                return self._fault
        raise KeyError(name)

    @override
    def set(self, name: str, value: Any) -> None:
        match name:
            case "source":
                codes = {key: code for code, (key, _) in self.sources.items()}
                self.memory["SOURCE"] = codes[value]
            case "picture_mode":
                self.memory["CMODE"] = PICTURE_MODES[value]
            case "picture_mute":
                self.memory["MUTE"] = "ON" if value else "OFF"
            case "contrast":
                self.memory[self._slot("CONTRAST")] = str(value * 256 // 101)
            case "signal":
                self._readings["SIGNAL"] = "01" if value else "00"
            case "lamp_hours":
                self._readings["LAMP"] = str(value)
            case "serial_number":
                self._readings["SNO"] = value
            case "fault" if "ERR" in self.table:
                self._fault = "fan_error" if value is True else value or None
                self._readings["ERR"] = FAULTS[self._fault][0]
            case _:
                raise KeyError(name)
        self._tell_watchers()

    def query(self, command: Command, item: str = "") -> str | None:
        """Return a value, or None for a refusal."""
        name = command.name
        if command.form == "axes":
            colors = (self.memory[self._slot(name, color)] for color in command.items.split())
            return None if item else "\r".join(colors)
        if item not in (command.items.split() or [""]):
            return None
        if name == "PWR":
            return POWER_CODES[self.reported_power]
        if name.startswith("SOURCELIST"):
            return " ".join(f"{code} {label}" for code, (_, label) in self.sources.items())
        if name in self._readings:
            return self._readings[name]
        if self._lacks_signal_for(name):
            return None
        value: str = self.memory[self._slot(name, item)]
        if command.form == "corners":
            return "\r".join(re.findall(r"\S+ \S+", value))
        # A computer terminal is reported with its kind of signal, and Auto with what it has chosen.
        decorated = {("SOURCE", "10"): "1F", ("SOURCE", "20"): "21", ("ASPECT", "30"): "00 30"}
        return decorated.get((name, value), value)

    def carry_out(self, command: Command, parameter: str) -> bool:
        """Change a value or do something, and tell whether the unit could."""
        name = command.name
        if command.form == "action":
            return bool(re.fullmatch(command.values, parameter)) and self._act(name, parameter)
        item = ""
        if command.items:
            item, _, parameter = parameter.partition(" ")
            if name == "SHARP":
                item, parameter = parameter, item
            if item not in command.items.split():
                return False
        slot = self._slot(name, item)
        value = self._new_value(command, parameter, self.memory[slot])
        if self._lacks_signal_for(name) or value is None:
            return False
        self.memory[slot] = value
        if name == "SPEED":
            self.baudrate = BAUDRATES[value]
        return True

    def _new_value(self, command: Command, parameter: str, held: str) -> str | None:
        if command.form == "source":
            terminal = f"{parameter[0]}0" if re.fullmatch("[12][14F]", parameter) else parameter
            return terminal if terminal in self.sources else None
        if command.form == "choice":
            return parameter if parameter in command.values.split() else None
        if command.form in ("text", "corners"):
            return parameter if re.fullmatch(command.values, parameter) else None
        if command.form == "axes":
            parts = [self._new_number(command, part, 0) for part in parameter.split()]
            whole = re.fullmatch(r"\d+ \d+ \d+", parameter) and None not in parts
            return " ".join(map(str, parts)) if whole else None
        return self._new_number(command, parameter, int(held))

    def _new_number(self, command: Command, parameter: str, present: int) -> str | None:
        move = {"INC": 1, "DEC": -1}
        if command.form == "motor":
            return (
                str(min(max(present + move[parameter], 0), LENS_END)) if parameter in move else None
            )
        count = self._steps.get(command.name, int(command.values))
        marks = [step * 256 // count for step in range(count)]
        if parameter in move:
            wanted, rounding = present + move[parameter], "up" if parameter == "INC" else "down"
        elif re.fullmatch("[0-9]{1,3}", parameter) and int(parameter) < 256:
            wanted, rounding = int(parameter), self._rounding
        else:
            return None
        if rounding == "up":
            return str(min((mark for mark in marks if mark >= wanted), default=marks[-1]))
        return str(max((mark for mark in marks if mark <= wanted), default=0))

    def _act(self, name: str, parameter: str) -> bool:
        if name in ("INITALL", "INITFACTORY"):
            self._reset()
        elif name == "PUSHMEM":
            picture = {key: value for key, value in self.memory.items() if PER_MODE.match(key)}
            self.memory[f"stored {parameter}"] = picture | {"CMODE": self.memory["CMODE"]}
        elif name == "POPMEM":
            self.memory.update(self.memory.get(f"stored {parameter}", {}))
        elif name == "ERASEMEM":
            self.memory.pop(f"stored {parameter}", None)
        elif name == "POPLP":
            self.memory["lens memory"] = parameter
        return True

    def _reset(self) -> None:
        for name, row in self.table.items():
            if row.items:
                start = " ".join([row.start] * (3 if row.form == "axes" else 1))
                self.memory.update({self._slot(name, item): start for item in row.items.split()})
            elif PER_MODE.fullmatch(name):
                modes = self.table["CMODE"].values.split()
                self.memory.update({f"{name} {mode}": row.start for mode in modes})
            elif row.has_setting and row.start:
                self.memory[name] = row.start

    def _slot(self, name: str, item: str = "") -> str:
        if item:
            return f"{name} item {item}"
        return f"{name} {self.memory['CMODE']}" if PER_MODE.fullmatch(name) else name

    def _lacks_signal_for(self, name: str) -> bool:
        return bool(PER_MODE.fullmatch(name)) and self._readings["SIGNAL"] == "00"

    def _tell_watchers(self) -> None:
        for watcher in list(self.watchers):
            watcher()
