"""The text commands of section 2, whatever framing they arrive in."""

from datetime import UTC, datetime
import re
from typing import TYPE_CHECKING

from ..request import Kind
from .acceptance import (
    BAD_PARAMETER,
    NOT_NOW,
    RefusalError,
    ViolationError,
    check_limits,
    check_state,
)
from .commands import Command

if TYPE_CHECKING:
    from .projector import Panasonic

LAMP_STATUS = {"standby": "0", "fault": "0", "warming": "1", "on": "2", "cooling": "3"}
LIT_LAMPS = {"0": "3", "2": "1", "3": "2"}
NO_SUB_MEMORY = "00"
LONGEST_CODE = 13
DIAGNOSIS_LENGTH = 511
# The running clock needs room below the end of the calendar.
LAST_YEAR = 9998


def classify(unit: Panasonic, text: str) -> tuple[Kind, str]:
    """Return a request's kind, and its command if the unit has it."""
    if (command := _find(unit, text)) is None:
        return Kind.QUERY if unit.may_be_asked(text) else Kind.MALFORMED, ""
    adds = command.parameter == "subcommand" and text.startswith(f"{command.code}_")
    return Kind.PRESS if adds else command.kind, command.code


def execute(unit: Panasonic, text: str) -> bytes:
    """Carry a request out, and return the reply without its framing."""
    try:
        if (command := _find(unit, text)) is None:
            raise _unknown(unit, text)
        value = _parameter(unit, command, text.removeprefix(command.code))
        check_state(unit, command)
        if command.kind in (Kind.QUERY, Kind.POWER_QUERY):
            forced = unit.forced_replies.get(text, unit.forced_replies.get(command.code))
            reply = _report(unit, command, value).encode() if forced is None else forced
        else:
            _apply(unit, command, value)
            reply = text.encode()
    except RefusalError as error:
        error.record(unit, text)
        return error.reply.encode()
    unit.reached.add(command.code)
    return reply


def _find(unit: Panasonic, text: str) -> Command | None:
    # Codes run from three letters to a subcommand with an index.
    codes = (text[:size] for size in range(min(len(text), LONGEST_CODE), 2, -1))
    found = next((unit.table[code] for code in codes if code in unit.table), None)
    if found and found.parameter == "none" and found.code != text and unit.may_be_asked(text):
        return None
    return found


def _unknown(unit: Panasonic, text: str) -> RefusalError:
    if unit.may_be_asked(text):
        return RefusalError(NOT_NOW, "only asking shows that the unit lacks it")
    known = any(code.startswith(f"{text[:3]}:") for code in unit.table)
    return ViolationError(BAD_PARAMETER if known else NOT_NOW, "no such command")


def _parameter(unit: Panasonic, command: Command, rest: str) -> str:
    value = rest[1:]
    match command.parameter, rest[:1]:
        case "none", "":
            valid = True
        case "toggle", "":
            value, valid = str(1 - int(unit.recall(command.code))), True
        case "subcommand", "=":
            valid = command.allows(value)
        case "subcommand", "_" if re.fullmatch("[+-][0-9]{5}", value):
            value = f"{int(unit.recall(command.code)) + int(value):+06d}"
            if not command.allows(value):
                raise RefusalError(BAD_PARAMETER, "the sum is out of range")
            valid = True
        case "date", ":":
            valid = _is_date(value)
        case "time", ":":
            valid = bool(re.fullmatch("([01][0-9]|2[0-3])([0-5][0-9]){2}", value))
        case "listed" | "range" | "text", _:
            value = rest.removeprefix(command.separator)
            valid = rest.startswith(command.separator) and command.allows(value)
        case form, ":" if form not in ("none", "subcommand"):
            valid = command.allows(value)
        case _:
            valid = False
    if not valid:
        raise ViolationError(BAD_PARAMETER, "wrong parameter")
    return value


def _is_date(value: str) -> bool:
    try:
        day = _midnight(value)
    except ValueError:
        return False
    return day.year <= LAST_YEAR and f"{day:%Y%m%d%u}" == value


def _midnight(value: str) -> datetime:
    return datetime(int(value[:4]), int(value[4:6]), int(value[6:8]), tzinfo=UTC)


def _apply(unit: Panasonic, command: Command, value: str) -> None:
    match command.code:
        case "PON":
            unit.switch_on()
        case "POF":
            unit.switch_off()
        case "TSD":
            unit.clock = datetime.combine(_midnight(value), unit.clock.timetz())
        case "TST":
            unit.clock = unit.clock.replace(
                hour=int(value[:2]), minute=int(value[2:4]), second=int(value[4:]), microsecond=0
            )
        case "OES":
            unit.memory["sub_memories"] = sorted({*unit.memory["sub_memories"], value})
        case "ODS":
            unit.memory["sub_memories"] = sorted({*unit.memory["sub_memories"]} - {value})
            if unit.recall("OCS") == value:
                unit.store("OCS", NO_SUB_MEMORY)
        case "OSH":
            unit.store("OSH", value)
        case "VXX:LNMI1" | "VXX:LNMI2" | "VXX:LNMI3" | "VXX:LMLI0":
            _use_lens_memory(unit, command.code, int(value))
        case "VSG" if value == "AT2":
            unit.store("VSG", "AT1")
        case code if command.kind is Kind.SET:
            check_limits(unit, code, value)
            unit.store(code, value)


def _use_lens_memory(unit: Panasonic, code: str, number: int) -> None:
    match code:
        case "VXX:LNMI2":
            unit.memory["lens_memories"] = sorted({*unit.memory["lens_memories"], number})
        case "VXX:LNMI3":
            unit.memory["lens_memories"] = sorted({*unit.memory["lens_memories"]} - {number})
        case _:
            unit.memory["lens_memory"] = number


def _report(unit: Panasonic, command: Command, value: str) -> str:
    if command.reads:
        return _report_setting(unit, command)
    if command.code.startswith("QVX:"):
        return _report_subcommand(unit, command.code)
    match command.code:
        case "QPW":
            return "001" if _lit(unit) else "000"
        case "Q$S":
            return LAMP_STATUS[unit.reported_power]
        case "QLS":
            return _lit_lamps(unit)
        case "QVY":
            return str(int(unit.vps_master))
        case "QTM":
            celsius = unit.memory["temperatures"][int(value)]
            return f"{round(celsius):04d}/{round(celsius * 9 / 5 + 32):04d}"
        case "QGD":
            return f"{unit.clock:%Y%m%d%u}"
        case "QGT":
            return f"{unit.clock:%H%M%S}"
        case "QID":
            return unit.model + unit.region
    return unit.recall(command.code)


def _report_subcommand(unit: Panasonic, code: str) -> str:
    match name := code.removeprefix("QVX:"):
        case "POWI1":
            return f"{name}={int(LAMP_STATUS[unit.reported_power]) + 1:+06d}"
        case "ERRS1":
            return f"{name}={('E' if unit.memory['errors'] else '').ljust(DIAGNOSIS_LENGTH, 'N')}"
        case "ERRS2":
            return f"{name}={unit.memory['errors']}"
        case "NSGS1" if not unit.memory["signal"]:
            return f"{name}=NO SIGNAL"
        case "LRTS3=00" | "LRTS3=01":
            return f"{name}:{unit.recall(code)}"
    return f"{name}={unit.recall(code)}"


def _report_setting(unit: Panasonic, command: Command) -> str:
    value = unit.recall(command.reads)
    match command.code.split(":"):
        case ["QVX", subcommand]:
            return f"{subcommand}={value}"
        case ["QTE" | "QSL"]:
            return str(int(value))
        case ["QLP"] if unit.long_life_lamps:
            return "2"
        case ["QSB"] if value == NO_SUB_MEMORY:
            raise RefusalError(NOT_NOW, "no sub memory is in use")
    return value


def _lit(unit: Panasonic) -> bool:
    return unit.reported_power in ("warming", "on")


def _lit_lamps(unit: Panasonic) -> str:
    if not _lit(unit):
        return "0"
    if "QLS" in unit.memory:
        return unit.recall("QLS")
    # The manual does not say which lamp SINGLE lights. Here it is the less worn one.
    less_worn = min("12", key=lambda lamp: int(unit.recall(f"Q$L:{lamp}")))
    return LIT_LAMPS.get(unit.recall("LPM"), less_worn)
