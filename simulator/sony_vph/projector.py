"""A VPH-G90's state, and what each command does to it."""

from collections.abc import Collection
from typing import Any, Unpack, override

from ..unit import Power, Session, Unit, UnitOptions
from . import remote
from .areas import Access, initial_blocks, key_of, locate
from .commands import Command, Nak, Needs, RefusedError, command_table
from .session import MEMORY_WRITE, POWER_REQUEST, SIRCS, SerialSession, build_frame

BAUDRATES = (38400, 19200, 9600)
REPLY_TIME = 0.032
# The manual gives neither. A CRT has no lamp to strike or cool, so both are short.
WARM_UP, COOL_DOWN = 8.0, 4.0
INDEXES = range(1, 100)
SOURCES = ("video", "input_a", "input_b", "input_c", "pc_1271", "pc_3000")
POWER_SENSE = "11 05"
LOAD_FROM_SENSE, SAVE_TO_SENSE = "11 15", "11 16"
PROJECTOR = 0x01
FIRST_CONTROLLER = bytes.fromhex("03 00 01 00 01")


class SonyG90(Unit):
    """One projector.

    `memory` holds blocks of bytes under their area and selectors, such as `gain 01 00`. Its
    other entries are `inputs` (such blocks again, by input memory), `input_memories` (the one
    that each source loads) and the list `keys`. The timers stand still.
    """

    protocol = "sony_vph"
    baudrate = BAUDRATES[0]

    def __init__(self, **options: Unpack[UnitOptions]) -> None:
        options.setdefault("reply_time", REPLY_TIME)
        options.setdefault("warm_up", WARM_UP)
        options.setdefault("cool_down", COOL_DOWN)
        super().__init__(**options)
        group, _, device = (self.address or "1").rpartition("/")
        self.group, self.device = int(group or 1), int(device)
        if self.group not in INDEXES or self.device not in INDEXES:
            raise ValueError(f"group and device run from 1 to 99: {self.address}")
        if self.baudrate not in BAUDRATES:
            raise ValueError(f"a VPH-G90 has no rate of {self.baudrate} baud")
        self.table = command_table()
        self.refusals: list[str] = []
        # Data to give in place of the true data, such as {"11 52": b"\x7f\x11\x11"}.
        self.forced_replies: dict[str, bytes] = {}
        # NAK codes to give in place of carrying a command out, such as {"30 40": 0x08}.
        self.forced_naks: dict[str, int] = {}
        # The input memory that gave the active one its starting values, if it was another.
        self.loaded_from: int | None = None
        # What the controller was last told. It cannot know that someone has switched off since.
        self._said_on = False
        self._power_before_fault: Power = "standby"
        numbers = range(1, len(SOURCES) + 1)
        self.memory = {
            **initial_blocks(),
            "inputs": {number: initial_blocks(number) for number in numbers},
            "input_memories": list(numbers),
            "keys": [],
        }

    @property
    @override
    def commands(self) -> Collection[str]:
        return self.table.keys()

    @property
    def index(self) -> bytes:
        """Return the five bytes that name this unit in a frame."""
        return bytes([PROJECTOR, 0, self.group, 0, self.device])

    @property
    def keys(self) -> list[str]:
        """Return the keys that were pressed, such as `4054 29`, oldest first."""
        keys: list[str] = self.memory["keys"]
        return keys

    @property
    def input_memory(self) -> int:
        """Return the number of the active input memory."""
        number: int = self.memory["input_memories"][self.memory["channel"][0]]
        return number

    @property
    def picture_key(self) -> str:
        """Name the block of picture levels of the video memory in use."""
        return key_of("picture", self.block("input_settings")[:1])

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return SerialSession(self)

    @override
    def get(self, name: str) -> Any:
        return {
            "source": SOURCES[self.block("channel")[0]],
            "contrast": self.block(self.picture_key)[0],
            "signal": bool(self.block("signal")[0]),
            "picture_mute": bool(self.block("picture_mute")[0]),
            "fault": self._power == "fault",
        }[name]

    @override
    def set(self, name: str, value: Any) -> None:
        match name:
            case "source":
                self.store("channel", 0, bytes([SOURCES.index(value)]))
            case "contrast":
                self.store(self.picture_key, 0, bytes([value]))
            case "signal" | "picture_mute":
                self.store(name, 0, bytes([bool(value)]))
            case "fault":
                self._set_protection(value)
            case _:
                raise KeyError(name)

    def block(self, key: str) -> bytes:
        """Return a block of the projector or of the active input memory."""
        return self._holder_of(key)[key]

    def store(self, key: str, offset: int, data: bytes) -> None:
        """Overwrite part of a block."""
        block = self.block(key)
        self._holder_of(key)[key] = block[:offset] + data + block[offset + len(data) :]

    def load_input_memory(self, number: int) -> None:
        """Make another input memory active, as a new signal on the same source would."""
        self.memory["inputs"].setdefault(number, initial_blocks(number))
        self.memory["input_memories"][self.block("channel")[0]] = number

    def announce_frame(self, command: str = "13 53", data: bytes = b"\x01") -> None:
        """Send a frame unasked. The manual says that this happens, but not what it holds."""
        self.announce(build_frame(FIRST_CONTROLLER, self.index, command, data))

    def execute(self, command: Command, data: bytes) -> bytes | None:
        """Carry a command out, and return a query's data. Raises RefusedError."""
        access = locate(command, data)
        self._check_state(command)
        if command.code.startswith(MEMORY_WRITE) and not self.get("signal"):
            # The manual promises no NAK here, so only reading back shows the loss.
            self.refusals.append(f"{command.code} dropped: the signal is unstable")
            return None
        reply = None
        if command.is_query:
            reply = self.forced_replies.get(command.code, self._read(command, access))
        elif command.code == POWER_REQUEST:
            self._request_power(on=bool(data[0]))
        elif command.code == SIRCS:
            remote.press(self, data[:2], data[2])
        else:
            size = len(access.layout)
            for position, key in enumerate(access.keys):
                self.store(key, access.offset, access.payload[position * size :][:size])
        self.reached.add(command.code)
        return reply

    def _holder_of(self, key: str) -> dict[str, bytes]:
        return self.memory if key in self.memory else self.memory["inputs"][self.input_memory]

    def _check_state(self, command: Command) -> None:
        if command.code in self.forced_naks:
            raise RefusedError(Nak(self.forced_naks[command.code]), foreseeable=False)
        if self.power == "fault":
            raise RefusedError(Nak.PROTECTION, foreseeable=False)
        if self.power != "on" and command.needs is not Needs.NOTHING:
            known_off = self.power != "warming" and not self._said_on
            raise RefusedError(
                Nak.HEAD_NOT_ON, foreseeable=known_off and command.needs is Needs.HEAD
            )

    def _read(self, command: Command, access: Access) -> bytes:
        if command.code == POWER_SENSE:
            self._said_on = self.reported_power in ("warming", "on")
            return bytes([self._said_on])
        if command.code == LOAD_FROM_SENSE and self.loaded_from is not None:
            return bytes([self.loaded_from])
        if command.code in (LOAD_FROM_SENSE, SAVE_TO_SENSE):
            return bytes([self.input_memory])
        end = access.offset + len(access.layout)
        return b"".join(self.block(key)[access.offset : end] for key in access.keys)

    def _request_power(self, *, on: bool) -> None:
        if self.power == ("cooling" if on else "warming"):
            # The power reply hides both transitions.
            raise RefusedError(Nak.HEAD_NOT_ON, foreseeable=False)
        self._said_on = on
        if on:
            self.switch_on()
        else:
            self.switch_off()

    def _set_protection(self, active: bool) -> None:
        if active and self.power != "fault":
            self._power_before_fault = "on" if self.power == "on" else "standby"
            self.power = "fault"
        elif not active and self.power == "fault":
            self.power = self._power_before_fault
