"""The benchmark's own arithmetic, against figures worked out on paper."""

import random
from types import SimpleNamespace

from hypothesis import given, strategies as st
import pytest

from simulator.models import all_models
from tools.bench import figures, jvc, others
from tools.bench.scale import Cost, judge
from tools.bench.stage import Trials
from tools.bench.stands import Stand
from tools.bench.states import States
from tools.bench.watch import Watch


@given(st.integers(1, 64), st.integers())
def test_phases_cover_every_part_of_the_cycle(count, seed):
    drawn = figures.phases(count, random.Random(seed))
    assert sorted(int(phase * count) for phase in drawn) == list(range(count))


def test_phases_follow_from_the_seed_and_the_figure():
    assert Trials(16, 1).phases("power") == Trials(16, 1).phases("power")
    assert Trials(16, 1).phases("power") != Trials(16, 2).phases("power")
    assert Trials(16, 1).phases("power") != Trials(16, 1).phases("action")


@pytest.mark.parametrize(("now", "moment"), [(100.5, 101), (101, 101), (101.5, 105), (110, 113)])
def test_a_phase_that_has_passed_is_taken_in_a_later_round(now, moment):
    assert figures.next_at_phase(100, 4, 0.25, now) == moment


def test_rate_counts_whole_rounds_only():
    rounds = [10, 15, 20]
    requests = [9.5, *(began + 0.2 * n for began in rounds for n in range(4))]
    assert figures.period_of(rounds) == 5
    assert figures.per_minute(requests, rounds) == 48


@pytest.mark.parametrize(("percent", "expected"), [(50, 100), (99, 198), (100, 200)])
def test_percentile(percent, expected):
    assert figures.percentile(range(200, 0, -1), percent) == expected


@pytest.mark.parametrize(("limit", "met"), [(0.25, True), (0.24, False), (None, None)])
def test_ratio_is_of_the_means(limit, met):
    figure = figures.compared("x", [1, 3], [12, 4], "s", limit)
    assert (figure.ours, figure.built_in) == ("2.00 ± 1.41 s", "8.00 ± 5.66 s")
    assert (figure.ratio, figure.met) == ("0.250", met)


@pytest.mark.parametrize(("worst", "met"), [(5, True), (5.1, False)])
def test_one_slow_trial_misses_a_bound(worst, met):
    assert figures.bounded("x", [1, 1, worst], "s", 5).met is met


def test_scale_is_judged_over_an_empty_home_assistant():
    few, many = Cost(4, 330, [2]), Cost(28, 480, [1] * 98 + [60, 90])
    judged = [(f.ours, f.met) for f in judge(Cost(2, 300, [1]), few, many) if f.target]
    assert judged == [
        ("26 % of a core", False),
        ("13 times", False),
    ]


def test_table_marks_a_miss():
    lines = figures.table([figures.none_of("a", 0), figures.none_of("b", 2)]).splitlines()
    assert lines[2:] == [
        "| a      | 0    |          |       | 0      | met    |",
        "| b      | 2    |          |       | 0      | MISSED |",
    ]


def test_a_repeated_power_query_begins_no_round():
    assert figures.round_starts([10, 10.9, 14, 18, 19.5]) == [10, 14, 18]


def test_one_late_round_does_not_move_the_period():
    assert figures.period_of([0, 6, 12, 23, 29]) == 6


def test_the_signal_counts_once_among_the_six():
    rest = ("after signal", "fault", "action", "requests", "connections", "starting", "changing")
    theirs = {key: [2, 2] for key in (*jvc.CHOICES, *jvc.SIGNAL_EVENTS, *rest)}
    ours = theirs | {"signal lost": [6, 18], "signal back": [4, 4]}
    judged = {figure.name: figure for figure in jvc.judge("x", ours, theirs)}
    assert (judged["x: mean of the six"].ratio, judged["x: mean of the six"].met) == (
        "1.500",
        False,
    )
    assert (judged["x: signal lost"].met, judged["x: signal back"].met) == (False, True)


@pytest.mark.parametrize("model", others.CHANGES, ids=lambda model: model.name)
async def test_each_front_panel_starts_with_the_first_value_and_takes_the_second(model):
    unit = all_models()[model.name](power="on")
    for name, (first, second) in others.CHANGES[model].items():
        assert unit.get(name) == first
        unit.set(name, second)
        assert unit.get(name) == second


@pytest.mark.parametrize(
    ("complaints", "left"),
    [
        (["?IFHR without a signal"], []),
        (["?IFHR without a signal", "?PMPM without a signal"], ["?PMPM without a signal"]),
        (["?IP sent 0.010 s after a reply"], ["?IP sent 0.010 s after a reply"]),
    ],
)
async def test_a_signal_loss_excuses_one_query_and_no_pacing_rule(complaints, left):
    unit, states = all_models()["jvc-nx9"](power="on"), States()
    stage = SimpleNamespace(states=states)
    watch = Watch(stage, Stand(unit, None, {}), "signal", (True, False), "signal")
    watch.change()
    unit.violations += complaints
    states.latest["signal"] = {"state": "off", "last_updated": "2026-01-01T00:00:00+00:00"}
    await watch.shown()
    await watch.shown()
    assert unit.violations == left
