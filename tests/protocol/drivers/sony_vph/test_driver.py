"""What is special to this protocol."""

import asyncio
import itertools

import pytest

from custom_components.projector_control.protocol import DRIVERS, PowerState
from custom_components.projector_control.protocol.errors import (
    InvalidAddressError,
    InvalidCommandError,
    NotAppliedError,
    RefusedError,
    RequirementError,
)
from custom_components.projector_control.protocol.projector import Event
from custom_components.projector_control.protocol.settings import Backup, Block, Key, Risk
from simulator.request import Kind
from simulator.sony_vph.remote import KEYS
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import read, write
from tests.rig import rig
from tests.walk import other_value

from .script import (
    PROJECTOR,
    answered,
    frame,
    obeyed,
    refused,
    reply,
    request,
    scripted,
    unanswered,
)

pytestmark = pytest.mark.usefixtures("fast_clock")

DRIVER = DRIVERS["sony_vph"]
G90 = PROFILES["sony-g90"]
POWER = "11 05 00"
ON, STANDBY = answered(POWER, "01"), answered(POWER, "00")


def record_events(projector):
    events = []
    projector.subscribe(events.append)
    return events


@pytest.mark.parametrize(
    ("typed", "usual"), [("1", "1/1"), (" 07 ", "1/7"), ("2/3", "2/3"), ("099 / 099", "99/99")]
)
def test_addresses(typed, usual):
    assert DRIVER.parse_address(typed) == usual


@pytest.mark.parametrize("typed", ["", "0", "0/1", "1/0", "00", "100", "1/2/3", "/1", "-1", "٣"])
def test_an_address_names_exactly_one_unit(typed):
    with pytest.raises(InvalidAddressError):
        DRIVER.parse_address(typed)


async def test_an_index_is_sent_in_binary():
    unit = "01 00 0C 00 63"
    step = request(POWER, unit), reply("10 20 00", unit)
    async with scripted(step, address="12/99") as projector:
        assert await projector.driver.read_power() is PowerState.STANDBY


@pytest.mark.parametrize("first", [True, False])
@pytest.mark.parametrize(
    "other",
    [
        reply("13 04 00"),
        reply("10 20 00", "01 00 01 00 02"),
        reply("10 20 00", "01 00 02 00 01"),
        reply("10 F0 03", "02 00 01 00 01"),
        frame("10 20 00", "02 00 01 00 01", PROJECTOR),
    ],
)
async def test_any_other_frame_is_no_reply_and_prompts_a_poll(other, first):
    async with scripted((ON[0], other + ON[1] if first else ON[1] + other)) as projector:
        events = record_events(projector)
        assert await projector.driver.read_power() is PowerState.ON
        assert Event.POLL_WANTED in events
        assert projector.state.faults == ()


async def test_a_frame_between_exchanges_prompts_a_poll():
    async with rig(G90, "pty") as bench:
        events = record_events(bench.projector)
        await bench.poll_for(10)
        assert Event.POLL_WANTED not in events
        bench.unit.announce_frame()
        await asyncio.sleep(0.1)
        assert events.count(Event.POLL_WANTED) == 1


async def test_a_reply_of_the_wrong_kind_or_size_is_skipped():
    strays = reply("10 10 00") + reply("10 20 00 00")
    async with scripted((ON[0], strays + ON[1])) as projector:
        assert await projector.driver.read_power() is PowerState.ON


@pytest.mark.parametrize(("code", "state"), [("02", "standby"), ("03", "fault")])
async def test_a_refusal_of_the_power_query_gives_the_state(code, state):
    async with scripted(refused(POWER, code)) as projector:
        assert await projector.driver.read_power() == state


async def test_protection_shows_as_a_fault_until_it_ends():
    async with rig(G90, "bridge") as bench:
        seen = bench.record(lambda state: state.faults)
        bench.unit.set("fault", True)
        await bench.poll_for(30, bench.featured)
        assert bench.projector.state.power is PowerState.FAULT
        bench.unit.set("fault", False)
        await bench.poll_for(30, bench.featured)
        assert bench.projector.state.power is PowerState.ON
        assert seen == [(), ("protection_error",), ()]


@pytest.mark.parametrize(
    ("steps", "cleared"),
    [
        ([("11 0C 00", "00")], True),
        ([("13 51 01", None)], True),
        ([(POWER, "00"), (POWER, "01")], True),
        ([(POWER, "01"), (POWER, "01"), ("11 18 00", "01")], False),
        ([("13 04 00", None), (POWER, "00"), (POWER, "00")], False),
    ],
)
async def test_only_a_reply_that_proves_it_clears_protection(steps, cleared):
    script = [answered(sent, data) if data else obeyed(sent) for sent, data in steps]
    async with scripted(refused("11 0C 00", "03"), *script) as projector:
        with pytest.raises(RefusedError):
            await read(projector, "picture_mute")
        assert projector.state.faults == ("protection_error",)
        for sent, _ in steps:
            await projector.send_raw(sent)
        assert projector.state.values["protection_error"] is not cleared


@pytest.mark.parametrize(
    ("step", "model"),
    [
        (answered("11 02 00", "00 00 00 00"), "VPH-G90"),
        (answered("11 02 00", "00 00 01 00"), None),
        (refused("11 02 00", "02"), None),
    ],
)
async def test_only_a_g90_is_called_one(step, model):
    async with scripted(STANDBY, step) as projector:
        await projector.connect()
        assert (projector.identity.manufacturer, projector.identity.model) == ("Sony", model)


@pytest.mark.parametrize("installed", [False, True])
async def test_the_pc_3000_rows_come_with_the_switcher(installed):
    async with rig(G90, "bridge", connect=False) as bench:
        bench.unit.store("pc_3000", 0, bytes([installed]))
        await bench.projector.poll()
        assert ("pc_3000_switcher_1" in bench.projector.settings) is installed


async def test_a_level_follows_a_memory_that_no_poll_has_seen():
    async with rig(G90, "bridge") as bench:
        before = bench.unit.block("picture 01")
        await bench.projector.read("contrast")
        bench.unit.store("input_settings", 0, b"\x07")
        await bench.projector.write("contrast", 33)
        assert (bench.unit.block("picture 01"), bench.unit.block("picture 07")[0]) == (before, 33)
        assert bench.projector.state.values["video_memory"] == "memory_7"


async def test_the_memory_is_written_before_its_values():
    async with rig(G90, "bridge") as bench:
        bench.unit.store("video_settings 04", 0, b"\x00")
        values = {"color_temperature": "3200k", "video_memory": "memory_4"}
        await asyncio.gather(*itertools.starmap(bench.projector.write, values.items()))
        assert bench.unit.block("video_settings 04")[0] == 3


async def test_a_write_cannot_come_between_the_memory_number_and_its_use():
    async with scripted(
        answered("11 A2 00", "01"), answered("30 30 01", "01 02 03 04 05"), obeyed("13 A2 02")
    ) as projector:
        both = read(projector, "color"), write(projector, "video_memory", "memory_2")
        assert await asyncio.gather(*both) == [5, None]


async def test_no_write_is_lost_unnoticed_to_an_unstable_signal():
    async with rig(G90, "bridge") as bench:
        projector = bench.projector
        bench.unit.set("signal", False)
        changed = other_value(projector.settings["skew_red"], await projector.read("skew_red"))
        with pytest.raises(NotAppliedError):
            await projector.write("skew_red", changed, confirm=True)
        with pytest.raises(RequirementError):
            await projector.write("g2_single", {"item": "red", "value": 1}, confirm=True)


@pytest.mark.parametrize("baudrate", DRIVER.baudrates)
async def test_keys_are_45_ms_apart_on_the_wire(baudrate):
    key = unanswered("17 00 40 54 29 00 00 00")
    async with scripted(key, key, baudrate=baudrate) as projector:
        await write(projector, "menu")
        start = asyncio.get_running_loop().time()
        await write(projector, "menu")
        assert asyncio.get_running_loop().time() - start >= 0.045 + 25 * 11 / baudrate


async def test_every_key_of_the_manual_is_sent_once():
    async with rig(G90, "bridge") as bench:
        for key, row in bench.projector.settings.items():
            if isinstance(row, Key):
                bench.unit.power = "on"
                await bench.projector.write(key, confirm=True)
                await asyncio.sleep(0.1)
        listed = [f"{kind.hex().upper()} {code:02X}" for kind in KEYS for code in KEYS[kind]]
        assert sorted(bench.unit.keys) == listed


async def test_a_single_write_changes_the_field_of_its_name():
    async with rig(G90, "bridge") as bench:
        projector, checked = bench.projector, 0
        for key, row in projector.settings.items():
            name = key.removesuffix("_single")
            if name == key or f"{name}_red" not in projector.settings:
                continue
            if not projector.settings[f"{name}_red"].writable:
                continue
            for item in row.fields[0].options:
                color, field = item.split("_", 1)
                before = await projector.read(f"{name}_{color}")
                value = before[field] ^ 1
                await write(projector, key, {"item": item, "value": value})
                assert await projector.read(f"{name}_{color}") == before | {field: value}, item
                checked += 1
        assert checked > 250


@pytest.mark.slow
async def test_restoring_one_row_never_changes_another():
    async with rig(G90, "bridge") as bench:
        projector = bench.projector
        rows = [
            row
            for row in projector.settings.values()
            if row.readable and row.writable and row.backup is Backup.RESTORE
        ]
        original = bench.unit.snapshot()
        saved = {row.key: await projector.read(row.key) for row in rows}
        changed = {row.key: other_value(row, saved[row.key]) for row in rows}
        for values in (changed, saved):
            for row in rows:
                assert await projector.read(row.key) != values[row.key], row.key
                await projector.write(row.key, values[row.key], confirm=True)
            assert {row.key: await projector.read(row.key) for row in rows} == values
        assert bench.unit.snapshot() == original


async def test_calibration_needs_confirmation_and_unmapped_blocks_are_only_saved():
    async with scripted() as projector:
        rows = projector.settings
    harmless = {
        key
        for key, row in rows.items()
        if isinstance(row, Block) and row.code.command.startswith("32") and row.risk is Risk.NONE
    }
    assert {key for key in harmless if not key.startswith("blanking_")} == {"picture_levels"}
    for name, color in itertools.product(("aqp", "dqp", "ahp", "dhp"), ("red", "green", "blue")):
        saved, zones = rows[f"{name}_{color}"], rows[f"{name}_zones_{color}"]
        assert (saved.backup, saved.writable, len(saved.fields)) == (Backup.SAVE_ONLY, False, 8)
        assert (zones.backup, zones.readable, len(zones.fields)) == (Backup.SKIP, False, 12)


async def test_raw_commands():
    neighbour = "01 00 01 00 02"
    async with scripted(
        answered("30 02 01 00", "A5 5A 0A"),
        (request(POWER, neighbour), reply("10 F0 03", neighbour)),
        unanswered("13 04 01", "01 00 02 00 00"),
        unanswered("13 04 00", "01 00 00 00 00"),
    ) as projector:
        assert await projector.send_raw("30020100") == "10 20 A5 5A 0A"
        with pytest.raises(RefusedError):
            await projector.send_raw("2: 11 05 00")
        assert projector.state.faults == ()
        assert await projector.send_raw("2/0: 13 04 01") == ""
        assert await projector.send_raw("0/0:130400") == ""


async def test_a_broadcast_is_obeyed_and_the_line_stays_in_step():
    async with rig(G90, "pty") as bench:
        sent = len(bench.unit.history)
        await bench.projector.send_raw("0/0: 13 53 03")
        assert await bench.projector.read("source") == "input_c"
        assert [each.kind for each in bench.requests(since=sent)] == [Kind.SET, Kind.QUERY]
        assert bench.unit.violations == []


@pytest.mark.parametrize(
    "command",
    [
        "",
        "11",
        "11 0",
        "1 105",
        "10 10 00",
        "40 00 00",
        "A5 01",
        "100: 11 05",
        "1105" + "00" * 2176,
    ],
    ids=lambda command: command[:12],
)
async def test_a_bad_raw_command_is_not_sent(command):
    async with scripted() as projector:
        with pytest.raises(InvalidCommandError):
            await projector.send_raw(command)
