"""The BenQ simulator: its bytes against the documents and owners' logs, and `benqprojector`."""

import asyncio

from benqprojector import BenQProjectorSerial, BenQProjectorTelnet
import pytest

from simulator.benq import MODELS
from simulator.line import Line
from tests.rig import serving


async def replies(unit, *requests, port=None):
    heard, output = [], bytearray()
    line = Line([unit], port, output.extend, None)
    for request in requests:
        if isinstance(request, int):
            await asyncio.sleep(request)
            continue
        line.receive(request)
        await asyncio.sleep(0.2)
        heard.append(bytes(output))
        output.clear()
    await asyncio.wait([line.close()])
    return heard


@pytest.mark.usefixtures("fast_clock")
@pytest.mark.parametrize(
    ("model", "power", "command", "reply"),
    [
        ("general", "on", b"pow=?", b">*pow=?#\r\r\n*POW=ON#\r\n"),
        ("general", "on", b"pow=on", b">*pow=on#\r\r\n*POW=ON#\r\n"),
        ("general", "on", b"sour=RGB", b">*sour=RGB#\r\r\n*SOUR=RGB#\r\n"),
        ("general", "on", b"vol=+", b">*vol=+#\r\r\n*VOL=+#\r\n"),
        ("general", "on", b"up", b">*up#\r\r\n*UP#\r\n"),
        ("general", "on", b"po w", b">*po w#\r\r\n*Illegal format#\r\n"),
        ("general", "standby", b"sour=?", b">*sour=?#\r\r\n*Block item#\r\n"),
        ("general", "cooling", b"pow=?", b">*pow=?#\r\r\n*POW=OFF#\r\n"),
        ("w2700", "on", b"baud=?", b">*baud=?#\r\r\n*Unsupported item#\r\n"),
        ("w2700", "standby", b"sour=?", b">*sour=?#\r\r\n"),
        ("x3000i", "on", b"pow=?", b">\r\n*POW=ON#\r\n"),
        ("w1100", "on", b"ltim=?", b">*ltim=?#\r\r\n*ltim= 1383\r\n"),
        ("w1100", "on", b"bri=?", b">*bri=?#\r\r\n*bri=?#\r\r\n*bri= 51\r\n"),
        ("w1100", "on", b"modelname=?", b">*modelname=?#\r\r\n*modelname=W1100#\r\n"),
        ("w1100", "on", b"pp=?", b">*pp=?#\r\r\nUnsupported item\r\n"),
        ("w2000", "standby", b"modelname=?", b">*modelname=?#\r\r\nMODELNAME=W1110#\r\n"),
        ("w700", "standby", b"modelname=?", b">*modelname=?#W700\r\n"),
        ("w1000", "on", b"modelname=?", b">*modelname=?#\r\r\n*Illegal format#\r\n"),
        ("w1070", "standby", b"modelname=?", b">*modelname=?#\r\r\n*Block item#\r\n"),
    ],
)
async def test_a_serial_reply(model, power, command, reply):
    unit = MODELS[f"benq-{model}"](power=power)
    assert await replies(unit, b"\r*" + command + b"#\r") == [reply]


@pytest.mark.usefixtures("fast_clock")
async def test_the_prompt_and_the_idle_mark():
    assert await replies(MODELS["benq-general"](), b"\r", 5, b"\r") == [b">\0", b"\r\n\0>\0"]


@pytest.mark.usefixtures("fast_clock")
async def test_the_network_port_is_bare_and_needs_network_standby():
    unit = MODELS["benq-w4000i"](power="on")
    assert await replies(unit, b"\r", b"*pow=?#", port=8000) == [b"", b"*POW=ON#"]
    unit.power, unit.memory["standbynet"] = "standby", "off"
    assert await replies(unit, b"*pow=?#", port=8000) == [b""]


@pytest.mark.usefixtures("fast_clock")
async def test_a_picture_mode_needs_a_signal():
    unit = MODELS["benq-w4000i"](power="on")
    unit.has_signal = False
    assert await replies(unit, b"*appmod=?#", port=8000) == [b"*Block item#"]


@pytest.mark.usefixtures("fast_clock")
async def test_a_th685_that_is_asked_too_soon_never_answers_again():
    unit, query = MODELS["benq-th685"](), b"\r*pow=?#\r"
    assert (await replies(unit, b"\r*pow=on#\r", 28, query, 100, query))[1:] == [b"", b""]
    assert len(unit.violations) == 1


@pytest.mark.usefixtures("fast_clock")
@pytest.mark.parametrize(
    ("model", "route"),
    [("W4000i", 8000), ("W4000i", "bridge"), ("W2700", "pty"), ("W1100", "pty"), ("X3000i", "pty")],
)
async def test_benqprojector(model, route):
    unit = MODELS[f"benq-{model.lower()}"](power="on")
    async with serving([unit], route) as (server, _):
        if route == "pty":
            client = BenQProjectorSerial(server.url, unit.baudrate)
        else:
            client = BenQProjectorTelnet(server.host, server.port)
        try:
            assert await client.connect()
            assert (client.model, client.has_prompt) == (model, route != 8000)
            assert await client.send_command("ltim") == "1383"
            assert await client.send_command("con") == "50"
            assert await client.select_video_source("hdmi2")
            await client.update_volume()
            assert await client.volume_up()
            assert await client.turn_off()
        finally:
            await client.disconnect()
    assert (unit.get("source"), unit.memory["vol"], unit.power) == ("hdmi_2", "6", "cooling")
    assert unit.violations == []
