"""Every row that a unit may have. The families say only where a source has seen a command."""

from . import installation, keys, picture, setup, status

COMMON = (*setup.COMMON, *picture.COMMON, *installation.COMMON, *keys.COMMON)
HOME_CINEMA = (
    *setup.HOME_CINEMA,
    *picture.HOME_CINEMA,
    *installation.HOME_CINEMA,
    *status.HOME_CINEMA,
    *keys.HOME_CINEMA,
)
DATA = (*setup.DATA, *picture.DATA, *installation.DATA, *status.DATA, *keys.DATA)
CATALOG = (*COMMON, *HOME_CINEMA, *DATA)
