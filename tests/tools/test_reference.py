"""The settings pages can be searched for any key, and say which models have it."""

import re

import pytest

from custom_components.projector_control.protocol import DRIVERS
from tools.generate.reference import reference_page
from tools.generate.tables import all_rows

PAGES = {protocol: reference_page(protocol) for protocol in DRIVERS}


@pytest.mark.parametrize("protocol", DRIVERS)
@pytest.mark.slow
def test_every_key_is_spelled_out_on_a_short_line(protocol):
    keys = {row.setting.key for row in all_rows() if row.protocol == protocol}
    assert keys <= set(re.findall(r"`(\w+)`", PAGES[protocol]))
    assert [line for line in PAGES[protocol].splitlines() if len(line) > 140] == []


@pytest.mark.parametrize(
    "text",
    [
        pytest.param("| `off`, `a`, `b`, `c`, `d` | select | NX to NZ700 |", id="run of families"),
        pytest.param("| X570 to NX; ask: X35 to X550, NZ to Other D-ILA |", id="asked"),
        pytest.param("| `picture_mode` | [details](#picture_mode) | **select** |", id="link"),
        pytest.param(
            "- **DLA-X550R/RS400, DLA-XC6890**: `cinema`, `natural`, `animation`, "
            "`user_1` to `user_6`\n",
            id="part of a family, and options that count up",
        ),
    ],
)
def test_the_generations_of_one_protocol_share_a_page(text):
    assert text in PAGES["jvc_dila"]
