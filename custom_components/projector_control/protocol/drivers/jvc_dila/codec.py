"""The forms that a value takes inside a frame or a block."""

from dataclasses import dataclass
from enum import Enum, auto
from ipaddress import IPv4Address
import re
import struct

from ...settings import Choice, Reading, Setting, Unrecognised, Value, option_for

GAMMA_POINTS = 256
# A horizontal and a vertical shift for each of 11 by 11 zones.
ZONE_SHIFTS = 242
# The laser currents that stand for 0 % and 100 %.
LEAST_CURRENT, MOST_CURRENT = 109, 219


class Form(Enum):
    """How a command carries its value."""

    # The command is complete as it stands.
    NONE = auto()
    OPTION = auto()
    SWITCH = auto()
    # A switch whose off is 2.
    MASK = auto()
    # A switch of four characters whose on is 0.
    SMOOTHER = auto()
    SIGNAL = auto()
    SIGNED = auto()
    UNSIGNED = auto()
    HUNDREDTHS = auto()
    CURRENT = auto()
    NAME = auto()
    NOTE = auto()
    VERSION = auto()
    # A 0 or a 1 for each memory.
    SAVED = auto()
    # A switch that has one remote key for on and another for off.
    HIDE = auto()
    IP_ADDRESS = auto()
    MAC_ADDRESS = auto()
    GAMMA = auto()
    ZONES = auto()
    # 1 starts it, and it runs until it is sent 0.
    MOTOR = auto()


@dataclass(frozen=True)
class Command:
    """A command's two letters and any sub command, and the form of its value."""

    name: str
    form: Form
    # An operation to send ahead of a block.
    preamble: str | None = None


BLOCK_SIZES = {Form.GAMMA: 512, Form.ZONES: 256}
TEXT_SIZES = {Form.NAME: 10, Form.NOTE: 18}

_BLOCK_LAYOUTS = {Form.GAMMA: f"<{GAMMA_POINTS}H", Form.ZONES: f"{ZONE_SHIFTS}b"}
_HEX_SIZES = {
    Form.SIGNED: 2,
    Form.UNSIGNED: 2,
    Form.HUNDREDTHS: 2,
    Form.CURRENT: 2,
    Form.IP_ADDRESS: 4,
    Form.MAC_ADDRESS: 6,
}
_CURRENT_PER_PERCENT = (MOST_CURRENT - LEAST_CURRENT) / 100
_TRUTHS = {
    Form.SWITCH: {"0": False, "1": True},
    Form.MASK: {"2": False, "1": True},
    Form.SMOOTHER: {"0001": False, "0000": True},
    Form.HIDE: {"D1": False, "D0": True},
    # NUL stands for the logo on screen.
    Form.SIGNAL: {"0": False, "1": True, "\0": False},
}


def encode(setting: Setting[Command], value: Value) -> str:
    """Return the parameter for a validated value."""
    form = setting.code.form
    match value:
        case None:
            return ""
        case bool():
            return next(text for text, truth in _TRUTHS[form].items() if truth is value)
        case int() if form is Form.CURRENT:
            return f"{LEAST_CURRENT + round(value * _CURRENT_PER_PERCENT):04X}"
        case int():
            return f"{value & 0xFFFF:04X}"
        case str() if isinstance(setting, Choice):
            return str(setting.options[value])
        case _ if form is Form.IP_ADDRESS:
            return IPv4Address(value).packed.hex().upper()
        case _:
            return str(value).ljust(TEXT_SIZES[form])


def decode(setting: Setting[Command], data: bytes) -> Value | Unrecognised:
    """Return the value in a reply."""
    form, text = setting.code.form, data.decode("latin-1")
    if form in _BLOCK_LAYOUTS:
        return list(struct.unpack_from(_BLOCK_LAYOUTS[form], data))
    if form in _TRUTHS:
        return _TRUTHS[form].get(text, Unrecognised(text))
    if form in _HEX_SIZES:
        if not re.fullmatch(f"[0-9A-Fa-f]{{{2 * _HEX_SIZES[form]}}}", text):
            return Unrecognised(text)
        return _from_hex(form, bytes.fromhex(text))
    if isinstance(setting, Choice | Reading) and setting.options:
        # An X35 gives the byte FF for its lens memory.
        return option_for(setting.options, text if data.isascii() else data.hex().upper())
    if form is Form.SAVED:
        saved = [number for number, mark in enumerate(text, 1) if mark == "1"]
        return saved if re.fullmatch("[01]+", text) else Unrecognised(text)
    text = "".join(filter(str.isprintable, text)).strip()
    return _version(text) if form is Form.VERSION else text


def pack_block(form: Form, numbers: list[int]) -> bytes:
    """Return a block's numbers as bytes, without any reserved ones after them."""
    return struct.pack(_BLOCK_LAYOUTS[form], *numbers)


def _version(text: str) -> str:
    # The manual's form is 03-005, but units give 3.00 as 0300PJ or 0300.
    if found := re.fullmatch("([0-9]{2})([0-9]{2})(PJ)?", text):
        return f"{int(found[1])}.{found[2]}"
    return text.replace("-", ".")


def _from_hex(form: Form, data: bytes) -> Value | Unrecognised:
    if form is Form.IP_ADDRESS:
        return str(IPv4Address(data))
    if form is Form.MAC_ADDRESS:
        return data.hex(":")
    number = int.from_bytes(data, signed=form is Form.SIGNED)
    if form is Form.CURRENT:
        percent = round((number - LEAST_CURRENT) / _CURRENT_PER_PERCENT)
        return percent if 0 <= percent <= 100 else Unrecognised(data.hex().upper())
    return number / 100 if form is Form.HUNDREDTHS else number
