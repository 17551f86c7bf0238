"""The table of settings, by menu."""

from . import basic, display, information, input_signal, installation, keys, network, picture

SETTINGS = (
    *basic.ROWS,
    *picture.ROWS,
    *input_signal.ROWS,
    *installation.ROWS,
    *display.ROWS,
    *information.ROWS,
    *network.ROWS,
    *keys.ROWS,
)
