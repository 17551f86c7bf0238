"""PJLink projectors of classes 1 and 2, and the ways in which real ones deviate."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .projector import PjLink

CLASS_1_INPUTS = {"31": "HDMI 1", "32": "HDMI 2", "11": "Computer", "21": "Video", "51": "LAN"}
CLASS_2_INPUTS = CLASS_1_INPUTS | {"3A": "HDBaseT", "41": "USB", "61": "Whiteboard"}

MODELS: dict[str, Callable[..., Unit]] = {
    "pjlink-class1": partial(PjLink, pjlink_class=1, inputs=CLASS_1_INPUTS, inquiry="ERRA"),
    "pjlink-class2": partial(PjLink, pjlink_class=2, inputs=CLASS_2_INPUTS, inquiry="sha256"),
}
