"""Framing, levels and the search's answer, without a connection."""

from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol import Identity
from custom_components.projector_control.protocol.drivers.epson import levels, sources
from custom_components.projector_control.protocol.drivers.epson.search import SEARCH_METHOD
from custom_components.projector_control.protocol.drivers.epson.wire import ReplyParser
from tests.parsing import check_parser

HELLO = bytes.fromhex("45 53 43 2F 56 50 2E 6E 65 74 10 01 00 00 00 00")
ANSWER = HELLO[:14] + b"\x20\x01" + b"\x03\x01EBC7A1F2" + bytes(8)


def test_the_parser():
    frames = st.sampled_from([b":", b"ERR\r:", b"PWR=01\r:", b"IMEVENT=0001 01 0001 0001\r:"])
    check_parser(ReplyParser, frames, b":\r=")


def test_a_refusal_is_not_the_answer_to_the_error_query():
    refusal, answer = ReplyParser().feed(b"ERR\r:ERR=00\r:")
    assert refusal.refused
    assert (answer.refused, answer.name, answer.value) == (False, "ERR", "00")


def test_a_colon_inside_a_value_ends_nothing():
    (reply,) = ReplyParser().feed(b"SOURCELIST=30 Rack:1\r:")
    assert reply.value == "30 Rack:1"


@pytest.mark.parametrize(
    ("steps", "known"),
    [
        (49, {0: 0, 1: 5, 2: 10, 3: 15, 4: 20, 5: 26, 24: 125, 48: 250}),
        (65, {0: 0, 1: 3, 2: 7, 32: 126, 64: 252}),
        (21, {0: 0, 1: 12, 2: 24, 3: 36, 4: 48, 5: 60, 6: 73, 20: 243}),
        (101, {0: 0, 1: 2, 50: 126, 100: 253}),
    ],
)
def test_levels_are_those_of_the_public_tables(steps, known):
    assert {step: levels.to_wire(step, steps) for step in known} == known
    assert [levels.from_wire(value, steps) for value in known.values()] == list(known)
    assert levels.from_wire(255, steps) == steps - 1


def test_a_source_list_has_a_caret_for_a_space():
    listed = sources.parse_list("30 HDMI1 51 USB^Display 1F Computer")
    assert listed == {"30": "HDMI1", "51": "USB Display", "10": "Computer"}


def test_the_search_asks_with_the_hello_message():
    assert (SEARCH_METHOD.question, SEARCH_METHOD.port) == (HELLO, 3629)


@pytest.mark.parametrize(
    ("datagram", "told"),
    [
        (ANSWER, Identity(name="EBC7A1F2")),
        (ANSWER[:20], Identity()),
        (HELLO, None),
        (ANSWER[:15], None),
        (b"%2ACKN=00:11:22:33:44:55\r", None),
    ],
)
def test_only_an_answer_to_the_search_counts(datagram, told):
    assert SEARCH_METHOD.parse(datagram) == told
