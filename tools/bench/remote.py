"""How soon a projector that its own remote switched on is shown as on."""

import asyncio

from .figures import Figure, bounded
from .stage import Stage
from .stands import HD2K, HITACHI, PANASONIC, SONY, Model, Stands, side_by_side

START_TIME = 30.0
# The least and the most time for which each hears nothing once the lamp strikes.
DEAF_TIMES = {HD2K: (25.0, 40.0), HITACHI: (20.0, 40.0), PANASONIC: (10.0, 60.0), SONY: (0.0, 0.0)}


async def _trial(stage: Stage, stands: Stands, model: Model, phase: float, deaf: float) -> float:
    stand = await (stands.serve(model, warm_up=deaf) if deaf else stands.serve(model))
    stand.unit.faults.deaf_after_strike = deaf
    player = await stage.client.entity_id(await stage.installer.add(stand), "media_player")
    await asyncio.sleep(START_TIME)
    await stage.states.until(player, lambda state: state["state"] == "off")
    answers_again = await stand.until_phase(phase) + deaf
    stand.unit.switch_on()
    return await stage.states.until(player, lambda state: state["state"] == "on") - answers_again


async def _measure_model(stage: Stage, stands: Stands, model: Model) -> Figure:
    least, most = DEAF_TIMES[model]
    draws = zip(stage.trials.phases("power"), stage.trials.phases("deaf"), strict=True)
    delays = await side_by_side(
        _trial(stage, stands, model, phase, least + share * (most - least))
        for phase, share in draws
    )
    event = "answers again after its remote" if most else "switched on by its remote"
    return bounded(f"{model.title}: {event}, to state", delays, "s", None)


async def measure(stage: Stage, stands: Stands) -> list[Figure]:
    """Measure the protocols that have no built-in rival."""
    return await side_by_side(_measure_model(stage, stands, model) for model in DEAF_TIMES)
