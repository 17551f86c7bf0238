"""Back up, scramble and restore, judged by the simulator's own state."""

from dataclasses import replace

import pytest

from custom_components.projector_control.protocol.backup import back_up, export_gamma, import_gamma
from custom_components.projector_control.protocol.backup.errors import (
    GammaReadOnlyError,
    NothingToBackUpError,
    OtherInputError,
    OtherProjectorError,
    UnsteadyError,
)
from custom_components.projector_control.protocol.backup.gamma import curve_rows
from custom_components.projector_control.protocol.errors import (
    InvalidValueError,
    ProjectorOffError,
)
from custom_components.projector_control.protocol.settings import NEVER
from simulator.faults import Effect
from tests.profiles import PROFILES, on_one_route
from tests.rig import rig

from .bench import (
    CHANGES,
    WITH_SETTINGS,
    WITHOUT_SETTINGS,
    Copies,
    bring_blocks_into_view,
    keep_only,
    put_back,
    reasons,
    saved,
    scramble,
)

pytestmark = pytest.mark.usefixtures("fast_clock")

JVC, PANASONIC, SONY = (PROFILES[name] for name in ("jvc-z1", "panasonic-d5700", "sony-g90"))


@on_one_route(WITH_SETTINGS)
async def test_every_restorable_setting_comes_back_and_nothing_else_changes(profile, route):
    async with rig(profile, route) as bench:
        await bring_blocks_into_view(bench.projector)
        original, sent = bench.unit.snapshot(), len(bench.unit.history)
        backup = await saved(bench)
        assert bench.requests(*CHANGES, since=sent) == []

        scrambled = await scramble(bench, backup)
        report = await put_back(bench, backup)
        assert (report.changed.keys(), report.failed) == (scrambled, {})
        assert bench.unit.snapshot() == original
        assert bench.unit.violations == []


@pytest.mark.parametrize("profile", [JVC, SONY], ids=lambda each: each.name)
async def test_restored_blocks_hold_every_frame_mark(profile):
    async with rig(profile, "pty") as bench:
        keep_only(bench, ("gamma", "gamma_correction", "gamma_table_red", "magnetic_focus_red"))
        await bring_blocks_into_view(bench.projector)
        original, backup = bench.unit.snapshot(), await saved(bench)
        await scramble(bench, backup)
        sent = len(bench.unit.history)
        await put_back(bench, backup)
        longest = max((request.frame for request in bench.requests(since=sent)), key=len)
        assert {0x0A, 0xA5, 0x5A} <= set(longest[1:-1])
        assert bench.unit.snapshot() == original


async def test_only_differences_are_written():
    async with rig(PANASONIC, "bridge") as bench:
        backup = await saved(bench)
        bench.unit.set("contrast", 9)
        report = await put_back(bench, backup)
        assert report.as_dict() == {
            "changed": {"contrast": {"from": 9, "to": backup.settings["contrast"]}},
            "skipped": {},
            "failed": {},
        }
        assert len(bench.requests(*CHANGES)) == 1


async def test_safety_copies_hold_what_is_overwritten_under_another_mode():
    async with rig(PANASONIC, "bridge") as bench:
        unit, copies = bench.unit, Copies()
        unit.set("picture_mode", "cinema")
        backup = await saved(bench)
        unit.set("contrast", 21)
        unit.set("picture_mode", "dynamic")
        # The same as in the file, which hides the difference until the mode is back.
        unit.set("contrast", -5)
        before = unit.snapshot()

        preview = await put_back(bench, backup, copies, dry_run=True)
        assert preview.changed == {"picture_mode": {"from": "dynamic", "to": "cinema"}}
        assert reasons(preview.skipped)["contrast"] == "hidden_by_preset"
        assert (copies, bench.requests(*CHANGES)) == ([], [])

        report = await put_back(bench, backup, copies)
        assert report.changed["contrast"] == {"from": 21, "to": -5}
        held = [(copy.settings["picture_mode"], copy.settings["contrast"]) for copy in copies]
        assert held == [("dynamic", -5), ("cinema", 21)]
        for copy in reversed(copies):
            await put_back(bench, copy)
        assert unit.snapshot() == before


async def test_values_stay_out_of_a_mode_that_could_not_be_left():
    async with rig(PANASONIC, "bridge") as bench:
        backup = await saved(bench)
        bench.unit.set("picture_mode", "dynamic")
        before = bench.unit.snapshot()
        bench.unit.faults.add(Effect.DROP, "VPM")
        report = await put_back(bench, backup)
        assert reasons(report.failed) == {"picture_mode": "not_applied"}
        assert reasons(report.skipped)["contrast"] == "other_preset"
        assert bench.unit.snapshot() == before


async def test_values_that_bound_each_other_are_both_restored():
    async with rig(PANASONIC, "bridge") as bench:
        bench.unit.memory |= {"VTD": "0800", "VDD": "0640"}
        original, backup = bench.unit.snapshot(), await saved(bench)
        bench.unit.memory |= {"VTD": "2000", "VDD": "1600"}
        assert (await put_back(bench, backup)).failed == {}
        assert bench.unit.snapshot() == original


async def test_service_values_need_confirmation_and_unmapped_blocks_are_never_written():
    async with rig(SONY, "bridge") as bench:
        keep_only(bench, ("contrast", "g2", "blanking_phase", "aqp_red"))
        backup = await saved(bench)
        await scramble(bench, backup)
        spot = {field: value ^ 1 for field, value in backup.settings["aqp_red"].items()}
        backup = replace(backup, settings={**backup.settings, "aqp_red": spot})
        report = await put_back(bench, backup, confirm=False)
        assert list(report.changed) == ["contrast"]
        assert reasons(report.skipped) == {
            "g2": "confirmation_required",
            "blanking_phase": "confirmation_required",
            "aqp_red": "not_restorable",
        }
        assert reasons((await put_back(bench, backup)).skipped) == {"aqp_red": "not_restorable"}


async def test_an_edited_file_cannot_reach_the_link_a_counter_or_the_input():
    harmful = {
        "ip_address": "10.0.0.9",
        "remote_code": "b",
        "network_restart": None,
        "lamp_hours": 0,
        "source": "hdmi_2",
        "lens_memory": "memory_7",
    }
    async with rig(JVC, "bridge") as bench:
        backup = await saved(bench)
        assert backup.settings.keys() & harmful.keys() == {"lens_memory"}
        report = await put_back(bench, replace(backup, settings={**backup.settings, **harmful}))
        assert {reasons(report.skipped)[key] for key in harmful} == {"not_restorable"}
        assert reasons(report.skipped)["keystone_vertical"] == "other_preset"
        assert bench.requests(*CHANGES) == []


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"protocol": "hitachi"}, OtherProjectorError, "protocol hitachi.*panasonic"),
        ({"model": "PT-DW5100"}, OtherProjectorError, "model PT-DW5100.*D5700"),
        ({"scope": {"source": "dvi"}}, OtherInputError, "source dvi.*rgb_1"),
        ({"settings": {"contrast": 1, "sharpness": 16}}, InvalidValueError, "16.*sharpness"),
        ({"settings": {"contrast": 1, "aspect": ["4_3"]}}, InvalidValueError, "aspect"),
    ],
)
async def test_a_file_that_does_not_fit_is_refused_whole(change, error, words):
    async with rig(PANASONIC, "bridge") as bench:
        backup, copies = await saved(bench), Copies()
        bench.unit.set("contrast", 9)
        with pytest.raises(error, match=words):
            await put_back(bench, replace(backup, **change), copies)
        assert (copies, bench.requests(*CHANGES)) == ([], [])


@pytest.mark.parametrize(
    ("key", "value"), [("input_memory", 5), ("video_memory", "off"), ("polarity", "normal")]
)
async def test_registration_belongs_to_its_memories_and_polarity(key, value):
    async with rig(SONY, "bridge") as bench:
        keep_only(bench, ("g2",))
        backup = await saved(bench)
        assert key in backup.scope
        with pytest.raises(OtherInputError, match=key):
            await put_back(bench, replace(backup, scope={**backup.scope, key: value}))
        bench.unit.set("signal", False)
        with pytest.raises(UnsteadyError):
            await put_back(bench, backup)


async def test_what_cannot_be_read_is_listed_with_the_reason():
    async with rig(JVC, "bridge") as bench:
        bench.unit.faults.add(Effect.DROP, "?PMBR")
        bench.unit.forced_replies["?PMLP"] = b"7"
        backup = await saved(bench)
        assert "did not answer" in backup.unreadable["brightness"]
        assert "unknown value" in backup.unreadable["light_power"]
        assert "only available while gamma is" in backup.unreadable["gamma_table_red"]
        assert "contrast" in backup.settings
        assert not backup.unreadable.keys() & backup.settings.keys()


async def test_a_value_of_which_no_copy_can_be_kept_is_not_overwritten():
    async with rig(PANASONIC, "bridge") as bench:
        backup = await saved(bench)
        bench.unit.set("contrast", 9)
        bench.unit.faults.add(Effect.DROP, "QVR")
        assert reasons((await put_back(bench, backup)).failed) == {"contrast": "not_written"}
        assert bench.unit.get("contrast") == 9


@on_one_route(WITHOUT_SETTINGS)
async def test_a_projector_with_nothing_to_back_up_says_so(profile, route):
    async with rig(profile, route) as bench:
        with pytest.raises(NothingToBackUpError):
            await back_up(bench.projector)


async def test_curves_that_can_only_be_read_are_exported_and_never_imported():
    async with rig(JVC, "bridge") as bench:
        projector = bench.projector
        await bring_blocks_into_view(projector)
        for row in curve_rows(projector):
            projector.values.settings[row.key] = replace(row, writable_in=NEVER)
        curves = await export_gamma(projector)
        assert curves["blue"] == list(range(256))
        with pytest.raises(GammaReadOnlyError):
            await import_gamma(projector, curves, Copies().keep, confirm=True)


async def test_a_projector_in_standby_is_not_asked():
    async with rig(JVC, "bridge", power="standby") as bench:
        with pytest.raises(ProjectorOffError):
            await back_up(bench.projector)
        assert bench.unit.violations == []
