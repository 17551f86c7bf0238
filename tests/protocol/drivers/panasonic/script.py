"""A peer that plays literal bytes to the real driver."""

from custom_components.projector_control.protocol import Connection, Identity
from tests.protocol.drivers.peer import expecting


def basic(command, reply):
    """Return a step from the manual's character rows."""
    return b"\x02ADZZ;" + command.encode() + b"\x03", b"\x02" + reply.encode() + b"\x03"


def bare(command, reply):
    """Return a step without an address, as the home-cinema models take it."""
    return b"\x02" + command.encode() + b"\x03", b"\x02" + reply.encode() + b"\x03"


def scripted(*steps, address=None, model="D5700", **facts):
    connection = Connection(protocol="panasonic", device="scripted", address=address)
    return expecting(steps, connection, Identity(model_code=model, facts=facts))
