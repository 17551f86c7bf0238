"""What passes between a simulator's framing and the line it sits on."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    """What a request does, in terms that hold for every protocol."""

    HANDSHAKE = "handshake"
    POWER_QUERY = "power_query"
    POWER_ON = "power_on"
    POWER_OFF = "power_off"
    QUERY = "query"
    SET = "set"
    # Does something each time it arrives: a key, a step, a toggle, a trigger.
    PRESS = "press"
    MALFORMED = "malformed"


@dataclass(frozen=True)
class Request:
    """One complete request, as the unit cut it from the byte stream."""

    kind: Kind
    # Its entry in `Unit.commands`, if it has one.
    command: str
    frame: bytes
    # True where the manual's gap does not apply, as for the data of a block transfer.
    continuation: bool = False


@dataclass(frozen=True)
class Reply:
    """What a unit sends back."""

    data: bytes
    # Seconds until it is sent, where that differs from the unit's usual reply time.
    delay: float | None = None
    # Hang up afterwards. Has no effect on a serial line.
    close: bool = False
