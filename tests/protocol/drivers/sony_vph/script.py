"""A peer that plays bytes to the real driver, with framing of its own."""

from custom_components.projector_control.protocol import Connection, Identity
from tests.protocol.drivers.peer import expecting

PROJECTOR = "01 00 01 00 01"
CONTROLLER = "03 00 01 00 01"


def frame(message, receiver, sender):
    """Lay CMD1, CMD2 and data out as section 3 of the manual does."""
    message = bytes.fromhex(message)
    size = len(message) - 2
    lengths = bytes([size % 128 + 2, size // 128, size % 128])
    body = bytes.fromhex(receiver + sender) + message[:2] + b"\x10" + lengths + message[2:]
    checksum = 0
    for byte in body:
        checksum ^= byte
    return b"\xa5" + body + bytes([checksum]) + b"\x5a"


def request(message, receiver=PROJECTOR):
    return frame(message, receiver, CONTROLLER)


def reply(message, sender=PROJECTOR):
    return frame(message, CONTROLLER, sender)


def answered(message, data):
    return request(message), reply("10 20" + data)


def obeyed(message):
    return request(message), reply("10 10 00")


def refused(message, code):
    return request(message), reply("10 F0" + code)


def unanswered(message, receiver=PROJECTOR):
    return request(message, receiver), b""


def scripted(*steps, **connection):
    where = Connection(protocol="sony_vph", device="scripted", **connection)
    return expecting(steps, where, Identity(facts={"pc_3000": True}))
