"""What can only be read."""

from ....settings import WHEN_SETTLED, Fault, Pace, Unit
from ..codes import Code, Form
from .inputs import EXPANSION_BOARDS, SIGNALS
from .rows import (
    COLORS,
    PER_INPUT,
    RARELY,
    REPEAT,
    Row,
    Traits,
    block,
    counted,
    indicator,
    reading,
    sense,
)

ONCE: Traits = {"pace": Pace.ONCE}
PRIVATE: Traits = {"private": True, "listed": False, **ONCE}
HOURS: Traits = {"unit": Unit.HOURS, "featured": True, **RARELY}

ACCESS_LEVELS = counted("user", "professional", "service", "expert", "factory")
POLARITIES = counted("normal", "horizontal_inverted", "vertical_inverted", "both_inverted")
SLOT_SIGNALS = {
    "no_input": 0x00, "output": 0x01, **SIGNALS,
    "idtv_component_60": 0x50, "idtv_other_60": 0x51, "unidentified": 0x80,
}  # fmt: skip
# The top bit says that the choice was made at this projector's own control panel.
_TARGETS = counted("not_selected", "selected", "changing_not_selected", "changing_selected")
TARGET_STATES = _TARGETS | {f"{state}_at_panel": 0x80 | code for state, code in _TARGETS.items()}


def _version(key: str, position: int) -> Row:
    return reading(key, sense("00", size=20, at=4 * position, width=4, form=Form.VERSION), **ONCE)


PROTECTION_ERROR = Fault(key="protection_error", code=sense("05"), readable_in=WHEN_SETTLED)
FIRMWARE = _version("firmware", 0)
# Any other value is another model, or another version of the protocol.
ENVIRONMENT = reading(
    "environment", sense("02", size=4, width=4), {"normal": 0, "simulation": 8}, listed=False
)
PC_3000_INSTALLED = indicator("pc_3000_installed", sense("23"), **RARELY)
SERIAL_NUMBER = reading("serial_number", sense("34", size=4, width=4), **PRIVATE)
NAME_AND_SERIAL_NUMBER = block(
    "name_and_serial_number",
    sense("32"),
    [reading("name", Code(width=32, form=Form.TEXT)), reading("serial_number", Code(width=4))],
    private=True,
    **REPEAT,
)

# fmt: off
ROWS: tuple[Row, ...] = (
    indicator("signal", sense("18"), pace=Pace.OFTEN, featured=True, **PER_INPUT),
    PROTECTION_ERROR,
    indicator("frequency_out_of_range", sense("11"), **PER_INPUT),
    indicator("over_correction", sense("12"), **PER_INPUT),
    reading("operating_hours", sense("30", size=4, width=4, form=Form.TICKS), **HOURS),
    *(
        reading(f"tube_hours_{color}", sense("31", size=12, at=4 * tube, width=4, form=Form.TICKS),
                **HOURS)
        for color, tube in COLORS.items()
    ),

    # That the memory in use is "save to" (16) and not "load from" (15) is a judgement.
    reading("input_memory", sense("16"), depends_on=frozenset({"source", "signal"})),
    reading("input_memory_loaded_from", sense("15"), **PER_INPUT),
    reading("input_memory_save_target", sense("16"), **PER_INPUT),
    reading("polarity", sense("08"), POLARITIES, **RARELY),
    reading("access_level", sense("07"), ACCESS_LEVELS),
    indicator("all_white_active", sense("0A")),
    indicator("power_saving_active", sense("0B")),
    indicator("link_connected", sense("09"), **RARELY),
    reading("remote_target_state", sense("13"), TARGET_STATES, listed=False),
    reading("remote_target_group", sense("14", size=2), listed=False),
    reading("remote_target_device", sense("14", size=2, at=1), listed=False),

    indicator("internal_video_installed", sense("20"), **RARELY),
    reading("expansion_board_installed", sense("21"), EXPANSION_BOARDS, **RARELY),
    indicator("ifb_40_installed", sense("22"), **RARELY),
    PC_3000_INSTALLED,
    reading("slot_b_signal", sense("24"), SLOT_SIGNALS, **RARELY),
    reading("slot_c_signal", sense("25"), SLOT_SIGNALS, **RARELY),

    FIRMWARE,
    _version("firmware_boot", 1),
    _version("firmware_downloader", 2),
    _version("firmware_main", 3),
    _version("firmware_font", 4),
    ENVIRONMENT,
    reading("projector_name", sense("33", size=32, width=32, form=Form.TEXT), **PRIVATE),
    SERIAL_NUMBER,
    NAME_AND_SERIAL_NUMBER,
)
# fmt: on
