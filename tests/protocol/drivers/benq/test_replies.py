"""Every prompt, echo and reply that owners' units have sent, as literal bytes."""

from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol import Connection, PowerState
from custom_components.projector_control.protocol.clock import now
from custom_components.projector_control.protocol.drivers.benq.wire import LineParser
from custom_components.projector_control.protocol.errors import (
    GarbledReplyError,
    InvalidCommandError,
    Refusal,
    RefusedError,
    ReplyTimeoutError,
)
from custom_components.projector_control.protocol.settings import Unrecognised
from tests.parsing import check_parser
from tests.protocol.drivers.peer import answering, read, write

from .script import SERIAL, printed, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

POWER, NAME, BRIGHTNESS = b"\r*pow=?#\r", b"\r*modelname=?#\r", b"\r*bri=?#\r"


def test_the_parser():
    frames = st.sampled_from([b"*POW=ON#", b">*bri=?#\r\r\n", b"*ltim= 1383\r\n", b"W700\r\n"])
    check_parser(LineParser, frames, b"*#>=\r\n\x00")


@pytest.mark.parametrize(
    "reply",
    [
        pytest.param(b">\x00*pow=?#\r\r\n*POW=ON#\r\n", id="the prompt as documented"),
        pytest.param(b"\r\n\x00>*pow=?#\r\r\n*POW=ON#\r\n", id="after the idle mark"),
        pytest.param(b">\r\n*POW=ON#\r\n", id="X3000i"),
        pytest.param(b"*Illegal format#\r\n>*pow=?#\r\r\n*POW=ON#\r\n", id="after stray bytes"),
    ],
)
@pytest.mark.parametrize("trickle", [False, True])
async def test_a_power_reply(reply, trickle):
    parts = [part for byte in reply for part in (bytes([byte]), 0.002)] if trickle else [reply]
    async with answering(lambda _: parts, SERIAL) as (projector, heard):
        assert await projector.driver.read_power() == "on"
    assert heard == [POWER]


async def test_a_w4000i_on_its_own_port_sends_no_prompt_or_line_end():
    lan = Connection(protocol="benq", host="scripted")
    async with scripted((POWER, b"*POW=ON#"), connection=lan) as projector:
        assert await projector.driver.read_power() == "on"


async def test_the_wrong_port_is_not_taken_for_a_projector():
    async with scripted((POWER, b"<cross-domain-policy>\n")) as projector:
        with pytest.raises(GarbledReplyError):
            await projector.driver.read_power()


@pytest.mark.parametrize(
    ("model", "key", "command", "reply", "value"),
    [
        ("W1100", "lamp_hours", "ltim", b">*ltim=?#\r\r\n*ltim= 1383\r\n", 1383),
        ("W1100", "brightness", "bri", b">*bri=?#\r\r\n*bri=?#\r\r\n*bri= 51\r\n", 51),
        ("W1110", "direct_power_on", "directpower", b"DIRECTPOWER=OFF#\r\n", False),
        ("W4000i", "picture_mode", "appmod", b"*APPMOD=HDR+#", "hdr10_plus"),
        ("W2700", "picture_mode", "appmod", b"*APPMOD=D.CINEMA#\r\n", "d_cinema"),
        ("X3000i", "aspect", "asp", b">\r\n*ASP=2.4:1#\r\n", "2_4_1"),
        ("X3000i", "hdr_brightness", "hdrbri", b">\r\n*HDRBRI=-2#\r\n", -2),
        ("X3000i", "brightness", "bri", b"*CON=7#\r\n*BRI=+#\r\n*BRI=51#\r\n", 51),
        ("X3000i", "brightness", "bri", b"*BRI=HIGH#\r\n", Unrecognised("high")),
    ],
)
async def test_a_value(model, key, command, reply, value):
    async with scripted((f"\r*{command}=?#\r".encode(), reply), model=model) as projector:
        assert await read(projector, key) == value


@pytest.mark.parametrize(
    ("reply", "model"),
    [
        (b">*modelname=?#\r\r\n*modelname=W1100#\r\n", "W1100"),
        (b">*modelname=?#\r\r\nW700\r\n", "W700"),
        (b">*modelname=?#W700\r\n", "W700"),
        (b">*modelname=?#\r\r\nW6000L\r\n", "W6000L"),
        (b">*modelname=?#\r\r\n*Illegal format#\r\n", None),
    ],
)
async def test_a_model_name(reply, model):
    async with scripted((NAME, reply)) as projector:
        await projector.driver.identify(PowerState.ON)
        assert (projector.identity.manufacturer, projector.identity.model) == ("BenQ", model)


async def test_a_w2000_loses_its_standby_name_for_good():
    steps = printed("modelname=?", "MODELNAME=W1110"), printed("modelname=?", "MODELNAME=W2000")
    async with scripted(*steps) as projector:
        for state, model in (("standby", "W1110"), ("on", "W2000"), ("standby", "W2000")):
            await projector.driver.identify(PowerState(state))
            assert projector.identity.model == model


@pytest.mark.parametrize("form", ["*{}#\r\n", "{}\r\n", "*{}#"])
@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("Illegal format", Refusal.NOT_UNDERSTOOD),
        ("Unsupported item", Refusal.UNSUPPORTED),
        ("Block item", Refusal.NOT_NOW),
    ],
)
async def test_a_refusal(form, words, reason):
    refusal = form.format(words).encode()
    steps = (BRIGHTNESS, refusal), (b"\r*blank=on#\r", b">*blank=on#\r\r\n" + refusal)
    async with scripted(*steps) as projector:
        with pytest.raises(RefusedError) as of_query:
            await read(projector, "brightness")
        with pytest.raises(RefusedError) as of_command:
            await write(projector, "picture_mute", True)
    assert of_query.value.reason is of_command.value.reason is reason


async def test_an_echo_alone_is_a_silence_to_a_query():
    async with scripted((BRIGHTNESS, b">*bri=?#\r\r\n")) as projector:
        with pytest.raises(ReplyTimeoutError) as caught:
            await read(projector, "brightness")
    assert caught.value.key == "no_reply"


async def test_a_unit_that_only_echoes_commands_is_waited_for_once():
    step = b"\r*up#\r", b">*up#\r\r\n"
    async with scripted(step, step, model="W1100") as projector:
        start = now()
        await write(projector, "up")
        between = now()
        await write(projector, "up")
        assert (round(between - start), round(now() - between)) == (5, 1)


@pytest.mark.parametrize(
    "reply",
    [
        pytest.param([b">*blank=on#\r\r\n"], id="echo"),
        pytest.param([b"*BLANK=ON#\r\n"], id="reply"),
        pytest.param([b">*blank=on#\r\r\n", 2, b"*blank=on#\r\n"], id="a slow reply like the echo"),
        pytest.param([b">*blank=on#\r\r\n" * 2, 0.2, b"*blank=on#\r\n"], id="two echoes"),
    ],
)
async def test_neither_echo_nor_reply_passes_for_the_value(reply):
    command, (query, still_off) = b"\r*blank=on#\r", printed("blank=?", "BLANK=OFF")
    script = {command: reply, query: [still_off]}
    async with answering(script.get, SERIAL) as (projector, heard):
        projector.driver.learn(model_code="W1100")
        await write(projector, "picture_mute", True)
        assert await read(projector, "picture_mute") is False
    assert heard == [command, query]


async def test_a_late_refusal_is_not_taken_for_a_change_of_power():
    replies = iter([[b"*POW=ON#\r\n"], [b"*Block item#\r\n", 0.1, b"*POW=ON#\r\n"]])
    async with answering(lambda _: next(replies), SERIAL) as (projector, _):
        assert [await projector.driver.read_power() for _ in range(2)] == ["on", "on"]


@pytest.mark.parametrize("command", ["", "pow=", "pow=on#*pow=off", "*sour=a b#", "up##", "ſour=?"])  # noqa: RUF001
async def test_a_malformed_raw_command_is_not_sent(command):
    async with scripted() as projector:
        with pytest.raises(InvalidCommandError):
            await projector.send_raw(command)
