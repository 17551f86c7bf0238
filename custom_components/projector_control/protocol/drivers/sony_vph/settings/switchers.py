"""What the projector keeps about Sony's PC-1271 and PC-3000 switchers."""

from collections.abc import Mapping

from ....settings import Backup
from ..codes import Code
from .inputs import COLOR_SYSTEMS, EXPANSION_BOARDS, SIGNALS, channels
from .rows import (
    BYTE,
    REPEAT,
    SERVICE,
    Row,
    Traits,
    block,
    choice,
    counted,
    flag,
    level,
    name,
    numbered,
    pair,
    sense,
)


def _pc_1271_fields(options: Mapping[str, int], ending: str = "") -> list[Row]:
    """Lay out 24 bytes for 17 channels. The manual names only the first and the last."""
    slots = [*channels(2), *numbered("unnamed", 17, 23), "other"]
    return [choice(slot + ending, options) for slot in slots]


# fmt: off
ROWS: tuple[Row, ...] = (
    block("pc_1271_color_systems", sense("66", "67", size=48), _pc_1271_fields(COLOR_SYSTEMS)),
    block("pc_1271_expansion_boards", sense("66", "68", size=48, at=24),
          _pc_1271_fields(EXPANSION_BOARDS)),
    block("pc_1271_settings", pair("66"), [
        *_pc_1271_fields(COLOR_SYSTEMS, "_color_system"),
        *_pc_1271_fields(EXPANSION_BOARDS, "_expansion_board"),
    ], **REPEAT),
)
# fmt: on

# These describe the hardware that is fitted, which an old backup must not overrule.
HARDWARE: Traits = {"backup": Backup.SAVE_ONLY, "private": True, **SERVICE}
CHANNEL_SIGNALS = {"invalid": 0x00, **SIGNALS, "sdi": 0x60}
SWITCHER_FIELDS = (
    flag("present"),
    level("serial_number", Code(width=4)),
    level("boot_version", Code(width=4)),
    level("main_version", Code(width=4)),
    flag("matrix_board_0"),
    flag("matrix_board_1"),
)
CHANNEL_FIELDS = (
    name("name", BYTE, 10),
    level("interface_board_type", Code(width=2)),
    choice("interface_board", counted("none", "input", "output")),
    choice("signal_in", CHANNEL_SIGNALS),
    choice("signal_out", CHANNEL_SIGNALS),
    flag("expansion_board_0"),
    flag("expansion_board_1"),
    choice("projector_expansion_board", EXPANSION_BOARDS),
    choice("color_system", COLOR_SYSTEMS),
    level("volume", maximum=10),
)


def _all_of(cmd2: str, number: int) -> Code:
    return Code(f"11 {cmd2} {number:02X} 00", f"13 {cmd2} {number:02X} 00")


PC_3000_ROWS: tuple[Row, ...] = (
    *(
        block(f"pc_3000_switcher_{number}", _all_of("80", number), SWITCHER_FIELDS, **HARDWARE)
        for number in range(1, 9)
    ),
    *(
        block(f"pc_3000_{channel}", _all_of("81", number), CHANNEL_FIELDS, **HARDWARE)
        for channel, number in channels(8).items()
    ),
)
