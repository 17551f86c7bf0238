from functools import reduce
from operator import or_

from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol.drivers.sony_sdcp.wire import (
    NetworkParser,
    Reply,
    SerialParser,
    without_community,
)
from tests.parsing import check_parser

WORD = st.binary(min_size=2, max_size=2)


def serial_frame(item, kind, data):
    body = item + kind + data
    return b"\xa9" + body + bytes([reduce(or_, body), 0x9A])


def test_the_serial_parser():
    frames = st.builds(serial_frame, WORD, st.sampled_from([b"\x02", b"\x03"]), WORD)
    check_parser(SerialParser, frames, b"\xa9\x9a\x02\x03\xff")


def test_the_network_parser():
    def frame(item, data):
        return b"\x02\x0aSONY\x01" + item + bytes([len(data)]) + data

    check_parser(NetworkParser, st.builds(frame, WORD, st.binary(max_size=24)), b"\x02\x0a\x00\x01")


@pytest.mark.parametrize(
    ("heard", "data"),
    [
        ("A9 01 13 02 00 A9 BB 9A", [b"\x00\xa9"]),
        ("A9 01 13 02 00 9A 9B 9A", [b"\x00\x9a"]),
        # Half a frame, and then a whole one.
        ("A9 01 13 A9 01 13 02 00 04 17 9A", [b"\x00\x04"]),
        # The sum of the bytes, where their OR belongs.
        ("A9 01 13 02 00 04 1A 9A", []),
        # An echo of our own query.
        ("A9 01 13 01 00 00 13 9A", []),
    ],
)
def test_a_serial_frame_is_known_by_its_length_and_check_byte(heard, data):
    assert SerialParser().feed(bytes.fromhex(heard)) == [Reply(item=0x113, data=it) for it in data]


@pytest.mark.parametrize(
    ("data", "masked"),
    [
        (b"\x02\x0aHome\x01\x01\x02\x00" * 2, b"\x02\x0a****\x01\x01\x02\x00" * 2),
        (b"\xff\x02\x0aHome\x01", b"\xff\x02\x0a****\x01"),
        (b"\x02\x0aHom", b"\x02\x0a***"),
        # 2625 lamp hours look like the start of a header.
        (b"\x02\x0aHome\x01\x01\x13\x02\x0aA", b"\x02\x0a****\x01\x01\x13\x02\x0aA"),
    ],
)
def test_only_the_community_is_masked(data, masked):
    assert without_community(data) == masked
