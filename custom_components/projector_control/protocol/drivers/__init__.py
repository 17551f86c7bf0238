"""The registry of protocols."""

from ..driver import Driver
from .benq.driver import BenqDriver
from .epson.driver import EpsonDriver
from .hitachi.driver import HitachiDriver
from .jvc_dila.driver import JvcDilaDriver
from .jvc_hd2k.driver import JvcHd2kDriver
from .panasonic.driver import PanasonicDriver
from .pjlink.driver import PjLinkDriver
from .sony_adcp.driver import SonyAdcpDriver
from .sony_sdcp.driver import SonySdcpDriver
from .sony_vph.driver import SonyVphDriver

# In the order in which detection tries them: the commonest first, and a maker's better one first.
_REGISTERED: tuple[type[Driver], ...] = (
    EpsonDriver,
    SonyAdcpDriver,
    SonySdcpDriver,
    BenqDriver,
    JvcDilaDriver,
    JvcHd2kDriver,
    HitachiDriver,
    PanasonicDriver,
    SonyVphDriver,
    PjLinkDriver,
)

DRIVERS = {driver.protocol: driver for driver in _REGISTERED}
