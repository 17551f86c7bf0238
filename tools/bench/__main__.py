"""Measure the integration in a real Home Assistant, beside the built-in ones."""

import argparse
import asyncio
from collections import Counter
from collections.abc import Callable, Collection, Coroutine
import contextlib
import os
from pathlib import Path
import resource
import shutil
import signal
import tempfile
from typing import Any

from ..home_assistant import HarnessError, HomeAssistant, connect, copy_integration
from . import epson, freshness, pjlink, remote, scale, serial
from .figures import Figure, none_of, table
from .stage import Installer, Stage, Trials
from .stands import Stand, Stands, side_by_side
from .states import following

# These run only when named. They share one Home Assistant.
SHARED_PARTS: dict[str, Callable[[Stage, Stands], Coroutine[Any, Any, list[Figure]]]] = {
    "epson": epson.measure,
    "pjlink": pjlink.measure,
    "remote": remote.measure,
    "serial": serial.measure,
}
DEFAULT_PARTS = (*freshness.PARTS, "scale")
PARTS = (*DEFAULT_PARTS, *SHARED_PARTS)
LEAST_TRIALS = 16
VIOLATIONS_SHOWN = 10


async def _measure_shared(
    parts: Collection[str], trials: Trials, folder: Path, stands: Stands, added: list[Stand]
) -> list[Figure]:
    async with (
        HomeAssistant(folder / "shared", install=copy_integration) as home_assistant,
        connect(home_assistant) as client,
        following(client) as states,
    ):
        stage = Stage(client, Installer(client, added), states, trials, home_assistant.pid)
        results = await side_by_side(SHARED_PARTS[part](stage, stands) for part in parts)
    return [figure for figures in results for figure in figures]


def _announce(parts: Collection[str], trials: Trials) -> None:
    print(f"Measuring {', '.join(parts)}: means ± standard deviations of", end=" ")
    print(f"{trials.count} trials, seed {trials.seed}, load {os.getloadavg()[0]:.1f}\n")


async def run(parts: Collection[str], trials: Trials, folder: Path) -> int:
    """Print the figures, and return how often our integration broke a simulator's rules."""
    if task := asyncio.current_task():
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, task.cancel)
    added: list[Stand] = []
    async with contextlib.AsyncExitStack() as stack:
        stands = Stands(folder, stack)
        if timed := [part for part in freshness.PARTS if part in parts]:
            _announce(timed, trials)
            print(table(await freshness.measure(timed, trials, folder, stands, added)), end="\n\n")
        if shared := [part for part in SHARED_PARTS if part in parts]:
            _announce(shared, trials)
            print(table(await _measure_shared(shared, trials, folder, stands, added)), end="\n\n")
        if "scale" in parts:
            print(f"Measuring scale: load {os.getloadavg()[0]:.1f}\n")
            print(table(await scale.measure(folder, stands, added)), end="\n\n")
    if overtaken := sum(len(stand.overtaken) for stand in added):
        print(f"{overtaken} queries met a signal loss or a fault that came within their round.\n")
    broken = Counter(f"{s.unit.protocol}: {rule}" for s in added for rule in s.unit.violations)
    print(table([none_of(f"Rules that ours broke, on {len(added)} simulators", broken.total())]))
    for rule, count in broken.most_common(VIOLATIONS_SHOWN):
        print(f"{count} times {rule}")
    return broken.total()


def main() -> None:
    """Read the command line and run the benchmark. A missed target is a result, not a failure."""
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", choices=PARTS, help=f"default: {' '.join(DEFAULT_PARTS)}"
    )
    parser.add_argument("--trials", type=int, default=LEAST_TRIALS, help="default: %(default)s")
    parser.add_argument("--seed", type=int, default=1, help="default: %(default)s")
    arguments = parser.parse_args()
    if arguments.trials < LEAST_TRIALS:
        parser.error(f"a mean needs at least {LEAST_TRIALS} trials")
    # Each simulator has a listening socket and a connection.
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    trials = Trials(arguments.trials, arguments.seed)
    folder = Path(tempfile.mkdtemp(prefix="bench"))
    try:
        violations = asyncio.run(run(arguments.parts or DEFAULT_PARTS, trials, folder))
    except* HarnessError as errors:
        error: BaseException = errors
        while isinstance(error, BaseExceptionGroup):
            error = error.exceptions[0]
        raise SystemExit(f"{error}\nHome Assistant's logs are in {folder}") from errors
    except* KeyboardInterrupt, asyncio.CancelledError:
        shutil.rmtree(folder)
        raise SystemExit("Stopped") from None
    shutil.rmtree(folder)
    raise SystemExit(1 if violations else 0)


if __name__ == "__main__":
    main()
