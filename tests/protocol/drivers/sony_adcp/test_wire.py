from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol.drivers.sony_adcp import wire
from custom_components.projector_control.protocol.errors import InvalidCommandError
from tests.parsing import check_parser

LINES = [b"ok\r\n", b'"standby"\r\n', b"-30\r\n", b'[{"main":"2.000"}]\r\n', b"err_cmd\r\n"]


def test_the_parser():
    check_parser(wire.LineParser, st.sampled_from(LINES), b'\r\n"[\0')


def test_a_line_that_noise_has_hit_is_not_taken_for_what_is_left_of_it():
    assert wire.LineParser().feed(b"1\xff0\r\n\0\xff41\r\n") == ["41"]


def test_the_end_of_a_line_that_is_too_long_is_no_line():
    parser = wire.LineParser()
    assert parser.feed(b"\xff" * 5000) + parser.feed(b"50\r\nok\r\n") == ["ok"]


@pytest.mark.parametrize("word", ['a"', "a\r\npower", "a b", "--reset", "é", "", "a" * 41, "a\n"])
def test_a_word_that_could_change_the_line_is_never_sent(word):
    with pytest.raises(InvalidCommandError):
        wire.Command("input").select(word)
