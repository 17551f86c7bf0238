"""Class 2 status notices. Anyone can forge one, so it is only ever a cue to ask."""

import asyncio
from collections.abc import Callable
import contextlib
import math
import re
import socket

from ...clock import now
from ...link.udp import Endpoint
from .wire import PORT

# How often a host name is looked up again, and a port that was taken is tried again.
RENEWAL_INTERVAL = 600.0
LOOKUP_TIMEOUT = 2.0

# The specification has no notice for mute, but one program expects it.
_NOTICE = re.compile(rb"%2(LKUP|POWR|INPT|ERST|AVMT)=[!-~]{1,17}\s*", re.IGNORECASE)


class NoticeListener:
    """Hears the notices of one projector."""

    def __init__(self, host: str, heard: Callable[[str], None]) -> None:
        """`heard` is given the name of the command whose value has changed."""
        self._host = host
        self._heard = heard
        self._addresses: set[str] = set()
        self._endpoint: Endpoint | None = None
        self._renew_at = -math.inf

    async def keep_listening(self) -> None:
        """Listen if possible. Polling finds every change without it."""
        if now() < self._renew_at:
            return
        self._renew_at = now() + RENEWAL_INTERVAL
        with contextlib.suppress(OSError):
            async with asyncio.timeout(LOOKUP_TIMEOUT):
                found = await asyncio.get_running_loop().getaddrinfo(
                    self._host, None, family=socket.AF_INET
                )
            self._addresses = {str(each[4][0]) for each in found}
            if self._endpoint is None:
                await Endpoint.shared(PORT).attach(self._receive)
                self._endpoint = Endpoint.shared(PORT)
        if self._renew_at == math.inf:
            self.close()

    def close(self) -> None:
        """Stop for good."""
        self._renew_at = math.inf
        if self._endpoint:
            self._endpoint.detach(self._receive)
            self._endpoint = None

    def _receive(self, data: bytes, sender: str) -> None:
        if sender in self._addresses and (notice := _NOTICE.fullmatch(data)):
            self._heard(notice[1].decode().upper())
