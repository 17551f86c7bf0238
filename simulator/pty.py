"""Units on a pseudo-terminal, which a controller opens like a serial port."""

import asyncio
from collections.abc import Sequence
import contextlib
import fcntl
import os
from pathlib import Path
import struct
import termios
import tty
from typing import Self

from .line import Line
from .unit import Unit

# Linux's struct termios2, whose last field is the speed as a plain number.
TCGETS2 = 0x802C542A
TERMIOS2 = struct.Struct("4IB19s2I")


class PtyServer:
    """A serial port at a fixed path. `stop` and `start` unplug and replug the adapter."""

    def __init__(self, units: Sequence[Unit], path: Path) -> None:
        self.units = units
        self.path = path
        self._line: Line | None = None
        self._master = self._slave = -1

    @property
    def url(self) -> str:
        """Return the port's name."""
        return str(self.path)

    async def __aenter__(self) -> Self:
        await self.start()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.stop()

    async def start(self) -> None:
        """Make the port appear."""
        # Our own copy of the far end keeps the pty alive between controllers.
        self._master, self._slave = os.openpty()
        tty.setraw(self._slave)
        os.set_blocking(self._master, False)
        if self.path.is_symlink():
            self.path.unlink()
        self.path.symlink_to(os.ttyname(self._slave))
        self._line = Line(self.units, None, self._write, lambda abruptly: None)
        asyncio.get_running_loop().add_reader(self._master, self._read, self._line)

    async def stop(self) -> None:
        """Make the port vanish under whoever has it open."""
        line, self._line = self._line, None
        if line is None:
            return
        asyncio.get_running_loop().remove_reader(self._master)
        await asyncio.wait([line.close()])
        self.path.unlink(missing_ok=True)
        os.close(self._master)
        os.close(self._slave)

    def _write(self, data: bytes) -> None:
        # Like a wire, it loses what nobody reads.
        with contextlib.suppress(BlockingIOError):
            os.write(self._master, data)

    def _read(self, line: Line) -> None:
        try:
            data = os.read(self._master, 4096)
        except BlockingIOError:
            return
        self._allow_reopening_with_parity()
        settings = TERMIOS2.unpack(fcntl.ioctl(self._master, TCGETS2, bytes(TERMIOS2.size)))
        line.receive(data, baudrate=settings[-1])

    def _allow_reopening_with_parity(self) -> None:
        # A pty drops parity, and tcsetattr fails when nothing that it asked for changed.
        attributes = termios.tcgetattr(self._slave)
        if not attributes[tty.IFLAG] & termios.IGNBRK:
            attributes[tty.IFLAG] |= termios.IGNBRK
            termios.tcsetattr(self._slave, termios.TCSANOW, attributes)
