"""What real units are reported to do, and the driver has to put up with."""

import pytest

from custom_components.projector_control.protocol import PowerState
from custom_components.projector_control.protocol.errors import (
    ControllerBusyError,
    NoSignalError,
    ReplyTimeoutError,
)
from simulator.faults import Effect
from simulator.request import Kind
from tests.protocol.drivers.peer import expecting, read

from .script import SERIAL, scripted, simulated

pytestmark = pytest.mark.usefixtures("fast_clock")


async def test_the_long_standby_after_power_on_is_no_failure():
    async with simulated(power="standby") as bench, bench.polling():
        bench.unit.faults.stale_power = 19
        seen = bench.record_power()
        await bench.projector.turn_on()
        await bench.until_power("on")
        assert seen == ["standby", "warming", "on"]
        assert len(bench.requests(Kind.POWER_ON)) == 1


async def test_power_on_whose_acknowledgement_is_lost_outlasts_the_long_standby():
    async with simulated(power="standby") as bench, bench.polling():
        seen = bench.record_power()
        bench.unit.faults.add(Effect.LOSE_REPLY, Kind.POWER_ON, times=1)
        await bench.projector.turn_on()
        await bench.until_power("on")
        assert seen == ["standby", "warming", "on"]


async def test_the_first_command_in_a_low_power_standby_is_sent_again():
    async with simulated(power="standby") as bench:
        bench.unit.waking_commands = 1
        assert await bench.projector.read_power() is PowerState.STANDBY
        assert bench.unit.waking_commands == 0


async def test_a_power_command_that_wakes_the_unit_is_sent_again():
    ask, switch_on = (b"power_status ?\r\n", b'"standby"\r\n'), b'power "on"\r\n'
    steps = [ask, (switch_on, b"err_cmd\r\n"), (switch_on, b"ok\r\n")]
    async with expecting(steps, SERIAL) as projector:
        await projector.turn_on()


async def test_only_a_home_model_needs_a_signal_for_its_picture_settings():
    async with simulated() as bench:
        bench.unit.set("signal", False)
        with pytest.raises(NoSignalError):
            await bench.projector.write("contrast", 60)
    async with simulated("sony-fhz120") as bench:
        bench.unit.set("signal", False)
        await bench.projector.write("contrast", 60)
        assert bench.unit.get("contrast") == 60


async def test_a_host_that_is_not_allowed_is_turned_away():
    async with simulated(connect=False) as bench:
        bench.unit.allows_us = False
        with pytest.raises(ControllerBusyError):
            await bench.projector.connect()


@pytest.mark.parametrize(
    ("model", "route", "setting"),
    [
        ("sony-vw295", 53595, {"network_management": False}),
        ("sony-fhz120", 53595, {"standby_mode": "eco"}),
        ("sony-vw295", "bridge", {}),
    ],
)
async def test_the_setting_that_turns_the_port_off_in_standby(model, route, setting):
    async with simulated(model, route) as bench:
        assert bench.projector.driver.sleeps_when == setting
        for key, value in setting.items():
            await bench.projector.write(key, value, confirm=True)
        bench.unit.power = "standby"
        assert bench.unit.port_dead == bool(setting)


async def test_a_late_on_of_a_flag_is_not_taken_for_the_power_state():
    async with simulated(route="pty") as bench:
        bench.unit.set("picture_mute", True)
        bench.unit.faults.late_by = 6
        bench.unit.faults.add(Effect.LATE, "blank ?", times=1)
        with pytest.raises(ReplyTimeoutError):
            await read(bench.projector, "picture_mute")
        bench.unit.power = "standby"
        assert await bench.projector.driver.read_power() is PowerState.STANDBY


async def test_a_unit_that_refuses_the_resync_is_still_reached():
    power = b"power_status ?\r\n"
    steps = [(power, b""), (b"power ? --info\r\n", b"err_inactive\r\n"), (power, b'"on"\r\n')]
    async with expecting(steps, SERIAL) as projector:
        with pytest.raises(ReplyTimeoutError):
            await projector.driver.read_power()
        assert await projector.driver.read_power() is PowerState.ON


async def test_replies_of_another_type_are_skipped():
    async with scripted({"contrast ?": 'ok\r\n"on"\r\ntrue\r\n41'}) as (projector, _):
        assert await read(projector, "contrast") == 41


async def test_odd_details_are_left_out():
    replies = {
        "mac_address ?": '"00-00-00-00-00-00"',
        "serialnum ?": '"12\\n34"',
        "version ?": "err_cmd",
        "timer ?": '[7,{"light_src":NaN},{"operation":"9"}]',
    }
    async with scripted(replies) as (projector, _):
        identity = projector.identity
        assert (identity.mac, identity.serial_number, identity.firmware) == (None, None, None)
        readout = await projector.driver.read(projector.settings["lamp_hours"])
        assert readout == {"lamp_hours": None, "operating_hours": None}
