"""A peer that plays literal bytes to the real driver."""

from custom_components.projector_control.protocol import Connection
from custom_components.projector_control.protocol.drivers.hitachi.families import KNOWN_IDENTITIES
from tests.protocol.drivers.peer import answering

TW2503, RELATIVE, *_ = KNOWN_IDENTITIES
GET_POWER = bytes.fromhex("BE EF 03 06 00 19 D3 02 00 00 60 00 00")


def scripted(answer, *, greeting=(), identity=TW2503, **where):
    connection = Connection(protocol="hitachi", **(where or {"device": "scripted"}))
    return answering(answer, connection, identity, greeting)


def in_turn(*answers):
    """Give each request the next answer, which is one part or a list of them."""
    waiting = [each if isinstance(each, list) else [each] for each in answers]
    return lambda _: waiting.pop(0)
