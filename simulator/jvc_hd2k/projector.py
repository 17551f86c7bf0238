"""What a DLA-HD2K holds, and its front panel."""

from collections.abc import Collection
import math
from typing import Any, Unpack, override

from ..unit import Session, Unit, UnitOptions, now
from .commands import COMMANDS, NAMES
from .session import BAUDRATES, NO_SIGNAL, SerialSession

COUNTS_AN_HOUR = 15
USUAL_TIMES: UnitOptions = {"warm_up": 38.0, "cool_down": 90.0}


class JvcHd2k(Unit):
    """A DLA-HD2K. `memory` holds wire text under each command's code."""

    protocol = "jvc_hd2k"
    baudrate: int | None = 19200

    def __init__(self, **options: Unpack[UnitOptions]) -> None:
        super().__init__(**(USUAL_TIMES | options))
        unit_id = self.address or "1"
        if unit_id not in COMMANDS["U1D"].values:
            raise ValueError(f"A unit ID is 0 to F, not {unit_id}")
        if self.baudrate not in BAUDRATES:
            raise ValueError(f"The baud rate is one of {BAUDRATES}, not {self.baudrate}")
        self.memory |= {code: each.initial for code, each in COMMANDS.items() if each.initial}
        self.memory |= {
            "U1B": str(BAUDRATES.index(self.baudrate)),
            "U1D": unit_id,
            # The manual gives no service life to work this out from.
            "lamp_status": "0",
            "sleep_remaining": "0000",
        }
        # Statuses such as "E07". Each is sent once, ahead of the next tally.
        self.internal_errors: list[str] = []
        # Power-on ends in E01 and emergency mode.
        self.lamp_fails = False
        # Hide is acknowledged and ignored.
        self.showing_logo = False
        # Errors that a controller could not have foreseen, and so are not violations.
        self.refusals: list[str] = []
        # A tally's status and parameters ("0 FF80", "A0A"), by command ("?U0C").
        self.forced_replies: dict[str, str] = {}
        self._failing_until = -math.inf

    @property
    @override
    def commands(self) -> Collection[str]:
        return NAMES

    @override
    def open_session(self, lan_port: int | None) -> Session:
        return SerialSession(self)

    @property
    def starting(self) -> bool:
        """Tell whether the unit is busy lighting its lamp."""
        return self.power == "warming" or now() < self._failing_until

    @override
    def switch_on(self) -> None:
        if self.lamp_fails and self.power == "standby":
            self._failing_until = now() + self.warm_up
            self.break_down("E01")
        else:
            super().switch_on()

    def break_down(self, status: str) -> None:
        """Enter emergency mode with an internal error."""
        self.internal_errors.append(status)
        self.power = "fault"

    @override
    def get(self, name: str) -> Any:
        return {
            "signal": self.memory["Z05"] != NO_SIGNAL,
            "picture_mute": self.memory["U00"] == "1",
            "lamp_hours": int(self.memory["U1C"], 16) // COUNTS_AN_HOUR,
            # The lamp-life warning is the only fault that can go away without a new start.
            "fault": self.memory["lamp_status"] != "0",
        }[name]

    @override
    def set(self, name: str, value: Any) -> None:
        match name:
            case "signal":
                self.memory["Z05"] = COMMANDS["Z05"].initial if value else NO_SIGNAL
            case "picture_mute":
                self.memory["U00"] = "1" if value else "0"
            case "lamp_hours":
                self.memory["U1C"] = f"{value * COUNTS_AN_HOUR:04X}"
            case "fault":
                self.memory["lamp_status"] = "1" if value else "0"
            case _:
                raise KeyError(name)
