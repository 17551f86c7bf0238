"""Hosts and serial ports, as people type them."""

from ipaddress import ip_address
import re
from urllib.parse import urlsplit

_HOST_NAME = re.compile(
    r"([a-z0-9_]([a-z0-9_-]{0,62})\.)*[a-z_][a-z0-9_-]{0,62}\.?|[a-z0-9_-]*[a-z][a-z0-9_-]*"
)
_DOTTED_QUAD = re.compile(r"\d{1,3}(\.\d{1,3}){3}")
_WINDOWS_PORT = re.compile(r"COM\d+", re.IGNORECASE)
_WEB_SCHEMES = ("http", "https")
_RAW_SCHEMES = ("", "socket", "tcp", *_WEB_SCHEMES)
_TELNET_SCHEMES = ("telnet", "rfc2217")


def parse_host(text: str) -> tuple[str, int | None]:
    """Return the host and any port in the text. Raises ValueError if it names no host."""
    scheme, host, port = _split(text)
    # An address copied from the projector's web page has that page's port, if any.
    return host, None if scheme in _WEB_SCHEMES else port


def parse_device(text: str) -> str:
    """Return a port's path or a bridge's URL. Raises ValueError if the text is neither."""
    text = text.strip()
    if not text.isprintable():
        raise ValueError(text)
    if text.startswith("/") or _WINDOWS_PORT.fullmatch(text):
        return text
    scheme, separator, rest = text.partition("://")
    if separator and scheme.lower() not in (*_RAW_SCHEMES, *_TELNET_SCHEMES):
        # Such as an ESPHome proxy, whose parts are case-sensitive.
        return f"{scheme.lower()}://{rest}"
    scheme, host, port = _split(text)
    if port is None:
        raise ValueError(text)
    host = f"[{host}]" if ":" in host else host
    return f"{'socket' if scheme in _RAW_SCHEMES else scheme}://{host}:{port}"


def is_ip_address(host: str) -> bool:
    """Tell an address from a name."""
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


def _split(text: str) -> tuple[str, str, int | None]:
    text = text.strip()
    if is_ip_address(text):
        return "", str(ip_address(text)), None
    parts = urlsplit(text if "://" in text else f"//{text}")
    host = parts.hostname or ""
    if _DOTTED_QUAD.fullmatch(host):
        # Projector menus pad with zeros, which a resolver would read as octal.
        host = ".".join(str(int(part)) for part in host.split("."))
    if is_ip_address(host):
        host = str(ip_address(host))
    elif not _HOST_NAME.fullmatch(host):
        raise ValueError(text)
    if parts.port == 0:
        raise ValueError(text)
    return parts.scheme, host, parts.port
