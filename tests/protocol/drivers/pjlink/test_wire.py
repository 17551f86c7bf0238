from hypothesis import strategies as st
import pytest

from custom_components.projector_control.protocol.drivers.pjlink.wire import Line, LineParser
from tests.parsing import check_parser


def test_the_parser():
    replies = st.from_regex(rb"\x00?%[12][A-Za-z0-9]{4}=[ -~]{0,128}\r\n?", fullmatch=True)
    check_parser(LineParser, replies | st.just(b"PJLINK 1 498e4a67\r"), b"%12=\r\n\x00PJLINK ")


@pytest.mark.parametrize(
    ("data", "line"),
    [
        (bytes.fromhex("25 31 70 6F 77 72 3D 30 0D"), Line("POWR", "0")),
        (b"\x00\x00%1PO\x00WR=1\x00\r", Line("POWR", "1")),
        (b"\r\n\r\n%1POWR=1\n", Line("POWR", "1")),
        (b"PJLINK 0\r\n", Line("PJLINK", "0")),
        (b"%1INFO=\r", Line("INFO", "")),
        (b"%1NAME=Caf\xc3\xa9\r", Line("NAME", "Café")),
        (b"%1NAME=Caf\xe9\r", Line("NAME", "Café")),
        (b"%1NAME=a\x1bb \r", Line("NAME", "a b")),
        (b"%1NAME=PJLINK ERRA\r", Line("NAME", "PJLINK ERRA")),
    ],
)
def test_lines(data, line):
    assert LineParser().feed(data) == [line]
