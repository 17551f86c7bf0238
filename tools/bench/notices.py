"""Sends a simulated PJLink unit's status notices to the benchmark's Home Assistant."""

import contextlib
from pathlib import Path
import socket

from simulator.pjlink.projector import FAN_ERROR, NO_ERRORS
from simulator.pjlink.session import PORT
from simulator.tcp import LOOPBACK

from .stands import Stand

INODE_COLUMN = 9


def hears_notices(pid: int | None) -> bool:
    """Tell whether this process has the PJLink port. Another program may have taken it first."""
    rows = (line.split() for line in Path("/proc/net/udp").read_text().splitlines()[1:])
    sockets = {f"socket:[{row[INODE_COLUMN]}]" for row in rows if row[1].endswith(f":{PORT:04X}")}
    for descriptor in Path(f"/proc/{pid}/fd").iterdir():
        with contextlib.suppress(OSError):
            if str(descriptor.readlink()) in sockets:
                return True
    return False


def send_error_notice(stand: Stand) -> None:
    """Send the unit's error status from its own address."""
    errors = FAN_ERROR if stand.unit.get("fault") else NO_ERRORS
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        sender.bind((stand.address["host"], 0))
        sender.sendto(f"%2ERST={errors}\r".encode(), (LOOPBACK, PORT))
