"""Hours, which small models give in one reply and large ones as a low and a high byte."""

from collections import Counter
from collections.abc import Awaitable, Callable

from ...errors import Refusal, RefusedError, ReplyTimeoutError

# The type of the high byte, by the type of the low one.
HIGH_TYPES = {0x9010: 0x9E10, 0xA010: 0x9F10}
BYTE = 0xFF
SILENCES_BEFORE_GIVING_UP = 2


class HoursReader:
    """Asks for the high byte within the read, so that a count is not first shown without it."""

    def __init__(self, get: Callable[[int], Awaitable[int]]) -> None:
        self._get = get
        self._silences: Counter[int] = Counter()

    async def read(self, type_: int, *, known_split: bool) -> tuple[int, bool]:
        """Return the count, and whether it came in two parts."""
        low = await self._get(type_)
        if known_split:
            high = await self._get(HIGH_TYPES[type_])
        elif low > BYTE or not (high := await self._high_if_any(type_)):
            return low, False
        if low & BYTE == BYTE and await self._get(type_) & BYTE != BYTE:
            # The low byte has just wrapped, and the high one may be from before or after.
            return await self.read(type_, known_split=True)
        return (high & BYTE) << 8 | low & BYTE, True

    async def _high_if_any(self, type_: int) -> int:
        if self._silences[type_] >= SILENCES_BEFORE_GIVING_UP:
            return 0
        try:
            return await self._get(HIGH_TYPES[type_])
        except RefusedError as error:
            if error.reason is Refusal.BUSY:
                raise
        except ReplyTimeoutError:
            self._silences[type_] += 1
            if self._silences[type_] < SILENCES_BEFORE_GIVING_UP:
                raise
        return 0
