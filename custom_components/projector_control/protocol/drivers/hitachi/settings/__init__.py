"""The CP-TW2503's command table, by menu."""

from . import basic, image, installation, options, picture, screen, sound

MANUAL = (
    *basic.ROWS,
    *picture.ROWS,
    *image.ROWS,
    *installation.ROWS,
    *sound.ROWS,
    *screen.ROWS,
    *options.ROWS,
)
