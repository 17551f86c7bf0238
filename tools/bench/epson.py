"""Ours beside the built-in Epson integration on a serial line, and the delay of an event."""

import asyncio
from collections import defaultdict
from dataclasses import replace
import time

from simulator.request import Kind

from ..home_assistant import DOMAIN
from ..home_assistant.client import Json
from .figures import Figure, bounded, compared
from .stage import Stage
from .stands import Model, Stand, Stands, side_by_side
from .watch import Watch, source_attribute

BUILT_IN = "epson"
EPSON = Model("Epson", "epson-ls12000", "pty")
# Long enough for three of the built-in's rounds, which a phase is told from.
STANDBY_WINDOW = 35.0
# Epson's time for an LS12000.
WARM_UP = 30.0
# For the values that were out of date to be read again.
SETTLING_TIME = 45.0
ON_WINDOW = 45.0
EVENT_UNITS = 4
# The integration heeds only so many events in a row.
EVENT_REST = 4.0
EVENT_LIMIT = 1.0
SOURCES = ("hdmi_1", "hdmi_2")
TIMES = {
    "warming": "switched on by its remote, to state",
    "source": "input changed at the projector, to state",
    "off": "switched off by its remote, to state",
    "ready": "end of a warm-up that we began, to source shown",
}
RATES = {"on": "requests while on", "standby": "requests in standby"}


async def _add(stage: Stage, stand: Stand, domain: str) -> str:
    if domain == DOMAIN:
        return await stage.client.entity_id(await stage.installer.add(stand), "media_player")
    form = {"connection_type": "serial", "host": stand.address["device"]}
    entry = await stage.installer.add_built_in(replace(stand, address=form), domain)
    return str((await stage.client.entities(entry))[0]["entity_id"])


async def _side(stage: Stage, stands: Stands, domain: str) -> dict[str, list[float]]:
    samples = defaultdict[str, list[float]](list)

    async def in_standby() -> tuple[Stand, str]:
        stand = await stands.serve(EPSON, warm_up=WARM_UP)
        # The built-in tells projectors apart by it.
        stand.unit.set("serial_number", f"X{id(stand.unit):X}")
        player = await _add(stage, stand, domain)
        samples["standby"].append(await stand.rate(STANDBY_WINDOW))
        return stand, player

    async def by_remote(on_phase: float, source_phase: float, off_phase: float) -> None:
        stand, player = await in_standby()
        began = await stand.until_phase(on_phase)
        stand.unit.switch_on()
        samples["warming"].append(await stage.states.until(player, _is_on) - began)
        await asyncio.sleep(WARM_UP + SETTLING_TIME)
        samples["on"].append(await stand.rate(ON_WINDOW))

        source = Watch(stage, stand, "source", SOURCES, player, source_attribute)
        samples["source"].append(await source.time_change(source_phase))
        await asyncio.sleep(stand.period)
        began = await stand.until_phase(off_phase)
        stand.unit.switch_off()
        samples["off"].append(await stage.states.until(player, _is_off) - began)

    async def by_action(phase: float) -> None:
        stand, player = await in_standby()
        await stand.until_phase(phase)
        turn_on = asyncio.create_task(stage.client.call("media_player.turn_on", entity_id=player))
        # Neither has seen the unit on before, so a source is the first sign that it is ready.
        shown = await stage.states.until(player, source_attribute)
        await turn_on
        loop_to_wall_clock = time.time() - asyncio.get_running_loop().time()
        ready = stand.requests(Kind.POWER_ON)[0] + WARM_UP + loop_to_wall_clock
        samples["ready"].append(shown - ready)

    drawn = (stage.trials.phases(figure) for figure in ("warming", "source", "off"))
    await side_by_side(
        [*map(by_remote, *drawn, strict=True), *map(by_action, stage.trials.phases("ready"))]
    )
    return samples


def _is_on(state: Json) -> bool:
    return bool(state["state"] == "on")


def _is_off(state: Json) -> bool:
    return bool(state["state"] == "off")


async def _events(stage: Stage, stands: Stands) -> dict[str, list[float]]:
    samples = defaultdict[str, list[float]](list)

    async def measure_unit(number: int) -> None:
        stand = await stands.serve(EPSON, "lan", power="on")
        entry = await stage.installer.add(stand)
        await asyncio.sleep(SETTLING_TIME)
        for name, key, values in (
            ("signal", "signal", (True, False)),
            ("fault", "problem", (None, "fan_error")),
        ):
            watch = Watch(stage, stand, name, values, await stage.client.entity_id(entry, key))
            await watch.shown()
            for phase in stage.trials.phases(f"{name} event")[number::EVENT_UNITS]:
                # Events bring rounds forward, so the phase is one of a fixed time.
                await asyncio.sleep(EVENT_REST * (1 + phase))
                changed = watch.change()
                samples[name].append(await watch.shown() - changed)

    await side_by_side(map(measure_unit, range(EVENT_UNITS)))
    return samples


async def measure(stage: Stage, stands: Stands) -> list[Figure]:
    """Take each side's projectors through an evening, while others send events on the network."""
    ours, theirs, events = await side_by_side(
        [_side(stage, stands, DOMAIN), _side(stage, stands, BUILT_IN), _events(stage, stands)]
    )
    title = "Epson, serial"
    return [
        *(compared(f"{title}: {name}", ours[k], theirs[k], "s", 1) for k, name in TIMES.items()),
        *(
            compared(f"{title}: {name}", ours[k], theirs[k], "/min", None)
            for k, name in RATES.items()
        ),
        *(
            bounded(f"Epson, network: {name} after an event", delays, "s", EVENT_LIMIT)
            for name, delays in events.items()
        ),
    ]
