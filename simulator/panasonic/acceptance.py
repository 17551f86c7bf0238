"""When a command is turned down: the acceptability tables and the notes beneath them."""

from typing import TYPE_CHECKING

from ..request import Kind
from ..unit import HISTORY_LIMIT
from .commands import Command

if TYPE_CHECKING:
    from .projector import Panasonic

NOT_NOW = "ER401"
BAD_PARAMETER = "ER402"
KEYSTONE_ZERO = "127"
# A setting, the total that bounds it, and how far below that total it must stay.
MARGINS = (("VDD", "VTD", 30), ("VDL", "VTL", 6))
POSITION_TOTALS = {"VTH": "VTD", "VTV": "VTL"}


class RefusalError(Exception):
    """A command is turned down for a reason that the controller could not know."""

    def __init__(self, reply: str, reason: str) -> None:
        super().__init__(reason)
        self.reply = reply

    def record(self, unit: Panasonic, request: str) -> None:
        """Note it on the unit."""
        if len(unit.refusals) < HISTORY_LIMIT:
            unit.refusals.append(f"{request}: {self}")


class ViolationError(RefusalError):
    """A command is turned down, and the controller should have known better."""

    def record(self, unit: Panasonic, request: str) -> None:
        """Note it on the unit as a broken rule."""
        unit.violate(f"{request}: {self}")


def check_state(unit: Panasonic, command: Command) -> None:
    """Raise if the unit cannot take the command as things stand."""
    _check_power(unit, command)
    _check_remote2(unit, command)
    if command.code == "LPM" and unit.switching_lamps:
        raise RefusalError(NOT_NOW, "the lamps are being switched")
    if command.code == "VLI" and unit.recall("OKS") == KEYSTONE_ZERO:
        raise RefusalError(NOT_NOW, "keystone is 0")
    if unit.power != "on":
        return
    conditions = {
        "security": unit.security,
        "no_signal": not unit.memory["signal"],
        "shutter": unit.recall("OSH") == "1",
        "freeze": unit.recall("OFZ") == "1",
        "test_pattern": unit.memory.get("OTS", "00") != "00",
    }
    for condition, holds in conditions.items():
        if holds and command.acceptability[condition] == "no":
            raise RefusalError(NOT_NOW, f"not accepted with {condition}")
    if "any" not in command.inputs and _input_kind(unit) not in command.inputs:
        raise RefusalError(NOT_NOW, f"not accepted with {_input_kind(unit)} input")


def check_limits(unit: Panasonic, code: str, value: str) -> None:
    """Raise if a value does not fit beside the signal's other dimensions."""
    # Only the PT-D5700's manual states these limits.
    if not unit.table[code].section:
        return
    if code in POSITION_TOTALS and int(value) >= int(unit.recall(POSITION_TOTALS[code])):
        raise RefusalError(BAD_PARAMETER, f"not below {POSITION_TOTALS[code]}")
    wanted = unit.memory | {code: value}
    for shown, total, margin in MARGINS:
        if code in (shown, total) and int(wanted[shown]) + margin > int(wanted[total]):
            raise RefusalError(BAD_PARAMETER, f"{total} must exceed {shown} by {margin}")


def _check_power(unit: Panasonic, command: Command) -> None:
    # The tables know only standby and on. Warming and cooling are taken to be like standby.
    if unit.power != "on" and command.acceptability["standby"] != "yes":
        error = ViolationError if command.acceptability["standby"] == "no" else RefusalError
        raise error(NOT_NOW, f"sent while the power state is {unit.power}")
    if (command.kind, unit.power) in ((Kind.POWER_ON, "cooling"), (Kind.POWER_OFF, "warming")):
        raise RefusalError(NOT_NOW, f"the lamp is {unit.power}")


def _check_remote2(unit: Panasonic, command: Command) -> None:
    agrees = (command.kind, unit.power) in ((Kind.POWER_ON, "on"), (Kind.POWER_OFF, "standby"))
    if unit.remote2 and command.acceptability["remote2"] in ("no", "(yes)") and not agrees:
        raise RefusalError(BAD_PARAMETER, "REMOTE2 has priority")


def _input_kind(unit: Panasonic) -> str:
    if (source := unit.recall("IIS")) in ("RG1", "RG2"):
        return "YPBPR" if unit.component_signal else "RGB"
    return source
