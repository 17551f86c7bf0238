"""How soon each kind of value shows, and what that costs, on the virtual clock."""

import asyncio
import itertools

import pytest

from custom_components.projector_control.protocol import backup
from custom_components.projector_control.protocol.control.poll_plan import WATCHED
from custom_components.projector_control.protocol.settings import Fault
from simulator.request import Kind
from simulator.unit import now
from tests.profiles import PROFILES, REPRESENTATIVES, having, on_one_route, on_routes
from tests.rig import rig, until

pytestmark = pytest.mark.usefixtures("fast_clock")

NX, Z1 = PROFILES["jvc-nx9"], PROFILES["jvc-z1"]
everything_or_not = pytest.mark.parametrize("everything", [False, True], ids=["default", "all"])


def enabled(bench, everything):
    return list(bench.projector.settings) if everything else [*bench.featured, *WATCHED]


def note_reads(bench):
    """Return, for each key, the times at which the unit gives its value from now on."""
    times, driver = {}, bench.projector.driver
    read, report = driver.read, bench.projector.report

    def note(readout):
        for key in readout:
            times.setdefault(key, []).append(now())

    async def noting_read(setting):
        note(readout := await read(setting))
        return readout

    driver.read = noting_read
    bench.projector.report = lambda readout: (note(readout), report(readout))
    return times


def longest_gap(times):
    assert len(times) > 5
    return max(later - earlier for earlier, later in itertools.pairwise(times))


@on_routes(REPRESENTATIVES, lambda profile, route: route != "pty" or len(profile.routes) == 1)
@everything_or_not
async def test_watched_values_are_read_within_7_s_and_faults_within_15(profile, route, everything):
    async with rig(profile, route) as bench:
        settings, reads = bench.projector.settings, note_reads(bench)
        await bench.poll_for(300, enabled(bench, everything))
        watched = [key for key in WATCHED if key in settings and settings[key].readable]
        faults = [key for key, row in settings.items() if isinstance(row, Fault)]
        assert watched
        assert {key: gap for key in watched if (gap := longest_gap(reads[key])) > 6.8} == {}
        assert {key: gap for key in faults if (gap := longest_gap(reads[key])) > 14.8} == {}
        assert bench.unit.violations == []


@on_one_route([NX])
@everything_or_not
async def test_a_jvc_gets_under_80_requests_and_10_connections_a_minute(profile, route, everything):
    async with rig(profile, route) as bench:
        keys = enabled(bench, everything)
        await bench.poll_for(400, keys)
        sent = len(bench.unit.history)
        await bench.poll_for(600, keys)
        connections = len(bench.requests(Kind.HANDSHAKE, since=sent))
        assert 90 < connections < 100
        assert len(bench.requests(since=sent)) - connections < 800


@on_one_route([PROFILES["jvc-x30"]])
async def test_a_jvc_that_may_freeze_stays_slow(profile, route):
    async with rig(profile, route) as bench:
        await bench.poll_for(600, bench.projector.settings)
        sent = len(bench.unit.history)
        await bench.poll_for(600, bench.projector.settings)
        assert len(bench.requests(Kind.QUERY, Kind.POWER_QUERY, since=sent)) <= 100


@on_one_route([NX])
async def test_fewer_watched_values_are_read_more_often(profile, route):
    async with rig(profile, route) as bench:
        reads = note_reads(bench)
        await bench.poll_for(120, ["source"])
        assert longest_gap(reads["source"]) < 3.1


@on_one_route([NX])
@pytest.mark.slow
async def test_every_enabled_value_has_its_turn(profile, route):
    async with rig(profile, route) as bench:
        await bench.poll_for(400, bench.projector.settings)
        reads = note_reads(bench)
        bench.unit.set("lamp_hours", 777)
        await bench.poll_for(7200, bench.projector.settings)
        assert bench.projector.state.values["lamp_hours"] == 777
        assert len(reads["tint"]) > 3


@on_one_route([NX])
async def test_hdr_and_resolution_follow_the_signal_within_a_second(profile, route):
    async with rig(profile, route) as bench, bench.polling(enabled(bench, True)):
        values = bench.projector.values
        bench.unit.set("signal", False)
        await asyncio.sleep(60)
        assert values.known.get("hdr") is None
        bench.unit.set("signal", True)
        await until(lambda: values.known["signal"], 7, 0.01)
        await until(lambda: values.known["resolution"] not in (None, "no_signal"), 1, 0.01)
        assert values.known["hdr"] == "sdr"


@on_one_route([NX])
@pytest.mark.parametrize("hangs_up_after", [4.9, 5.1], ids=["hang-up", "timeout"])
async def test_a_signal_lost_within_a_round_shows_within_7_s(profile, route, hangs_up_after):
    async with rig(profile, route) as bench, bench.polling(enabled(bench, False)):
        bench.unit.idle_limit = hangs_up_after
        await asyncio.sleep(60)
        await until(lambda: bench.unit.history[-1][1].command == "?SC", 7, 0.01)
        bench.unit.set("signal", False)
        await until(lambda: bench.projector.values.known["signal"] is False, 7)


@on_one_route([NX])
async def test_silence_on_a_row_that_needs_hdr_also_suggests_a_lost_signal(profile, route):
    async with rig(profile, route) as bench, bench.polling(["signal", "hdr", "hdr_processing"]):
        await asyncio.sleep(60)
        bench.unit.set("hdr", "hdr")
        await until(lambda: bench.projector.values.known["hdr"] == "hdr", 7, 0.01)
        bench.unit.set("signal", False)
        await until(lambda: bench.projector.values.known["signal"] is False, 7)


@on_one_route([NX])
@pytest.mark.parametrize(("name", "value"), [("hdr", "hdr"), ("source", "hdmi_2")])
async def test_a_new_picture_has_its_settings_read_in_the_same_round(profile, route, name, value):
    async with rig(profile, route) as bench, bench.polling(["source", "hdr", "contrast"]):
        await asyncio.sleep(20)
        bench.unit.set(name, value)
        bench.unit.set("contrast", 11)
        await until(lambda: bench.projector.values.known[name] == value, 7, 0.01)
        await until(lambda: bench.projector.values.known["contrast"] == 11, 1, 0.01)


@on_one_route([Z1])
async def test_cues_bring_rounds_forward_but_cannot_flood_the_unit(profile, route):
    async with rig(profile, route) as bench:
        projector, rounds, end = bench.projector, 0, now() + 60
        projector.poller.polling = "very_slow"
        while now() < end:
            projector.poll_soon()
            await asyncio.sleep(projector.poller.interval)
            await projector.poll()
            rounds += 1
        assert 20 <= rounds <= 24


@on_one_route([profile for profile in having("fault") if profile.has("contrast")])
@pytest.mark.slow
async def test_power_and_faults_are_followed_during_a_backup(profile, route):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        settings, reads = bench.projector.settings, note_reads(bench)
        fault = next(key for key, row in settings.items() if isinstance(row, Fault))
        began, sent = now(), len(bench.unit.history)
        while now() < began + 120:
            await backup.back_up(bench.projector)
        assert longest_gap([began, *reads[fault], now()]) < 15
        assert len(bench.requests(Kind.POWER_QUERY, since=sent)) > (now() - began) / 7
