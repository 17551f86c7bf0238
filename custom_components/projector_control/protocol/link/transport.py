"""Opens a byte stream: a serial port, a bridge to one, or TCP."""

import asyncio
from collections.abc import Awaitable, Callable
import errno
import logging
import socket

import serialx
from serialx.common import UnknownUriScheme

from ..errors import (
    CannotConnectError,
    ConnectionRejectedError,
    HostNotFoundError,
    PortInUseError,
    PortNotFoundError,
    PortPermissionError,
)

_LOGGER = logging.getLogger(__name__)

type StreamPair = tuple[asyncio.StreamReader, asyncio.StreamWriter]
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


async def open_serial(device: str, baudrate: int, parity: str) -> StreamPair:
    """Open a port or a bridge's URL, with eight data bits and one stop bit."""
    return await serialx.open_serial_connection(
        url=device, baudrate=baudrate, parity=serialx.Parity(parity)
    )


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
        case socket.gaierror():
            return HostNotFoundError()
        case UnknownUriScheme():
            return PortNotFoundError()
        case OSError(errno=number) if number in CAUSES:
            return CAUSES[number]()
    return CannotConnectError()
