"""Ours beside the built-in PJLink integration, on identical projectors."""

import asyncio
from collections import defaultdict

from simulator.unit import now

from ..home_assistant import DOMAIN
from .figures import Figure, bounded, compared
from .stage import Stage
from .stands import PJLINK, Stands, side_by_side
from .watch import Watch, source_attribute

# Long enough for three of the built-in's rounds.
STANDBY_WINDOW = 40.0
# After warm-up every value is fresh, and the routine queries take a minute to fall due.
SETTLING_TIME = 65.0
ON_WINDOW = 120.0
# For what a change of source makes out of date to be read again.
REST = 15.0
WARM_UP = 10.0
SOURCES = ("digital_1", "digital_2")
TIMES = {
    "action": "source change to confirmed state",
    "panel": "input changed at the projector, to state",
    "power": "switched on by its remote, to state",
}
RATES = {"on": "requests while on", "standby": "requests in standby"}


async def _side(stage: Stage, stands: Stands, domain: str) -> dict[str, list[float]]:
    samples = defaultdict[str, list[float]](list)

    async def trial(power_phase: float, action_phase: float, panel_phase: float) -> None:
        stand = await stands.serve(PJLINK, warm_up=WARM_UP)
        if domain == DOMAIN:
            player = await stage.client.entity_id(await stage.installer.add(stand), "media_player")
        else:
            entry = await stage.installer.add_built_in(stand, domain)
            player = (await stage.client.entities(entry))[0]["entity_id"]
        samples["standby"].append(await stand.rate(STANDBY_WINDOW))

        began = await stand.until_phase(power_phase)
        stand.unit.switch_on()
        settled_at = now() + WARM_UP + SETTLING_TIME
        shown = await stage.states.until(player, lambda state: state["state"] == "on")
        samples["power"].append(shown - began)
        await asyncio.sleep(settled_at - now())
        samples["on"].append(await stand.rate(ON_WINDOW))

        source = Watch(stage, stand, "source", SOURCES, player, source_attribute)
        samples["panel"].append(await source.time_change(panel_phase))
        await asyncio.sleep(REST)
        samples["action"].append(await source.time_action(action_phase))

    drawn = (stage.trials.phases(figure) for figure in ("power", "action", "panel"))
    await side_by_side(map(trial, *drawn, strict=True))
    return samples


async def measure(stage: Stage, stands: Stands) -> list[Figure]:
    """Take each side's projectors through standby, power-on and two changes of source."""
    ours, theirs = await side_by_side(_side(stage, stands, each) for each in (DOMAIN, "pjlink"))
    return [
        *(bounded(f"PJLink: {name}", ours[k], "s", None, theirs[k]) for k, name in TIMES.items()),
        *(
            compared(f"PJLink: {name}", ours[k], theirs[k], "/min", None)
            for k, name in RATES.items()
        ),
    ]
