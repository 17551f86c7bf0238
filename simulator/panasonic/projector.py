"""What a Panasonic projector holds, and its front panel."""

from collections.abc import Collection
from datetime import UTC, datetime, timedelta
import re
from typing import Any, Unpack, override

from ..unit import Session, Unit, UnitOptions, now
from .commands import SELF_CHECK, commands_of
from .serial_session import SerialSession

BAUDRATES = (9600, 19200, 38400)
UNIT_IDS = range(1, 65)
# Each item of the front panel, and the commands of which a model needs one to have it.
PANEL = {
    "source": ("IIS",),
    "picture_mode": ("VPM",),
    "picture_mute": ("OSH",),
    "contrast": ("VCN",),
    "signal": (SELF_CHECK, "QVX:NSGS1"),
    "lamp_hours": ("QVX:LRTS3=00", "Q$L:1", "Q$L"),
    "intake_temperature": ("QTM",),
    "fault": (SELF_CHECK, "QVX:ERRS2"),
    "mac": ("QMA",),
}
# No two are alike, so that a value left over from another mode shows.
INITIAL_CONTRAST = {"DYN": "042", "GRA": "036", "STD": "032", "CIN": "027", "NAT": "030"}
CONTRAST_ZERO = 32
FAN_ERROR_BIT = 30
FAN_ERROR_CODE = "F300"
CLOCK_EPOCH = datetime(2007, 6, 29, tzinfo=UTC)


class Panasonic(Unit):
    """A PT-D5700 or one of its siblings. `memory` holds wire text under each command's code."""

    protocol = "panasonic"
    baudrate: int | None = 9600
    serial_gap = 0.5
    # The letter that some models add to their name.
    region = ""

    def __init__(self, model: str, **options: Unpack[UnitOptions]) -> None:
        super().__init__(**options)
        self.model = model
        self.table = commands_of(model)
        self.unit_id = int(self.address or 1)
        if self.unit_id not in UNIT_IDS:
            raise ValueError(f"A unit ID is 1 to 64, not {self.address}")
        if self.baudrate not in BAUDRATES:
            raise ValueError(f"The baud rate is one of {BAUDRATES}, not {self.baudrate}")
        # A slave obeys what is sent to all, or to its group, without answering.
        self.vps_master = True
        self.group = "A"
        self.group_master = True
        # The unit is waiting for its security password.
        self.security = False
        # The REMOTE2 contacts hold power, input and shutter as they are.
        self.remote2 = False
        # The signal on an RGB input is YPbPr.
        self.component_signal = False
        self.switching_lamps = False
        self.long_life_lamps = False
        # Errors that a controller could not have foreseen, and so are not violations.
        self.refusals: list[str] = []
        # What to send between STX and ETX, by a request's text ("QTM:0") or its command.
        self.forced_replies: dict[str, bytes] = {}
        self._fill_memory()

    def _fill_memory(self) -> None:
        stored = [command for command in self.table.values() if command.initial]
        picture = {each.code: each.initial for each in stored if each.per_picture_mode}
        self.memory |= {each.code: each.initial for each in stored if not each.per_picture_mode}
        self.memory |= {
            "picture": {mode: dict(picture) for mode in self.table["VPM"].choices},
            "sub_memories": ["01"],
            # Shift H, shift V, focus and zoom.
            "lens": [0, 0, 0, 0],
            "lens_memory": None,
            "lens_memories": [0],
            # By the parameter of QTM.
            "temperatures": {0: 25, 1: 60, 2: 45, 11: 51, 12: 52},
            "clock_offset": 0.0,
            "self_check": 0,
            # The active codes of the self-diagnosis.
            "errors": "",
            "signal": True,
        }
        for mode, bank in self.memory["picture"].items():
            if "VCN" in bank and mode in INITIAL_CONTRAST:
                bank["VCN"] = INITIAL_CONTRAST[mode]

    @property
    @override
    def commands(self) -> Collection[str]:
        return self.table.keys()

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return SerialSession(self)

    def may_be_asked(self, text: str) -> bool:
        """Tell whether a controller has to send a query to learn that the unit lacks it."""
        return text == "QID"

    @property
    def _contrast_zero(self) -> int:
        return 0 if self.table["VCN"].values.startswith("-") else CONTRAST_ZERO

    def recall(self, code: str) -> str:
        """Return a setting's wire text."""
        return str(self._bank(code)[code])

    def store(self, code: str, value: str) -> None:
        """Keep a setting's wire text."""
        self._bank(code)[code] = value

    def _bank(self, code: str) -> dict[str, Any]:
        picture: dict[str, Any] = self.memory["picture"][self.memory["VPM"]]
        return picture if code in picture else self.memory

    @property
    def clock(self) -> datetime:
        """Return the time on the unit's running clock."""
        return CLOCK_EPOCH + timedelta(seconds=now() + self.memory["clock_offset"])

    @clock.setter
    def clock(self, moment: datetime) -> None:
        self.memory["clock_offset"] = (moment - CLOCK_EPOCH).total_seconds() - now()

    def set_self_check_bit(self, bit: int, active: bool = True) -> None:
        """Raise or clear a self-check bit. It outlasts power-on, as a breakdown does."""
        self.memory["self_check"] = self.memory["self_check"] & ~(1 << bit) | active << bit

    @override
    def get(self, name: str) -> Any:
        code = self._panel_command(name)
        match name:
            case "contrast":
                return int(self.recall("VCN")) - self._contrast_zero
            case "picture_mute":
                return self.recall(code) == "1"
            case "signal":
                return self.memory["signal"]
            case "lamp_hours":
                return int(self.recall(code))
            case "mac":
                return self.recall(code)
            case "intake_temperature":
                return self.memory["temperatures"][0]
            case "fault":
                return bool(self.memory["errors"] or self.memory["self_check"] >> FAN_ERROR_BIT & 1)
        return _as_option(self.table[code].choices[self.recall(code)])

    @override
    def set(self, name: str, value: Any) -> None:
        code = self._panel_command(name)
        match name:
            case "contrast":
                if not self.table["VCN"].allows(level := f"{value + self._contrast_zero:03d}"):
                    raise ValueError(f"The menu has no contrast of {value}")
                self.store("VCN", level)
            case "picture_mute":
                self.store(code, "1" if value else "0")
            case "signal":
                self.memory["signal"] = value
            case "lamp_hours":
                self.store(code, f"{value:04d}")
            case "mac":
                self.store(code, value.replace(":", "").upper())
            case "intake_temperature":
                self.memory["temperatures"][0] = value
            case "fault" if code != SELF_CHECK:
                self.memory["errors"] = FAN_ERROR_CODE if value else ""
            case "fault":
                self.set_self_check_bit(FAN_ERROR_BIT, value)
            case _:
                options = {
                    _as_option(label): raw for raw, label in self.table[code].choices.items()
                }
                self.store(code, options[value])

    def _panel_command(self, name: str) -> str:
        """Return the command behind an item of the front panel, if the model has it."""
        for code in PANEL[name]:
            if code in self.table:
                return code
        raise KeyError(name)


def _as_option(label: str) -> str:
    """Spell a label of the menu as the integration does: SLOT1 HDMI2 is slot_1_hdmi_2."""
    return "_".join(re.findall("[a-z]+|[0-9]+", label.lower()))
