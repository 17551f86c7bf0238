"""Runs the parts that time changes, in one Home Assistant, and notes how busy the machine was."""

import asyncio
from collections.abc import Collection
import os
from pathlib import Path
import time

from ..home_assistant import Client, HomeAssistant, connect
from . import jvc, others
from .figures import Figure, percentile, under
from .fleet import check_entities, enable_entities
from .scale import PROBE, install_with_probe
from .stage import Installer, Stage, Trials
from .stands import Stand, Stands, side_by_side
from .states import following

PARTS = {"jvc": (jvc.groups, jvc.measure), "others": (others.groups, others.measure)}
# A phase can be told only after some rounds.
START_TIME = 20.0
PROBE_TIME = 5.0


async def _strain(client: Client, work: asyncio.Future[list[list[Figure]]]) -> list[Figure]:
    """Say how busy the machine was, because times from a saturated one mean little."""
    began, used = time.monotonic(), time.process_time()
    shares, lags, loads = [], [], []
    while not work.done():
        reading = await client.call_for_response(f"{PROBE}.read", seconds=PROBE_TIME)
        shares.append(100 * reading["cpu"])
        lags += [1000 * lag for lag in reading["lags"]]
        loads.append(os.getloadavg()[0])
    own_share = 100 * (time.process_time() - used) / (time.monotonic() - began)
    return [
        under("Meanwhile: Home Assistant's CPU", sum(shares) / len(shares), "% of a core"),
        under("Meanwhile: its event-loop lag, 99th percentile", percentile(lags, 99), "ms"),
        under("Meanwhile: its longest event-loop lag", max(lags), "ms"),
        under("Meanwhile: the simulators' CPU", own_share, "% of a core"),
        Figure(
            "Meanwhile: load average", f"{sum(loads) / len(loads):.1f}, highest {max(loads):.1f}"
        ),
    ]


async def measure(
    parts: Collection[str], trials: Trials, folder: Path, stands: Stands, added: list[Stand]
) -> list[Figure]:
    """Set every projector up, and measure after a restart, so that no set-up runs meanwhile."""
    fleets = {part: PARTS[part][0]() for part in parts}
    groups = [group for fleet in fleets.values() for group in fleet]
    async with HomeAssistant(
        folder / "freshness", install=install_with_probe, extra_yaml=f"{PROBE}:\n"
    ) as home_assistant:
        async with connect(home_assistant) as client:
            installer = Installer(client, added)
            await side_by_side(group.add(installer, stands) for group in groups)
            await enable_entities(client, groups)
        await home_assistant.stop()
        await home_assistant.start()
        async with connect(home_assistant) as client, following(client) as states:
            await check_entities(client, groups)
            await asyncio.sleep(START_TIME)
            stage = Stage(client, Installer(client, added), states, trials, home_assistant.pid)
            async with asyncio.TaskGroup() as tasks:
                work = tasks.create_task(
                    side_by_side(PARTS[part][1](stage, fleets[part]) for part in parts)
                )
                strain = await _strain(client, work)
            await check_entities(client, groups)
    return [*(figure for figures in work.result() for figure in figures), *strain]
