"""The ADCP simulator against an owner's logs of a VPL-VW295ES, and someone else's client."""

import asyncio
import contextlib

import pytest
from sony_projector_protocol.adcp import AdcpClient
from sony_projector_protocol.exceptions import ProjectorAuthenticationError

from simulator.sony_adcp import MODELS
from simulator.tcp import TcpServer
from tests.protocol.drivers.sony_adcp.script import VW295
from tests.rig import private_host

pytestmark = pytest.mark.usefixtures("fast_clock")


def say(session, line):
    (request,) = session.feed(f"{line}\r\n".encode())
    return session.answer(request).data.decode().removesuffix("\r\n")


def replay(unit, exchanges):
    assert {line: say(unit.serial_session, line) for line in exchanges} == exchanges


async def test_in_standby():
    unit = MODELS["sony-vw295"]()
    unit.set("signal", False)
    replay(unit, VW295 | {"input ?": '"hdmi1"', "menu_pos ?": '"bottom_left"'})
    replay(unit, {"contrast ?": "err_inactive", "pic_pos_save ? --info": "err_cmd"})
    assert unit.violations == []


async def test_with_a_4k_signal_and_without_one():
    unit = MODELS["sony-vw295"](power="on")
    unit.signal = "3840x2160/60p"
    exchanges = {
        "signal ?": '"3840x2160/60p"',
        "aspect ? --range": '["1.85_1_zoom","2.35_1_zoom","v_stretch","normal","squeeze"]',
        'aspect "stretch"': "err_val",
        "contrast 101": "err_val",
        "contrast 100": "ok",
        "contrast --rel 1": "err_val",
    }
    replay(unit, exchanges)
    unit.signal = None
    replay(unit, {"picture_mode ?": "err_inactive", "blank ?": '"off"'})


@pytest.mark.parametrize(
    ("line", "reply"),
    [
        ("dynamic_range --hdmi3 ?", "err_cmd"),
        ("dynamic_range ?", "err_cmd"),
        ("power ?", "err_cmd"),
        ("", "err_cmd"),
        ("Power_Status ?", "err_cmd"),
        ('picture_mode "nope"', "err_option"),
        ("contrast abc", "err_option"),
        ("contrast", "err_option"),
    ],
)
async def test_a_wrong_line_is_refused_and_recorded(line, reply):
    unit = MODELS["sony-vw295"](power="on")
    replay(unit, {line: reply})
    assert len(unit.violations) == 1


@pytest.mark.parametrize(
    ("power", "command", "states"),
    [
        ("standby", 'power "on"', {10: "standby", 15: "startup", 21: "on"}),
        ("on", 'power "off"', {0: "on", 3: "cooling1", 6: "cooling2", 128: "standby"}),
    ],
)
async def test_the_measured_transitions(power, command, states):
    unit, elapsed = MODELS["sony-vw295"](power=power), 0
    replay(unit, {command: "ok"})
    for second, state in states.items():
        await asyncio.sleep(second - elapsed)
        elapsed = second
        replay(unit, {"power_status ?": f'"{state}"'})


async def test_after_a_wrong_digest_everything_is_rejected():
    session = MODELS["sony-vw295"](password="Projector").open_session(53595)
    assert [say(session, line) for line in ("0" * 64, "power_status ?")] == ["err_auth"] * 2


@contextlib.asynccontextmanager
async def client_of(unit, password):
    async with TcpServer([unit], lan_port=53595, host=private_host(), port=53595) as server:
        client = AdcpClient(server.host, password=password)
        try:
            await client.connect()
            yield client
        finally:
            await client.close()


@pytest.mark.parametrize("password", ["Projector", None])
async def test_sony_projector_protocol(password):
    unit = MODELS["sony-xw7000"](password=password)
    # It reads the greeting only when it has a password.
    async with client_of(unit, "Projector") as client:
        identity = await client.get_identity()
        assert (identity.model, identity.serial) == ("VPL-XW7000ES", "1234567")
        assert await client.get_power() == "standby"
        await client.set_power(True)
        await asyncio.sleep(22)
        assert await client.get_power() == "on"
        await client.set_input("hdmi2")
        await client.set_picture_mode("bright_tv")
        await client.set_hdr("hlg")
        await client.set_hdmi2_dynamic_range("limited")
        unit.set("fault", True)
        assert await client.get_hdr() == "hlg"
        assert await client.get_hdmi2_dynamic_range() == "limited"
        assert await client.get_signal() == "1920x1080/60p"
        assert await client.get_error() == ["err_fan"]
        assert (await client.get_timer(), await client.get_temperature()) == (63, 27)
    assert (unit.get("source"), unit.get("picture_mode")) == ("hdmi_2", "bright_tv")
    assert unit.violations == []


async def test_sony_projector_protocol_with_a_wrong_password():
    with pytest.raises(ProjectorAuthenticationError):
        async with client_of(MODELS["sony-vw295"](password="Projector"), "projector"):
            pass
