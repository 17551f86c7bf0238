"""Whether the protection circuit has tripped. No query tells: only NAK 03 does."""

from .codes import POWER_OFF, POWER_QUERY
from .replies import is_ack
from .wire import Frame


class Protection:
    """Keeps the fault until a reply proves it gone, since a tripped unit may still answer."""

    def __init__(self) -> None:
        # CMD1 and CMD2 of the requests that met it.
        self._refused: set[bytes] = set()
        self._seen_in_standby = False

    @property
    def tripped(self) -> bool:
        """Tell whether the fault stands."""
        return bool(self._refused)

    def note_refusal(self, message: bytes) -> None:
        """Take a request that was answered with NAK 03."""
        self._refused.add(message[:2])
        self._seen_in_standby = False

    def note_reply(self, message: bytes, reply: Frame) -> None:
        """Clear the fault if the unit does what it refused, obeys a command, or starts again."""
        if message == POWER_OFF:
            return
        started = False
        if message == POWER_QUERY:
            started = self._seen_in_standby and any(reply.data)
            self._seen_in_standby = not any(reply.data)
        if started or is_ack(reply) or message[:2] in self._refused:
            self._refused.clear()
