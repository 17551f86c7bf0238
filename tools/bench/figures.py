"""The benchmark's arithmetic, and how its results are printed. No I/O and no clock."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
import itertools
import math
import random
import statistics

type Samples = Sequence[float]

SHORTEST_ROUND = 2.5
# The targets for the worst trial, in seconds.
WATCHED_LIMIT = 7.0
FAULT_LIMIT = 15.0


@dataclass(frozen=True)
class Figure:
    """One line of the results. Without a target, it is there for comparison."""

    name: str
    ours: str
    built_in: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None


def phases(count: int, rng: random.Random) -> list[float]:
    """Draw one fraction from each equal part of a cycle, so that few trials give a fair mean."""
    drawn = [(part + rng.random()) / count for part in range(count)]
    rng.shuffle(drawn)
    return drawn


def next_at_phase(round_began: float, period: float, phase: float, now: float) -> float:
    """Return the first moment from `now` on that lies this far into a round."""
    moment = round_began + phase * period
    return moment + math.ceil((now - moment) / period) * period


def round_starts(power_queries: Samples) -> list[float]:
    """Leave out the queries that repeat within a round, as where they also carry faults."""
    starts: list[float] = []
    for moment in power_queries:
        if not starts or moment - starts[-1] >= SHORTEST_ROUND:
            starts.append(moment)
    return starts


def period_of(rounds: Samples) -> float:
    """Return the usual time from one round to the next. A timeout or a cue does not move it."""
    return statistics.median(later - earlier for earlier, later in itertools.pairwise(rounds))


def per_minute(requests: Samples, rounds: Samples) -> float:
    """Return the rate over whole rounds, so that the ends of the window make no difference."""
    first, last = rounds[0], rounds[-1]
    return 60 * sum(first <= moment < last for moment in requests) / (last - first)


def percentile(samples: Samples, percent: float) -> float:
    """Return the least sample that this many percent of all are no greater than."""
    return sorted(samples)[math.ceil(len(samples) * percent / 100) - 1]


def spread(samples: Samples, unit: str) -> str:
    """Give the mean and the standard deviation."""
    mean = statistics.fmean(samples)
    places = 3 if mean < 1 else 2 if mean < 10 else 1
    return f"{mean:.{places}f} ± {statistics.stdev(samples):.{places}f} {unit}"


def compared(name: str, ours: Samples, built_in: Samples, unit: str, limit: float | None) -> Figure:
    """Judge the ratio of the means."""
    ratio = statistics.fmean(ours) / statistics.fmean(built_in)
    target, met = ("", None) if limit is None else (f"ratio ≤ {limit:g}", ratio <= limit)
    return Figure(name, spread(ours, unit), spread(built_in, unit), f"{ratio:.3f}", target, met)


def bounded(
    name: str, ours: Samples, unit: str, limit: float | None, built_in: Samples = ()
) -> Figure:
    """Judge the worst trial."""

    def described(samples: Samples) -> str:
        return f"{spread(samples, unit)}, worst {max(samples):.4g}"

    theirs = ratio = ""
    if built_in:
        theirs = described(built_in)
        ratio = f"{statistics.fmean(ours) / statistics.fmean(built_in):.3f}"
    target, met = ("", None) if limit is None else (f"worst ≤ {limit:g} {unit}", max(ours) <= limit)
    return Figure(name, described(ours), theirs, ratio, target, met)


def under(name: str, value: float, unit: str, limit: float | None = None) -> Figure:
    """Judge a single measurement."""
    target, met = ("", None) if limit is None else (f"< {limit:g} {unit}", value < limit)
    return Figure(name, f"{value:.3g} {unit}", target=target, met=met)


def none_of(name: str, count: int) -> Figure:
    """Judge a count of what must never happen."""
    return Figure(name, str(count), target="0", met=count == 0)


def table(figures: Iterable[Figure]) -> str:
    """Lay figures out as a Markdown table."""
    verdicts = {True: "met", False: "MISSED", None: ""}
    rows = [("Figure", "Ours", "Built-in", "Ratio", "Target", "Result")]
    rows += [(f.name, f.ours, f.built_in, f.ratio, f.target, verdicts[f.met]) for f in figures]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [f"| {' | '.join(map(str.ljust, row, widths, strict=True))} |" for row in rows]
    lines.insert(1, f"|{'|'.join('-' * (width + 2) for width in widths)}|")
    return "\n".join(lines)
