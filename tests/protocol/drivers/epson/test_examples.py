"""Epson's worked examples and owners' captures, as literal bytes."""

import pytest

from custom_components.projector_control.protocol import Identity
from custom_components.projector_control.protocol.drivers.epson import models
from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    ControllerBusyError,
    GarbledReplyError,
    NotAppliedError,
    PasswordRequiredError,
    ProtocolBlockedError,
    RefusedError,
)

from .script import CONNECT, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")


def having(*keys):
    return Identity(facts={"learned": {"present": list(keys)}})


async def test_a_session_begins_with_the_connect_message():
    async with scripted({}) as (projector, sent):
        assert await projector.read_power() == "on"
    assert sent == [CONNECT, b"PWR?\r"]


async def test_the_monitor_password_goes_in_a_header():
    async with scripted({}, password="abcd1234") as (projector, sent):
        await projector.read_power()
    assert sent[0] == bytes.fromhex(
        "45 53 43 2F 56 50 2E 6E 65 74 10 03 00 00 00 01"
        "01 01 61 62 63 64 31 32 33 34 00 00 00 00 00 00 00 00"
    )


async def test_a_password_that_is_too_long_is_not_cut_short():
    verdict = CONNECT[:14] + b"\x41\x00"
    async with scripted({}, verdict=verdict, password="x" * 17) as (projector, sent):
        with pytest.raises(AuthenticationError, match="rejected"):
            await projector.read_power()
    assert sent == [CONNECT]


async def test_the_refusal_of_a_qb1000_names_the_setting():
    verdict = bytes.fromhex("45 53 43 2F 56 50 2E 6E 65 74 10 03 00 00 45 00")
    async with scripted({}, verdict=verdict) as (projector, sent):
        with pytest.raises(ProtocolBlockedError, match='Command Communication to "Compatible"'):
            await projector.read_power()
    assert sent == [CONNECT]


@pytest.mark.parametrize(
    ("status", "password", "error"),
    [
        (0x41, None, PasswordRequiredError),
        (0x43, "wrong", AuthenticationError),
        (0x53, None, ControllerBusyError),
        (0x55, None, ProtocolBlockedError),
        (0x00, None, GarbledReplyError),
    ],
)
async def test_each_status_has_its_error(status, password, error):
    verdict = CONNECT[:14] + bytes([status, 0])
    async with scripted({}, verdict=verdict, password=password) as (projector, _):
        with pytest.raises(error) as caught:
            await projector.read_power()
    assert caught.type is error


@pytest.mark.parametrize(
    ("reply", "state"),
    [
        (b"PWR=00\r:", "standby"),
        (b"PWR=03\r:", "cooling"),
        (b"PWR=04\r:", "standby"),
        (b"PWR=05\r:", "fault"),
        (b"PWR=07\r:", "standby"),
        (b"PWR=09\r:", "standby"),
        (b"IMEVENT=0001 02 00000000 00000000 T1 F1\r:PWR=02\r:", "warming"),
        (b"PWR=02\r:IMEVENT=0001 02 00000002 00000000 T1 F1\r:", "warming"),
        # In an event 03 is on, and in the reply it is cooling.
        (b"IMEVENT=0001 03 00000002 00000000 T1 F1\r:PWR=01\r:", "on"),
        (b"IMEVENT=0001 01 0001 0001\r:PWR=01\r:", "on"),
    ],
)
async def test_power_is_what_the_query_says_and_an_event_is_a_cue(reply, state):
    async with scripted({b"PWR?\r": reply}) as (projector, _):
        projector.poller._begin_round()
        assert await projector.read_power() == state
        assert (projector.poller.interval == 0) == (b"IMEVENT" in reply)


@pytest.mark.parametrize("cut", [0, 3, 26, 40])
async def test_the_colon_of_an_event_acknowledges_nothing(cut):
    event = b"IMEVENT=0001 03 00000002 00000000 T1 F1\r:"
    replies = {b"PWR?\r": b"PWR=01\r:" + event[:cut], b"KEY 3C\r": [event[cut:], b"ERR\r:"]}
    async with scripted(replies) as (projector, _):
        await projector.read_power()
        with pytest.raises(RefusedError, match="without giving a reason"):
            await projector.write("menu")


@pytest.mark.parametrize(
    ("key", "query", "reply", "value"),
    [
        ("lamp_hours", b"LAMP?\r", b"LAMP=1234\r:", 1234),
        ("lamp_2_hours", b"LAMP?\r", b"LAMP=1234 987\r:", 987),
        ("source", b"SOURCE?\r", b"SOURCE=11\r:", "computer_1"),
        ("source", b"SOURCE?\r", b"SOURCE=1F\r:", "computer_1"),
        ("source", b"SOURCE?\r", b"SOURCE=A0\r:", "hdmi_2"),
        ("source", b"SOURCE?\r", b"SOURCE=D0\r:", "wireless_hd"),
        ("aspect", b"ASPECT?\r", b"ASPECT=20 30\r:", "auto"),
        ("aspect", b"ASPECT?\r", b"ASPECT=20\r:", "16_9"),
        ("picture_mode", b"CMODE?\r", b"CMODE=0C\r:", "bright_cinema"),
        ("picture_mute", b"MUTE?\r", b"MUTE=ON\r:", True),
        ("brightness", b"BRIGHT?\r", b"BRIGHT=126\r:", 50),
        ("brightness", b"BRIGHT?\r", b"BRIGHT=256\r:", None),
        ("volume", b"VOL?\r", b"VOL=73\r:", 6),
        ("keystone_vertical", b"VKEYSTONE?\r", b"VKEYSTONE=125\r:", 0),
        ("signal", b"SIGNAL?\r", b"SIGNAL=02\r:", True),
        ("signal", b"SIGNAL?\r", b"SIGNAL=FF\r:", False),
        ("content_type", b"DYNRANGE?\r", b"DYNRANGE=21\r:", "hdr10"),
        ("hdr10_level", b"HDRPQ?\r", b"HDRPQ=12\r:", 12),
        # On some families this is the third of five levels, and no percentage.
        ("light_output", b"LUMLEVEL?\r", b"LUMLEVEL=03\r:", None),
        ("fan_error", b"ERR?\r", b"ERR=00\r:", False),
        ("fan_error", b"ERR?\r", b"ERR=01\r:", True),
        ("air_flow_error", b"ERR?\r", b"ERR=0D\r:", True),
        ("unknown_error", b"ERR?\r", b"ERR=FF\r:", True),
        ("unknown_error", b"ERR?\r", b"ERR=04\r:", False),
    ],
)
async def test_replies(key, query, reply, value):
    async with scripted({query: reply}, identity=having(key)) as (projector, _):
        assert await projector.read(key) == value


@pytest.mark.parametrize(
    ("key", "value", "command", "read_back"),
    [
        ("source", "hdmi_2", b"SOURCE A0\r", b"SOURCE=A0\r:"),
        ("picture_mode", "vivid", b"CMODE 23\r", b"CMODE=23\r:"),
        ("picture_mute", True, b"MUTE ON\r", b"MUTE=ON\r:"),
        ("contrast", 100, b"CONTRAST 253\r", b"CONTRAST=253\r:"),
        ("lens_memory", "memory_10", b"POPLP 0A\r", b""),
        ("video_memory", "memory_1", b"POPMEM 02 01\r", b""),
        ("lens_memory_delete", "memory_2", b"ERASELP 02\r", b""),
        ("lens_shift_horizontal_increase", None, b"HLENS INC\r", b""),
        ("back", None, b"KEY 3D\r", b""),
    ],
)
async def test_commands(key, value, command, read_back):
    replies = {command: b":", command.split()[0] + b"?\r": read_back}
    async with scripted(replies, identity=models.HOME_LASER) as (projector, sent):
        await projector.write(key, value, confirm=True)
    assert [line for line in sent[1:] if b"?" not in line] == [command]


async def test_a_level_that_lands_further_off_than_rounding_explains_has_failed():
    replies = {b"BRIGHT 177\r": b":", b"BRIGHT?\r": b"BRIGHT=126\r:"}
    async with scripted(replies) as (projector, _):
        with pytest.raises(NotAppliedError):
            await projector.write("brightness", 70)


async def test_the_source_list_of_an_ls11000():
    async with scripted({b"SOURCELIST?\r": b"SOURCELIST=30 HDMI1 A0 HDMI2\r:"}) as (projector, _):
        await projector.connect()
        source = projector.settings["source"]
    assert source.options == {"hdmi_1": "30", "hdmi_2": "A0"}
    assert source.labels == {"hdmi_1": "HDMI1", "hdmi_2": "HDMI2"}


async def test_a_mode_that_no_document_has_can_be_chosen_once_it_has_been_seen():
    replies = {b"CMODE?\r": b"CMODE=2F\r:", b"CMODE 2F\r": b":"}
    async with scripted(replies) as (projector, _):
        assert await projector.read("picture_mode") == "mode_2f"
    async with scripted(replies, identity=projector.identity) as (projector, sent):
        await projector.write("picture_mode", "mode_2f")
    assert b"CMODE 2F\r" in sent


async def test_stray_bytes_that_spoil_the_power_query_are_no_state():
    async with scripted({b"PWR?\r": b"ERR\r:"}) as (projector, _):
        with pytest.raises(RefusedError):
            await projector.read_power()
        assert projector.state.power is None


async def test_a_raw_reply_keeps_its_lines():
    corners = b"QC=0 0\r1919 0\r1919 1079\r0 1079\r:"
    async with scripted({b"QC?\r": corners}) as (projector, _):
        assert await projector.send_raw("QC?") == "QC=0 0\n1919 0\n1919 1079\n0 1079"
