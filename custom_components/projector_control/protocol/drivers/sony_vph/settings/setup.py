"""The system selects that belong to the whole projector, and the test signals."""

from ....settings import Pace, Unit
from ..codes import Code
from .rows import (
    COLORS,
    PASSING,
    RARELY,
    REPEAT,
    SERVICE,
    Row,
    Traits,
    block,
    choice,
    counted,
    flag,
    indicator,
    level,
    numbered,
    pair,
    reading,
    sense,
    slider,
)

LANGUAGES = counted("english", "french", "german", "italian", "spanish", "japanese", "chinese")
RECEIVERS = counted("off", "front", "rear", "front_and_rear")
SCREENS = counted("screen_b", "screen_m")
# Only the selects list a third preset.
UNIFORMITIES = counted("off", "adjust", *numbered("preset", 1, 3))
FOCUS_MODES = counted("just_focus", "defocus", "spot_shape")
OSCILLATOR_PATTERNS = counted(*numbered("pattern", 1, 10))
TEST_PATTERNS = counted("off", *numbered("pattern", 1, 13))

MINUTES: Traits = {"unit": Unit.MINUTES, **RARELY}
TIME: Traits = {"maximum": 120, **MINUTES}
TIMER = (flag("enabled"), level("time", unit=Unit.MINUTES))

# fmt: off
ROWS: tuple[Row, ...] = (
    flag("picture_mute", pair("0C"), pace=Pace.OFTEN, featured=True, **PASSING),
    *(
        flag(f"cut_off_{color}", sense("0D", f"0E {at:02X}", size=3, at=at), **PASSING)
        for color, at in COLORS.items()
    ),
    block("cut_off", pair("0D"), map(flag, COLORS), **REPEAT),
    choice("magnetic_focus_mode", FOCUS_MODES, pair("1A"), **SERVICE, **PASSING),

    flag("professional_user", pair("35"), **RARELY),
    flag("direct_power_on", pair("36"), **RARELY),
    flag("power_on_delay", pair("37"), **RARELY),
    # A white field drives all three tubes for as long as it lasts.
    flag("all_white", sense("38", "39", size=2), **SERVICE),
    slider("all_white_time", sense("38", "3A", size=2, at=1), **TIME, **SERVICE),
    block("all_white_settings", pair("38"), TIMER, **SERVICE, **REPEAT),
    flag("power_saving", sense("3B", "3C", size=2), **RARELY),
    slider("power_saving_time", sense("3B", "3D", size=2, at=1), **TIME),
    block("power_saving_settings", pair("3B"), TIMER, **REPEAT),
    flag("picture_orbiting", sense("3E", "3F", size=3), **RARELY),
    indicator("picture_orbiting_link", sense("3E", size=3, at=1), **RARELY),
    reading("picture_orbiting_time", sense("3E", size=3, at=2), **MINUTES),
    # The select's second byte is fixed at 00, where the sense has the link flag.
    flag("scan_line_shift", pair("42", size=3, patches=True, zeroes=1), **RARELY),
    indicator("scan_line_shift_link", sense("42", size=3, at=1), **RARELY),
    slider("scan_line_shift_time", pair("42", size=3, at=2, patches=True, zeroes=1), **TIME),
    block("scan_line_shift_settings", pair("42"), [
        flag("enabled"), level("time", Code(at=2), unit=Unit.MINUTES),
    ], **REPEAT),
    flag("auto_background", pair("4C"), **RARELY),
    flag("abl_link", pair("4D"), **RARELY),
    flag("bnc_switcher", pair("4E"), **RARELY),
    choice("remote_receiver", RECEIVERS, pair("4F"), **RARELY),
    choice("language", LANGUAGES, pair("50"), **RARELY),
    flag("on_screen_display", pair("51")),
    choice("screen_type", SCREENS, pair("69"), **RARELY),
    choice("color_uniformity", UNIFORMITIES, pair("6A"), **RARELY),
    choice("brightness_uniformity", UNIFORMITIES, pair("6B"), **RARELY),
    flag("input_memory_manual", pair("6E"), **RARELY),

    flag("internal_signal", Code("15 00 00", "15 20"), **PASSING),
    flag("internal_oscillator", Code("15 01 00", "15 21"), **PASSING),
    choice("internal_oscillator_pattern", OSCILLATOR_PATTERNS, Code("15 10 00", "15 30"),
           **PASSING),
    choice("test_pattern", TEST_PATTERNS, Code("15 11 00", "15 31"), **PASSING),
)
# fmt: on
