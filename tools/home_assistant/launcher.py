"""Home Assistant's own entry point, kept on loopback and tied to the life of its parent.

This file runs as a script in Home Assistant's environment, so it imports nothing of ours.
"""

import os
import signal
import socket
import sys
import threading
from typing import Any, override
from unittest.mock import patch

from aiohttp.abc import AbstractResolver, ResolveResult
from homeassistant.__main__ import main


class OfflineResolver(AbstractResolver):
    """Knows no host name."""

    @override
    async def resolve(
        self, host: str, port: int = 0, family: socket.AddressFamily = socket.AF_INET
    ) -> list[ResolveResult]:
        raise socket.gaierror(socket.EAI_NONAME, f"{host} is not on loopback")

    @override
    async def close(self) -> None:
        pass

    async def real_close(self) -> None:
        """Do nothing when Home Assistant shuts its resolver down."""


def bind_to_loopback(self: socket.socket, address: Any) -> None:
    """Keep a socket that would listen on every interface, as PJLink's does, to loopback."""
    everywhere = self.family == socket.AF_INET and address[0] in ("", "0.0.0.0")
    super(socket.socket, self).bind(("127.0.0.1", address[1]) if everywhere else address)


def stop_with_parent() -> None:
    """Shut down once the parent's end of standard input closes, as it does if it is killed."""
    os.read(sys.stdin.fileno(), 1)
    os.kill(os.getpid(), signal.SIGTERM)


if __name__ == "__main__":
    threading.Thread(target=stop_with_parent, daemon=True).start()
    # No configuration turns these off: the usual resolver joins mDNS on the real network, and
    # the frontend has the server download brand icons and map tiles.
    with (
        patch(
            "homeassistant.helpers.aiohttp_client._async_make_resolver",
            lambda hass: OfflineResolver(),
        ),
        patch.object(socket.socket, "bind", bind_to_loopback),
    ):
        sys.exit(main())
