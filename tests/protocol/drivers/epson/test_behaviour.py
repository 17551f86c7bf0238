"""Late colons, rounding, families and the search, against the simulated units."""

import asyncio

import pytest

from custom_components.projector_control.protocol import Connection
from custom_components.projector_control.protocol.clock import now
from custom_components.projector_control.protocol.detect import detect_or_fall_back
from custom_components.projector_control.protocol.drivers.epson.search import SEARCH_METHOD
from custom_components.projector_control.protocol.errors import ProtocolBlockedError
from simulator.epson.search import SearchResponder
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.protocol.backup.bench import put_back, saved, scramble
from tests.rig import private_host, rig, serving, until

from .script import ENTRY, INSTALLATION, LAMP, LASER

pytestmark = pytest.mark.usefixtures("fast_clock")


@pytest.mark.parametrize("route", ["bridge", 3629])
@pytest.mark.parametrize("late", [False, True])
async def test_the_colon_for_power_on_may_come_at_once_or_35_s_later(route, late):
    options = {"power": "standby", "warm_up": 35, "late_colon": late}
    async with rig(LASER, route, **options) as bench, bench.polling():
        seen, start = bench.record_power(), now()
        await bench.projector.turn_on()
        assert now() - start < 1.5
        await bench.projector.write("source", "hdmi_2")
        assert now() - start < 38
        assert seen == ["standby", "warming", "on"]
        (sent_at,) = (at for at, each in bench.unit.history if each.kind is Kind.POWER_ON)
        assert any(sent_at < at < sent_at + 35 for at, _ in bench.unit.history) != late
        assert bench.unit.violations == []


@pytest.mark.parametrize("rounding", ["down", "up"])
async def test_every_step_of_a_coarser_unit_can_be_put_back(rounding):
    async with rig(ENTRY, 3629, steps={"BRIGHT": 49}, rounding=rounding) as bench:
        projector, memory = bench.projector, bench.unit.memory
        for wire in (str(step * 256 // 49) for step in range(49)):
            memory["BRIGHT 15"] = wire
            held = await projector.read("brightness")
            memory["BRIGHT 15"] = "125"
            await projector.write("brightness", held)
            assert memory["BRIGHT 15"] == wire


@pytest.mark.parametrize("rounding", ["down", "up"])
async def test_one_part_of_a_colour_is_put_back_and_the_others_stay(rounding):
    async with rig(LASER, 3629, rounding=rounding) as bench:
        for wire in (3, 39, 149, 248):
            bench.unit.memory["AXESADJ item 05"] = f"7 {wire} 252"
            held = await bench.projector.read("saturation_magenta")
            await bench.projector.write("saturation_magenta", 50)
            await bench.projector.write("saturation_magenta", held)
            assert bench.unit.memory["AXESADJ item 05"] == f"7 {wire} 252"


async def test_a_backup_holds_the_colours_and_the_custom_gamma():
    async with rig(LASER, 3629) as bench:
        await bench.projector.write("gamma", "custom")
        await bench.projector.write("gamma_point_3", 70)
        original, backup = bench.unit.snapshot(), await saved(bench)
        assert await scramble(bench, backup) >= {"gamma_point_3", "hue_red"}
        assert (await put_back(bench, backup)).failed == {}
        assert bench.unit.snapshot() == original


async def test_a_rounded_write_succeeds_and_shows_what_the_unit_has():
    async with rig(ENTRY, 3629, steps={"BRIGHT": 49}) as bench:
        await bench.projector.write("brightness", 100)
        assert bench.unit.memory["BRIGHT 15"] == "250"
        assert bench.projector.state.values["brightness"] == 99


async def test_each_volume_step_moves_a_unit_that_has_twice_as_many():
    async with rig(ENTRY, 3629, steps={"VOL": 41}) as bench:
        for volume in range(21):
            await bench.projector.write("volume", volume)
            assert bench.projector.state.values["volume"] == volume


@pytest.mark.parametrize(
    ("profile", "has", "lacks", "mode", "hdr10"),
    [
        (LASER, {"light_output", "lens_memory"}, {"volume", "light_power"}, "vivid", "21"),
        (LAMP, {"auto_iris", "lens_memory"}, {"light_output"}, "digital_cinema", "20"),
        (INSTALLATION, {"lens_memory", "volume"}, {"enhancement_4k"}, "dicom_sim", "20"),
        (ENTRY, {"volume"}, {"lens_memory", "lens_zoom_increase", "fan_error"}, "game", None),
    ],
    ids=["laser", "lamp", "installation", "entry"],
)
async def test_the_family_follows_from_queries_alone(profile, has, lacks, mode, hdr10):
    async with rig(profile, 3629) as bench:
        settings = bench.projector.settings
        assert settings.keys() & (has | lacks) == has
        assert mode in settings["picture_mode"].options
        assert getattr(settings.get("content_type"), "options", {}).get("hdr10") == hdr10
        assert bench.requests(Kind.SET, Kind.PRESS) == []


async def test_what_is_refused_without_a_signal_is_asked_again_with_one():
    async with rig(LASER, 3629, connect=False) as bench:
        bench.unit.set("signal", False)
        await bench.poll_for(90, ["signal"])
        assert "gain_red" not in bench.projector.settings
        bench.unit.set("signal", True)
        await bench.poll_for(60, ["signal"])
        assert "gain_red" in bench.projector.settings


async def test_a_new_baud_rate_moves_the_connection():
    async with rig(ENTRY, "pty") as bench:
        await bench.projector.write("baudrate", "38400", confirm=True)
        assert bench.unit.baudrate == bench.projector.connection.baudrate == 38400


async def test_emptying_the_buffer_does_not_complete_half_a_command():
    async with rig(ENTRY, "bridge") as bench:
        before, driver = bench.unit.snapshot(), bench.projector.driver
        async with driver.exchange() as stream:
            stream.send(b"VOL 2" + driver.flush_frame)
        await asyncio.sleep(1)
        assert bench.unit.snapshot() == before


async def test_a_protected_unit_is_offered_over_pjlink_where_that_answers():
    host = private_host()
    wanted = Connection(protocol="auto", host=host)
    async with serving([LASER.make_unit(protected=True)], 3629, host):
        with pytest.raises(ProtocolBlockedError, match="Compatible"):
            await detect_or_fall_back(wanted)
        async with serving([PROFILES["pjlink-class2"].make_unit()], 4352, host):
            found = await detect_or_fall_back(wanted)
    assert found.connection.protocol == "pjlink"
    assert found.blocked.placeholders["value"] == "Compatible"


@pytest.mark.parametrize("reply_port", [None, 3629])
async def test_the_search_finds_a_unit(reply_port):
    host, heard = private_host(), {}
    async with SearchResponder(LASER.make_unit(), host, reply_port=reply_port):
        await SEARCH_METHOD.run([host], heard.__setitem__)
    assert {host: identity.name for host, identity in heard.items()} == {host: "EBC7A1F2"}


async def test_a_unit_with_a_password_is_asked_for_the_name_that_it_is_followed_by():
    async with rig(LASER, 3629) as bench, SearchResponder(bench.unit, bench.server.host):
        await bench.projector.listen()
        await until(lambda: bench.projector.identity.name, 5)
        assert bench.projector.identity.name == bench.unit.name
