"""A line that sends each request back, where a reply can look like that echo."""

import pytest

from custom_components.projector_control.protocol import Connection, Identity
from custom_components.projector_control.protocol.errors import RefusedError
from tests.protocol.drivers.peer import answering

pytestmark = pytest.mark.usefixtures("fast_clock")

either_line = pytest.mark.parametrize("echoes", [False, True])


def line(echoes, *replies):
    remaining = iter(replies)

    def answer(request):
        return [request[:2], 0.01, request[2:], next(remaining)] if echoes else [next(remaining)]

    return answer


@either_line
@pytest.mark.parametrize("faults", ["03 00 00 00 00 00 00 00", "00 00 00 00 03 00 00 00"])
async def test_a_self_check_that_holds_etx_is_read_whole(echoes, faults):
    answer = line(echoes, b"\x02001\x03", f"02 01 FE {faults} 03")
    connection = Connection(protocol="panasonic", device="/dev/null", address="1")
    async with answering(answer, connection) as (projector, _):
        assert await projector.driver.send_raw("QPW") == "001"
        assert await projector.driver.send_raw("FE") == f"FE {faults}"


@either_line
async def test_only_the_units_own_copy_of_a_bare_request_counts(echoes):
    answer = line(echoes, b"\x02001\x03", b"\x02ER401\x03", b"\x02QPM\x03", b"\x02PON\x03")
    connection = Connection(protocol="panasonic", device="/dev/null")
    async with answering(answer, connection, Identity(facts={"dialect": "bare"})) as (projector, _):
        assert await projector.driver.send_raw("QPW") == "001"
        with pytest.raises(RefusedError, match="current state"):
            await projector.driver.send_raw("OSH")
        with pytest.raises(RefusedError, match="while it is off"):
            await projector.driver.send_raw("QPM")
        assert await projector.driver.send_raw("PON") == "PON"
