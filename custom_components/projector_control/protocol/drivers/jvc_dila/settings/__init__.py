"""The table of settings, by menu."""

from functools import cache
import re

from ....connection import Identity
from ....settings import NEEDS_SIGNAL, Text, for_model
from ..models import NZ_LASER, PICTURE_NEEDS_SIGNAL, table_code
from . import (
    basic,
    display,
    gamma,
    hdr,
    information,
    input_signal,
    installation,
    keys,
    network,
    picture,
    picture_modes,
)
from .relatives import asked_rows
from .rows import Row, also_requiring

SETTINGS = (
    *basic.ROWS,
    *picture_modes.ROWS,
    *picture.ROWS,
    *hdr.ROWS,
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
    rows = list(_table(code))
    if code in NZ_LASER and _major_version(identity.firmware) < LASER_LEVEL_FIRMWARE:
        return [row for row in rows if row.key != picture.LASER_LEVEL.key]
    return rows


@cache
def _table(code: str) -> tuple[Row, ...]:
    return (*_documented(code), *asked_rows(code, _documented))


@cache
def _documented(code: str) -> tuple[Row, ...]:
    def needs_signal(row: Row) -> bool:
        in_picture_menu = row.code.name.startswith("PM") and not isinstance(row, Text)
        return in_picture_menu and code in PICTURE_NEEDS_SIGNAL

    rows = for_model(SETTINGS, code)
    return tuple(also_requiring(row, NEEDS_SIGNAL) if needs_signal(row) else row for row in rows)


def _major_version(firmware: str | None) -> int:
    found = re.match(r"([0-9]+)\.", firmware or "")
    return int(found[1]) if found else 0
