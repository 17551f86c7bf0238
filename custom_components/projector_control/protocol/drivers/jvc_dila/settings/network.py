"""The LAN set-up."""

from ....settings import Level, Pace, Risk, Text
from ..codec import Command, Form
from ..models import FROM_X30, SPECIFIED, UNKNOWN
from .rows import Row, flag, only_on, reading, trigger

_OCTET = r"(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)"


def _address(key: str, name: str, example: str) -> Row:
    return Text(
        key=key,
        code=Command(name, Form.IP_ADDRESS),
        pattern=rf"({_OCTET}\.){{3}}{_OCTET}",
        form="an IPv4 address",
        example=example,
        private=True,
        # The unit takes an address only while its DHCP client is off.
        requires={"dhcp": (False,)},
    )


DHCP = flag("dhcp", "LSDS")
IP_ADDRESS = _address("ip_address", "LSIP", "192.168.1.10")
PORT = Level(key="network_port", code=Command("LSPT", Form.UNSIGNED), minimum=1, maximum=0xFFFF)
RESTART = trigger("network_restart", "LSRS1")
MAC_ADDRESS = reading(
    "mac_address",
    "LSMA",
    Form.MAC_ADDRESS,
    pace=Pace.ONCE,
    private=True,
    listed=False,
    models=FROM_X30 | UNKNOWN,
)

_SET_UP = [
    DHCP,
    IP_ADDRESS,
    _address("subnet_mask", "LSSM", "255.255.255.0"),
    _address("default_gateway", "LSDG", "192.168.1.1"),
    PORT,
    RESTART,
]

ROWS = [*only_on(SPECIFIED, _SET_UP, risk=Risk.LINK, pace=Pace.RARELY), MAC_ADDRESS]
