"""A peer that plays literal bytes to the real driver."""

from custom_components.projector_control.protocol import Connection, Identity
from tests.protocol.drivers.peer import expecting

SERIAL = Connection(protocol="jvc_dila", device="scripted")
Z1 = Identity(model_code="A0A0")


def scripted(*steps, connection=SERIAL, delay=0, identity=Z1):
    greeting = [b"PJ_OK"] if connection.on_network else []
    return expecting(steps, connection, identity, greeting=greeting, delay=delay)


async def write(projector, key, value=None):
    await projector.driver.write(projector.settings[key], value)
