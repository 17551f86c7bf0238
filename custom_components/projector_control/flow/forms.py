"""The set-up forms."""

from collections.abc import Mapping

from homeassistant.const import (
    CONF_ADDRESS,
    CONF_DEVICE,
    CONF_HOST,
    CONF_PASSWORD,
    CONF_PORT,
    CONF_PROTOCOL,
    CONF_USERNAME,
)
from homeassistant.helpers import selector
import voluptuous as vol

from ..const import CONF_BAUDRATE
from ..protocol import DRIVERS, Identity
from ..protocol.detect import AUTO


def routes_of(protocol: str | None) -> list[str]:
    """Return the ways in which a protocol, or any protocol, can be connected."""
    driver = DRIVERS.get(protocol or "")
    offered = {"serial": not driver or driver.baudrates, "network": not driver or driver.ports}
    return [route for route, possible in offered.items() if possible]


def serial_form(protocol: str | None) -> vol.Schema:
    """Ask for a serial port. A projector that is set up already keeps its protocol."""
    return vol.Schema(
        {
            vol.Required(CONF_DEVICE): selector.SerialPortSelector(),
            **_protocol_field("serial", protocol),
            vol.Optional(CONF_BAUDRATE): _whole_number(115200),
            vol.Optional(CONF_ADDRESS): selector.TextSelector(),
        }
    )


def network_form(protocol: str | None, found: Mapping[str, Identity]) -> vol.Schema:
    """Ask for a host. Leaving it empty asks for a search."""
    host: selector.TextSelector | selector.SelectSelector = selector.TextSelector()
    if found:
        hosts = [_host_option(*each) for each in sorted(found.items())]
        host = selector.SelectSelector(
            selector.SelectSelectorConfig(options=hosts, custom_value=True)
        )
    return vol.Schema(
        {
            vol.Optional(CONF_HOST): host,
            **_protocol_field("network", protocol),
            vol.Optional(CONF_PORT): _whole_number(65535),
        }
    )


def password_form(protocol: str) -> vol.Schema:
    """Ask for the password, and for a user name where the protocol has one."""
    hidden = selector.TextSelectorConfig(type=selector.TextSelectorType.PASSWORD)
    username = {vol.Required(CONF_USERNAME): selector.TextSelector()}
    return vol.Schema(
        {
            **(username if DRIVERS[protocol].needs_username else {}),
            vol.Optional(CONF_PASSWORD): selector.TextSelector(hidden),
        }
    )


def _host_option(host: str, identity: Identity) -> selector.SelectOptionDict:
    name = identity.model or identity.name
    return selector.SelectOptionDict(value=host, label=f"{host} ({name})" if name else host)


def _protocol_field(route: str, fixed: str | None) -> dict[vol.Marker, selector.SelectSelector]:
    options = [fixed] if fixed else [AUTO, *(name for name in DRIVERS if route in routes_of(name))]
    config = selector.SelectSelectorConfig(
        options=options, translation_key=CONF_PROTOCOL, mode=selector.SelectSelectorMode.DROPDOWN
    )
    return {vol.Required(CONF_PROTOCOL, default=options[0]): selector.SelectSelector(config)}


def _whole_number(maximum: int) -> vol.All[int]:
    config = selector.NumberSelectorConfig(min=1, max=maximum, mode=selector.NumberSelectorMode.BOX)
    return vol.All(selector.NumberSelector(config), vol.Coerce(int))
