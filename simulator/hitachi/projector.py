"""What a Hitachi projector holds, and its front panel."""

from collections.abc import Collection
from typing import Any, Unpack, override

from ..unit import Power, Session, Unit, UnitOptions
from .commands import (
    AV_MUTE,
    BLANK,
    CONTRAST,
    ERROR_STATUS,
    FILTER_TIME,
    INPUT,
    LAMP_TIME,
    LENS_MEMORY,
    MY_IMAGE,
    PICTURE_MODE,
    SOURCES,
    Item,
    Model,
    items_of,
)
from .session import HitachiSession

BAUDRATE = 19200
PANEL_NUMBERS = {"contrast": CONTRAST, "lamp_hours": LAMP_TIME, "filter_hours": FILTER_TIME}


class Hitachi(Unit):
    """A CP-TW2503 or a relative. `memory` holds numbers under each type, such as "02 20".

    A `password` of None turns authentication off, and "" is the blank password. The front panel
    also has `filter_hours`, and `error`, which is one of the model's error names or None.
    """

    protocol = "hitachi"
    baudrate: int | None = BAUDRATE
    lan_ports = (23, 9715)
    serial_gap = 0.04
    lan_gap = 0.04

    def __init__(self, model: Model, **options: Unpack[UnitOptions]) -> None:
        super().__init__(**options)
        if self.baudrate != BAUDRATE:
            raise ValueError(f"The baud rate is always {BAUDRATE}, not {self.baudrate}")
        self.model = model
        self.table = items_of(model.name)
        self.limits = {code: item.limits for code, item in self.table.items() if item.limits}
        # From the factory only 9715 authenticates.
        self.authenticating_ports: Collection[int] = self.lan_ports
        # Eight characters to send in place of random ones.
        self.challenge: str | None = None
        self.digest_every_command = False
        self.ignore_checksum = False
        # The network ports accept connections and never send a byte.
        self.open_but_silent = False
        # During warm-up, say nothing instead of giving the error reply.
        self.silent_in_warm_up = False
        # Give the error reply to every command, the power query included.
        self.refuses_everything = False
        # How many of the next network commands find the unit busy. No real status is known.
        self.busy_replies = 0
        self.busy_status = b"\x01\x00"
        # Sent on the serial line at mains-on and lamp strike. The real bytes are not known.
        self.test_data = b"\x00\xf8TEST\xff\x80\r\n"
        # Errors that a controller could not have foreseen, and so are not violations.
        self.refusals: list[str] = []
        # The two data bytes to send, by a query's command ("get 00 20").
        self.forced_replies: dict[str, bytes] = {}
        # The power state as the controller last had reason to see it.
        self.told_power: Power = options.get("power", "standby")
        self._fill_memory()

    def _fill_memory(self) -> None:
        picture, fit = self._initial("picture"), self._initial("fit")
        self.memory |= self._initial("") | self._initial("standby") | fit
        # No two modes are alike, so that a value left over from another mode shows.
        self.memory["picture"] = {
            mode: picture | {CONTRAST: picture[CONTRAST] + offset}
            for offset, mode in enumerate(self.model.picture_modes.values())
        }
        self.memory["my_memories"] = [dict(picture) for _ in range(4)]
        self.memory["fit_memories"] = [dict(fit) for _ in range(3)]
        self.memory["images"] = [1, 2, 3, 4]
        self.memory["loaded_lens_memory"] = None

    def _initial(self, scope: str) -> dict[str, int]:
        return {
            code: item.initial
            for code, item in self.table.items()
            if item.scope == scope and item.initial is not None
        }

    @property
    @override
    def commands(self) -> Collection[str]:
        return [f"{action} {code}" for code, item in self.table.items() for action in item.actions]

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return HitachiSession(self, lan_port)

    @override
    def switch_on(self) -> None:
        if self.power == "standby":
            self.announce(self.test_data)
        super().switch_on()

    def mains_on(self) -> None:
        """Come up in standby, as after a power cut."""
        self.power = "standby"
        self.announce(self.test_data)

    def choices(self, item: Item) -> Collection[int]:
        """Return the values that a Set may carry on this model."""
        if item.limits:
            return range(item.limits[0], item.limits[1] + 1)
        return self._sources.values() if item.code == INPUT else item.choices

    @property
    def _sources(self) -> dict[str, int]:
        return {name: SOURCES[name] for name in self.model.sources}

    @property
    def _picture(self) -> dict[str, int]:
        picture: dict[str, int] = self.memory["picture"][self.memory[PICTURE_MODE]]
        return picture

    def recall(self, code: str) -> int:
        """Return a type's value."""
        return self._picture[code] if code in self._picture else int(self.memory[code])

    def store(self, code: str, value: int) -> None:
        """Keep a type's value."""
        if code == INPUT and value != self.memory[INPUT]:
            # As seen on a CP-WX8265.
            self.memory[AV_MUTE] = 0
        (self._picture if code in self._picture else self.memory)[code] = value

    def read(self, item: Item) -> int:
        """Return what a Get reports."""
        if item.effect == "high_byte":
            return self.recall(item.target) >> 8
        split = any(
            it.effect == "high_byte" and it.target == item.code for it in self.table.values()
        )
        return self.recall(item.code) & 0xFF if split else self.recall(item.code)

    def apply(self, item: Item, value: int) -> bool:
        """Carry out a Set or an Execute, and tell whether that was possible."""
        memory = self.memory
        match item.effect:
            case "reset":
                for code in item.target.split(","):
                    self.store(code, self.table[code].initial or 0)
            case "zero":
                self.store(item.target, 0)
            case "save_picture":
                memory["my_memories"][value] = dict(self._picture)
            case "load_picture":
                self._picture.update(memory["my_memories"][value])
            case "save_fit":
                saved = memory["fit_memories"][int(item.target)]
                saved.update({code: memory[code] for code in saved})
            case "load_fit":
                memory.update(memory["fit_memories"][int(item.target)])
            case "load_lens":
                memory["loaded_lens_memory"] = memory[LENS_MEMORY]
            case "delete_image":
                memory["images"] = [each for each in memory["images"] if each != int(item.target)]
            case _ if item.code == MY_IMAGE and value not in (0, *memory["images"]):
                return False
            case _ if "set" in item.actions:
                self.store(item.code, value)
        return True

    def _panel_choice(self, name: str) -> tuple[str, dict[Any, int]]:
        choices: dict[str, tuple[str, dict[Any, int]]] = {
            "source": (INPUT, self._sources),
            "picture_mode": (PICTURE_MODE, dict(self.model.picture_modes)),
            "picture_mute": (BLANK, {False: 0, True: 1}),
            "error": (ERROR_STATUS, {None: 0, **self.model.errors}),
        }
        return choices[name]

    @override
    def get(self, name: str) -> Any:
        if name == "fault":
            return bool(self.recall(ERROR_STATUS))
        if name in PANEL_NUMBERS:
            return self.recall(PANEL_NUMBERS[name])
        code, choices = self._panel_choice(name)
        return {value: label for label, value in choices.items()}[self.recall(code)]

    @override
    def set(self, name: str, value: Any) -> None:
        if name == "fault":
            self.set("error", "fan" if value else None)
        elif code := PANEL_NUMBERS.get(name):
            low, high = self.limits.get(code, (0, 0xFFFF_FFFF))
            if not low <= value <= high:
                raise ValueError(f"The menu has no {name} of {value}")
            self.store(code, value)
        else:
            code, choices = self._panel_choice(name)
            self.store(code, choices[value])
