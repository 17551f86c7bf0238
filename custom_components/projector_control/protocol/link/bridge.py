"""A TCP connection to a serial bridge, which is raw or speaks telnet."""

import asyncio
import contextlib

from ..errors import ControllerBusyError, NotTelnetError
from .telnet import IAC, PortSettings, TelnetClient, opens_as_telnet

# How long a telnet server may take to begin, or to finish, its opening on a port given as raw.
OPENING_TIME = 0.3
NEGOTIATION_TIMEOUT = 4.0
CHUNK = 4096


class BridgeStream:
    """Stands for both halves of a stream pair, and carries the serial line's bytes unchanged.

    Unless `negotiate` is called, the connection counts as raw until it opens as telnet does.
    Only FF is sent differently in the two, so nothing else waits for that to be known.
    """

    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._reader, self._writer = reader, writer
        self._telnet: TelnetClient | None = None
        self._mode_known = False
        self._held = b""
        self._hold_timer: asyncio.TimerHandle | None = asyncio.get_running_loop().call_later(
            OPENING_TIME, self._stop_holding
        )

    @property
    def transport(self) -> asyncio.WriteTransport:
        """Return the connection's transport."""
        return self._writer.transport

    async def negotiate(self, settings: PortSettings | None) -> None:
        """Begin telnet. What the bridge sends meanwhile, such as a banner, is dropped."""
        telnet = self._telnet = TelnetClient(settings)
        self._mode_known = True
        self._stop_holding()
        self._writer.write(telnet.take_outgoing())
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(NEGOTIATION_TIMEOUT):
                while not telnet.ready:
                    if not (received := await self._reader.read(CHUNK)):
                        # A bridge takes a second connection only to drop it.
                        raise ControllerBusyError
                    self._decode(received)
                    # Reading does not yield while bytes are buffered.
                    await asyncio.sleep(0)
        # A server that ignores the offer of settings still carries data, at its own baud rate.
        if not telnet.server_negotiates:
            raise NotTelnetError

    async def read(self, limit: int, /) -> bytes:
        """Return the next bytes from the serial line, or none once the connection has ended."""
        while received := await self._reader.read(limit):
            if not self._mode_known:
                received = await self._find_mode(received)
            data = self._decode(received)
            self._stop_holding()
            if data:
                return data
        return b""

    def write(self, data: bytes, /) -> None:
        """Send bytes to the serial line, in one piece."""
        if self._hold_timer and (self._held or IAC in data):
            self._held += data
        else:
            self._writer.write(self._telnet.encode(data) if self._telnet else data)

    def close(self) -> None:
        """Close the connection."""
        self._stop_holding()
        self._writer.close()

    async def wait_closed(self) -> None:
        """Wait until the connection has closed."""
        await self._writer.wait_closed()

    async def _find_mode(self, first_bytes: bytes) -> bytes:
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(OPENING_TIME):
                while opens_as_telnet(first_bytes) is None and (
                    more := await self._reader.read(CHUNK)
                ):
                    first_bytes += more
        self._mode_known = True
        if opens_as_telnet(first_bytes):
            # The port keeps its own settings. The baud rate stored for a raw bridge is a guess.
            self._telnet = TelnetClient()
        return first_bytes

    def _decode(self, received: bytes) -> bytes:
        if self._telnet is None:
            return received
        data = self._telnet.feed(received)
        outgoing = self._telnet.take_outgoing()
        # A peer that asks without ever reading must not fill the memory.
        if outgoing and self.transport.get_write_buffer_size() < CHUNK:
            self._writer.write(outgoing)
        return data

    def _stop_holding(self) -> None:
        if self._hold_timer:
            self._hold_timer.cancel()
        held, self._held, self._hold_timer = self._held, b"", None
        if held:
            # The reader reports a connection that has broken.
            with contextlib.suppress(OSError):
                self.write(held)
