"""A JVC NX7 in our integration, beside the built-in one with the same entities."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
import statistics

from simulator.request import Kind
from simulator.unit import now

from ..home_assistant import DOMAIN
from .figures import FAULT_LIMIT, WATCHED_LIMIT, Figure, bounded, compared
from .fleet import Group, Member
from .stage import Stage
from .stands import NX7, side_by_side
from .watch import Watch, has_value, source_attribute

type Results = dict[str, list[float]]

# Changes are made on some units. The others are left alone, for the count of requests.
CHANGED_UNITS, QUIET_UNITS = 8, 4
# With every entity enabled, it takes this long to read each value for the first time.
SETTLING_TIME = 190.0
WINDOW = 62.0
ACTION_RATIO = 0.125
AFTER_SIGNAL_LIMIT = 1.0
CHOICES = {
    "source": ("hdmi_1", "hdmi_2"),
    "hdr": ("sdr", "hdr"),
    "resolution": ("1080_p_60", "1080_p_24"),
    "picture_mode": ("natural", "cinema"),
    "lens_memory": ("mode_1", "mode_2"),
}
BUILT_IN_KEYS = {key: key for key in CHOICES} | {
    "source": "input",
    "lens_memory": "installation_mode",
}
SIGNAL_EVENTS = ("signal lost", "signal back")


def groups() -> list[Group]:
    """Return ours with the default entities and with all, and then the built-in's."""
    size = CHANGED_UNITS + QUIET_UNITS
    return [
        Group(NX7, size),
        Group(NX7, size, everything=True),
        Group(NX7, size, "jvc_projector", extras=tuple(BUILT_IN_KEYS.values())),
    ]


def _watches(stage: Stage, member: Member, *, ours: bool) -> dict[str, Watch]:
    stand, ids = member.stand, member.entities
    if ours:
        return {
            "source": Watch(
                stage, stand, "source", CHOICES["source"], ids["media_player"], source_attribute
            ),
            **{
                key: Watch(stage, stand, key, CHOICES[key], ids[key])
                for key in CHOICES
                if key != "source"
            },
            "signal": Watch(stage, stand, "signal", (True, False), ids["signal"]),
            "fault": Watch(stage, stand, "fault", (False, True), ids["problem"]),
        }
    return {
        **{key: Watch(stage, stand, key, CHOICES[key], ids[BUILT_IN_KEYS[key]]) for key in CHOICES},
        # It has no entity for the signal, but its resolution is unknown without one.
        "signal": Watch(stage, stand, "signal", (True, False), ids["resolution"], has_value),
    }


async def _change(stage: Stage, group: Group, number: int, results: Results) -> None:
    def phases(figure: str) -> list[float]:
        return stage.trials.phases(figure)[number::CHANGED_UNITS]

    member, began = group.members[number], now()
    watches = _watches(stage, member, ours=group.domain == DOMAIN)
    for key in CHOICES:
        results[key].extend(await watches[key].time_changes(phases(key)))
    results["changing"].append(member.stand.rate_since(began))

    for loss, back in zip(*map(phases, SIGNAL_EVENTS), strict=True):
        results["signal lost"].append(await watches["signal"].time_change(loss))
        # The signal comes back as another one, so that old values cannot pass for new.
        await member.stand.until_phase(back)
        watches["hdr"].change()
        watches["resolution"].change()
        changed = watches["signal"].change()
        seen, *followed = await side_by_side(
            watches[key].shown() for key in ("signal", "hdr", "resolution")
        )
        results["signal back"].append(seen - changed)
        results["after signal"].append(max(followed) - seen)

    for phase in phases("action"):
        await asyncio.sleep(member.stand.period)
        results["action"].append(await watches["source"].time_action(phase))
    if fault := watches.get("fault"):
        await asyncio.sleep(member.stand.period)
        results["fault"].extend(await fault.time_onsets(phases("fault")))


async def _count(member: Member, results: Results) -> None:
    results["starting"].append(await member.stand.rate(SETTLING_TIME))
    since = now()
    results["requests"].append(await member.stand.rate(WINDOW))
    results["connections"].append(member.stand.rate_since(since, Kind.HANDSHAKE))


async def _results(stage: Stage, group: Group) -> Results:
    results = defaultdict[str, list[float]](list)
    changes = (_change(stage, group, number, results) for number in range(CHANGED_UNITS))
    counts = (_count(member, results) for member in group.members[CHANGED_UNITS:])
    await side_by_side([*changes, *counts])
    return results


def _means_of_six(results: Results) -> list[float]:
    signal = [delay for event in SIGNAL_EVENTS for delay in results[event]]
    return [statistics.fmean(delays) for delays in (signal, *(results[key] for key in CHOICES))]


def judge(title: str, ours: Results, theirs: Results) -> list[Figure]:
    """Set one group of ours against the built-in's and the targets."""

    def versus(name: str, key: str, unit: str, limit: float | None) -> Figure:
        return compared(f"{title}: {name}", ours[key], theirs[key], unit, limit)

    return [
        *(
            bounded(f"{title}: {key}", ours[key], "s", WATCHED_LIMIT, theirs[key])
            for key in (*CHOICES, *SIGNAL_EVENTS)
        ),
        compared(f"{title}: mean of the six", _means_of_six(ours), _means_of_six(theirs), "s", 1),
        bounded(
            f"{title}: HDR and resolution after signal",
            ours["after signal"],
            "s",
            AFTER_SIGNAL_LIMIT,
        ),
        bounded(f"{title}: fault", ours["fault"], "s", FAULT_LIMIT),
        versus("action to confirmed state", "action", "s", ACTION_RATIO),
        versus("requests", "requests", "/min", 1),
        versus("connections", "connections", "/min", 1),
        versus("requests after a start", "starting", "/min", None),
        versus("requests while values change", "changing", "/min", None),
    ]


async def measure(stage: Stage, fleet: Sequence[Group]) -> list[Figure]:
    """Measure the three groups at the same time."""
    *ours, theirs = await side_by_side(_results(stage, group) for group in fleet)
    return [
        figure
        for group, results in zip(fleet[:-1], ours, strict=True)
        for figure in judge(group.title, results, theirs)
    ]
