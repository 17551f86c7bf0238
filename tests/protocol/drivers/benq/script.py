"""A peer that plays literal bytes to the real driver."""

from custom_components.projector_control.protocol import Connection, Identity
from tests.protocol.drivers.peer import expecting

SERIAL = Connection(protocol="benq", device="scripted")


def scripted(*steps, model=None, connection=SERIAL):
    return expecting(steps, connection, Identity(model_code=model))


def printed(command, reply):
    """Return a step in the form that BenQ's list gives for every command."""
    return f"\r*{command}#\r".encode(), f">*{command}#\r\r\n*{reply}#\r\n".encode()
