"""The commands, the shapes of their replies, and what their parameters mean."""

from dataclasses import dataclass
import re

from ...errors import Refusal
from ...settings import (
    Choice,
    Flag,
    Level,
    PowerState,
    Readout,
    Setting,
    Unrecognised,
    Value,
    option_for,
)
from .wire import decode_number, encode_number

DIGIT = "[0-9A-F]"
NUMBER = "[0-9A-F]{4}"


@dataclass(frozen=True)
class Code:
    """A command, and a pattern for the parameters in the reply to its query."""

    command: str
    reply: str = DIGIT


POWER = Code("U0F")
SLEEP_TIME = Code("U12", f"{NUMBER} {NUMBER}")
TRANSFER_RATE = Code("U1B")
LAMP_TIME = Code("U1C", f"{NUMBER} {DIGIT}")
UNIT_ID = Code("U1D")
MODE = Code("Z03", "000[0124]")
SOURCE = Code("Z05", "[0-9A-F]{2}")
MODEL = Code("Z0A", r"\S{6,}")

MODES = {
    "0000": PowerState.STANDBY,
    "0001": PowerState.ON,
    "0002": PowerState.COOLING,
    "0004": PowerState.FAULT,
}
REFUSALS = {
    "A00": Refusal.UNSUPPORTED,
    "A01": Refusal.BAD_PARAMETER,
    "A02": Refusal.OUT_OF_RANGE,
    "A03": Refusal.UNCLASSIFIED,
    "A04": Refusal.NOT_NOW,
    "A05": Refusal.NO_SIGNAL,
    "A0A": Refusal.INTERNAL_TIMEOUT,
    "A0B": Refusal.INTERNAL_ERROR,
}
BAUDRATES = {"0": 9600, "1": 19200}
SLEEP_TIMES = {"off": "0000", "15_minutes": "000F", "30_minutes": "001E", "60_minutes": "003C"}
RESOLUTIONS = {"1080p60": "10", "1080p50": "11", "no_signal": "FF"}
LAMP_RESET = "[()]"
LAMP_COUNTS_AN_HOUR = 15

_SWITCH = {"0": False, "1": True}
# Whether the end of the lamp's life is near, and whether it has passed.
_LAMP_LIFE = {"0": (False, False), "1": (True, False), "2": (True, True)}
_MODEL = re.compile(r"(?P<code>[A-Z][A-Z0-9/]*)-+(?P<version>\d{5})")


def encode(setting: Setting[Code], value: Value) -> str:
    """Return the parameter for a validated value."""
    match setting, value:
        case Choice(options=options), str():
            return str(options[value])
        case Flag(), _:
            return "1" if value else "0"
        case Level(), int():
            return f"{value:X}" if setting.code == UNIT_ID else encode_number(value)
    # The lamp timer's reset is the only trigger.
    return LAMP_RESET


def decode(setting: Setting[Code], reply: str) -> Readout:
    """Return every value in the parameters of a reply."""
    if setting.code == SLEEP_TIME:
        chosen, remaining = reply.split()
        return {
            "sleep_time": option_for(SLEEP_TIMES, chosen),
            "sleep_time_remaining": decode_number(remaining),
        }
    if setting.code == LAMP_TIME:
        count, life = reply.split()
        near, passed = _LAMP_LIFE.get(life, (Unrecognised(life),) * 2)
        return {
            # Read as signed, the count would turn negative after 2184 hours.
            "lamp_hours": int(count, 16) // LAMP_COUNTS_AN_HOUR,
            "lamp_life_warning": near,
            "lamp_life_error": passed,
        }
    if setting.code == SOURCE:
        return {
            "signal": reply != RESOLUTIONS["no_signal"],
            "resolution": option_for(RESOLUTIONS, reply),
        }
    return {setting.key: _single_value(setting, reply)}


def decode_model(reply: str) -> tuple[str, str] | None:
    """Return the model's code and its software version."""
    if not (match := _MODEL.fullmatch(reply)):
        return None
    version = match["version"]
    return match["code"], f"{int(version[:3])}.{version[3]}.{version[4]}"


def _single_value(setting: Setting[Code], reply: str) -> Value | Unrecognised:
    match setting:
        case Choice(options=options):
            return option_for(options, reply)
        case Flag():
            return _SWITCH.get(reply, Unrecognised(reply))
        case Level():
            return int(reply, 16) if setting.code == UNIT_ID else decode_number(reply)
    model = decode_model(reply)
    return model[1] if model else Unrecognised(reply)
