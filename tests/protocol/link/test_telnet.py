"""Telnet's bytes, from RFC 854, RFC 2217 and what ser2net 4.3.11 sends."""

import pytest

from custom_components.projector_control.protocol.link.telnet import (
    PortSettings,
    TelnetClient,
    opens_as_telnet,
)

SER2NET_OPENING = bytes.fromhex("FFFB03 FFFD03 FFFB01 FFFE01 FFFD00 FFFB00 FFFD2C")


def client(settings=None):
    telnet = TelnetClient(settings)
    telnet.take_outgoing()
    return telnet


def test_it_asks_for_binary_and_refuses_the_rest():
    telnet = TelnetClient()
    assert telnet.take_outgoing() == bytes.fromhex("FFFB00 FFFD00 FFFB03 FFFD03")
    assert not telnet.ready
    assert telnet.feed(SER2NET_OPENING + b"hello") == b"hello"
    assert telnet.take_outgoing() == bytes.fromhex("FFFE01 FFFC2C")
    assert telnet.ready


def test_settings_follow_the_servers_agreement_once():
    telnet = client(PortSettings(38400, "E"))
    telnet.feed(bytes.fromhex("FFFB03"))
    assert not telnet.ready
    telnet.feed(bytes.fromhex("FFFD2C FFFD2C"))
    assert telnet.ready
    assert telnet.take_outgoing() == bytes.fromhex(
        "FFFA2C 01 00009600 FFF0  FFFA2C 02 08 FFF0  FFFA2C 03 03 FFF0"
        "FFFA2C 04 01 FFF0  FFFA2C 05 01 FFF0"
    )


def test_a_server_without_rfc_2217_is_sent_no_settings():
    telnet = client(PortSettings(38400, "E"))
    telnet.feed(bytes.fromhex("FFFE2C"))
    assert (telnet.ready, telnet.take_outgoing()) == (True, b"")


@pytest.mark.parametrize("size", [1, 2, 3, 100])
def test_data_is_found_between_commands_however_it_is_split(size):
    received = bytes.fromhex("1D FFFF FFF1 FFFA2C6B FFFF F0 FFF0 FFFF FFFB00 0D00 FB")
    telnet = client()
    data = b"".join(telnet.feed(received[at : at + size]) for at in range(0, len(received), size))
    assert data == bytes.fromhex("1D FF FF 0D 00 FB")


def test_cr_is_padded_only_where_binary_is_refused():
    telnet = client()
    assert telnet.encode(b"\xff\r") == b"\xff\xff\r"
    telnet.feed(bytes.fromhex("FFFD00 FFFB00 FFFE00 FFFC00"))
    assert telnet.take_outgoing() == bytes.fromhex("FFFC00 FFFE00")
    assert telnet.encode(b"\xff\r") == b"\xff\xff\r\0"
    assert telnet.feed(b"\r\0\0") == b"\r\0"


@pytest.mark.parametrize(
    ("first_bytes", "expected"),
    [
        (SER2NET_OPENING.hex(), True),
        ("FFFB01 FFFB03", True),
        ("FF", None),
        ("FFFB03 FF", None),
        ("FFFF", False),
        ("FFFB03 00", False),
        ("FFFB00 FFFB00", False),
        ("FFFB80 FFFD03", False),
        ("1D FFFB03 FFFD03", False),
    ],
)
def test_what_counts_as_an_opening(first_bytes, expected):
    assert opens_as_telnet(bytes.fromhex(first_bytes)) is expected
