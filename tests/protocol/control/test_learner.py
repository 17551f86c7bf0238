"""Asking a unit what it has. The tables are real ones, with some rows marked as undocumented."""

from collections import Counter
from dataclasses import replace

import pytest

from custom_components.projector_control.protocol import DRIVERS, Connection, Identity, Projector
from custom_components.projector_control.protocol.settings import NEEDS_SIGNAL, Probe, to_be_asked
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.rig import Rig, rig, until

pytestmark = pytest.mark.usefixtures("fast_clock")

Z1, D5700 = PROFILES["jvc-z1"], PROFILES["panasonic-d5700"]
LEVELS = {"contrast": "?PMCN", "brightness": "?PMBR", "color": "?PMCO", "tint": "?PMTI"}


@pytest.fixture
def undocumented(monkeypatch):
    def mark(protocol, keys, group="", **changes):
        table = DRIVERS[protocol].table

        def marked(driver):
            for row in table(driver):
                yield replace(row, probe=Probe(group), **changes) if row.key in keys else row

        monkeypatch.setattr(DRIVERS[protocol], "table", lambda driver: list(marked(driver)))

    return mark


def asked(bench, commands):
    return Counter(each.command for each in bench.requests() if each.command in commands)


def ignore(bench, commands):
    bench.unit.faults.add(Effect.DROP, lambda request: request.command in commands)


async def evenings(bench, count, keys=()):
    for _ in range(count):
        bench.unit.power = "standby"
        await bench.poll_for(30)
        bench.unit.power = "on"
        await bench.poll_for(300, keys)


async def test_rows_are_offered_once_answered_and_are_stored(undocumented):
    undocumented("jvc_dila", LEVELS)
    async with rig(Z1, "bridge", connect=False, power="standby") as bench:
        await bench.poll_for(120)
        assert not asked(bench, LEVELS.values())
        assert not LEVELS.keys() & bench.projector.settings.keys()
        before = bench.unit.snapshot()
        await evenings(bench, 2)
        assert asked(bench, LEVELS.values()) == dict.fromkeys(LEVELS.values(), 1)
        assert bench.projector.state.values["contrast"] == bench.unit.get("contrast")
        assert bench.unit.snapshot() == before | {"power": "on"}
        assert bench.unit.violations == []
        stored = Projector(bench.projector.connection, bench.projector.identity)
        assert LEVELS.keys() <= stored.settings.keys()


async def test_one_silent_row_stands_for_its_group_and_is_given_up(undocumented):
    undocumented("jvc_dila", LEVELS, "levels")
    async with rig(Z1, "bridge", connect=False) as bench:
        ignore(bench, LEVELS.values())
        await evenings(bench, 1)
        assert asked(bench, LEVELS.values()) == {"?PMCN": 1}
        await evenings(bench, 4)
        assert asked(bench, LEVELS.values()) == {"?PMCN": 2}
        assert not LEVELS.keys() & bench.projector.settings.keys()


async def test_one_lost_query_does_not_cost_the_group_for_good(undocumented):
    undocumented("jvc_dila", LEVELS, "levels")
    async with rig(Z1, "bridge", connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, "?PMCN", times=1)
        await evenings(bench, 2)
        assert LEVELS.keys() <= bench.projector.settings.keys()


async def test_an_evening_has_few_silences_and_a_reload_repeats_none(undocumented):
    undocumented("jvc_dila", LEVELS)
    async with rig(Z1, "bridge", connect=False) as bench:
        ignore(bench, LEVELS.values())
        await evenings(bench, 1)
        assert asked(bench, LEVELS.values()).total() == 3
        await bench.projector.close()
        async with Projector(bench.projector.connection, bench.projector.identity) as reloaded:
            await Rig(bench.unit, bench.server, reloaded).poll_for(300)
        assert set(asked(bench, LEVELS.values()).values()) == {1}


async def test_an_outage_says_nothing_about_the_row_that_met_it(undocumented):
    undocumented("jvc_dila", ["contrast"])
    async with rig(Z1, "bridge", connect=False) as bench:
        bench.unit.faults.add(Effect.DROP, lambda _: bool(asked(bench, ["?PMCN"])), times=6)
        await evenings(bench, 1)
        assert "contrast" in bench.projector.settings


async def test_a_row_that_needs_a_signal_waits_for_one(undocumented):
    undocumented("jvc_dila", ["contrast"], requires=NEEDS_SIGNAL)
    async with rig(Z1, "bridge", connect=False) as bench:
        bench.unit.set("signal", False)
        await bench.poll_for(300)
        assert not asked(bench, ["?PMCN"])
        bench.unit.set("signal", True)
        await bench.poll_for(120)
        assert "contrast" in bench.projector.settings


async def test_a_unit_that_may_freeze_is_not_asked(undocumented):
    undocumented("jvc_dila", ["light_power"])
    async with rig(PROFILES["jvc-x30"], "bridge") as bench:
        await evenings(bench, 2)
        assert not asked(bench, ["?PMLP"])


@pytest.mark.parametrize(("bad_evenings", "learned"), [(3, True), (4, False)])
async def test_a_refusal_is_tried_again_on_a_few_evenings(undocumented, bad_evenings, learned):
    undocumented("panasonic", ["brightness"], depends_on=frozenset(), requires={})
    async with rig(D5700, "bridge", connect=False) as bench:
        # Without a signal, it says ER401 to this query.
        bench.unit.set("signal", False)
        await evenings(bench, bad_evenings)
        assert asked(bench, ["QVB"]).total() == bad_evenings
        bench.unit.set("signal", True)
        await evenings(bench, 2)
        assert ("brightness" in bench.projector.settings) is learned


async def test_a_refused_row_is_asked_again_on_another_input(undocumented):
    undocumented("panasonic", ["brightness"], depends_on=frozenset({"source"}), requires={})
    async with rig(D5700, "bridge", connect=False) as bench:
        bench.unit.set("signal", False)
        await evenings(bench, 1, ["source"])
        bench.unit.set("signal", True)
        bench.unit.set("source", "dvi")
        await bench.poll_for(30, ["source"])
        assert "brightness" in bench.projector.settings


async def test_new_firmware_reopens_the_questions_and_takes_nothing_away(undocumented):
    undocumented("jvc_dila", ["contrast", "tint"])
    async with rig(Z1, "bridge", connect=False) as bench:
        ignore(bench, ["?PMTI"])
        await evenings(bench, 3)
        bench.unit.faults.clear()
        await bench.projector.close()
        older = bench.projector.identity
        older = replace(older, facts={"learned": older.facts["learned"] | {"firmware": "0.1"}})
        async with Projector(bench.projector.connection, replace(older, firmware="0.1")) as updated:
            assert "contrast" in updated.settings
            assert "tint" not in updated.settings
            await evenings(Rig(bench.unit, bench.server, updated), 1)
            assert {"contrast", "tint"} <= updated.settings.keys()


async def test_a_documented_row_that_is_never_answered_stops_costing_timeouts():
    async with rig(Z1, "bridge") as bench:
        ignore(bench, ["?PMCN"])
        await evenings(bench, 3, ["contrast"])
        count = asked(bench, ["?PMCN"]).total()
        assert count == 5
        await evenings(bench, 3, ["contrast"])
        assert asked(bench, ["?PMCN"]).total() == count
        bench.unit.faults.clear()
        await bench.projector.read("contrast")
        bench.unit.set("contrast", 9)
        await evenings(bench, 1, ["contrast"])
        assert bench.projector.state.values["contrast"] == 9


async def test_a_row_that_has_been_answered_outlasts_a_bad_evening():
    async with rig(Z1, "bridge") as bench:
        await bench.projector.read("contrast")
        ignore(bench, ["?PMCN"])
        await evenings(bench, 4, ["contrast"])
        bench.unit.faults.clear()
        bench.unit.set("contrast", 9)
        await bench.poll_for(120, ["contrast"])
        assert bench.projector.state.values["contrast"] == 9


async def test_learning_yields_to_an_action(undocumented):
    undocumented("jvc_dila", LEVELS)
    async with rig(Z1, "bridge", connect=False) as bench, bench.polling():
        await until(lambda: asked(bench, LEVELS.values()), interval=0.01)
        sent = len(bench.unit.history)
        await bench.projector.write("source", "hdmi_2")
        assert bench.requests(since=sent)[0].kind is Kind.SET


def test_what_is_risky_or_has_no_query_is_never_learned():
    z1 = Projector(Connection(protocol="jvc_dila", host=""), Identity(model_code="A0A0"))
    table = z1.driver.table()
    learnable = {row.key for row in to_be_asked(table)}
    assert "contrast" in learnable
    assert not learnable & {"menu", "ip_address", "remote_code"}
