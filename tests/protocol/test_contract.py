"""What holds for every protocol on every transport, checked against the strict simulators."""

import asyncio
import copy
import dataclasses
import json
import re

import pytest

from custom_components.projector_control.protocol import DRIVERS, Identity, PowerState, Projector
from custom_components.projector_control.protocol.errors import InvalidCommandError
from custom_components.projector_control.protocol.settings import Choice, Reading, Risk
from simulator.request import Kind
from tests.profiles import PROFILES, on_one_route, on_routes
from tests.rig import rig, until
from tests.walk import meet_requirements, sample_values

pytestmark = pytest.mark.usefixtures("fast_clock")
everywhere = on_routes(PROFILES.values())
once = on_one_route(PROFILES.values())

NAME = re.compile(r"[a-z0-9]+(_[a-z0-9]+)*")
QUERIES = {Kind.HANDSHAKE, Kind.POWER_QUERY, Kind.QUERY}


async def exercise(profile, bench, setting):
    unit, projector = bench.unit, bench.projector
    profile.prepare(unit, setting)
    await meet_requirements(projector, setting)
    present = await projector.read(setting.key) if setting.readable else None
    assert projector.values.unrecognised == {}
    assert present is not None or not setting.readable
    if not setting.writable:
        return
    for value in profile.samples.get(setting.key) or sample_values(setting, present):
        sent, before = len(unit.history), unit.snapshot()
        await projector.write(setting.key, value, confirm=True)
        if setting.readable and value != present and not isinstance(value, dict):
            assert unit.snapshot() != before, f"writing {value!r} changed nothing in the unit"
        elif not setting.readable:
            # A command that gets no reply may still be on its way.
            await until(lambda sent=sent: len(unit.history) > sent, 1)
        present = value
        if setting.risk is Risk.LINK:
            break


async def walk_table(profile, route, bench):
    unit, projector = bench.unit, bench.projector
    original = copy.deepcopy(unit.memory)
    for setting in list(projector.settings.values()):
        try:
            if setting.risk is Risk.LINK:
                async with rig(profile, route) as expendable:
                    await exercise(profile, expendable, setting)
                unit.reached |= expendable.unit.reached
                unit.violations += expendable.unit.violations
            else:
                await exercise(profile, bench, setting)
            assert unit.violations == []
        except Exception as error:
            error.add_note(f"while exercising {setting.key}; violations: {unit.violations}")
            raise
        unit.memory.clear()
        unit.memory.update(copy.deepcopy(original))
        unit.power = "on"


async def power_cycle(bench):
    async with bench.polling():
        await bench.projector.turn_off()
        await until(lambda: bench.projector.state.power is PowerState.STANDBY, 400, 0.5)
        assert bench.unit.power == "standby"
        await bench.projector.turn_on()
        await until(lambda: bench.projector.state.power is PowerState.ON, 400, 0.5)
        assert bench.unit.power == "on"


@everywhere
async def test_the_table_reaches_every_command(profile, route):
    async with rig(profile, route) as bench:
        await walk_table(profile, route, bench)
        for command, reply in profile.raw.items():
            assert await bench.projector.send_raw(command) == reply
        await power_cycle(bench)
        assert bench.unit.violations == []
        unreached = {*profile.unreached, *(profile.serial_only if isinstance(route, int) else ())}
        assert set(bench.unit.commands) - bench.unit.reached == unreached


@everywhere
@pytest.mark.parametrize("power", ["standby", "on"])
async def test_polling_everything_only_asks_what_the_state_allows(profile, route, power):
    async with rig(profile, route, power=power) as bench:
        projector, before = bench.projector, bench.unit.snapshot()
        await bench.poll_for(60 + len(projector.settings), projector.settings)
        assert projector.state.power == power
        assert {request.kind for request in bench.requests()} <= QUERIES
        assert bench.unit.snapshot() == before
        assert bench.unit.violations == []


@once
async def test_what_the_table_allows_in_standby_works_in_standby(profile, route):
    async with rig(profile, route) as bench:
        identity = bench.projector.identity
    async with rig(profile, route, identity=identity, power="standby") as bench:
        for setting in list(bench.projector.settings.values()):
            if PowerState.STANDBY in setting.readable_in and not setting.requires:
                profile.prepare(bench.unit, setting)
                await bench.projector.read(setting.key)
        assert bench.projector.state.power is PowerState.STANDBY
        assert bench.unit.violations == []


@once
async def test_values_are_those_on_the_front_panel(profile, route):
    async with rig(profile, route) as bench:
        unit, projector = bench.unit, bench.projector
        compared = 0
        for key in ("source", "picture_mode"):
            if (setting := projector.settings.get(key)) and setting.readable:
                for option in profile.samples.get(key) or setting.selectable:
                    await projector.write(key, option)
                    assert unit.get(key) == option
                    compared += 1
        for key, value in {"contrast": 7, "lamp_hours": 1234, "intake_temperature": 31}.items():
            if key in projector.settings:
                unit.set(key, value)
                assert await projector.read(key) == value
                compared += 1
        assert compared


@once
async def test_a_stored_identity_gives_the_same_table_without_a_connection(profile, route):
    async with rig(profile, route) as bench:
        stored = json.loads(json.dumps(dataclasses.asdict(bench.projector.identity)))
        async with Projector(bench.projector.connection, Identity(**stored)) as offline:
            assert offline.settings.keys() == bench.projector.settings.keys()


@once
async def test_the_table_is_well_formed(profile, route):
    async with rig(profile, route) as bench:
        driver, settings = bench.projector.driver, bench.projector.settings
        table = {row.key: row for row in driver.table()}
        assert len(list(driver.table())) == len(table), "a key is used twice"
        for setting in table.values():
            options = setting.options if isinstance(setting, Choice | Reading) else {}
            assert all(NAME.fullmatch(name) for name in (setting.key, *options))
            assert len({repr(code) for code in options.values()}) == len(options), setting.key
            assert setting.requires.keys() <= table.keys(), setting.key
            assert not (setting.featured and setting.risk is not Risk.NONE), setting.key
        # The media player, remote, power state and problem come on top of these.
        assert sum(row.featured for row in settings.values() if row.key != "source") <= 16


@once
async def test_a_raw_command_cannot_carry_a_second_one(profile, route):
    async with rig(profile, route) as bench:
        command, sent = next(iter(profile.raw)), len(bench.unit.history)
        for mark in "\r\n\x02\x03\x00é":
            with pytest.raises(InvalidCommandError):
                await bench.projector.send_raw(command + mark + command)
        await asyncio.sleep(1)
        assert bench.requests(since=sent) == []


def test_every_protocol_has_a_profile():
    assert {profile.make_unit().protocol for profile in PROFILES.values()} == DRIVERS.keys()
