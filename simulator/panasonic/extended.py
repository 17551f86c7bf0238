"""The binary commands of section 3, whatever framing they arrive in."""

from typing import TYPE_CHECKING

from ..request import Kind
from .acceptance import BAD_PARAMETER, NOT_NOW, RefusalError, ViolationError, check_state
from .commands import LENS_CONTROL, SELF_CHECK

if TYPE_CHECKING:
    from .projector import Panasonic

OPCODES = {b"\xb1\x7c": LENS_CONTROL, b"\xfe": SELF_CHECK}
ERROR = b"\xff"
LENS_STEPS = (1, 4, 16)
UNDEFINED_BITS = sum(1 << bit for bit in (26, 21, 11, 10, 9, 8, 5, 4, 3, 0))
# The undefined bytes hold ETX and STX, to catch a controller that does not cut by length.
UNDEFINED_BYTES = b"\x03\x02\xa5\x03"


def classify(unit: Panasonic, body: bytes) -> tuple[Kind, str]:
    """Return a request's kind, and its command if the unit has it."""
    code = OPCODES.get(body[:2], "")
    return (unit.table[code].kind, code) if code in unit.table else (Kind.MALFORMED, "")


def execute(unit: Panasonic, body: bytes) -> bytes:
    """Carry out what follows a request's ID, and return the reply from its ID on."""
    _, code = classify(unit, body)
    # The manual leaves the reply's ID open. It is taken to be the unit's own.
    sender = bytes([unit.unit_id])
    try:
        if not code:
            raise ViolationError(NOT_NOW, "no such command")
        check_state(unit, unit.table[code])
        reply = _move_lens(unit, body[2:]) if code == LENS_CONTROL else _self_check(unit)
    except RefusalError as error:
        error.record(unit, code or body.hex(" "))
        return sender + ERROR
    unit.reached.add(code)
    return unit.forced_replies.get(code, sender + reply)


def _move_lens(unit: Panasonic, parameters: bytes) -> bytes:
    match tuple(parameters):
        case (0 | 1 | 2 | 3 as motor, 0 | 1 | 2 as speed, 0 | 1 as backward):
            unit.memory["lens"][motor] += -LENS_STEPS[speed] if backward else LENS_STEPS[speed]
            return b"\xb3\x7c" + parameters
    raise ViolationError(BAD_PARAMETER, f"wrong parameters {parameters.hex(' ')}")


def _self_check(unit: Panasonic) -> bytes:
    bits: int = unit.memory["self_check"] | UNDEFINED_BITS
    return b"\xfe" + bits.to_bytes(4) + UNDEFINED_BYTES
