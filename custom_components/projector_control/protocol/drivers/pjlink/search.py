"""The class 2 search: a broadcast that units answer with their MAC address."""

import re

from ...connection import Identity
from ...search import SearchMethod
from .wire import PORT

SEARCH = b"%2SRCH\r"
# A unit waits for a random time of up to ten seconds before it answers.
LISTEN_TIME = 11.0

_ANSWER = re.compile(rb"%2ACKN=((?:[0-9a-f]{2}:){5}[0-9a-f]{2})\s*", re.IGNORECASE)


def _parse_answer(data: bytes) -> Identity | None:
    answer = _ANSWER.fullmatch(data)
    return Identity(mac=answer[1].decode().lower()) if answer else None


SEARCH_METHOD = SearchMethod(
    port=PORT, question=SEARCH, listen_time=LISTEN_TIME, parse=_parse_answer
)
