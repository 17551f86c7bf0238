"""What differs from model to model."""

import asyncio
import logging

import pytest

from custom_components.projector_control.protocol import DRIVERS, Identity, PowerState, Projector
from custom_components.projector_control.protocol.clock import now
from custom_components.projector_control.protocol.errors import RequirementError
from custom_components.projector_control.protocol.settings import Key, Series, Unrecognised
from simulator.jvc_dila.models import KNOWN_MODELS
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import read
from tests.rig import rig

from .script import SERIAL, scripted, write

pytestmark = pytest.mark.usefixtures("fast_clock")
LAN = 20554
ANY_MODEL = PROFILES["jvc-nx9"]
# The profiles give the reasons.
UNUSED = {"X570": ("ISFM", "PMU6"), "NX": ("INNS", "INNG")}


def table(code, **known):
    return Projector(SERIAL, Identity(model_code=code, **known)).settings


def answered(query, value):
    group = query[:2]
    return b"?\x89\x01%b\n" % query, b"\x06\x89\x01%b\n@\x89\x01%b%b\n" % (group, group, value)


@pytest.mark.parametrize(
    ("letters", "model"),
    [
        ("2D 58 48 45", "DLA-X30/RS45"),
        ("42 35 41 32", "DLA-NZ8/RS3100"),
        ("41 32 42 31", "DLA-NX9/RS3000"),
    ],
)
async def test_the_model_reply(letters, model):
    reply = f"06 89 01 4D 44 0A 40 89 01 4D 44 49 4C 41 46 50 4A 20 2D 2D 20 {letters} 0A"
    steps = ("3F 89 01 4D 44 0A", reply), answered(b"LSMA", b"E0DADC123456")
    async with scripted(*steps, identity=Identity()) as projector:
        await projector.driver.identify(PowerState.STANDBY)
        assert projector.identity.model == model


@pytest.mark.parametrize("code", KNOWN_MODELS)
@pytest.mark.slow
async def test_each_model_is_asked_all_that_it_has_and_nothing_else(code):
    async with rig(ANY_MODEL, "bridge", model_code=code) as bench:
        unit, settings = bench.unit, bench.projector.settings
        rows = [row for row in settings.values() if not isinstance(row, Key)]
        for row in (row for row in rows if row.readable):
            command = unit.table[row.code.name]
            assert command.reference, row.key
        for row in (row for row in rows if getattr(row, "options", None)):
            command = unit.table[row.code.name]
            assert sorted(row.options.values()) == sorted(command.labels), row.key
            assert row.writable == command.operation or row.key == "remote_code_in_use", row.key
            read_only = {row.options[option] for option in getattr(row, "read_only", ())}
            assert read_only == command.read_only, row.key
        unused = unit.table.keys() - {row.code.name[:4] for row in rows}
        assert unused - {"IFCI"} == {"NULL", "RC", "MD", *UNUSED.get(unit.model.generation, ())}
        assert len(settings) == len(bench.projector.driver.table())
        assert unit.violations == []


@pytest.mark.parametrize(
    ("code", "key", "value", "command"),
    [
        ("XH4", "picture_mode", "cinema_1", b"PMPM0"),
        ("XHB", "picture_mode", "3d", b"PMPME"),
        ("XHE", "picture_mode", "3d", b"PMPM0B"),
        ("XH5", "source", "pc", b"IP3"),
        ("B5A2", "light_power", "medium", b"PMLP2"),
        ("B5A2", "content_type", "hdr10_plus", b"PMCT2"),
        ("B8A1", "laser_level", 0, b"PMCV006D"),
        ("B8A1", "laser_level", 100, b"PMCV00DB"),
    ],
)
async def test_what_is_sent(code, key, value, command):
    step = (b"!\x89\x01%b\n" % command, b"\x06\x89\x01%b\n" % command[:2])
    async with scripted(step, identity=Identity(model_code=code)) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize(
    ("code", "key", "query", "reply", "value"),
    [
        ("XHE", "picture_mode", b"PMPM", b"04", "stage"),
        ("XHR1", "picture_mode", b"PMPM", b"04", "hdr"),
        ("B2A2", "picture_mode", b"PMPM", b"04", "hdr10"),
        ("XHK1", "picture_mode", b"PMPM", b"0B", "4k"),
        ("D8A2", "picture_mode", b"PMPM", b"0C", "sdr_1"),
        ("D8A2", "laser_level", b"PMCV", b"00A0", 46),
        ("D8A2", "laser_level", b"PMCV", b"0010", Unrecognised("0010")),
        ("B5A2", "firmware", b"IFSV", b"0352PJ", "3.52"),
        ("B5A2", "firmware", b"IFSV", b"0200  ", "2.00"),
    ],
)
async def test_what_a_reply_means(code, key, query, reply, value):
    async with scripted(answered(query, reply), identity=Identity(model_code=code)) as projector:
        assert await read(projector, key) == value


async def test_every_laser_level_reads_back():
    async with rig(PROFILES["jvc-nz900"], LAN) as bench:
        for percent in range(101):
            await write(bench.projector, "laser_level", percent)
            assert await read(bench.projector, "laser_level") == percent


@pytest.mark.parametrize(("firmware", "offered"), [("0210PJ", False), ("0300PJ", True)])
async def test_the_nz_has_a_laser_level_from_firmware_3(firmware, offered):
    async with rig(PROFILES["jvc-nz8"], LAN, firmware=firmware) as bench:
        await bench.poll_for(60, bench.featured)
        assert ("laser_level" in bench.projector.state.values) is offered
        assert bench.unit.violations == []


async def test_an_unknown_model_says_so_once(caplog):
    async with rig(ANY_MODEL, LAN, model_code="Q9Q9") as bench:
        await bench.poll_for(60, bench.projector.settings)
        assert bench.projector.identity.model == "Unknown D-ILA (Q9Q9)"
        assert bench.projector.state.values["lamp_hours"] == 1234
        assert bench.unit.violations == []
    warnings = [each.getMessage() for each in caplog.records if each.levelno >= logging.WARNING]
    assert len(warnings) == 1
    assert "Q9Q9" in warnings[0]


async def test_an_old_model_is_asked_nothing_new_before_it_is_identified():
    async with rig(PROFILES["jvc-hd950"], "pty", connect=False) as bench:
        await bench.poll_for(60, {"source", "signal", "lamp_hours", "firmware"})
        assert bench.projector.identity.model_code == "XH9"
        assert bench.unit.violations == []


@pytest.mark.parametrize(("code", "seconds"), [("XHE", 15), ("XHF", 15), ("B5A2", 3)])
async def test_the_generation_that_froze_starts_slowly(code, seconds):
    async with rig(ANY_MODEL, LAN, model_code=code) as bench:
        assert bench.projector.poller.period == pytest.approx(seconds, rel=0.02)


@pytest.mark.parametrize("route", ["pty", LAN])
async def test_a_minute_of_lens_travel_leaves_the_unit_reachable(route):
    async with rig(ANY_MODEL, route) as bench, bench.polling(bench.featured):
        seen, started = bench.record_power(), now()
        await bench.projector.write("lens_memory", "memory_4")
        assert now() - started >= 60
        await asyncio.sleep(30)
        assert bench.projector.state.values["lens_memory"] == "memory_4"
        assert seen == ["on"]
        assert len(bench.requests(Kind.SET)) == 1
        assert bench.unit.violations == []


async def test_what_low_latency_turns_off_is_not_asked_for():
    async with rig(PROFILES["jvc-nz8"], LAN) as bench:
        await bench.projector.write("low_latency", True)
        await bench.poll_for(120, bench.projector.settings)
        with pytest.raises(RequirementError):
            await bench.projector.write("dynamic_control", "mode_1")
        assert bench.unit.violations == []


def test_gamma_tables_are_only_for_the_generations_that_a_source_names():
    having = {
        code for code in KNOWN_MODELS if any(isinstance(r, Series) for r in table(code).values())
    }
    assert {KNOWN_MODELS[code].generation for code in having} == {"X550", "X570", "Z1", "NX"}


async def test_an_open_menu_does_not_swallow_an_x550s_gamma_table():
    async with rig(PROFILES["jvc-x550"], LAN) as bench:
        unit, projector = bench.unit, bench.projector
        await projector.write("gamma", "custom_2")
        await projector.write("gamma_correction", "import")
        unit.menu_open, sent = True, len(unit.history)
        await projector.write("gamma_table_red", [5] * 256, confirm=True)
        frames = [request.frame for request in bench.requests(Kind.SET, since=sent)]
        assert frames == [b"!\x89\x01PMGC04\n", b"!\x89\x01PMDR\n", b"\x05\x00" * 256]
        assert unit.memory["gamma"]["5"]["R"] == b"\x05\x00" * 256


async def test_an_x550s_gamma_correction_is_never_changed_for_a_table():
    async with rig(PROFILES["jvc-x550"], LAN) as bench:
        await bench.projector.write("gamma", "custom_2")
        before = bench.unit.snapshot()
        with pytest.raises(RequirementError):
            await bench.projector.write("gamma_table_red", [5] * 256, confirm=True)
        assert bench.unit.snapshot() == before


def test_known_identities_have_distinct_names():
    names = [identity.model for identity in DRIVERS["jvc_dila"].known_identities]
    assert len(set(names)) == len(names)
