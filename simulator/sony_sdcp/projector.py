"""A Sony VPL projector's items, whichever port they are reached through."""

from collections.abc import Collection, Iterator
import itertools
import math
from typing import Any, Unpack, override

from ..unit import Session, Unit, UnitOptions, now
from .commands import (
    PICTURE_MODE,
    POWER,
    POWER_OFF_KEY,
    POWER_ON_KEY,
    SOURCE,
    Item,
    Model,
    items_of,
)
from .session import Call, NetworkSession, Outcome, SerialSession

SDCP_PORT = 53484
KEY_GAP = 0.045
FAN_ERROR = 0x02
POWER_VALUES = {"standby": 0, "fault": 0, "warming": 2, "on": 3, "cooling": 4}
OWNERS = {"input": (SOURCE,), "picture": (SOURCE, PICTURE_MODE)}
PANEL_ITEMS = ("source", "picture_mode", "picture_mute", "contrast")


class SonySdcp(Unit):
    """One projector. Its `password` is the community, if the owner has changed that."""

    protocol = "sony_sdcp"
    baudrate = 38400

    def __init__(self, model: Model, **options: Unpack[UnitOptions]) -> None:
        super().__init__(**options)
        self.model = model
        self.lan_ports = (SDCP_PORT,) if model.networked else ()
        self.items = dict(items_of(model))
        for item in self.items.values():
            if item.access == ("get", "set"):
                self.memory |= dict.fromkeys(self._places(item), item.initial)
        self.status = {"error": 0, "error_2": 0, "lamp_hours": 63, "version": 0x0123}
        self.mac = "CC988B000001"
        self.serial_number = 1234567
        # Without a signal, the items of the picture and the input are refused.
        self.has_signal = True
        # In low-power standby, the power key only works if it is sent twice.
        self.low_power_standby = False
        self.power_key_heard_at = -math.inf
        self.pressed: list[str] = []
        self._pressed_at = -math.inf
        self._on_lan = False
        self._told_power: str | None = None

    @property
    @override
    def commands(self) -> Collection[str]:
        # A unit that is only ever reached on its serial port cannot be asked for the others.
        items = [each for each in self.items.values() if each.scope != "network" or self._on_lan]
        return [f"{access} {item.name}" for item in items for access in item.access]

    @override
    def open_session(self, lan_port: int | None) -> Session:
        self._on_lan |= lan_port is not None
        return SerialSession(self) if lan_port is None else NetworkSession(self)

    @override
    def get(self, name: str) -> Any:
        match name:
            case "fault":
                return bool(self.status["error"])
            case "lamp_hours":
                return self.status[name]
            case "mac" if self.model.networked:
                return self.mac
        item = self._panel_item(name)
        value = self._recall(item)
        return bool(value) if name == "picture_mute" else item.values[value] or value

    @override
    def set(self, name: str, value: Any) -> None:
        match name:
            case "fault":
                self.status["error"] = FAN_ERROR if value else 0
            case "lamp_hours":
                self.status[name] = value
            case "mac" if self.model.networked:
                self.mac = value
            case _:
                item = self._panel_item(name)
                numbers = {label: number for number, label in item.values.items()}
                self._store(item, numbers[value] if isinstance(value, str) else int(value))

    def carry_out(self, call: Call, *, on_lan: bool) -> bytes | Outcome:
        """Return an item's data, or what became of the request."""
        if now() - self._pressed_at < KEY_GAP:
            self.violate(f"{call.command} sent too soon after a key")
        item = self.items.get(call.item)
        if item is None or (item.scope == "network" and not on_lan):
            # A controller finds out by asking what a unit has, and by trying how it is switched.
            if call.is_key or not (call.is_get or (call.item == POWER and not on_lan)):
                self.violate(f"{call.command}: this model lacks it")
            return Outcome.SILENCE if call.is_key else Outcome.NO_SUCH_ITEM
        if call.is_key:
            self._press(call, item)
            return Outcome.SILENCE
        if refusal := self._refusal(call, item):
            return refusal
        self.reached.add(call.command)
        if call.is_get:
            return self._read(item)
        if item.number == POWER:
            self._switch(bool(call.value))
        else:
            self._store(item, call.value)
        return Outcome.DONE

    def _refusal(self, call: Call, item: Item) -> Outcome | None:
        if ("get" if call.is_get else "set") not in item.access:
            self.violate(f"{call.command}: the item does not go in that direction")
            return Outcome.WRONG_DIRECTION
        if item.scope not in ("status", "network") and self.power != "on":
            # A controller is not to blame for a change of power that it has not been told of.
            if self._told_power == self.power:
                self.violate(f"{call.command}: not accepted in {self.power}")
            return Outcome.NOT_NOW
        if item.scope in ("input", "picture") and not self.has_signal:
            return Outcome.NOT_NOW
        if item.number == POWER and self.power in ("warming", "cooling", "fault"):
            return Outcome.NOT_NOW
        if not call.is_get and call.value not in item.values:
            return Outcome.OUT_OF_RANGE if item.is_range else Outcome.BAD_CHOICE
        return None

    def _press(self, call: Call, item: Item) -> None:
        self._pressed_at = now()
        if call.value:
            self.violate(f"{call.command} carries data")
            return
        self.reached.add(call.command)
        if item.number == POWER_ON_KEY and self.low_power_standby and not call.continuation:
            return
        if item.number in (POWER_ON_KEY, POWER_OFF_KEY):
            self._switch(item.number == POWER_ON_KEY)
        elif self.power == "on":
            self.pressed.append(item.name)

    def _switch(self, on: bool) -> None:
        (self.switch_on if on else self.switch_off)()

    def _read(self, item: Item) -> bytes:
        match item.name:
            case "power_status":
                self._told_power = self.reported_power
                return POWER_VALUES[self._told_power].to_bytes(2)
            case "model":
                return self.model.name.encode().ljust(12, b"\0")
            case "serial_number":
                return self.serial_number.to_bytes(4)
            case "mac":
                return bytes.fromhex(self.mac.replace(":", ""))
        value = self.status[item.name] if item.name in self.status else self._recall(item)
        return value.to_bytes(2)

    def _panel_item(self, name: str) -> Item:
        return {item.name: item for item in self.items.values() if item.name in PANEL_ITEMS}[name]

    def _places(self, item: Item) -> Iterator[str]:
        choices = (self.items[owner].values for owner in OWNERS.get(item.scope, ()))
        return ("/".join(map(str, (item.name, *each))) for each in itertools.product(*choices))

    def _place(self, item: Item) -> str:
        chosen = (self._recall(self.items[owner]) for owner in OWNERS.get(item.scope, ()))
        return "/".join(map(str, (item.name, *chosen)))

    def _recall(self, item: Item) -> int:
        return int(self.memory[self._place(item)])

    def _store(self, item: Item, value: int) -> None:
        self.memory[self._place(item)] = value
