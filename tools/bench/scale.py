"""What many projectors cost a Home Assistant, over one that has none."""

import asyncio
from collections import Counter
from dataclasses import dataclass
import mmap
from pathlib import Path
import shutil

from simulator.faults import Effect

from ..home_assistant import HarnessError, HomeAssistant, connect, copy_integration
from .figures import Figure, percentile, under
from .stage import Installer
from .stands import MODELS, Stand, Stands, side_by_side

PROBE = "bench_probe"
FEW, MANY = 20, 200
ONE_DEAD_IN = 10
# Long enough for the projectors to be asked what they have, which happens once.
EXPLORING_TIME = 100.0
SETTLING_TIME = 45.0
WINDOW = 30.0


@dataclass(frozen=True)
class Cost:
    """What a process uses."""

    cpu_percent: float
    megabytes: float
    lag_milliseconds: list[float]


def install_with_probe(folder: Path) -> None:
    """Install the integration and the probe."""
    copy_integration(folder)
    shutil.copytree(Path(__file__).with_name("probe"), folder / "custom_components" / PROBE)


def _resident_megabytes(home_assistant: HomeAssistant) -> float:
    pages = Path(f"/proc/{home_assistant.pid}/statm").read_text().split()[1]
    return int(pages) * mmap.PAGESIZE / 1e6


async def _kill(stands: list[Stand]) -> None:
    """Make half refuse connections, and the others take them and say nothing."""
    for stand in stands[::2]:
        await stand.server.stop()
    for stand in stands[1::2]:
        stand.unit.faults.add(Effect.DROP)


async def _cost(
    count: int, folder: Path, stands: Stands, added: list[Stand], together: asyncio.Barrier
) -> Cost:
    fleet = [await stands.serve(MODELS[n % len(MODELS)], power="on") for n in range(count)]
    async with HomeAssistant(
        folder, install=install_with_probe, extra_yaml=f"{PROBE}:\n"
    ) as home_assistant:
        async with connect(home_assistant) as client:
            await side_by_side(map(Installer(client, added).add, fleet))
            await asyncio.sleep(EXPLORING_TIME)
        # The figures are those of an ordinary start, and not of the set-up flows.
        await home_assistant.stop()
        dead = count // ONE_DEAD_IN
        await _kill(fleet[:dead])
        await together.wait()
        await home_assistant.start()
        async with connect(home_assistant) as client:
            await together.wait()
            await asyncio.sleep(SETTLING_TIME)
            reading = await client.call_for_response(f"{PROBE}.read", seconds=WINDOW)
            megabytes = _resident_megabytes(home_assistant)
            await together.wait()
            states = await client.request("GET", "/api/states")
    players = Counter(s["state"] for s in states if s["entity_id"].startswith("media_player."))
    # Figures from projectors that are not being polled would mean nothing.
    if players != Counter(on=count - dead, unavailable=dead):
        raise HarnessError(f"{count} projectors, {dead} of them dead, show as {dict(players)}")
    return Cost(100 * reading["cpu"], megabytes, [1000 * lag for lag in reading["lags"]])


def judge(empty: Cost, few: Cost, many: Cost) -> list[Figure]:
    """Set the costs against the targets."""
    cpu = [cost.cpu_percent - empty.cpu_percent for cost in (few, many)]
    memory = [cost.megabytes - empty.megabytes for cost in (few, many)]
    lag = "event-loop lag, 99th percentile"
    return [
        under("No projectors: CPU", empty.cpu_percent, "% of a core"),
        under("No projectors: memory", empty.megabytes, "MB"),
        under(f"No projectors: {lag}", percentile(empty.lag_milliseconds, 99), "ms"),
        under(f"{FEW} projectors: added CPU", cpu[0], "% of a core"),
        under(f"{FEW} projectors: added memory each", memory[0] / FEW, "MB"),
        under(f"{FEW} projectors: {lag}", percentile(few.lag_milliseconds, 99), "ms"),
        under(f"{MANY} projectors: added CPU", cpu[1], "% of a core", 25),
        under(f"{MANY} projectors: added memory each", memory[1] / MANY, "MB"),
        under(f"{MANY} projectors: {lag}", percentile(many.lag_milliseconds, 99), "ms"),
        under(f"{MANY} projectors: longest event-loop lag", max(many.lag_milliseconds), "ms"),
        under(f"{MANY} projectors: added CPU over that of {FEW}", cpu[1] / cpu[0], "times", 12),
        under(
            f"{MANY} projectors: added memory over that of {FEW}", memory[1] / memory[0], "times"
        ),
    ]


async def measure(folder: Path, stands: Stands, added: list[Stand]) -> list[Figure]:
    """Run three Home Assistants at the same time, so that all meet the same machine."""
    counts = (0, FEW, MANY)
    together = asyncio.Barrier(len(counts))
    costs = await side_by_side(
        _cost(count, folder / f"scale{count}", stands, added, together) for count in counts
    )
    return judge(*costs)
