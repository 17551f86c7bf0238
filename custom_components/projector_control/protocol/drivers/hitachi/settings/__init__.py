"""The CP-TW2503's command table, by menu, and what related models add to it."""

from . import basic, image, installation, options, picture, screen, sound
from .basic import RELATIVES

MANUAL = (
    *basic.ROWS,
    *picture.ROWS,
    *image.ROWS,
    *installation.ROWS,
    *sound.ROWS,
    *screen.ROWS,
    *options.ROWS,
)

__all__ = ["MANUAL", "RELATIVES"]
