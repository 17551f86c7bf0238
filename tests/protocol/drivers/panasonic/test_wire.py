from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol.drivers.panasonic.wire import (
    IDS,
    Binary,
    ReplyParser,
)
from tests.parsing import check_parser


def test_the_parser_survives_any_split_and_any_junk():
    text = st.from_regex(rb"[ -~]{1,20}", fullmatch=True)
    payload = st.one_of(
        st.just(b"\xff"),
        st.binary(min_size=8, max_size=8).map(b"\xfe".__add__),
        st.binary(min_size=3, max_size=3).map(b"\xb3\x7c".__add__),
    )
    binary = st.tuples(st.binary(min_size=1, max_size=1), payload).map(b"".join)
    frames = (text | binary).map(lambda body: b"\x02" + body + b"\x03")
    check_parser(ReplyParser, frames, b"\x02\x03\xfe\xff\xb3\x7c0")


@pytest.mark.parametrize("unit", [0x01, 0x02, 0x03, 0x30, 0x40])
def test_a_binary_reply_is_cut_by_length(unit):
    payload = bytes.fromhex("FE 03 02 31 03 02 03 02 03")
    data = b"\x02" + bytes([unit]) + payload + b"\x03\x02001\x03"
    assert ReplyParser().feed(data) == [Binary(unit, payload), "001"]


def test_a_broken_frame_does_not_swallow_the_next():
    assert ReplyParser().feed(b"\x0200\x02\x02RG1\x03") == ["RG1"]


def test_both_spellings_of_an_id_are_the_manuals():
    printed = {"ADZZ": 0x00, "AD01": 0x01, "AD10": 0x0A, "AD64": 0x40, "AD0A": 0x80, "AD0Z": 0x99}
    assert printed.items() <= IDS.items()
    assert len(IDS) == 1 + 64 + 26
