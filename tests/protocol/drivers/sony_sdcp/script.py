"""A peer that plays literal bytes to the real driver, and simulated units without a profile."""

from custom_components.projector_control.protocol import Connection, Identity
from tests.protocol.drivers.peer import expecting
from tests.rig import Profile, rig

SDCP = 53484
# Version, category and the factory's community.
HEAD = "02 0A 53 4F 4E 59 "


def named(model):
    return Identity(model=model, model_code=model)


def on_serial(steps, model="VPL-VW520"):
    return expecting(steps, Connection(protocol="sony_sdcp", device="scripted"), named(model))


def on_network(steps, model="VPL-VW520", password=None):
    connection = Connection(protocol="sony_sdcp", host="scripted", password=password)
    return expecting(steps, connection, named(model) if model else None)


def simulated(model, route="bridge", **options):
    return rig(Profile(model=f"sony-{model}"), route, **options)
