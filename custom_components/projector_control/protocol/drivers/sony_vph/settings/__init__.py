"""The protocol manual as a table."""

from ....settings import Setting
from ..codes import Code
from . import focus, inputs, keys, picture, registration, setup, status, switchers, white_balance

SETTINGS: tuple[Setting[Code], ...] = (
    *inputs.ROWS,
    *picture.ROWS,
    *setup.ROWS,
    *status.ROWS,
    *switchers.ROWS,
    *white_balance.ROWS,
    *registration.ROWS,
    *focus.ROWS,
    *keys.ROWS,
)

# Only for a projector that says it has this switcher.
PC_3000_SETTINGS: tuple[Setting[Code], ...] = (*switchers.PC_3000_ROWS, *keys.PC_3000_ROWS)
