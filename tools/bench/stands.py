"""Simulated projectors, each on a loopback address or a pty of its own."""

import asyncio
from collections.abc import Coroutine, Iterable
import contextlib
from dataclasses import dataclass
from ipaddress import IPv4Address
import itertools
from pathlib import Path
import time
from typing import Any, Literal, Unpack

from simulator.models import all_models
from simulator.pty import PtyServer
from simulator.request import Kind
from simulator.tcp import TcpServer
from simulator.unit import Unit, UnitOptions, now

from .figures import next_at_phase, per_minute, period_of

type Route = Literal["pty", "bridge", "lan"]

FIRST_HOST = IPv4Address("127.77.0.1")
# Enough to average over, and few enough to belong to the present power state.
RECENT_ROUNDS = 4
# Longer than any pause within a round, and less than half of that between two.
LULL = 1.0


@dataclass(frozen=True)
class Model:
    """A simulated model, and how it is usually connected to a network."""

    title: str
    name: str
    route: Route


JVC = Model("JVC D-ILA", "jvc-z1", "lan")
# The built-in integration speaks class 1 only.
PJLINK = Model("PJLink", "pjlink-class1", "lan")
HITACHI = Model("Hitachi", "hitachi-tw2503", "lan")
HD2K = Model("JVC HD2K", "jvc-hd2k", "bridge")
PANASONIC = Model("Panasonic", "panasonic-d5700", "bridge")
SONY = Model("Sony", "sony-g90", "bridge")
MODELS = (JVC, PJLINK, HITACHI, HD2K, PANASONIC, SONY)


@dataclass(frozen=True)
class Stand:
    """One projector, and what it has been sent."""

    unit: Unit
    server: TcpServer | PtyServer
    # What a user types to reach it.
    address: dict[str, Any]

    def requests(self, *kinds: Kind, since: float = 0.0) -> list[float]:
        """Return when requests of these kinds came, or all but handshakes."""
        wanted = set(kinds) or set(Kind) - {Kind.HANDSHAKE}
        return [at for at, request in self.unit.history if at >= since and request.kind in wanted]

    async def rate(self, seconds: float) -> float:
        """Watch for a while, and return the requests a minute."""
        since = now()
        await asyncio.sleep(seconds)
        return per_minute(self.requests(since=since), self.requests(Kind.POWER_QUERY, since=since))

    async def until_phase(self, phase: float) -> float:
        """Sleep until this far into a round of polling, and return the wall-clock time."""
        rounds = self.requests(Kind.POWER_QUERY)[-RECENT_ROUNDS:]
        await asyncio.sleep(next_at_phase(rounds[-1], period_of(rounds), phase, now()) - now())
        return time.time()

    async def until_between_rounds(self) -> None:
        """Sleep until a round of polling has just ended."""
        while not LULL <= now() - self.requests()[-1] < 2 * LULL:  # noqa: ASYNC110
            await asyncio.sleep(LULL / 2)


class Stands:
    """Starts simulators, which run until the stack is closed."""

    def __init__(self, folder: Path, stack: contextlib.AsyncExitStack) -> None:
        self._folder = folder
        self._stack = stack
        self._numbers = itertools.count()

    async def serve(
        self, model: Model, route: Route | None = None, **options: Unpack[UnitOptions]
    ) -> Stand:
        """Start one."""
        unit, number = all_models()[model.name](**options), next(self._numbers)
        # Integrations tell projectors apart by it.
        with contextlib.suppress(KeyError):
            unit.set("mac", f"0200{number:08X}")
        route, host = route or model.route, str(FIRST_HOST + number)
        if route == "lan":
            lan = TcpServer([unit], lan_port=unit.lan_ports[0], host=host)
            await self._stack.enter_async_context(lan)
            return Stand(unit, lan, {"host": host, "port": lan.port})
        port = self._folder / f"port{number}"
        line = PtyServer([unit], port) if route == "pty" else TcpServer([unit], host=host)
        await self._stack.enter_async_context(line)
        return Stand(unit, line, {"device": line.url})


async def side_by_side[T](jobs: Iterable[Coroutine[Any, Any, T]]) -> list[T]:
    """Run jobs at once. If one fails, the others are ended."""
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(job) for job in jobs]
    return [task.result() for task in tasks]
