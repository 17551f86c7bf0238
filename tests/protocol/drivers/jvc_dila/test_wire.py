from hypothesis import strategies as st

from custom_components.projector_control.protocol.drivers.jvc_dila.wire import (
    Header,
    Reply,
    ReplyParser,
)
from tests.parsing import check_parser


def test_the_parser():
    frames = st.from_regex(rb"[\x06@]\x89\x01[A-Z]{2}[ -~]{0,18}\n", fullmatch=True)
    check_parser(ReplyParser, frames, b"\x06@\x89\x01\nPW")


def test_a_frame_is_found_after_noise_and_a_broken_frame():
    replies = ReplyParser().feed(b"\x00\xff@\x89\x01IP@\x89\x01PW1\n")
    assert replies == [Reply(Header.RESPONSE, b"PW", b"1")]
