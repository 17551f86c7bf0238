"""The benchmark's own arithmetic, against figures worked out on paper."""

import random

from hypothesis import given, strategies as st
import pytest

from tools.bench import figures
from tools.bench.scale import Cost, judge
from tools.bench.stage import Trials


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
        ("0.9 MB", True),
        ("60 ms", False),
        ("13 times", False),
        ("6 times", True),
    ]


def test_table_marks_a_miss():
    lines = figures.table([figures.none_of("a", 0), figures.none_of("b", 2)]).splitlines()
    assert lines[2:] == [
        "| a      | 0    |          |       | 0      | met    |",
        "| b      | 2    |          |       | 0      | MISSED |",
    ]
