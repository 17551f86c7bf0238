from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol.drivers.hitachi.wire import (
    Reply,
    ReplyParser,
    Status,
    digest,
    envelope,
)
from tests.parsing import check_parser

from .script import GET_POWER

REPLIES = st.sampled_from([b"\x06", b"\x15"]) | st.builds(
    bytes.__add__, st.sampled_from([b"\x1c", b"\x1d", b"\x1f"]), st.binary(min_size=2, max_size=2)
)


@pytest.mark.parametrize("tail", [b"", b"\x1d"])
@pytest.mark.slow
def test_the_parser(tail):
    frames = REPLIES.map(lambda reply: reply + tail) | st.just(b"a572f60c")
    check_parser(lambda: ReplyParser(enveloped=bool(tail)), frames, b"\x06\x15\x1c\x1d\x1fa5")


def test_data_is_never_taken_for_a_reply_or_a_challenge():
    assert ReplyParser().feed(b"\x1d\x06\x15\x1dabcdef01") == [
        Reply(Status.DATA, b"\x06\x15"),
        Reply(Status.DATA, b"ab"),
    ]


def test_the_envelope():
    assert envelope(GET_POWER, 1) == b"\x02\x0d" + GET_POWER + b"\xed\x01"


def test_the_digests():
    assert digest(b"a572f60c", "password") == b"e3d97429adffa11bce1f7275813d4bde"
    assert digest(b"a572f60c", "") == b"eeabf13e7ada86d7a67f0c33ed1d19cf"
