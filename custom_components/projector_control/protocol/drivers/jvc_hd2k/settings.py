"""The DLA-HD2K manual as a table."""

from collections.abc import Mapping
from typing import Any

from ...settings import (
    NEVER,
    WHEN_SETTLED,
    Backup,
    Choice,
    Fault,
    Flag,
    Indicator,
    Level,
    Pace,
    PowerState,
    Reading,
    Risk,
    Setting,
    Trigger,
    Unit,
)
from .codes import (
    BAUDRATES,
    LAMP_TIME,
    MODEL,
    NUMBER,
    RESOLUTIONS,
    SLEEP_TIME,
    SLEEP_TIMES,
    SOURCE,
    TRANSFER_RATE,
    UNIT_ID,
    Code,
)
from .internal_errors import KEYS, UNKNOWN

type Traits = Mapping[str, Any]

IN_STANDBY = frozenset({PowerState.STANDBY})
# Refused without a signal, and so worth asking again when one comes.
BY_SIGNAL: Traits = {"depends_on": frozenset({"signal", "resolution"})}
BY_WHITE: Traits = {"depends_on": frozenset({"signal", "resolution", "color_temperature"})}
MOVES_UNIT: Traits = {"risk": Risk.LINK, "backup": Backup.SAVE_ONLY, "pace": Pace.RARELY}
# The specification gives no ranges. Its examples for the gains go down to -128.
GAIN_SPAN = (-128, 127)
SHIFT_SPAN = (-30, 30)


def _choice(key: str, command: str, options: Mapping[str, str], **traits: Any) -> Choice[Code]:
    return Choice(key=key, code=Code(command), options=options, **traits)


def _level(key: str, command: str, span: tuple[int, int], **traits: Any) -> Level[Code]:
    return Level(
        key=key,
        code=Code(command, NUMBER),
        minimum=span[0],
        maximum=span[1],
        range_known=False,
        limits=(-0x8000, 0x7FFF),
        **traits,
    )


# fmt: off
TEST_PATTERNS = {
    "off": "0", "color_bars": "1",
    "ramp_gray": "2", "ramp_red": "3", "ramp_green": "4", "ramp_blue": "5",
    "staircase_gray": "6", "staircase_red": "7", "staircase_green": "8", "staircase_blue": "9",
    "crosshatch": "A",
}

SETTINGS: tuple[Setting[Code], ...] = (
    Flag(key="picture_mute", code=Code("U00"), pace=Pace.OFTEN, backup=Backup.SKIP, featured=True),
    _choice("background_color", "U01", {"blue": "0", "black": "1"}),
    _choice("color_temperature", "U0B", {"6500k": "0", "user_1": "2", "user_2": "3"},
            featured=True, **BY_SIGNAL),
    _level("gain_red", "U0C", GAIN_SPAN, **BY_WHITE),
    _level("gain_green", "U0D", GAIN_SPAN, **BY_WHITE),
    _level("gain_blue", "U0E", GAIN_SPAN, **BY_WHITE),
    _choice("menu_auto_off", "U10", {"15_seconds": "0", "never": "1"}, pace=Pace.RARELY),
    Choice(key="sleep_time", code=SLEEP_TIME, options=SLEEP_TIMES, featured=True),
    Reading(key="sleep_time_remaining", code=SLEEP_TIME, unit=Unit.MINUTES),
    Flag(key="flip_horizontal", code=Code("U17"), pace=Pace.RARELY),
    Flag(key="flip_vertical", code=Code("U18"), pace=Pace.RARELY),
    Choice(key="baudrate", code=TRANSFER_RATE,
           options={str(rate): code for code, rate in BAUDRATES.items()}, **MOVES_UNIT),
    Reading(key="lamp_hours", code=LAMP_TIME, unit=Unit.HOURS,
            readable_in=WHEN_SETTLED, pace=Pace.RARELY, featured=True),
    Fault(key="lamp_life_warning", code=LAMP_TIME, readable_in=WHEN_SETTLED, part_due="lamp"),
    Fault(key="lamp_life_error", code=LAMP_TIME, readable_in=WHEN_SETTLED, part_due="lamp"),
    Trigger(key="lamp_hours_reset", code=LAMP_TIME, writable_in=IN_STANDBY, risk=Risk.DESTRUCTIVE),
    # The unit would take ID 0, and then never answer again.
    Level(key="unit_id", code=UNIT_ID, minimum=1, maximum=15,
          readable_in=WHEN_SETTLED, writable_in=WHEN_SETTLED, **MOVES_UNIT),
    _choice("gamma", "U73", {"normal": "0", "a": "1", "b": "2", "custom": "3"},
            featured=True, **BY_SIGNAL),
    _choice("mask", "UA0", {"off": "0", "2_5_percent": "1", "5_percent": "2"},
            featured=True, **BY_SIGNAL),
    _choice("test_pattern", "UA1", TEST_PATTERNS, backup=Backup.SKIP, **BY_SIGNAL),
    _level("position_vertical", "UA2", SHIFT_SPAN, **BY_SIGNAL),
    _choice("hdtv_format", "UA3", {"60p": "0", "50p": "1"}, **BY_SIGNAL),
    Indicator(key="signal", code=SOURCE, pace=Pace.OFTEN, featured=True),
    Reading(key="resolution", code=SOURCE, options=RESOLUTIONS, featured=True),
    Reading(key="firmware", code=MODEL, readable_in=IN_STANDBY | {PowerState.ON}, pace=Pace.ONCE),
    *(
        Fault(key=key, code=Code(command=""), readable_in=NEVER)
        for key in (*KEYS.values(), UNKNOWN)
    ),
)
# fmt: on
