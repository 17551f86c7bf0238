"""Epson projectors: a laser and a lamp model for the home, an entry and an installation model."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .projector import Epson

HDMI = {"30": ("hdmi_1", "HDMI1"), "A0": ("hdmi_2", "HDMI2")}
LAN = {"53": ("network", "LAN")}
USB = {"52": ("usb", "USB")}
COMPUTER = {"10": ("computer_1", "Computer")}
INSTALLATION = {"30": ("hdmi_1", "HDMI"), "A0": ("dvi", "DVI-D"), "80": ("hdbaset", "HDBaseT")}

MODELS: dict[str, Callable[..., Unit]] = {
    "epson-ls12000": partial(Epson, "L", HDMI),
    "epson-tw9400": partial(Epson, "T", HDMI | COMPUTER | {"20": ("computer_2", "PC")} | LAN),
    "epson-tw650": partial(Epson, "E", HDMI | COMPUTER | {"41": ("video", "Video")} | USB | LAN),
    "epson-pu2010": partial(Epson, "P", COMPUTER | INSTALLATION | USB | LAN),
}
