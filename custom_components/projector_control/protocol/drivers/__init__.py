"""The registry of protocols."""

from ..driver import Driver
from .jvc_dila.driver import JvcDilaDriver
from .panasonic.driver import PanasonicDriver

_REGISTERED: tuple[type[Driver], ...] = (
    JvcDilaDriver,
    PanasonicDriver,
)

DRIVERS = {driver.protocol: driver for driver in _REGISTERED}
