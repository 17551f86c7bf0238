from hypothesis import strategies as st

from custom_components.projector_control.protocol.drivers.jvc_hd2k.wire import (
    InternalError,
    ReplyParser,
    Tally,
)
from tests.parsing import check_parser

FRAMES = [b"@1 0\r", b"@F A0B\r", b"@1 0 08CA 0\r", b"@1 0 HD2K/R-00134\0\r", b"&1 E03 00A0 1F20\r"]


def test_the_parser():
    check_parser(ReplyParser, st.sampled_from(FRAMES), b"@&\r\0 01")


def test_junk_an_echo_and_a_broken_frame_do_not_hide_the_next():
    data = b"?1 Z03\r\xff\x00@1 0 00&2 E07 0000 0000\r@1 0 \xf8\r\n@1 0 0001\r"
    assert ReplyParser().feed(data) == [InternalError("2", "E07"), Tally("1", "0", "0001")]
