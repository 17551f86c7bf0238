"""Someone else's client against our simulator.

Its port 9715 checksum covers only three bytes of the packet, so it is not the manual's. It works
only with a unit that ignores that byte. It also needs the challenge and the refusal that follows
to arrive in separate reads.
"""

from libhitachiprojector import hitachiprojector as theirs
import pytest

from tests.profiles import PROFILES
from tests.rig import serving

from .script import GET_POWER
from .test_manual import FRAMES

pytestmark = pytest.mark.usefixtures("fast_clock")


def test_its_frames_are_the_manuals_but_for_two_inputs_of_other_models():
    others = {name for name, frame in theirs.commands.items() if frame not in FRAMES}
    assert others == {theirs.Command.InputSourceComponent, theirs.Command.InputSourceSVideo}


async def test_its_checksum_is_refused_by_a_unit_that_follows_the_manual():
    packet, _ = theirs.make_packet(GET_POWER)
    assert packet[-2] == 0xF0, "the manual's rule gives ED"
    unit = PROFILES["hitachi-tw2503"].make_unit(power="on")
    async with serving([unit], 9715) as (server, _):
        client = theirs.HitachiProjectorConnection(server.host, None)
        assert await client.get_power_status() == (theirs.ReplyType.NACK, None)
    assert unit.violations == ["get 00 60 has the wrong checksum"]


@pytest.mark.parametrize("password", [None, "", "password"])
async def test_all_else_agrees(password):
    unit = PROFILES["hitachi-tw2503"].make_unit(power="on", password=password)
    unit.ignore_checksum = True
    unit.set("lamp_hours", 1234)
    unit.set("error", "filter")
    async with serving([unit], 9715) as (server, _):
        client = theirs.HitachiProjectorConnection(server.host, password)
        hdmi = theirs.commands[theirs.Command.InputSourceHDMI]
        assert await client.async_send_cmd(hdmi) == (theirs.ReplyType.ACK, None)
        assert unit.get("source") == "hdmi_1"
        for query, value in {
            client.get_power_status: theirs.PowerStatus.On,
            client.get_input_source: theirs.InputSource.HDMI,
            client.get_error_status: theirs.ErrorStatus.Filter,
            client.get_blank_status: theirs.BlankStatus.Off,
            client.get_lamp_time: 1234,
        }.items():
            assert await query() == (theirs.ReplyType.DATA, value)
