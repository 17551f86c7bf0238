"""A peer that plays literal bytes to the real driver."""

from custom_components.projector_control.protocol import Connection
from tests.protocol.drivers.peer import expecting


def scripted(*steps, **connection):
    return expecting(steps, Connection(protocol="jvc_hd2k", device="scripted", **connection))


async def read(projector, key):
    return await projector.driver.read(projector.settings[key])
