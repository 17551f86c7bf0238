"""How soon a change or a fault shows on the protocols other than JVC D-ILA."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from .figures import FAULT_LIMIT, WATCHED_LIMIT, Figure, bounded
from .fleet import Group, Member
from .notices import hears_notices, send_error_notice
from .stage import Stage
from .stands import (
    BENQ,
    EPSON_LAMP,
    HD2K,
    HITACHI,
    PANASONIC,
    PANASONIC_LAN,
    PJLINK,
    PJLINK_2,
    SONY,
    SONY_ADCP,
    SONY_SDCP,
    Model,
    side_by_side,
)
from .watch import Watch, source_attribute

UNITS = 4
NOTICE = "fault after a notice"
LIMITS = {"fault": FAULT_LIMIT, NOTICE: 1.0}
# The integration heeds only so many notices in a row, and a trial sends two.
NOTICE_REST = 4.0
SIGNAL = {"signal": (True, False)}
MUTE = {"picture_mute": (False, True)}
# What each model has. A unit starts with the first value of each pair.
CHANGES: dict[Model, dict[str, tuple[Any, Any]]] = {
    PJLINK: {"source": ("digital_1", "digital_2"), **MUTE},
    PJLINK_2: {"source": ("digital_1", "digital_2"), **SIGNAL, **MUTE},
    HITACHI: {"source": ("computer_1", "hdmi_1"), "picture_mode": ("normal", "cinema"), **MUTE},
    EPSON_LAMP: {
        "source": ("hdmi_1", "hdmi_2"),
        **SIGNAL,
        "picture_mode": ("cinema", "natural"),
        **MUTE,
    },
    BENQ: {"source": ("hdmi_1", "hdmi_2"), "picture_mode": ("bright", "cinema"), **MUTE},
    HD2K: {**SIGNAL, **MUTE},
    SONY: {"source": ("input_a", "input_b"), **SIGNAL, **MUTE},
    SONY_SDCP: {
        "source": ("hdmi_1", "hdmi_2"),
        "picture_mode": ("cinema_film_1", "reference"),
        **MUTE,
    },
    PANASONIC: {
        "source": ("rgb_1", "rgb_2"),
        **SIGNAL,
        "picture_mode": ("standard", "cinema"),
        **MUTE,
    },
    SONY_ADCP: {
        "source": ("hdmi_1", "hdmi_2"),
        **SIGNAL,
        "picture_mode": ("cinema_film_1", "game"),
        **MUTE,
    },
    PANASONIC_LAN: {
        "source": ("hdmi_1", "dvi"),
        **SIGNAL,
        "picture_mode": ("standard", "cinema"),
        **MUTE,
    },
}


def groups() -> list[Group]:
    """Return each model with the default entities and with all."""
    return [Group(model, UNITS, everything=each) for model in CHANGES for each in (False, True)]


async def _time_notice(member: Member, fault: Watch, phase: float) -> float:
    await asyncio.sleep(NOTICE_REST)
    await member.stand.until_phase(phase)
    changed = fault.change()
    send_error_notice(member.stand)
    delay = await fault.shown() - changed
    fault.change()
    send_error_notice(member.stand)
    await fault.shown()
    return delay


async def _measure_group(stage: Stage, group: Group) -> list[Figure]:
    results = defaultdict[str, list[float]](list)

    async def measure_unit(number: int, member: Member) -> None:
        def phases(figure: str) -> list[float]:
            return stage.trials.phases(figure)[number::UNITS]

        stand, ids = member.stand, member.entities
        for key, values in CHANGES[group.model].items():
            if key == "source":
                watch = Watch(stage, stand, key, values, ids["media_player"], source_attribute)
            else:
                watch = Watch(stage, stand, key, values, ids[key])
            results[key].extend(await watch.time_changes(phases(key)))
        if group.model is BENQ:
            # No query tells of a fault.
            return
        fault = Watch(stage, stand, "fault", (False, True), ids["problem"])
        results["fault"].extend(await fault.time_onsets(phases("fault")))
        if group.model is PJLINK_2:
            for phase in phases(NOTICE):
                if hears_notices(stage.pid):
                    results[NOTICE].append(await _time_notice(member, fault, phase))

    await side_by_side(measure_unit(*each) for each in enumerate(group.members))
    figures = [
        bounded(f"{group.title}: {key}", delays, "s", LIMITS.get(key, WATCHED_LIMIT))
        for key, delays in results.items()
    ]
    if group.model is PJLINK_2 and NOTICE not in results:
        figures.append(Figure(f"{group.title}: {NOTICE}", "not measured: UDP 4352 is taken"))
    return figures


async def measure(stage: Stage, fleet: Sequence[Group]) -> list[Figure]:
    """Measure all groups at the same time."""
    results = await side_by_side(_measure_group(stage, group) for group in fleet)
    return [figure for figures in results for figure in figures]
