"""A network port that an abrupt close puts out of order."""

import asyncio
from typing import override

from ..tcp import TcpServer


class FragileServer(TcpServer):
    """Keeps the dead socket after a reset, and turns everyone away until it is restarted."""

    _wedged = False

    @override
    async def start(self) -> None:
        self._wedged = False
        await super().start()

    @override
    async def _converse(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        if self._wedged:
            return
        try:
            await super()._converse(reader, writer)
        except ConnectionResetError:
            self._wedged = True
