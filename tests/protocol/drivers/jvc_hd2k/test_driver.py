"""What is special to the DLA-HD2K: the long power-on, internal errors, IDs and moves."""

import asyncio
from dataclasses import replace

import pytest

from custom_components.projector_control.protocol import DRIVERS, Projector
from custom_components.projector_control.protocol.clock import now
from custom_components.projector_control.protocol.errors import (
    InvalidAddressError,
    InvalidCommandError,
    NoReplyError,
    RefusedError,
    StandbyRequiredError,
)
from custom_components.projector_control.protocol.settings import Fault
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES, on_routes
from tests.protocol.drivers.peer import write
from tests.rig import rig, until

from .script import read, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

HD2K = PROFILES["jvc-hd2k"]
everywhere = on_routes([HD2K])
parse_address = DRIVERS["jvc_hd2k"].parse_address


@pytest.mark.parametrize(
    ("text", "address"),
    [("1", "1"), (" 07 ", "7"), ("a", "A"), ("0F", "F"), ("10", "A"), ("015", "F")],
)
def test_addresses_as_people_type_them(text, address):
    assert parse_address(text) == address


@pytest.mark.parametrize("text", ["0", "00", "", "16", "G", "1A", "-1", "1\r2", "٣"])
def test_what_is_not_one_unit(text):
    with pytest.raises(InvalidAddressError):
        parse_address(text)


@everywhere
async def test_a_warm_up_of_100_s(profile, route):
    async with rig(profile, route, power="standby", warm_up=100) as bench:
        seen, start = bench.record_power(), now()
        async with bench.polling(bench.featured):
            await bench.projector.turn_on()
            assert now() - start < 2
            sent = len(bench.unit.history)
            await asyncio.sleep(50)
            await bench.projector.turn_on()
            await asyncio.sleep(48)
            assert (seen, bench.requests(since=sent)) == (["standby", "warming"], [])
            await bench.until_power("on", 5)
        assert seen == ["standby", "warming", "on"]
        assert len(bench.requests(Kind.POWER_ON)) == 1
        assert bench.unit.violations == []


@everywhere
async def test_turn_off_in_the_middle_of_it(profile, route):
    async with rig(profile, route, power="standby", warm_up=100) as bench, bench.polling():
        seen = bench.record_power()
        await bench.projector.turn_on()
        await asyncio.sleep(50)
        async with asyncio.timeout(1):
            await bench.projector.turn_off()
        await bench.until_power("cooling", 55)
        assert 89 < await bench.until_power("standby") < 95
        assert seen == ["standby", "warming", "on", "cooling", "standby"]
        assert len(bench.requests(Kind.POWER_ON, Kind.POWER_OFF)) == 2
        assert bench.unit.violations == []


@everywhere
async def test_a_close_in_the_middle_of_it(profile, route):
    async with rig(profile, route, power="standby", warm_up=100) as bench:
        await bench.projector.turn_on()
        await asyncio.sleep(50)
        async with asyncio.timeout(2):
            await bench.projector.close()
        async with Projector(bench.projector.connection) as successor:
            bench.projector = successor
            seen = bench.record_power()
            await bench.poll_for(75)
        assert seen == ["unreachable", "on"]
        assert len(bench.requests(Kind.POWER_ON)) == 1


@everywhere
async def test_a_start_at_the_projector_does_not_make_it_unreachable(profile, route):
    async with rig(profile, route, power="standby") as bench:
        seen = bench.record_power()
        bench.unit.switch_on()
        await bench.poll_for(60)
        assert seen == ["standby", "on"]


async def test_a_refused_power_on_is_an_error_and_never_warming():
    async with rig(HD2K, "pty", power="fault") as bench:
        seen = bench.record_power()
        with pytest.raises(RefusedError):
            await bench.projector.turn_on()
        await bench.poll_for(30)
        assert seen == ["fault"]


async def test_a_lamp_that_does_not_light_is_struck_once_and_named():
    async with rig(HD2K, "pty", power="standby", warm_up=100) as bench:
        seen, bench.unit.lamp_fails = bench.record_power(), True
        await bench.projector.turn_on()
        await bench.poll_for(400)
        assert (seen[:2], seen[-1]) == (["standby", "warming"], "fault")
        assert bench.projector.state.faults == ("lamp_start_error",)
        assert len(bench.requests(Kind.POWER_ON)) == 1


async def test_faults_read_false_once_the_unit_has_answered():
    async with rig(HD2K, "pty", power="standby", connect=False) as bench:
        faults = [key for key, row in bench.projector.settings.items() if isinstance(row, Fault)]
        assert bench.projector.state.values == {}
        state = await bench.projector.poll()
        assert [state.values[key] for key in faults] == [False] * 10


@pytest.mark.parametrize("started_by", ["us", "its remote"])
async def test_an_error_is_kept_until_the_next_good_start(started_by):
    async with rig(HD2K, "pty") as bench, bench.polling():
        seen = bench.record(lambda state: state.faults)
        bench.unit.break_down("E07")
        await bench.until_power("fault")
        bench.unit.power = "standby"
        await asyncio.sleep(300)
        if started_by == "us":
            await bench.projector.turn_on()
        else:
            bench.unit.switch_on()
        await asyncio.sleep(30)
        assert seen == [(), ("fan_error",)]
        await bench.until_power("on")
        assert seen == [(), ("fan_error",), ()]


async def test_an_error_during_a_start_outlasts_that_start():
    async with rig(HD2K, "pty", power="standby") as bench:
        bench.unit.internal_errors += ["E01", "E15"]
        await bench.projector.poll()
        again_at_power_on = lambda request: (  # noqa: E731
            request.kind is Kind.POWER_ON and bench.unit.internal_errors.append("E01")
        )
        bench.unit.faults.add(Effect.DROP, again_at_power_on)
        await bench.projector.turn_on()
        await bench.poll_for(100)
        state = bench.projector.state
        assert (state.power, state.faults) == ("on", ("lamp_start_error",))


async def test_errors_outside_an_exchange_and_across_its_edge():
    async with rig(HD2K, "pty") as bench:
        bench.unit.announce(b"&2 E07 0000 0000\r&1 E08 0000 0000\r")
        await until(lambda: bench.projector.state.faults)
        assert bench.projector.state.faults == ("temperature_error",)
    async with scripted((b"?1 U00\r", b"@1 0 1\r&1 E1")) as projector:
        await read(projector, "picture_mute")
        projector.driver.overhear(b"5 0000 0000\r")
        assert projector.state.faults == ("cover_error",)


async def test_what_another_unit_says_goes_to_that_unit():
    reply = b"&2 E07 0000 0000\r@2 A04\r@2 0 0\r@1 0 1\r"
    async with scripted((b"?1 U00\r", reply)) as projector:
        second = replace(projector.connection, address="2")
        async with Projector(second, link=projector.driver.link) as other:
            assert await read(projector, "picture_mute") == {"picture_mute": True}
            assert (projector.state.faults, other.state.faults) == ((), ("fan_error",))


@pytest.mark.parametrize("power", ["on", "fault"])
async def test_a_late_level_is_not_taken_for_the_mode(power):
    async with rig(HD2K, "pty") as bench:
        bench.unit.faults.late_by = 6
        bench.unit.faults.add(Effect.LATE, "?U0C", times=1)
        with pytest.raises(NoReplyError):
            await read(bench.projector, "gain_red")
        bench.unit.power = power
        assert await bench.projector.driver.read_power() == power


async def test_the_lamp_timer_is_reset_in_standby_only():
    async with rig(HD2K, "pty") as bench:
        with pytest.raises(StandbyRequiredError):
            await bench.projector.write("lamp_hours_reset", confirm=True)
        assert await bench.projector.read("lamp_hours") == 150
        bench.unit.power = "standby"
        await bench.projector.write("lamp_hours_reset", confirm=True)
        assert await bench.projector.read("lamp_hours") == 0


@pytest.mark.parametrize(
    ("key", "value", "moved"),
    [("unit_id", 12, {"address": "C"}), ("baudrate", 9600, {"baudrate": 9600})],
)
async def test_the_unit_is_found_where_it_was_moved(key, value, moved):
    async with rig(HD2K, "pty") as bench:
        before = bench.projector.connection
        await bench.projector.write(key, value, confirm=True)
        assert bench.projector.connection == replace(before, **moved)
        await bench.projector.close()
        async with Projector(bench.projector.connection) as successor:
            assert await successor.connect() == "on"
        assert bench.unit.violations == []


@pytest.mark.parametrize(("effect", "address"), [(Effect.LOSE_REPLY, "7"), (Effect.DROP, None)])
async def test_an_unanswered_change_of_id_is_checked(effect, address):
    async with rig(HD2K, "pty") as bench:
        bench.unit.faults.add(effect, "!U1D")
        await asyncio.gather(write(bench.projector, "unit_id", 7), return_exceptions=True)
        assert bench.projector.connection.address == address


async def test_only_a_tally_at_the_new_rate_counts_as_a_change_of_rate():
    async with scripted((b"!1 U1B 0\r", b"\x80\xf8\x00\x78")) as projector:
        await write(projector, "baudrate", 9600)
        assert projector.connection.baudrate == 9600
    for reply, error in ((b"@1 A04\r", RefusedError), (b"", NoReplyError)):
        async with scripted((b"!1 U1B 0\r", reply)) as projector:
            with pytest.raises(error):
                await write(projector, "baudrate", 9600)
            assert projector.connection.baudrate is None


async def test_raw_commands():
    steps = [(b"?2 U1C\r", b"@2 0 08CA 0\r"), (b"!0 U0F 0\r", b""), (b"!1 U1D 7\r", b"@7 0\r")]
    async with scripted(*steps) as projector:
        assert await projector.send_raw("?2 U1C") == "@2 0 08CA 0"
        async with asyncio.timeout(1):
            assert await projector.send_raw("!0 U0F 0") == ""
        assert await projector.send_raw("!U1D 7") == "@7 0"
        assert projector.connection.address == "7"


@pytest.mark.parametrize("command", ["", "U00 1", "!G U00 1", "!U00 1 !U0F 0", "?Z03\r", "@1 0"])
async def test_a_raw_command_that_is_not_one(command):
    async with scripted() as projector:
        with pytest.raises(InvalidCommandError):
            await projector.send_raw(command)


async def test_levels_are_sliders_that_a_write_may_go_beyond():
    async with rig(PROFILES["jvc-hd2k"], "bridge") as bench:
        gain, shift = map(bench.projector.setting, ("gain_red", "position_vertical"))
        assert (gain.minimum, gain.maximum, shift.minimum, shift.maximum) == (-128, 127, -30, 30)
        await bench.projector.write("position_vertical", 40)
        assert bench.projector.setting("position_vertical").maximum == 40
