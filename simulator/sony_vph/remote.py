"""The SIRCS keys. Those that open or move through a menu are only recorded."""

from typing import TYPE_CHECKING

from .commands import Nak, RefusedError, byte_set

if TYPE_CHECKING:
    from .projector import SonyG90

MAIN_CATEGORY = b"\x40\x54"
KEYS = {
    MAIN_CATEGORY: byte_set("0A-15,18-26,29-3E,41-56,58,5A,5E-6C,6F,70,79-7B,7D,7E"),
    b"\x85\x5a": byte_set("0A-39,40-49,65"),
}
POWER_TOGGLE, POWER_ON, POWER_OFF = 0x15, 0x2E, 0x2F
# The block and the byte in it that a key inverts.
TOGGLES = {
    0x24: ("picture_mute", 0),
    0x44: ("cut_off", 0),
    0x45: ("cut_off", 1),
    0x46: ("cut_off", 2),
}
# The block whose first byte a key sets, and to what.
CHOICES = {
    0x25: ("status_display", 1),
    0x26: ("status_display", 0),
    0x2A: ("channel", 0),
    0x2B: ("channel", 1),
    0x2C: ("channel", 2),
    0x6F: ("channel", 3),
}
# The key that raises each picture level, in the block's order. The next code lowers it.
LEVEL_KEYS = (0x18, 0x1E, 0x20, 0x22, 0x1A)


def press(unit: SonyG90, category: bytes, code: int) -> None:
    """Carry out one key."""
    if code not in KEYS.get(category, b""):
        raise RefusedError(Nak.SELECT)
    main = category == MAIN_CATEGORY
    wakes = main and code in (POWER_TOGGLE, POWER_ON) and unit.power == "standby"
    if unit.power != "on" and not wakes:
        raise RefusedError(Nak.HEAD_NOT_ON, foreseeable=False)
    unit.keys.append(f"{category.hex().upper()} {code:02X}")
    if wakes:
        unit.switch_on()
    elif main:
        _act(unit, code)


def _act(unit: SonyG90, code: int) -> None:
    if code in (POWER_TOGGLE, POWER_OFF):
        unit.switch_off()
    elif code in TOGGLES:
        key, offset = TOGGLES[code]
        unit.store(key, offset, bytes([not unit.block(key)[offset]]))
    elif code in CHOICES:
        key, value = CHOICES[code]
        unit.store(key, 0, bytes([value]))
    elif (raising := code & ~1) in LEVEL_KEYS:
        offset = LEVEL_KEYS.index(raising)
        level = unit.block(unit.picture_key)[offset] + (1 if code == raising else -1)
        unit.store(unit.picture_key, offset, bytes([min(max(level, 0), 0xFF)]))
