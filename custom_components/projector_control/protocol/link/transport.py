"""Opens a byte stream: a serial port, a bridge to one, or TCP."""

import asyncio
from collections.abc import Awaitable, Callable
import errno
import logging
import socket
from typing import Protocol

import serialx
from serialx.common import UnknownUriScheme

from ..errors import (
    CannotConnectError,
    ConnectionRejectedError,
    ControllerBusyError,
    HostNotFoundError,
    PortInUseError,
    PortNotFoundError,
    PortPermissionError,
)
from .bridge import BridgeStream
from .telnet import PortSettings

_LOGGER = logging.getLogger(__name__)

RAW_SCHEMES = ("socket", "tcp")
TELNET, RFC_2217 = "telnet", "rfc2217"


class Reader(Protocol):
    """The part of asyncio's StreamReader that a link uses."""

    async def read(self, limit: int, /) -> bytes:
        """Return the next bytes, or none at the end of the stream."""


class Writer(Protocol):
    """The part of asyncio's StreamWriter that a link uses."""

    @property
    def transport(self) -> asyncio.WriteTransport:
        """Return the transport."""

    def write(self, data: bytes, /) -> None:
        """Send bytes."""

    def close(self) -> None:
        """Begin to close."""

    async def wait_closed(self) -> None:
        """Wait until it has closed."""


type StreamPair = tuple[Reader, Writer]
type Opener = Callable[[], Awaitable[StreamPair]]

CAUSES: dict[int | None, type[CannotConnectError]] = {
    errno.ENOENT: PortNotFoundError,
    errno.ENODEV: PortNotFoundError,
    errno.ENXIO: PortNotFoundError,
    errno.ENOTTY: PortNotFoundError,
    errno.EISDIR: PortNotFoundError,
    errno.EACCES: PortPermissionError,
    errno.EPERM: PortPermissionError,
    errno.EBUSY: PortInUseError,
    errno.EAGAIN: PortInUseError,
    errno.ECONNREFUSED: ConnectionRejectedError,
}


def can_set_baudrate(device: str) -> bool:
    """Tell whether we choose the baud rate. A raw or telnet bridge has its own."""
    return device.partition("://")[0] not in (*RAW_SCHEMES, TELNET)


async def open_serial(device: str, baudrate: int, parity: str) -> StreamPair:
    """Open a port or a bridge's URL, with eight data bits and one stop bit."""
    scheme, separator, address = device.partition("://")
    bridged = separator and scheme in (*RAW_SCHEMES, TELNET, RFC_2217)
    # serialx has no telnet://, and its rfc2217:// waits for replies that ser2net never sends.
    pair = await serialx.open_serial_connection(
        url=f"socket://{address}" if bridged else device,
        baudrate=baudrate,
        parity=serialx.Parity(parity),
    )
    if not bridged:
        return pair
    bridge = BridgeStream(*pair)
    if scheme not in RAW_SCHEMES:
        try:
            await bridge.negotiate(PortSettings(baudrate, parity) if scheme == RFC_2217 else None)
        except BaseException as error:
            bridge.close()
            if isinstance(error, OSError):
                # A bridge that drops a connection with our requests unread resets it.
                raise ControllerBusyError from error
            raise
    return bridge, bridge


async def open_tcp(host: str, port: int) -> StreamPair:
    """Connect to a projector's own network port."""
    return await asyncio.open_connection(host, port)


async def open_stream_pair(opener: Opener, timeout: float) -> StreamPair:
    """Run an opener against a deadline, and name the cause if it fails."""
    try:
        async with asyncio.timeout(timeout):
            return await opener()
    # Each of serialx's back ends raises its own library's errors, termios.error among them.
    except Exception as error:  # noqa: BLE001
        # The error's text is left behind, because a bridge's URL can hold a key.
        _LOGGER.debug(
            "Opening failed: %s, errno %s", type(error).__name__, getattr(error, "errno", None)
        )
        raise _cause_of(error) from None


def _cause_of(error: Exception) -> CannotConnectError:
    match error:
        case CannotConnectError():
            return error
        case socket.gaierror():
            return HostNotFoundError()
        case UnknownUriScheme():
            return PortNotFoundError()
        case OSError(errno=number) if number in CAUSES:
            return CAUSES[number]()
    return CannotConnectError()
