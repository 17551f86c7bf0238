"""What the memory holds at first, and which of its bytes a request addresses."""

from dataclasses import dataclass
from functools import cache
from itertools import product
from random import Random

from .commands import Command, Layout, Nak, RefusedError, check, command_table

FRAME_MARKS = b"\xa5\x5a\x0a"
ANY_BYTE = bytes(range(256))
ALL = 0
# Records that can be addressed whole or by a field's number, with the sizes of their fields.
RECORDS = {
    "versions": (4, 4, 4, 4, 4),
    "switcher": (1, 4, 4, 4, 1, 1),
    "switcher_channel": (10, 2, 1, 1, 1, 1, 1, 1, 1, 1),
}


@dataclass(frozen=True)
class Access:
    """The same run of bytes in one or more blocks, and what is to be written there."""

    keys: list[str]
    offset: int
    layout: Layout
    payload: bytes


def key_of(area: str, selection: bytes) -> str:
    """Name a block, such as `gain 01 00`."""
    return f"{area} {selection.hex(' ').upper()}".strip()


def initial_blocks(input_memory: int | None = None) -> dict[str, bytes]:
    """Return the blocks of one input memory, or those that belong to the whole projector."""
    return dict(_initial_blocks(input_memory))


@cache
def _initial_blocks(input_memory: int | None) -> dict[str, bytes]:
    blocks = {}
    for command in command_table().values():
        if command.initial and command.per_input_memory == (input_memory is not None):
            for selection in map(bytes, product(*command.selectors)):
                key = key_of(command.area, selection)
                blocks[key] = (
                    _varied(command.layout(selection), f"{key}/{input_memory}")
                    if command.initial == "varied"
                    else bytes.fromhex(command.initial)
                )
    return blocks


def _varied(layout: Layout, seed: str) -> bytes:
    """Fill a block, the same way on every run, and put frame marks where they are allowed."""
    random = Random(seed)
    block = bytearray(random.choice(allowed) for allowed in layout)
    free = [position for position, allowed in enumerate(layout) if allowed == ANY_BYTE]
    random.shuffle(free)
    # One byte stays random, so that short blocks differ from each other too.
    for position, mark in zip(free[1:], FRAME_MARKS, strict=False):
        block[position] = mark
    return bytes(block)


def locate(command: Command, data: bytes) -> Access:
    """Check a request's data, and return what it addresses."""
    access = _in_record(command, data) if command.area in RECORDS else _in_block(command, data)
    written = () if command.is_query else access.layout * len(access.keys)
    check(access.payload, written, Nak.RANGE)
    return access


def _in_block(command: Command, data: bytes) -> Access:
    if command.is_query and not command.selectors:
        # The manual's XX: one byte, whose value does not matter.
        return Access([command.area], command.offset, command.layout(), _after_filler(data))
    selection, payload = data[: len(command.selectors)], data[len(command.selectors) :]
    check(selection, command.selectors, Nak.SELECT)
    layout, offset = command.layout(selection), command.offset
    if codes := command.type_codes(selection):
        check(payload[:1], (codes,), Nak.SELECT)
        offset, payload = codes.index(payload[0]) * len(layout), payload[1:]
    return Access([key_of(command.area, selection)], offset, layout, payload)


def _after_filler(data: bytes) -> bytes:
    if not data:
        raise RefusedError(Nak.SIZE)
    return data[1:]


def _in_record(command: Command, data: bytes) -> Access:
    sizes, count = RECORDS[command.area], len(command.selectors)
    check(data[: count + 1], (ANY_BYTE,) * count + (bytes(range(len(sizes) + 1)),), Nak.SELECT)
    keys = [command.area]
    if count:
        # A low digit of 0 means all eight switchers, or all eight channels of one.
        numbers = [number for number in command.selectors[0] if data[0] in (number, number & 0xF0)]
        if not numbers:
            raise RefusedError(Nak.SELECT)
        keys = [key_of(command.area, bytes([number])) for number in numbers]
    field = data[count]
    start, end = (0, None) if field == ALL else (sum(sizes[: field - 1]), sum(sizes[:field]))
    return Access(keys, start, command.layout()[start:end], data[count + 1 :])
