"""An open byte stream, with a limit on every buffer and a deadline on every wait."""

import asyncio
from collections.abc import Callable
import contextlib
import math
import re
from typing import Protocol

from ..clock import now, start_task, wait_for_event
from ..errors import (
    ConnectionLostError,
    GarbledReplyError,
    NoReplyError,
    ReplyTimeoutError,
    WebServerError,
)
from .options import current_options
from .trace import Record
from .transport import StreamPair

CHUNK = 4096
REPLY_LIMIT = 16384
# No projector fills a whole chunk, so a peer that does is read slowly.
FLOOD_PAUSE = 0.05
CLOSE_TIMEOUT = 0.5
KEPT_FIRST_BYTES = 256
# Some units hang up about 5 s after a request that they ignore, just before our own timeout.
SILENCE_BEFORE_HANG_UP = 4.0

# Some servers answer a request that they cannot parse with a page and no status line.
_WEB_SERVER = re.compile(rb"\s*(?:HTTP/\d|<!doctype|<html|<head)", re.IGNORECASE)
# What a bridge tells a second client before it hangs up.
_BUSY_NOTICE = re.compile(rb"in use|busy", re.IGNORECASE)


class Parser[Frame](Protocol):
    """Cuts bytes into frames. It does no I/O, never raises, and keeps a bounded buffer."""

    def feed(self, data: bytes) -> list[Frame]:
        """Take bytes, split anywhere, and return the frames that they complete."""


class Stream:
    """What a driver sends and receives through while it holds the line."""

    def __init__(self, pair: StreamPair, overhear: Callable[[bytes], None]) -> None:
        self._reader, self._writer = pair
        self._overhear = overhear
        self._buffer = bytearray()
        self._arrival = asyncio.Event()
        self._record: Record | None = None
        self._read_task = start_task(self._read_until_closed())
        # A driver sets these to ask for a longer pause, or a disconnect, after this exchange.
        self.pause_after = 0.0
        self.close_after = False
        self._heard_at: float | None = None
        self._sent_at = math.inf
        self._first_bytes = b""
        self._understood = False

    @property
    def usable(self) -> bool:
        """Tell whether another request can follow."""
        return not (self.close_after or self._read_task.done())

    @property
    def quiet_for(self) -> float:
        """Return how long ago the unit was last heard, or 0 if a request has gone out since."""
        return 0.0 if self._heard_at is None else now() - self._heard_at

    def send(self, data: bytes, *, secret: bytes = b"") -> None:
        """Write a frame in one piece. A secret goes in front of it, and is never recorded."""
        if self._read_task.done():
            raise self._why_closed()
        self._heard_at, self._sent_at = None, now()
        if self._record:
            self._record.note(sent=data)
        try:
            self._writer.write(secret + data)
        except OSError as error:
            raise ConnectionLostError from error

    async def receive[Frame, Result](
        self, parser: Parser[Frame], accept: Callable[[Frame], Result | None], timeout: float
    ) -> Result:
        """Parse what arrives until `accept` makes something other than None of a frame."""
        deadline, heard = self._deadline(timeout), 0
        while heard <= REPLY_LIMIT and await self._wait_for(1, deadline):
            data = self._take(len(self._buffer))
            heard += len(data)
            for frame in parser.feed(data):
                if (result := accept(frame)) is not None:
                    self._understood = True
                    return result
        raise GarbledReplyError if heard else ReplyTimeoutError

    async def receive_exactly(self, count: int, timeout: float) -> bytes:
        """Read bytes that have no framing."""
        if not await self._wait_for(count, self._deadline(timeout)):
            raise GarbledReplyError if self._buffer else ReplyTimeoutError
        self._understood = True
        return self._take(count)

    def record_into(self, record: Record | None) -> None:
        """Begin or end an exchange. Bytes from outside it can never pass for its reply."""
        self._record = record
        if self._buffer:
            self._overhear(bytes(self._buffer))
            self._buffer.clear()

    async def close(self) -> None:
        """Close in an orderly way, because some units keep a broken socket for good."""
        self._read_task.cancel()
        self._writer.close()
        try:
            async with asyncio.timeout(CLOSE_TIMEOUT):
                await asyncio.wait([self._read_task])
                await self._writer.wait_closed()
        except OSError:
            with contextlib.suppress(OSError):
                self._writer.transport.abort()

    @staticmethod
    def _deadline(timeout: float) -> float:
        return now() + min(timeout, current_options().max_timeout)

    def _take(self, count: int) -> bytes:
        data = bytes(self._buffer[:count])
        del self._buffer[:count]
        if self._record:
            self._record.note(received=data)
        # Parts of a web page can pass for a frame, or for a request for a password.
        if _WEB_SERVER.match(self._first_bytes):
            raise WebServerError
        return data

    def _why_closed(self) -> NoReplyError:
        """Tell a lost connection from a peer that only ever spoke another protocol."""
        if _WEB_SERVER.match(self._first_bytes):
            return WebServerError()
        if self._understood or not self._first_bytes or _BUSY_NOTICE.search(self._first_bytes):
            return ConnectionLostError()
        return GarbledReplyError()

    def _was_ignored(self) -> bool:
        """Tell whether a unit that spoke our protocol has left the last request unanswered."""
        silent = self._heard_at is None and now() - self._sent_at >= SILENCE_BEFORE_HANG_UP
        return self._understood and silent

    async def _wait_for(self, count: int, deadline: float) -> bool:
        while len(self._buffer) < count:
            if self._read_task.done():
                if self._was_ignored():
                    return False
                raise self._why_closed()
            if now() >= deadline:
                return False
            await wait_for_event(self._arrival, deadline - now())
        return True

    async def _read_until_closed(self) -> None:
        try:
            while data := await self._reader.read(CHUNK):
                self._heard_at = now()
                self._first_bytes += data[: KEPT_FIRST_BYTES - len(self._first_bytes)]
                if self._record is None:
                    self._overhear(data)
                elif len(self._buffer) < REPLY_LIMIT:
                    self._buffer += data
                    self._arrival.set()
                if len(data) == CHUNK:
                    await asyncio.sleep(FLOOD_PAUSE)
        # A bridge's library may end the stream with an error of its own.
        except Exception:  # noqa: BLE001
            return
        finally:
            # Holding on to an unplugged adapter would make it come back under another name.
            self._writer.close()
            self._arrival.set()
