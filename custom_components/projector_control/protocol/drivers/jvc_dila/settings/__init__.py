"""The table of settings, by menu."""

import re

from ....connection import Identity
from ....settings import for_model
from ..models import NZ_LASER, table_code
from . import (
    basic,
    display,
    gamma,
    information,
    input_signal,
    installation,
    keys,
    network,
    picture,
    picture_modes,
)
from .rows import Row

SETTINGS = (
    *basic.ROWS,
    *picture_modes.ROWS,
    *picture.ROWS,
    *gamma.ROWS,
    *input_signal.ROWS,
    *installation.ROWS,
    *display.ROWS,
    *information.ROWS,
    *network.ROWS,
    *keys.ROWS,
)

LASER_LEVEL_FIRMWARE = 3


def table_for(identity: Identity) -> list[Row]:
    """Return a unit's rows. Until it has given its code, those are the ones that all have."""
    code = table_code(identity.model_code)
    rows = for_model(SETTINGS, code)
    if code in NZ_LASER and _major_version(identity.firmware) < LASER_LEVEL_FIRMWARE:
        return [row for row in rows if row.key != picture.LASER_LEVEL.key]
    return rows


def _major_version(firmware: str | None) -> int:
    found = re.match(r"([0-9]+)\.", firmware or "")
    return int(found[1]) if found else 0
