"""Other people's PJLink clients against our simulator."""

import asyncio

from aiopjlink2 import PJAuth, PJClass, PJLink, PJLinkAuthenticationError
import pypjlink
import pytest

from simulator.pjlink import MODELS
from simulator.tcp import TcpServer


@pytest.mark.usefixtures("loopback")
@pytest.mark.parametrize("password", [None, "secret"])
async def test_pypjlink2(password):
    unit = MODELS["pjlink-class1"](power="standby", warm_up=0, reply_time=0, password=password)

    def use(server):
        with pypjlink.Projector.from_address(server.host, server.port) as client:
            assert client.authenticate(password) is not False
            assert client.get_power() == "off"
            client.set_power("on")
            assert client.get_power() == "on"
            assert ("VIDEO", 1) in client.get_inputs()
            client.set_input("RGB", 1)
            assert client.get_input() == ("RGB", 1)
            client.set_mute(pypjlink.MUTE_AUDIO, True)
            assert client.get_mute() == (False, True)
            assert client.get_lamps() == [(1200, True)]
            assert client.get_errors()["fan"] == "error"
            assert client.get_name() == "Salle de réunion"

    unit.set("fault", True)
    async with TcpServer([unit], lan_port=4352) as server:
        await asyncio.to_thread(use, server)
    assert unit.get("source") == "rgb_1"
    assert unit.violations == []


@pytest.mark.usefixtures("fast_clock")
@pytest.mark.parametrize(
    ("password", "inquiry", "method"),
    [
        (None, "sha256", PJAuth.AUTO),
        ("secret", "sha256", PJAuth.SHA256),
        ("secret", "sha256", PJAuth.MD5),
        # Not ERRA: it waits just the 2 s that ERRA takes, and calls again while the port is held.
        *(("secret", older, PJAuth.AUTO) for older in ("ERR1", "ERR2", "echo", "close")),
    ],
)
async def test_aiopjlink2(password, inquiry, method):
    unit = MODELS["pjlink-class2"](power="on", password=password, inquiry=inquiry, lamps=2)
    async with (
        TcpServer([unit], lan_port=4352) as server,
        PJLink(server.host, server.port, password, authentication=method) as client,
    ):
        assert (await client.power.get()).value == "1"
        named = await client.sources.available_with_names()
        mode, number, _ = next(each for each in named if each[2] == "HDBaseT")
        await client.sources.set(mode, number, PJClass.TWO)
        await client.mute.video(True)
        await client.freeze.set(True)
        await client.speaker.turn_up()
        assert await client.mute.status() == (True, False)
        assert await client.sources.resolution() == (1920, 1080)
        assert [hours for hours, _ in await client.lamps.status()] == [1200, 1210]
        assert await client.filter.hours() == 340
        await client.power.turn_off()
    assert (unit.get("source"), unit.power) == ("digital_a", "cooling")
    assert (unit.memory["freeze"], unit.memory["SVOL"]) == (True, 11)
    assert unit.violations == []


@pytest.mark.usefixtures("fast_clock")
async def test_aiopjlink2_with_a_wrong_password():
    unit = MODELS["pjlink-class2"](password="secret")
    async with (
        TcpServer([unit], lan_port=4352) as server,
        PJLink(server.host, server.port, "wrong") as client,
    ):
        with pytest.raises(PJLinkAuthenticationError):
            await client.power.get()
