"""A D-ILA projector's state, and what each command does to it."""

from collections.abc import Collection, Mapping
import re
import struct
from typing import Any, Unpack, override

from ..unit import Power, Session, Unit, UnitOptions
from .commands import Command, Needs, Scope, Value, commands_of, encode
from .models import Login, model_of
from .session import LanSession, SerialSession

REPLY_TIME = 0.085
POWER_STATES = {"standby": "0", "on": "1", "cooling": "2", "warming": "3", "fault": "4"}
PANEL_CHOICES = {
    "source": "IP",
    "picture_mode": "PMPM",
    "hdr": "IFHR",
    "resolution": "IFIS",
    "lens_memory": "INML",
}
PANEL_NUMBERS = {"contrast": "PMCN", "lamp_hours": "IFLT"}
NO_SIGNAL = "0B"
MASK_OFF = "2"
# Owners report these as deaf to picture commands while there is no signal.
DEAF_WITHOUT_SIGNAL = ["X30", "X35", "X500", "X550", "X570"]
NOT_HDR = ("0", "F")
# An ACK comes when the action ends. A lens memory takes the longest that any client allows.
SLOW_ACKS = {"INML": 60.0, "IP": 2.0, "PMPM": 2.0, "PMCT": 2.0}
STRAIGHT_RAMP = struct.pack("<256H", *(round(point * 1023 / 255) for point in range(256)))
REMOTE_PREFIXES = {"0": "73", "1": "63"}
# The manual prints only the Menu key. These are as public clients send them.
KEY_ON, KEY_STANDBY, KEY_NEXT_INPUT = "05", "06", "08"
INPUT_KEYS = {"70": "6", "71": "7"}


def _option(label: str) -> str:
    """Turn a label such as HDMI-1 or User1 into hdmi_1 or user_1."""
    return "_".join(re.findall(r"hdr10|\d[dk]|[a-z]+|\d+", label.lower().replace("+", " plus")))


class JvcDila(Unit):
    """One projector.

    `memory` holds most values under their command's code. Its other entries are `picture` (by
    picture mode, then code), `gamma` (by table, then R, G or B), `signal`, `motor`, the
    lists `keys`, `lens_steps` and `tasks`, and the count `network_restarts`.
    """

    protocol = "jvc_dila"
    baudrate = 19200
    serial_gap = 0.1
    lan_gap = 0.1
    connection_gap = 0.75
    idle_limit = 5.0
    busy_greeting = b"PJ_NG"

    def __init__(
        self,
        *,
        model_code: str,
        firmware: str | None = None,
        ack_times: Mapping[str, float] = SLOW_ACKS,
        answers_unconfirmed: bool = True,
        ignored_queries: Collection[str] = (),
        reported_code: str | None = None,
        mask: str = MASK_OFF,
        **options: Unpack[UnitOptions],
    ) -> None:
        """Make a unit. `ack_times` holds the seconds that a change takes, by command.

        Without `answers_unconfirmed`, the unit has only what a source names for its model.
        `ignored_queries`, such as INML, go unanswered too. `reported_code` makes it a model
        that has the commands of `model_code` and a code of its own. `mask` is the code of the
        mask that it starts with.
        """
        options.setdefault("reply_time", REPLY_TIME)
        super().__init__(**options)
        self.model = model_of(model_code)
        self.lan_ports = (20554,) if self.model.lan else ()
        if self.model.login is Login.NONE:
            self.password = None
        self.ack_times = ack_times
        self.reported_code = reported_code or model_code
        self.table = commands_of(self.model, unconfirmed=answers_unconfirmed)
        possible = commands_of(self.model, unconfirmed=True)
        # Nobody can know that these go unanswered, so asking breaks no rule.
        self.ignored_queries = {*ignored_queries} | {
            code
            for code, row in possible.items()
            if row.reference and not (code in self.table and self.table[code].reference)
        }
        if self.model.generation == "NZ" and firmware and firmware < "0300":
            self.table.pop("PMCV", None)
        # Set by a test: a person has left the on-screen menu open.
        self.menu_open = False
        # Values to give in place of the true ones, such as {"?PMPM": b"7F"}.
        self.forced_replies: dict[str, bytes] = {}
        self._power_before_fault: Power = "standby"
        self.memory = {
            **self._factory_values(Scope.UNIT),
            "picture": {
                mode: self._factory_values(Scope.PICTURE) for mode in self._labels("PMPM") or [""]
            },
            "gamma": {
                table: dict.fromkeys("RGB", STRAIGHT_RAMP)
                for table, label in self._labels("PMGT").items()
                if label.startswith("Custom")
            },
            "signal": True,
            "motor": None,
            "keys": [],
            "lens_steps": [],
            "tasks": [],
            "network_restarts": 0,
        }
        if "ISMA" in self.memory:
            self.memory["ISMA"] = mask
        if firmware:
            self.memory["IFSV"] = firmware

    @property
    @override
    def commands(self) -> Collection[str]:
        operations = [f"!{code}" for code, row in self.table.items() if row.operation]
        answered = (code for code, row in self.table.items() if row.reference)
        return operations + [f"?{code}" for code in answered if code not in self.ignored_queries]

    @property
    def keys(self) -> list[str]:
        """Return the remote codes that were pressed, such as 732E, oldest first."""
        keys: list[str] = self.memory["keys"]
        return keys

    @property
    def running_motor(self) -> str | None:
        """Return the code of the lens motor that runs. It never reaches the end of its travel."""
        motor: str | None = self.memory["motor"]
        return motor

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return SerialSession(self) if lan_port is None else LanSession(self)

    @override
    def switch_off(self) -> None:
        super().switch_off()
        self.memory["motor"] = None

    @override
    def get(self, name: str) -> Any:
        if name == "fault":
            return self._power == "fault"
        if name == "signal":
            return self.memory["signal"]
        if name == "mac":
            return self.memory["LSMA"]
        if name in PANEL_NUMBERS:
            return self._recall(PANEL_NUMBERS[name])
        code = PANEL_CHOICES[name]
        return _option(self.table[code].labels[self.memory[code]])

    @override
    def set(self, name: str, value: Any) -> None:
        if name == "fault":
            self._set_fault(value)
        elif name == "signal":
            self.memory["signal"] = bool(value)
        elif name == "mac":
            self.memory["LSMA"] = value
        elif name in PANEL_NUMBERS:
            command = self.table[PANEL_NUMBERS[name]]
            self._store(command, command.clamp(value))
        else:
            command = self.table[PANEL_CHOICES[name]]
            codes = {_option(label): code for code, label in command.labels.items()}
            self._store(command, codes[value])

    def objection(self, command: Command, parameter: bytes | None) -> str | None:
        """Say why a command goes unheard just now. A reference has None for its parameter."""
        if command.code == "PW" and parameter is not None:
            heard = self.power == "on" or (self.power, parameter) == ("standby", b"1")
            return None if heard else f"in power state {self.power}"
        if command.needs is Needs.NOTHING:
            return None
        if self.power != "on":
            on_key = command.scope is Scope.KEY and (parameter or b"")[2:] == KEY_ON.encode()
            return None if on_key and self.power == "standby" else f"in power state {self.power}"
        return self._objection_when_on(command, parameter)

    def read(self, command: Command) -> bytes:
        """Return the value that a reference is answered with."""
        return self.forced_replies.get(f"?{command.code}", encode(self._current(command)))

    def ack_time(self, command: Command, parameter: bytes) -> float | None:
        """Return how long an operation will take, if longer than a usual reply."""
        slow = command.code in self.ack_times
        changes = slow and command.decode(parameter) != self._recall(command.code)
        return self.ack_times[command.code] if changes else None

    def operate(self, command: Command, parameter: bytes) -> None:
        """Carry out an operation with its parameter or its block."""
        value = command.decode(parameter)
        match command.scope:
            case Scope.LIVE if (command.code, value) == ("PW", "1"):
                self.switch_on()
            case Scope.LIVE if command.code == "PW":
                self.switch_off()
            case Scope.KEY:
                self._press(parameter.decode())
            case Scope.MOTOR if value == "1":
                self.memory["motor"] = command.code
            case Scope.MOTOR if self.running_motor == command.code:
                self.memory["motor"] = None
            case Scope.STEP:
                self.memory["lens_steps"].append(command.code)
            case Scope.TASK:
                self.memory["tasks"].append(command.code)
            case Scope.UNIT if command.code == "INMS":
                saved, place = self.memory["INMS"], int(parameter)
                self.memory["INMS"] = f"{saved[:place]}1{saved[place + 1 :]}"
            case Scope.RESTART:
                self.memory["network_restarts"] += 1
            case Scope.UNIT | Scope.PICTURE | Scope.GAMMA:
                self._store(command, value)
        if command.code == "PMGC":
            self.menu_open = False

    def _labels(self, code: str) -> dict[str, str]:
        return self.table[code].labels if code in self.table else {}

    def _objection_when_on(self, command: Command, parameter: bytes | None) -> str | None:
        in_picture_menu = command.scope in (Scope.PICTURE, Scope.GAMMA)
        if in_picture_menu and self.model.among(DEAF_WITHOUT_SIGNAL) and not self.memory["signal"]:
            return "without a signal"
        match command.needs:
            case Needs.SIGNAL if not self.memory["signal"]:
                return "without a signal"
            case Needs.CUSTOM_GAMMA if self._recall("PMGT") not in self.memory["gamma"]:
                return "without a custom gamma table"
            case Needs.NORMAL_LATENCY if "PMLL" in self.table and self._recall("PMLL") == "1":
                return "while low latency is on"
            case Needs.HDR if not self.memory["signal"] or self.memory["IFHR"] in NOT_HDR:
                return "without an HDR signal"
            case Needs.STATIC_ADDRESS if parameter is not None and self.memory["LSDS"] == "1":
                return "while DHCP is on"
            case Needs.MASK if parameter is not None and self.memory["ISMA"] == MASK_OFF:
                return "while the mask is off"
        drives = (command.scope, parameter) in ((Scope.MOTOR, b"1"), (Scope.STEP, b""))
        if drives and self.running_motor not in (None, command.code):
            return f"while motor {self.running_motor} runs"
        return None

    def _current(self, command: Command) -> Value:
        match command.code:
            case "PW":
                return POWER_STATES[self.reported_power]
            case "MD":
                return f"ILAFPJ -- {self.reported_code:->4}"
            case "SC":
                return "1" if self.memory["signal"] else "0"
            case "IFIS" if not self.memory["signal"]:
                return NO_SIGNAL[-command.width :]
            case "IFIN":
                return self._recall("IP")
            case "IFCI":
                return self._recall("PMCI") if "PMCI" in self.table else command.factory_value
        if command.scope is Scope.TASK:
            return command.factory_value
        if command.scope is Scope.MOTOR:
            return "1" if self.running_motor == command.code else "0"
        return "" if command.scope is Scope.STEP else self._recall(command.code)

    def _factory_values(self, scope: Scope) -> dict[str, Value]:
        return {code: row.factory_value for code, row in self.table.items() if row.scope is scope}

    def _place_of(self, command: Command) -> tuple[dict[str, Value], str]:
        if command.scope is Scope.PICTURE:
            return self.memory["picture"][self.memory.get("PMPM", "")], command.code
        if command.scope is Scope.GAMMA:
            # GR and PMDR are two names for the same data.
            return self.memory["gamma"][self._recall("PMGT")], command.code[-1]
        return self.memory, command.code

    def _recall(self, code: str) -> Value:
        values, key = self._place_of(self.table[code])
        return values[key]

    def _store(self, command: Command, value: Value) -> None:
        values, key = self._place_of(command)
        values[key] = value

    def _set_fault(self, active: bool) -> None:
        if active and self.power != "fault":
            self._power_before_fault = "on" if self.power == "on" else "standby"
            self.power = "fault"
        elif not active and self.power == "fault":
            self.power = self._power_before_fault

    def _press(self, code: str) -> None:
        prefix, key = code[:2], code[2:]
        if prefix != (wanted := REMOTE_PREFIXES[self.memory.get("SURC", "0")]):
            self.violate(f"remote code {code} sent to a unit that takes {wanted}xx")
            return
        self.keys.append(code)
        if key == KEY_ON:
            self.switch_on()
        elif key == KEY_STANDBY:
            self.switch_off()
        elif key == KEY_NEXT_INPUT:
            inputs = list(self.table["IP"].labels)
            self.memory["IP"] = inputs[(inputs.index(self.memory["IP"]) + 1) % len(inputs)]
        elif key in INPUT_KEYS:
            self.memory["IP"] = INPUT_KEYS[key]
