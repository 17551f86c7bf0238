"""The OPTION, NETWORK and interactive menus."""

from ....settings import Backup, Risk
from .basic import INPUTS
from .rows import RARELY, Row, choice, flag, in_order, level, trigger

MY_IMAGE = 0x0035
INTERACTIVE_MODE_COMPUTER_1 = 0x9021

# fmt: off
BUTTON_FUNCTIONS = INPUTS | {
    "slideshow": 0x22, "my_image": 0x16, "messenger": 0x25, "information": 0x10, "my_memory": 0x12,
    "active_iris": 0x15, "picture_mode": 0x13, "filter_reset": 0x14, "resolution": 0x1E,
    "microphone_volume": 0x36, "eco_mode": 0x37, "saver_mode": 0x39,
}
INTERACTIVE_MODES = in_order("off standalone with_pc")

ROWS: tuple[Row, ...] = (
    flag("auto_search", 0x1620, **RARELY),
    flag("direct_power_on", 0x2031, **RARELY),
    level("auto_power_off", 0x1031, **RARELY),
    choice("my_button_1", 0x0036, BUTTON_FUNCTIONS, **RARELY),
    choice("my_button_2", 0x0136, BUTTON_FUNCTIONS, **RARELY),
    # Each of these four can make the unit deaf to its own remote control.
    flag("remote_receiver_front", 0x0026, risk=Risk.LINK, **RARELY),
    flag("remote_receiver_top", 0x0226, risk=Risk.LINK, **RARELY),
    flag("remote_frequency_normal", 0x3026, risk=Risk.LINK, **RARELY),
    flag("remote_frequency_high", 0x3126, risk=Risk.LINK, **RARELY),
    choice("my_image", MY_IMAGE, in_order("off image_1 image_2 image_3 image_4"),
           backup=Backup.SKIP),
    trigger("my_image_delete_1", 0x0135, beside=MY_IMAGE, risk=Risk.DESTRUCTIVE),
    trigger("my_image_delete_2", 0x0235, beside=MY_IMAGE, risk=Risk.DESTRUCTIVE),
    trigger("my_image_delete_3", 0x0335, beside=MY_IMAGE, risk=Risk.DESTRUCTIVE),
    trigger("my_image_delete_4", 0x0435, beside=MY_IMAGE, risk=Risk.DESTRUCTIVE),
    trigger("interactive_calibration_manual", 0x5021, beside=INTERACTIVE_MODE_COMPUTER_1),
    trigger("interactive_calibration_auto", 0x5121, beside=INTERACTIVE_MODE_COMPUTER_1),
    choice("interactive_mode_computer_1", INTERACTIVE_MODE_COMPUTER_1, INTERACTIVE_MODES, **RARELY),
    choice("interactive_mode_computer_2", 0x9421, INTERACTIVE_MODES, **RARELY),
    choice("interactive_mode_usb_a", 0x9621, INTERACTIVE_MODES, **RARELY),
    choice("interactive_mode_hdmi_1", 0x9321, INTERACTIVE_MODES, **RARELY),
    choice("interactive_mode_hdmi_2", 0x9D21, INTERACTIVE_MODES, **RARELY),
    choice("interactive_mode_video", 0x9121, INTERACTIVE_MODES, **RARELY),
)
# fmt: on
