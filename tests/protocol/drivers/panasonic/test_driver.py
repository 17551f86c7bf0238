import asyncio
from datetime import UTC, datetime, timedelta

import pytest

from custom_components.projector_control.protocol import DRIVERS
from custom_components.projector_control.protocol.errors import (
    InvalidAddressError,
    InvalidCommandError,
    InvalidValueError,
    NoReplyError,
    NotAppliedError,
    Refusal,
    RefusedError,
)
from custom_components.projector_control.protocol.settings import Unrecognised
from simulator.faults import Effect
from tests.profiles.panasonic import PROFILES
from tests.protocol.drivers.peer import read, write
from tests.rig import rig

from .script import basic, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")
D5700 = PROFILES[0]


@pytest.mark.parametrize("text", ["7", "07", "007", " 7 ", "AD07", "ad07", "Ad7"])
def test_an_id_is_taken_as_people_type_it(text):
    assert DRIVERS["panasonic"].parse_address(text) == "7"


@pytest.mark.parametrize(
    "text", ["", "0", "AD00", "65", "100", "ZZ", "ADZZ", "all", "A", "AD0A", "-1", "1;", "\u0667"]
)
def test_an_id_names_exactly_one_unit(text):
    with pytest.raises(InvalidAddressError):
        DRIVERS["panasonic"].parse_address(text)


async def test_a_unit_with_an_id_is_addressed_alone():
    others, own = "02 02 FE 40 00 00 00 00 00 00 00 03", "02 0A FE 00 00 00 00 00 00 00 00 03"
    async with scripted(
        (b"\x02AD10;QIN\x03", b"\x02DVI\x03"), ("02 0A FE 03", f"{others} {own}"), address="10"
    ) as projector:
        assert await read(projector, "source") == "dvi"
        assert await read(projector, "fan_error") is False


@pytest.mark.parametrize(
    ("model", "blanking", "frame"),
    [("D5700", 511, "frame_16_9"), ("DW5100", 639, "frame_4_3"), ("D10000", 511, "frame")],
)
async def test_what_differs_between_models(model, blanking, frame):
    async with scripted(model=model) as projector:
        assert projector.settings["blanking_left"].maximum == blanking
        assert projector.settings["blanking_right"].maximum == blanking
        assert projector.settings["test_pattern"].options[frame] == 10


async def test_a_reply_of_another_shape_is_skipped():
    async with scripted((b"\x02ADZZ;QVR\x03", b"\x022\x03\x02RG1\x03\x02040\x03")) as projector:
        assert await read(projector, "contrast") == 8


async def test_a_late_reply_of_the_same_shape_is_not_taken_for_the_next():
    async with rig(D5700, "bridge") as bench:
        bench.unit.set("contrast", 7)
        bench.unit.faults.late_by = 12
        bench.unit.faults.add(Effect.LATE, "QVR", times=1)
        with pytest.raises(NoReplyError):
            await read(bench.projector, "contrast")
        assert await read(bench.projector, "brightness") == 0


@pytest.mark.parametrize(
    ("key", "query", "reply"),
    [("source", "QIN", "HD1"), ("aspect", "QSE", "5"), ("freeze", "QFZ", "2")],
)
async def test_a_value_in_no_table_is_no_error(key, query, reply):
    async with scripted(basic(query, reply)) as projector:
        assert await read(projector, key) == Unrecognised(reply)


@pytest.mark.parametrize(
    ("key", "value", "step", "reason"),
    [
        ("contrast", 0, basic("VCN:032", "ER401"), Refusal.NOT_NOW),
        ("total_dots", 330, basic("VTD:0330", "ER402"), Refusal.BAD_PARAMETER),
        ("source", "dvi", basic("IIS:DVI", "ER402"), Refusal.OVERRIDDEN),
        ("lens_zoom_in", None, ("02 00 B1 7C 03 01 00 03", "02 01 FF 03"), Refusal.NOT_NOW),
    ],
)
async def test_refusals(key, value, step, reason):
    async with scripted(step) as projector:
        with pytest.raises(RefusedError) as caught:
            await write(projector, key, value)
        assert caught.value.reason is reason


async def test_a_lagging_phase_does_not_undo_a_confirmed_power_command():
    async with scripted(
        basic("POF", "POF"), basic("QPW", "000"), basic("Q$S", "2"), basic("Q$S", "2")
    ) as projector:
        await projector.driver.write_power(False)
        assert [await projector.driver.read_power() for _ in range(2)] == ["cooling", "cooling"]
        await asyncio.sleep(8)
        assert await projector.driver.read_power() == "on"


async def test_a_power_command_without_effect_shows_at_once():
    async with scripted(basic("PON", "PON"), basic("QPW", "000"), basic("Q$S", "0")) as projector:
        await projector.driver.write_power(True)
        assert [await projector.driver.read_power() for _ in range(2)] == ["standby", "standby"]


@pytest.mark.parametrize("signal", [True, False])
async def test_the_signal_is_inferred(signal):
    async with rig(D5700, "bridge") as bench:
        bench.unit.set("signal", signal)
        assert await bench.projector.read("signal") is signal


async def test_the_clock_is_synchronised_in_standby():
    async with rig(D5700, "bridge", power="standby") as bench:
        await bench.projector.write("clock_sync")
        assert abs(bench.unit.clock - datetime.now(UTC)) < timedelta(seconds=30)
        assert bench.unit.violations == []


@pytest.mark.parametrize("date", [b"200706295", b"000000000"])
async def test_a_clock_that_stays_wrong_is_an_error(date):
    async with rig(D5700, "bridge") as bench:
        bench.unit.forced_replies["QGD"] = date
        with pytest.raises(NotAppliedError):
            await bench.projector.write("clock_sync")


async def test_the_clock_is_read_right_across_midnight():
    async with scripted(
        basic("QGD", "200706295"), basic("QGT", "000000"), basic("QGD", "200706306")
    ) as projector:
        assert await read(projector, "clock") == "2007-06-30 00:00"


@pytest.mark.parametrize("value", ["2027-02-30 10:00", "2027-01-01 25:00", "2027-01-01", "now"])
async def test_an_impossible_time_is_not_sent(value):
    async with scripted() as projector:
        with pytest.raises(InvalidValueError):
            await projector.write("clock", value)


@pytest.mark.parametrize(
    ("command", "step", "reply"),
    [
        ("QTM:0", (b"\x02AD05;QTM:0\x03", b"\x020030/0086\x03"), "0030/0086"),
        ("AD06;QPW", (b"\x02AD06;QPW\x03", b"\x02001\x03"), "001"),
        ("ADZZ;PON", (b"\x02ADZZ;PON\x03", b"\x02PON\x03"), "PON"),
        ("AD0B;b17c030100", ("02 81 B1 7C 03 01 00 03", ""), ""),
        (
            "fe",
            ("02 05 FE 03", "02 05 FE 00 00 00 02 00 00 00 00 03"),
            "FE 00 00 00 02" + " 00" * 4,
        ),
    ],
)
async def test_raw_commands(command, step, reply):
    async with scripted(step, address="5") as projector:
        assert await projector.send_raw(command) == reply


async def test_a_masters_slow_reply_passes_before_the_next_request():
    async with rig(PROFILES[1], "bridge") as bench:
        bench.unit.faults.add(Effect.LATE, "QPW", times=1)
        assert await bench.projector.send_raw("AD0A;QPW") == ""
        assert await bench.projector.read("brightness") == 0
        assert bench.unit.violations == []


async def test_silence_from_one_unit_is_an_error():
    async with scripted((b"\x02AD06;QPW\x03", b"")) as projector:
        with pytest.raises(NoReplyError):
            await projector.send_raw("AD06;QPW")


@pytest.mark.parametrize(
    "command", ["", "qpw", "QPW;PON", "OSH:1;PON", "AD65;PON", "AD00;PON", "B1 7C 00", "OSH:"]
)
async def test_a_malformed_raw_command_is_not_sent(command):
    async with scripted() as projector:
        with pytest.raises(InvalidCommandError):
            await projector.send_raw(command)
