"""The projector behind the PJLink port: what it has, and what each command does."""

from collections.abc import Mapping
import math
import re
from typing import Any, Unpack, override

from ..unit import Session, Unit, UnitOptions, now
from .commands import COMMANDS, Command
from .deviations import Deviations, Inquiry
from .session import PORT, LanSession

POWER_DIGITS = {"standby": "0", "on": "1", "cooling": "2", "warming": "3", "fault": "ERR4"}
INPUT_TYPES = ("rgb", "video", "digital", "storage", "network", "internal")
NO_ERRORS, FAN_ERROR = "000000", "200000"
LOUDEST = 20


def _source_name(code: str) -> str:
    return f"{INPUT_TYPES[int(code[0]) - 1]}_{code[1].lower()}"


class PjLink(Unit):
    """A class 1 or class 2 projector of no particular make."""

    protocol = "pjlink"
    lan_ports = (PORT,)

    def __init__(
        self,
        *,
        pjlink_class: int,
        inputs: Mapping[str, str],
        inquiry: Inquiry,
        lamps: int = 1,
        lacks: frozenset[str] = frozenset(),
        deviations: Deviations | None = None,
        **options: Unpack[UnitOptions],
    ) -> None:
        """Describe a unit by its inputs' codes and names, and the command heads that it lacks."""
        super().__init__(**options)
        self.pjlink_class = pjlink_class
        self.inputs = inputs
        self.inquiry = inquiry
        self.deviations = deviations or Deviations()
        self.table = {
            head: command
            for head, command in COMMANDS.items()
            if int(head[1]) <= pjlink_class and head not in lacks and (lamps or head != "%1LAMP")
        }
        self.refusals: list[str] = []
        # A query's raw value, by its name in `commands`.
        self.forced_replies: dict[str, str] = {}
        self.wrong_digests = 0
        # This many commands to come find that another controller has renewed the token.
        self.replaced_tokens = 0
        self.blocked_until = -math.inf
        self.name = "Salle de réunion"
        self.mac = "02:00:00:43:52:01"
        self.signal = True
        self.maker, self.product = "Simulated", f"PJLink class {pjlink_class}"
        # Seconds after a change of input in which it refuses what concerns picture or sound.
        self.switching_time = 0.0
        self._switched_at = -math.inf
        self.errors = NO_ERRORS
        self.lamp_hours = [1200 + 10 * lamp for lamp in range(lamps)]
        self.memory.update(
            input=next(iter(inputs)), picture_mute=False, mute=False, freeze=False, SVOL=10, MVOL=10
        )
        self._settles_at = -math.inf
        self._rests_until = -math.inf

    @property
    @override
    def commands(self) -> list[str]:
        queries = [f"{head} ?" for head, command in self.table.items() if command.query]
        return queries + [head for head, command in self.table.items() if command.setting]

    @property
    def port_dead(self) -> bool:
        """Tell whether the network port neither greets nor answers just now."""
        asleep = self.deviations.no_network_in_standby and self.power == "standby"
        return asleep or now() < self.blocked_until

    @property
    @override
    def deaf(self) -> bool:
        return super().deaf or self.port_dead

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return LanSession(self)

    @override
    def get(self, name: str) -> Any:
        panel = {
            "source": _source_name(self.memory["input"]),
            "picture_mute": self.memory["picture_mute"],
            "fault": self.errors != NO_ERRORS,
        }
        if self.lamp_hours:
            panel["lamp_hours"] = self.lamp_hours[0]
        if self.pjlink_class == 2:
            panel |= {"signal": self.signal, "mac": self.mac}
        return panel[name]

    @override
    def set(self, name: str, value: Any) -> None:
        self.get(name)
        match name:
            case "source":
                self._select({_source_name(code): code for code in self.inputs}[value])
            case "picture_mute":
                self.memory["picture_mute"] = value
            case "fault":
                self.errors = FAN_ERROR if value else NO_ERRORS
            case "lamp_hours":
                self.lamp_hours[0] = value
            case "signal":
                self.signal = value
            case "mac":
                self.mac = ":".join(re.findall(r"[0-9a-f]{2}", value.lower()))

    def query(self, command: Command, parameter: str) -> str:
        """Return the value for a well-formed query."""
        name, deviations = f"{command.head} ?", self.deviations
        unsettled = self.power == "standby" or now() < self._settles_at
        if unsettled and command.head[2:] in deviations.evaded:
            self.refusals.append(name)
            return deviations.evasion
        if command.picture and self.power != "on":
            return self._not_now(name)
        if command.picture and self._switching:
            self.refusals.append(name)
            return "ERR3"
        self.reached.add(name)
        if name in self.forced_replies:
            return self.forced_replies[name]
        if command.head == "%2INNM":
            return self._input_name(parameter[1:])
        if command.head.endswith("INST"):
            pattern = COMMANDS[f"{command.head[:2]}INPT"].setting
            return " ".join(code for code in self.inputs if re.fullmatch(pattern, code))
        return self._values()[command.head[2:]]

    def operate(self, command: Command, parameter: str) -> str:
        """Carry out a well-formed setting, and return the value of the reply."""
        if command.picture and self.power != "on":
            return self._not_now(command.head)
        if command.picture and self._switching:
            self.refusals.append(command.head)
            return "ERR3"
        outcome = "OK"
        match command.head[2:]:
            case "POWR":
                outcome = self._switch(parameter == "1")
            case "INPT" if parameter not in self.inputs:
                self.violate(f"there is no input {parameter}")
                outcome = "ERR2"
            case "INPT":
                self._select(parameter)
            case "AVMT":
                outcome = self._mute(parameter[0], parameter[1] == "1")
            case "FREZ":
                self.memory["freeze"] = parameter == "1"
            case volume:
                # A step beyond either end is accepted too.
                level = self.memory[volume] + (1 if parameter == "1" else -1)
                self.memory[volume] = min(max(level, 0), LOUDEST)
        if outcome == "OK":
            self.reached.add(command.head)
        return outcome

    @property
    def _switching(self) -> bool:
        return now() < self._switched_at + self.switching_time

    def _select(self, code: str) -> None:
        self.memory["input"], self._switched_at = code, now()
        if self.deviations.input_change_unmutes:
            self.memory.update(picture_mute=False, mute=False, freeze=False)

    def _not_now(self, name: str) -> str:
        self.violate(f"{name} sent while {self.power}")
        return "ERR3"

    def _switch(self, on: bool) -> str:
        if self.power == "fault":
            return "ERR4"
        if self.power == ("cooling" if on else "warming"):
            return self._not_now("%1POWR")
        if on and self.power == "standby" and now() >= self._rests_until:
            self.switch_on()
            self._settles_at = now() + self.deviations.evades_after_change
        elif not on and self.power == "on":
            self.switch_off()
            self._settles_at = now() + self.deviations.evades_after_change
            self._rests_until = now() + self.cool_down + self.deviations.rest_after_cooling
        return "OK"

    def _mute(self, what: str, on: bool) -> str:
        if self.deviations.joint_mute and what != "3":
            self.refusals.append("%1AVMT")
            return "ERR2"
        if what != "2":
            self.memory["picture_mute"] = on
        if what != "1":
            self.memory["mute"] = on
        return "OK"

    def _input_name(self, code: str) -> str:
        if code not in self.inputs:
            self.violate(f"there is no input {code}")
        return "ERR2" if self.deviations.input_names_missing else self.inputs.get(code, "ERR2")

    def _values(self) -> dict[str, str]:
        muted = self.memory["picture_mute"] + 2 * self.memory["mute"]
        lit = int(self.power in ("warming", "on"))
        return {
            "POWR": POWER_DIGITS[self.reported_power],
            "INPT": self.memory["input"],
            "AVMT": f"{muted}1" if muted else self.deviations.unmuted,
            "ERST": self.errors,
            "LAMP": " ".join(f"{hours} {lit}" for hours in self.lamp_hours),
            "NAME": self.name,
            "INF1": self.maker,
            "INF2": self.product,
            "INFO": "No lens fitted",
            "CLSS": self.deviations.class_wording.format(self.pjlink_class),
            "SNUM": f"SN{self.mac.replace(':', '').upper()}",
            "SVER": "1.04",
            "IRES": "1920x1080" if self.signal else "-",
            "RRES": "1920x1200",
            "FILT": "340",
            "RLMP": "LMP-100",
            "RFIL": "FLT-20",
            "FREZ": str(int(self.memory["freeze"])),
        }
