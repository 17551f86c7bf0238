"""The command block."""

from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol.drivers.sony_vph.replies import ReplyParser
from custom_components.projector_control.protocol.drivers.sony_vph.wire import (
    Frame,
    FrameParser,
    Index,
    build_frame,
)
from tests.parsing import check_parser

from .script import reply

UNIT = Index(1, 1, 1)
# From a control module for a later Sony, whose CMD3 is 80.
FOREIGN = bytes.fromhex(
    "A5 01 00 01 00 01 03 00 01 00 01 17 00 80 08 00 06 40 54 2E 00 00 00 A1 5A"
)


@pytest.mark.parametrize("make_parser", [FrameParser, lambda: ReplyParser(UNIT, lambda: None)])
def test_the_parser(make_parser):
    frames = st.binary(max_size=140).map(lambda data: reply("10 20" + data.hex()))
    check_parser(make_parser, frames, b"\xa5\x5a\x00\x01\x02\x03\x10")


def test_a_frame_from_another_program():
    data = bytes.fromhex("40 54 2E 00 00 00")
    assert FrameParser().feed(FOREIGN) == [Frame(UNIT, Index(3, 1, 1), b"\x17\x00", data)]


def test_the_manuals_example_of_383_bytes():
    built = build_frame(UNIT, b"\x13\x81" + bytes(383))
    assert (built[14:17], len(built)) == (b"\x81\x02\x7f", 17 + 383 + 2)
    assert [len(frame.data) for frame in FrameParser().feed(built)] == [383]


def test_a_frame_inside_data_is_only_data():
    assert [frame.data for frame in FrameParser().feed(reply("10 20" + FOREIGN.hex()))] == [FOREIGN]


@pytest.mark.parametrize("position", range(len(FOREIGN)))
def test_a_damaged_frame_is_dropped_and_the_next_is_found(position):
    damaged = bytearray(FOREIGN)
    damaged[position] ^= 0x20
    assert FrameParser().feed(bytes(damaged) + FOREIGN) == FrameParser().feed(FOREIGN)
