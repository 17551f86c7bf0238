"""A peer that plays literal lines, and simulated units that are changed before first contact."""

import contextlib

from custom_components.projector_control.protocol import Connection, Projector
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import answering
from tests.rig import rig

SERIAL = Connection(protocol="sony_adcp", device="unused")
# What an owner's VPL-VW295ES answered, with its serial number and MAC address replaced.
VW295 = {
    "power_status ?": '"standby"',
    "modelname ?": '"VPL-VW295ES"',
    "serialnum ?": '"1234567"',
    "mac_address ?": '"cc-98-8b-00-00-00"',
    "version ?": '[{"main":"2.000"}]',
    "error ?": '["no_err"]',
    "warning ?": '["no_warn"]',
    "signal ?": '"Invalid"',
    "timer ?": '[{"operation":6222},{"light_src":63},{"prev_light_src":2058}]',
    "power ? --info": '{"type":"sys_sel","version":"1.0","range":["on","off"]}',
    "contrast ? --info": '{"type":"menu_num","version":"1.0","range":{"min":0,"max":100}}',
    "aspect ? --info": '{"type":"menu_sel","version":"1.0","range":'
    '["1.85_1_zoom","2.35_1_zoom","stretch","v_stretch","normal","squeeze"]}',
}


def info(values, kind="menu_sel"):
    return f'{{"type":"{kind}","version":"1.0","range":{values}}}'


@contextlib.asynccontextmanager
async def scripted(replies=None):
    """Yield a projector that has surveyed the logged unit, and what it sends from then on."""
    replies = VW295 | (replies or {})

    def answer(request):
        reply = replies.get(request.decode().removesuffix("\r\n"), "err_cmd")
        return [f"{reply}\r\n".encode()]

    async with answering(answer, SERIAL) as (projector, heard):
        await projector.connect()
        await projector.driver.explore()
        heard.clear()
        yield projector, heard


def simulated(model="sony-vw295", route=53595, **options):
    return rig(PROFILES[model], route, **options)


def restarted(bench):
    """Return a new projector for the same unit, with the identity that the last one learned."""
    return Projector(bench.projector.connection, bench.projector.identity)


def descriptions_asked(bench, since=0):
    return [each.command for each in bench.requests(since=since) if each.command.endswith("--info")]
