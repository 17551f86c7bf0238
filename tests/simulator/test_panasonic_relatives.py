import asyncio

import pytest

from simulator.panasonic import MODELS

pytestmark = pytest.mark.usefixtures("fast_clock")

MD5 = b"dbdd2dabd3d4d68c5dd970ec0c29fa64"
SHA_256 = b"eb9357da4a4a37aa425d51f70c36ffa750582391b334c00ff98dbc8f802b2ecd"


def make(model, power="on", **options):
    unit = MODELS[f"panasonic-{model}"](power=power, **options)
    unit.token = "23181e1e"
    return unit


def talk(session, data):
    replies = [session.answer(request) for byte in data for request in session.feed(bytes([byte]))]
    return b"".join(reply.data for reply in replies if reply)


def lan(unit, data):
    return talk(unit.open_session(1024), data)


def bare(unit, text):
    return talk(unit.open_session(None), b"\x02" + text.encode() + b"\x03")[1:-1].decode()


@pytest.mark.parametrize(
    ("model", "password", "greeting", "digest"),
    [
        ("dz21k", None, b"NTCONTROL 0\r", b""),
        ("dz21k", "panasonic", b"NTCONTROL 1 23181e1e\r", MD5),
        ("dz21k", "panasonic", b"NTCONTROL 1 23181e1e\r", MD5.upper()),
        ("rq35k", "panasonic", b"NTCONTROL 2 23181e1e\r", SHA_256),
    ],
)
async def test_each_protect_mode(model, password, greeting, digest):
    unit = make(model, password=password)
    session = unit.open_session(1024)
    assert session.greeting().data == greeting
    assert talk(session, digest + b"00QPW\r") == b"00001\r"
    assert unit.violations == []


@pytest.mark.parametrize("prolonged", [False, True])
async def test_a_connection_carries_one_command_unless_prolonged(prolonged):
    unit = make("rz570")
    unit.prolonged = prolonged
    session = unit.open_session(1024)
    assert session.answer(*session.feed(b"00QPW\r")).close is not prolonged
    assert talk(session, b"00QPW\r") == (b"00001\r" if prolonged else b"")
    assert bool(unit.violations) is not prolonged


async def test_three_wrong_passwords_lock_the_right_one_out():
    unit = make("dz21k", password="panasonic")
    assert [lan(unit, b"0" * 32 + b"00PON\r") for _ in range(3)] == [b"ERRA\r"] * 3
    assert lan(unit, MD5 + b"00QPW\r") == b"ERRA 180\r"
    assert unit.reached == set()
    await asyncio.sleep(181)
    assert lan(unit, MD5 + b"00QPW\r") == b"00001\r"


@pytest.mark.parametrize(
    ("model", "power", "line", "reply"),
    [
        ("vz580", "on", b"00Q$S\r", b"ERR1\r"),
        ("rz570", "on", b"00QST\r", b"ERR1\r"),
        ("rz570", "on", b"00AVL:064\r", b"ERR2\r"),
        ("vz580", "on", b"00VCN:033\r", b"ERR2\r"),
        ("vz580", "on", b"00VCN:-5\r", b"ERR2\r"),
        ("dz21k2", "on", b"00VSE:1\r", b"ERR2\r"),
        ("rz570", "on", b"00VXX:LNSI2=+00000\r", b"ERR1\r"),
        ("rz120", "on", b"00VXX:LOPI2=00500\r", b"ERR2\r"),
        ("rq35k", "on", b"00IIS:AU1,HD3\r", b"ERR2\r"),
        ("rz570", "on", b"\x02ADZZ;QPW\x03\r", b"ERR5\r"),
        ("rz570", "standby", b"00QIN\r", b"00ER401\r"),
    ],
)
async def test_lan_violations(model, power, line, reply):
    unit = make(model, power)
    assert lan(unit, line) == reply
    assert len(unit.violations) == 1


@pytest.mark.parametrize(
    ("model", "line", "reply"),
    [
        ("dz21k", b"00QID\r", b"00DZ21KE\r"),
        ("vz580", b"00QID\r", b"ERR1\r"),
        ("dz21k", b"00OSH:1\r", b"00OSH:1\r"),
        ("dz13k", b"00QVX:NCGS5\r", b"00ER401\r"),
        ("dz13k", b"00QVT\r", b"00030\r"),
        ("rz120", b"00VMR:2048,0000,0000\r", b"00VMR:2048,0000,0000\r"),
        ("rq35k", b"00IIS:DL1:PC1\r", b"00IIS:DL1:PC1\r"),
        ("rq35k", b"00QVX:LRTS3=00\r", b"00LRTS3=00:12345\r"),
        ("rq35k", b"00QVX:SVRS0\r", b"00SVRS0=1.00.01\r"),
    ],
)
async def test_newer_replies(model, line, reply):
    unit = make(model)
    assert lan(unit, line) == reply
    assert unit.violations == []


async def test_newer_models_have_no_self_check():
    unit = make("rz570")
    assert talk(unit.open_session(None), b"\x02\x00\xfe\x03") == b"\x02\x01\xff\x03"
    assert len(unit.violations) == 1


async def test_a_home_cinema_unit_has_seven_queries():
    queries = {code for code in make("ae4000").commands if code.startswith("Q")}
    assert queries == {"QPW", "QIN", "QPM", "QSH", "QFZ", "QOT", "QWM"}


async def test_queries_are_echoed_in_standby():
    unit = make("ae4000", "standby")
    assert [bare(unit, "QPW"), bare(unit, "QPM")] == ["000", "QPM"]
    assert len(unit.violations) == 1


async def test_an_unknown_mode_is_echoed_and_ignored():
    unit = make("ae4000")
    assert [bare(unit, "VPM:VIV"), bare(unit, "QPM")] == ["VPM:VIV", "NOR"]


@pytest.mark.parametrize(("model", "reply"), [("ae4000", "OSH:0"), ("ae8000", "ER401")])
async def test_blank_toggles_and_only_the_ae4000_takes_a_parameter(model, reply):
    unit = make(model)
    assert [bare(unit, "OSH"), bare(unit, "QSH"), bare(unit, "OSH:0")] == ["OSH", "1", reply]


async def test_only_the_power_query_may_be_tried_with_an_address():
    unit = make("ae8000")
    assert bare(unit, "ADZZ;QPW") == "ER401"
    assert unit.violations == []
    assert bare(unit, "ADZZ;POF") == "ER401"
    assert (unit.power, len(unit.violations)) == ("on", 1)


async def test_a_home_cinema_unit_is_deaf_for_10_s_after_the_strike():
    unit = make("ae8000", "standby")
    assert bare(unit, "PON") == "PON"
    await asyncio.sleep(9)
    assert unit.deaf
    await asyncio.sleep(1.1)
    assert not unit.deaf
