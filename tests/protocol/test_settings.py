"""Values as callers give them."""

import pytest

from custom_components.projector_control.protocol.errors import InvalidValueError
from custom_components.projector_control.protocol.settings import Choice, Flag, Level

CHOICE = Choice(
    key="example",
    code=None,
    options=dict.fromkeys(["off", "16_9", "2_4", "hdmi_1", "1_10", "11_0", "custom"]),
    read_only=frozenset({"custom"}),
)
LEVEL = Level(key="example", code=None, minimum=-4, maximum=4, step=2)
FLAG = Flag(key="example", code=None)


@pytest.mark.parametrize(
    ("setting", "given", "taken"),
    [
        (CHOICE, False, "off"),
        (CHOICE, " HDMI 1 ", "hdmi_1"),
        (CHOICE, "hdmi1", "hdmi_1"),
        (CHOICE, "16:9", "16_9"),
        (CHOICE, 169, "16_9"),
        (CHOICE, 2.4, "2_4"),
        (LEVEL, "-2", -2),
        (LEVEL, 4.0, 4),
        (FLAG, "On", True),
        (FLAG, 0, False),
    ],
)
def test_what_is_taken(setting, given, taken):
    assert repr(setting.validate(given)) == repr(taken)


@pytest.mark.parametrize(
    ("setting", "given"),
    [
        (CHOICE, 110),
        (CHOICE, "custom"),
        (CHOICE, None),
        (LEVEL, 1),
        (LEVEL, 6),
        (LEVEL, False),
        (LEVEL, "nan"),
        (LEVEL, 10**400),
        (FLAG, 2),
    ],
    ids=lambda value: str(value)[:8],
)
def test_what_is_refused(setting, given):
    with pytest.raises(InvalidValueError, match="Allowed: "):
        setting.validate(given)
