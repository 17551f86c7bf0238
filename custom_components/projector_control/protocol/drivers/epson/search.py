"""The ESC/VP.net search: a broadcast that units answer with their name, but no MAC address."""

import contextlib
from ipaddress import IPv4Address

from ...connection import Identity
from ...search import SearchMethod
from . import network
from .network import HEADER, PREAMBLE, MessageType, Status

LISTEN_TIME = 3.0
NAME_HEADER = 0x03


def _parse_answer(data: bytes) -> Identity | None:
    message = network.parse_preamble(data)
    # Another controller's search has the same type, and no status.
    if message is None or (message.type, message.status) != (MessageType.HELLO, Status.OK):
        return None
    count = min(message.headers, (len(data) - PREAMBLE.size) // HEADER.size)
    headers = HEADER.iter_unpack(data[PREAMBLE.size :][: count * HEADER.size])
    texts = {identifier: text for identifier, _, text in headers}
    name = texts.get(NAME_HEADER, b"").partition(b"\0")[0].decode(errors="ignore")
    return Identity(name="".join(filter(str.isprintable, name)).strip() or None)


SEARCH_METHOD = SearchMethod(
    port=network.PORT,
    question=network.request(MessageType.HELLO),
    listen_time=LISTEN_TIME,
    parse=_parse_answer,
)


async def ask_name(host: str) -> str | None:
    """Ask one unit for its name, which no command gives."""
    heard: dict[str, Identity] = {}
    # A unit that goes by a host name needs no following, and that is all its name is for.
    with contextlib.suppress(ValueError, OSError):
        await SEARCH_METHOD.run([str(IPv4Address(host))], heard.__setitem__)
    return heard.get(host, Identity()).name
