import asyncio
import contextlib
import hashlib
import socket
import struct
from unittest.mock import patch

import pytest

from simulator.pjlink import MODELS
from simulator.pjlink.deviations import Deviations
from simulator.pjlink.fragile_server import FragileServer
from simulator.pjlink.search import SearchResponder
from simulator.request import Kind

pytestmark = pytest.mark.usefixtures("fast_clock")

PASSWORD = "JBMIAProjectorLink"
MD5 = b"5d8409bc1c3fa39749434aa3a5c38682"
SHA256 = (
    b"c14b279e603d8a5f17e849ba360f2dc5"
    b"70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692"
)
RANDOM = {4: "498e4a67", 16: "3db25e10f69c47a85adb24cf361897e0"}


@pytest.fixture(autouse=True)
def the_random_numbers_of_the_examples():
    with patch("secrets.token_hex", RANDOM.get):
        yield


def make(pjlink_class=2, **options):
    return MODELS[f"pjlink-class{pjlink_class}"](**{"power": "on", **options})


def talk(unit, *frames):
    """Return the greeting, and the answer to each frame on one connection."""
    session = unit.open_session(4352)
    replies = [session.greeting()]
    replies += [session.answer(request) for frame in frames for request in session.feed(frame)]
    return [reply and reply.data for reply in replies]


@pytest.mark.parametrize(
    "exchanges",
    [
        [(b"%1POWR ?", b"1"), (b"%1POWR 0", b"OK"), (b"%1POWR ?", b"2")],
        [(b"%2INPT 3A", b"OK"), (b"%2INPT ?", b"3A"), (b"%2INNM ?3A", b"HDBaseT")],
        [(b"%1INST ?", b"31 32 11 21 51 41"), (b"%2INST ?", b"31 32 11 21 51 3A 41 61")],
        [(b"%1AVMT 21", b"OK"), (b"%1AVMT ?", b"21"), (b"%1AVMT 11", b"OK"), (b"%1AVMT ?", b"31")],
        [(b"%1AVMT 31", b"OK"), (b"%1AVMT 20", b"OK"), (b"%1AVMT ?", b"11")],
        [(b"%1ERST ?", b"000000"), (b"%1LAMP ?", b"1200 1"), (b"%1CLSS ?", b"2")],
        [(b"%2FREZ 1", b"OK"), (b"%2FREZ ?", b"1"), (b"%2IRES ?", b"1920x1080")],
        [(b"%1powr ?", b"1"), (b"%1Avmt 11", b"OK"), (b"%1avmt ?", b"11")],
        [(b"%1POWR 1", b"OK"), (b"%1POWR ?", b"1")],
        [(b"%2SVOL 1", b"OK")] * 15,
        [(b"%1NAME ?", b"Salle de r\xc3\xa9union")],
    ],
)
async def test_commands(exchanges):
    unit = make()
    replies = talk(unit, *(request + b"\r" for request, _ in exchanges))
    assert replies == [
        b"PJLINK 0\r",
        *(b"%b=%b\r" % (sent[:6], value) for sent, value in exchanges),
    ]
    assert unit.violations == []


@pytest.mark.parametrize(
    ("options", "frame", "reply"),
    [
        ({}, b"%1ABCD ?\r", b"%1ABCD=ERR1\r"),
        ({}, b"%2POWR ?\r", b"%2POWR=ERR1\r"),
        ({"pjlink_class": 1}, b"%2FREZ ?\r", b"%2FREZ=ERR1\r"),
        ({}, b"%1POWR 2\r", b"%1POWR=ERR2\r"),
        ({}, b"%1INPT 3A\r", b"%1INPT=ERR2\r"),
        ({}, b"%1INPT 19\r", b"%1INPT=ERR2\r"),
        ({}, b"%2INNM ?19\r", b"%2INNM=ERR2\r"),
        ({}, b"%2SVOL ?\r", b"%2SVOL=ERR2\r"),
        ({"power": "standby"}, b"%1INPT 31\r", b"%1INPT=ERR3\r"),
        ({"power": "standby"}, b"%1AVMT ?\r", b"%1AVMT=ERR3\r"),
        ({"power": "cooling"}, b"%1POWR 1\r", b"%1POWR=ERR3\r"),
        ({"power": "warming"}, b"%1POWR 0\r", b"%1POWR=ERR3\r"),
        ({}, b"%1POWR?\r", None),
        ({}, b"PJLINK 2\r", None),
        ({}, MD5 + b"%1POWR ?\r", None),
        ({}, b"\xff" * 232, None),
    ],
)
async def test_a_violation_changes_nothing_and_the_next_request_works(options, frame, reply):
    unit = make(**options)
    before = unit.snapshot()
    assert talk(unit, frame, b"%1ERST ?\r")[1:] == [reply, b"%1ERST=000000\r"]
    assert (len(unit.violations), unit.snapshot()) == (1, before)


async def test_asking_for_a_part_that_is_not_fitted_is_no_violation():
    unit = make(lamps=0)
    assert talk(unit, b"%1LAMP ?\r")[1] == b"%1LAMP=ERR1\r"
    assert (unit.violations, unit.refusals) == ([], ["%1LAMP ?"])


async def test_kinds():
    frames = b"%1POWR ?\r%1POWR 1\r%1POWR 0\r%2INNM ?31\r%1AVMT 11\r%2SVOL 1\rPJLINK 2\rx\r"
    assert [request.kind for request in make().open_session(4352).feed(frames)] == [
        *(Kind.POWER_QUERY, Kind.POWER_ON, Kind.POWER_OFF, Kind.QUERY),
        *(Kind.SET, Kind.PRESS, Kind.HANDSHAKE, Kind.MALFORMED),
    ]


async def test_the_md5_vector():
    replies = talk(make(password=PASSWORD), MD5 + b"%1POWR ?\r", b"%1CLSS ?\r")
    assert replies == [b"PJLINK 1 498e4a67\r", b"%1POWR=1\r", b"%1CLSS=2\r"]


async def test_the_power_on_example_and_a_digest_that_is_repeated():
    unit = make(password=PASSWORD, power="standby")
    replies = talk(unit, MD5 + b"%1POWR 1\r", MD5 + b"%1POWR ?\r")
    assert (replies[1:], unit.violations) == ([b"%1POWR=OK\r", b"%1POWR=3\r"], [])


async def test_the_input_is_not_told_while_it_is_being_switched():
    unit = make()
    unit.switching_time = 2
    assert talk(unit, b"%1INPT 11\r", b"%1INPT ?\r")[1:] == [b"%1INPT=OK\r", b"%1INPT=ERR3\r"]
    assert unit.violations == []


async def test_the_sha256_vector():
    replies = talk(make(password=PASSWORD), b"PJLINK 2\r", SHA256 + b"%1POWR ?\r")
    assert replies[1:] == [b"PJLINK 2 3db25e10f69c47a85adb24cf361897e0\r", b"%1POWR=1\r"]


@pytest.mark.parametrize("login", [b"", MD5])
async def test_a_wrong_password_is_rejected_after_2_s_and_nothing_is_done(login):
    unit = make(password="another")
    session = unit.open_session(4352)
    reply = session.answer(*session.feed(login + b"%1POWR 0\r"))
    assert (reply.data, reply.delay, reply.close) == (b"PJLINK ERRA\r", 2, False)
    assert session.answer(*session.feed(b"%1POWR 0\r")) is None
    assert (unit.power, unit.wrong_digests) == ("on", 1)


@pytest.mark.parametrize(
    ("inquiry", "reply"),
    [
        ("ERR1", b"PJLINK ERR1\r"),
        ("ERR2", b"PJLINK ERR2\r"),
        ("ERRA", b"PJLINK ERRA\r"),
        ("echo", b"PJLINK 2\r"),
        ("close", b""),
        ("silence", None),
        ("blocked", None),
    ],
)
async def test_older_units_asked_about_sha256(inquiry, reply):
    unit = make(password=PASSWORD, inquiry=inquiry)
    assert talk(unit, b"PJLINK 2\r", MD5 + b"%1POWR ?\r")[1:] == [reply, None]
    await asyncio.sleep(29)
    assert (talk(unit) == [None]) is (inquiry == "blocked")
    await asyncio.sleep(2)
    assert talk(unit, MD5 + b"%1POWR ?\r")[1] == b"%1POWR=1\r"


@pytest.mark.parametrize("taken", [False, True])
async def test_the_short_sha256_form(taken):
    unit = make(password=PASSWORD, deviations=Deviations(takes_short_sha256=taken))
    login = hashlib.sha256(b"498e4a67JBMIAProjectorLink").hexdigest().encode()
    assert talk(unit, login + b"%1POWR ?\r")[1] == (b"%1POWR=1\r" if taken else b"PJLINK ERRA\r")


@pytest.mark.parametrize(
    ("deviation", "frame", "heard"),
    [
        ({"lower_case_replies": True}, b"%1POWR ?\r", b"PJLINK 0\r%1powr=0\r"),
        ({"lower_case_greeting": True}, b"", b"pjlink 0\r"),
        ({"padding": b"\0", "line_end": b"\r\n"}, b"", b"\0PJLINK 0\r\n"),
        ({"unasked_power": True}, b"%1POWR 1\r", b"PJLINK 0\r%1POWR=OK\r%1powr=0\r"),
        ({"class_wording": "Class {}"}, b"%1CLSS ?\r", b"PJLINK 0\r%1CLSS=Class 2\r"),
        ({"encoding": "latin-1"}, b"%1NAME ?\r", b"PJLINK 0\r%1NAME=Salle de r\xe9union\r"),
        ({"evaded": {"POWR"}, "evasion": "OK"}, b"%1POWR ?\r", b"PJLINK 0\r%1POWR=OK\r"),
        ({"one_command_per_connection": True}, b"%1POWR ?\r" * 2, b"PJLINK 0\r%1POWR=0\r"),
        ({"no_network_in_standby": True}, b"%1POWR ?\r", b""),
        ({"erra_as_greeting": True}, b"%1POWR ?\r", b"PJLINK ERRA\r"),
    ],
)
async def test_deviations(deviation, frame, heard):
    unit = make(power="standby", deviations=Deviations(**deviation))
    assert b"".join(filter(None, talk(unit, frame))) == heard


@pytest.mark.parametrize("abruptly", [False, True])
async def test_an_abrupt_close_puts_a_fragile_port_out_of_order(abruptly):
    async with FragileServer([make()], lan_port=4352) as server:
        reader, writer = await asyncio.open_connection(server.host, server.port)
        await reader.readuntil(b"\r")
        if abruptly:
            writer.get_extra_info("socket").setsockopt(
                socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0)
            )
        writer.close()
        await asyncio.sleep(1)
        reader, writer = await asyncio.open_connection(server.host, server.port)
        with contextlib.closing(writer):
            assert await reader.read(9) == (b"" if abruptly else b"PJLINK 0\r")


@pytest.mark.parametrize(
    ("pjlink_class", "datagram", "answer"),
    [(2, b"%2SRCH\r", b"%2ACKN=02:00:00:00:00:2a\r"), (2, b"%2SRCH", None), (1, b"%2SRCH\r", None)],
)
@pytest.mark.parametrize("to_fixed_port", [False, True])
async def test_the_search(pjlink_class, datagram, answer, to_fixed_port):
    unit, loop = make(pjlink_class), asyncio.get_running_loop()
    if pjlink_class == 2:
        unit.set("mac", "02000000002A")
    with (
        socket.socket(type=socket.SOCK_DGRAM) as sender,
        socket.socket(type=socket.SOCK_DGRAM) as other,
    ):
        for each in (sender, other):
            each.setblocking(False)
            each.bind(("127.0.0.1", 0))
        reply_port = other.getsockname()[1] if to_fixed_port else None
        async with SearchResponder(
            unit, "127.0.0.1", port=0, delay=9, reply_port=reply_port
        ) as udp:
            sender.sendto(datagram, (udp.host, udp.port))
            heard = None
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(30):
                    heard = await loop.sock_recv(other if to_fixed_port else sender, 100)
    assert heard == answer
