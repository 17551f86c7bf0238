"""A Sony VPL projector: its state, and what each ADCP command does to it."""

from collections.abc import Collection
import math
import re
from typing import Any, Unpack, override

from ..request import Kind
from ..unit import Session, Unit, UnitOptions, now
from .commands import Command, commands_of, compact
from .session import PORT, QUERIES, AdcpSession

# Measured on a VPL-VW295ES, in seconds.
MEASURED: UnitOptions = {"warm_up": 21.0, "cool_down": 128.0, "reply_time": 0.005}
QUERY_TIME_AFTER_A_WRITE = 0.45
# The parts of those transitions for which it reported its old state, and then `cooling1`.
STILL_STANDBY, STILL_ON, FIRST_COOLING = 14 / 21, 2 / 128, 6 / 128

# What the front panel shows for the words that are more than a name and a number.
SHOWN_AS = {
    "video1": "video",
    "svideo1": "s_video",
    "dvi1": "dvi",
    "hdbaset1": "hdbaset",
    "brt_cinema": "bright_cinema",
    "brt_tv": "bright_tv",
    "brt_priority": "brightness_priority",
}
PANEL = {"source": "input", "picture_mode": "picture_mode"}
LENS_MEMORY_COMMANDS = ("pic_pos_save", "pic_pos_del")
# Settings that are inactive while another has this value.
RULED_OUT_BY = {"blanking": ("blanking_enable", "off"), "remote_start": ("network_mgmt", "on")}
UHD = "3840x2160/60p"


def _shown(word: str) -> str:
    return SHOWN_AS.get(word) or re.sub(r"(\d)$", r"_\1", word)


class SonyAdcp(Unit):
    """One unit, of a kind that has a column in the command list."""

    protocol = "sony_adcp"
    baudrate = 38400
    lan_ports = (PORT,)
    idle_limit = 60.0

    def __init__(self, *, model: str, kind: str, **options: Unpack[UnitOptions]) -> None:
        super().__init__(**(MEASURED | options))
        self.faults.stale_power = min(self.warm_up, MEASURED["warm_up"]) * STILL_STANDBY
        self.model = model
        self.home_cinema = kind != "data"
        self.table = dict(commands_of(kind))
        self.firmware = "2.000"
        self.serial_number = 1234567
        self.mac = "cc-98-8b-00-00-00"
        self.signal: str | None = "1920x1080/60p"
        self.errors: list[str] = []
        self.warnings: list[str] = []
        self.filter_status = "normal"
        self.intake_temperature = 27
        self.keys: list[str] = []
        self.wrong_digests = 0
        # False for a controller that is missing from the unit's list of allowed hosts.
        self.allows_us = True
        # How many commands get `err_cmd` first, as in a low-power standby.
        self.waking_commands = 0
        self._switched_off_at = -math.inf
        self._just_written = False
        # A setting is kept under its head, and with the picture mode where it belongs to one.
        self.memory.update({"light_src": 63, "lens_memories": []})
        modes = self.table["picture_mode"].choices
        for head, command in self.table.items():
            if command.has_value:
                places = (
                    [f"{head} in {mode}" for mode in modes] if command.when == "mode" else [head]
                )
                self.memory.update(dict.fromkeys(places, command.initial))

    @property
    @override
    def commands(self) -> Collection[str]:
        asked = [each for each in self.table.values() if each.has_value or each.type == "sys_stat"]
        sent = [each for each in self.table.values() if each.type != "sys_stat"]
        return [*(f"{each.head} ?" for each in asked), *(each.head for each in sent)]

    @property
    def port_dead(self) -> bool:
        """Tell whether the unit has left the network, as it does in a low-power standby."""
        memory = self.memory
        saving = memory.get("network_mgmt") == "off" or memory.get("standby_mode") == "low"
        return saving and self.power == "standby"

    @property
    def power_status(self) -> str:
        """Return the power state in the protocol's words."""
        if (power := self.reported_power) != "cooling":
            return {"warming": "startup", "fault": "standby"}.get(power, power)
        done = (now() - self._switched_off_at) / self.cool_down
        return "on" if done < STILL_ON else "cooling1" if done < FIRST_COOLING else "cooling2"

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return AdcpSession(self, on_network=lan_port is not None)

    @override
    def switch_off(self) -> None:
        if self.power == "on":
            self._switched_off_at = now()
        super().switch_off()

    @override
    def get(self, name: str) -> Any:
        if name in PANEL:
            return _shown(self.memory[PANEL[name]])
        panel = {
            "picture_mute": self.memory["blank"] == "on",
            "contrast": self.memory[self._place(self.table["contrast"])],
            "signal": self.signal is not None,
            "lamp_hours": self.memory["light_src"],
            "fault": bool(self.errors),
            "mac": self.mac.replace("-", ":"),
        }
        if "temperature" in self.table:
            panel["intake_temperature"] = self.intake_temperature
        return panel[name]

    @override
    def set(self, name: str, value: Any) -> None:
        self.get(name)
        match name:
            case "source" | "picture_mode":
                words = {_shown(word): word for word in self.table[PANEL[name]].choices}
                self.memory[PANEL[name]] = words[value]
            case "picture_mute":
                self.memory["blank"] = "on" if value else "off"
            case "contrast":
                self.memory[self._place(self.table[name])] = value
            case "signal":
                self.signal = "1920x1080/60p" if value else None
            case "lamp_hours":
                self.memory["light_src"] = value
            case "fault":
                self.errors = ["err_fan"] if value else []
            case "mac":
                self.mac = bytes.fromhex(value.replace(":", "")).hex("-")
            case _:
                self.intake_temperature = value

    def time_to_answer(self, kind: Kind) -> float:
        """Return the reply time, which is long for the first query after a write."""
        slow = self._just_written and kind in (Kind.QUERY, Kind.POWER_QUERY)
        self._just_written = kind is Kind.SET
        return max(self.reply_time, QUERY_TIME_AFTER_A_WRITE) if slow else self.reply_time

    def carry_out(self, head: str, rest: str) -> str:
        """Return the reply to a command, which is given with its target."""
        if self.waking_commands:
            self.waking_commands -= 1
            return "err_cmd"
        if (command := self.table.get(head)) is None:
            return self._answer_unlisted(head, rest)
        if rest == "? --info":
            return command.info
        if not self._is_active(command, asking=rest in QUERIES):
            return "err_inactive"
        reply = self._query(command, rest) if rest in QUERIES else self._operate(command, rest)
        if reply in ("err_cmd", "err_option"):
            self.violate(f"{head} does not take {rest!r}")
        elif not reply.startswith("err_"):
            self.reached.add(f"{head} {rest}" if rest in QUERIES else head)
        return reply

    def _answer_unlisted(self, head: str, rest: str) -> str:
        name, _, target = head.partition(" --")
        if self.home_cinema and name in LENS_MEMORY_COMMANDS and name in self.table and not rest:
            # Home models take the memory as a target, where Sony's list has it in quotes.
            return self._change_lens_memory(name, target) if self.power == "on" else "err_inactive"
        # Asking for a description is the way to learn whether a command exists.
        if rest != "? --info" and head != "version":
            self.violate(f"{head} is not a command of the {self.model}")
        return "err_cmd"

    def _place(self, command: Command) -> str:
        per_mode = command.when == "mode"
        return f"{command.head} in {self.memory['picture_mode']}" if per_mode else command.head

    def _is_active(self, command: Command, *, asking: bool) -> bool:
        if command.when == "always" or (command.when == "standby" and asking):
            return True
        other, value = RULED_OUT_BY.get(command.head.split()[0], ("", ""))
        if self.power != "on" or self.memory.get(other) == value:
            return False
        return not (self.home_cinema and command.when in ("signal", "mode") and not self.signal)

    def _valid_now(self, command: Command) -> list[str]:
        ruled_out = "stretch" if command.head == "aspect" and self.signal == UHD else None
        return [word for word in command.choices if word != ruled_out]

    def _query(self, command: Command, form: str) -> str:
        if form == "? --range":
            valid = command.range if command.span else self._valid_now(command)
            return compact(valid) if valid else "err_option"
        if command.has_value:
            return compact(self.memory[self._place(command)])
        hours = self.memory["light_src"]
        status = {
            "power_status": self.power_status,
            "error": self.errors or ["no_err"],
            "warning": self.warnings or ["no_warn"],
            "timer": [{"operation": 6222}, {"light_src": hours}, {"prev_light_src": 2058}],
            "modelname": self.model,
            "serialnum": str(self.serial_number),
            "signal": self.signal or "Invalid",
            "mac_address": self.mac,
            "version": [{"main": self.firmware}],
            "temperature": [{"intake_air": self.intake_temperature}],
            "filter_status": self.filter_status,
        }
        return compact(status[command.head]) if command.head in status else "err_cmd"

    def _operate(self, command: Command, rest: str) -> str:
        quoted = re.fullmatch(r'"([^"]*)"', rest)
        if command.has_value and rest == "--reset":
            self.memory[self._place(command)] = command.initial
            return "ok"
        if command.span:
            return self._adjust(command, command.span, rest)
        if command.head in LENS_MEMORY_COMMANDS:
            taken = quoted and not self.home_cinema
            return self._change_lens_memory(command.head, quoted[1] if quoted and taken else "")
        if command.type == "menu_exec" and not rest:
            self._execute(command.head)
            return "ok"
        if not quoted or quoted[1] not in command.choices:
            return "err_option"
        if quoted[1] not in self._valid_now(command):
            return "err_val"
        self._select(command, quoted[1])
        return "ok"

    def _adjust(self, command: Command, span: tuple[int, int], rest: str) -> str:
        if not (number := re.fullmatch(r"(--rel )?(-?\d+)", rest)):
            return "err_option"
        place = self._place(command)
        value = int(number[2]) + (self.memory[place] if number[1] else 0)
        if not span[0] <= value <= span[1]:
            return "err_val"
        self.memory[place] = value
        return "ok"

    def _execute(self, head: str) -> None:
        if head == "picture_mode_reset":
            for command in self.table.values():
                if command.when == "mode":
                    self.memory[self._place(command)] = command.initial

    def _select(self, command: Command, word: str) -> None:
        match command.head, word:
            case ("power", "on") | ("key", "power_on"):
                self.switch_on()
            case ("power", "off") | ("key", "power_off"):
                self.switch_off()
            case "key", _:
                self.keys.append(word)
            case "complete_maintenance", _:
                self.memory["light_src"] = 0
            case _:
                self.memory[self._place(command)] = word

    def _change_lens_memory(self, name: str, word: str) -> str:
        if word not in self.table["pic_pos_sel"].choices:
            return "err_option"
        others = [each for each in self.memory["lens_memories"] if each != word]
        self.memory["lens_memories"] = [*others, word] if name == "pic_pos_save" else others
        self.reached.add(name)
        return "ok"
