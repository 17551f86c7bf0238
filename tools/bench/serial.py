"""How long an action waits for a serial line that polling is using, with every entity enabled."""

import asyncio
import itertools

from simulator.request import Kind
from simulator.unit import now

from ..home_assistant import Entry
from .figures import Figure, bounded
from .stage import Stage
from .stands import HD2K, HITACHI, JVC, PANASONIC, SONY, Model, Stand, Stands, side_by_side

# The switch that each is given to turn on and off.
SWITCHES = {JVC: "logo", **dict.fromkeys((HD2K, HITACHI, PANASONIC, SONY), "picture_mute")}
EXPLORING_TIME = 40.0
# Home Assistant reloads an entry 30 s after the last entity is enabled.
RELOAD_TIME = 50.0
REST = 1.0
CHECK_INTERVAL = 0.002
# A request that comes this soon after the call left before Home Assistant had the action.
DISPATCH_TIME = 0.01


async def _enable_everything(stage: Stage, entry: Entry) -> None:
    for entity in await stage.client.entities(entry):
        if entity["disabled_by"]:
            await stage.client.command(
                "config/entity_registry/update", entity_id=entity["entity_id"], disabled_by=None
            )


async def _next_round(stand: Stand) -> float:
    history, since = stand.unit.history, now()
    while history[-1][0] < since or history[-1][1].kind is not Kind.POWER_QUERY:  # noqa: ASYNC110
        await asyncio.sleep(CHECK_INTERVAL)
    return history[-1][0]


async def _measure_model(stage: Stage, stands: Stands, model: Model) -> list[Figure]:
    stand = await stands.serve(model, "pty", power="on")
    entry = await stage.installer.add(stand)
    await asyncio.sleep(EXPLORING_TIME)
    await _enable_everything(stage, entry)
    await asyncio.sleep(RELOAD_TIME)
    switch = await stage.client.entity_id(entry, SWITCHES[model])

    exchange_and_gap = stand.unit.reply_time + stand.unit.serial_gap
    actions = itertools.cycle(("switch.turn_on", "switch.turn_off"))
    waits, overtaken = [], 0
    for phase in stage.trials.phases("serial"):
        # An idle line would flatter the figure, so every action meets a poll.
        await asyncio.sleep(await _next_round(stand) + phase * exchange_and_gap - now())
        called = now()
        await stage.client.call(next(actions), entity_id=switch)
        sent = stand.requests(Kind.SET, Kind.PRESS, since=called)[0]
        waits.append(1000 * (sent - called))
        overtaken += sum(at < sent for at in stand.requests(since=called + DISPATCH_TIME))
        await asyncio.sleep(REST)
    name = f"{model.title}, serial"
    return [
        bounded(f"{name}: action to wire", waits, "ms", None),
        Figure(f"{name}: requests that went before a waiting action", str(overtaken)),
    ]


async def measure(stage: Stage, stands: Stands) -> list[Figure]:
    """Measure each protocol that has a serial form."""
    results = await side_by_side(_measure_model(stage, stands, model) for model in SWITCHES)
    return [figure for figures in results for figure in figures]
