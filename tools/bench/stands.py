"""Simulated projectors, each on a loopback address or a pty of its own."""

import asyncio
from collections.abc import Coroutine, Iterable, Mapping
import contextlib
from dataclasses import dataclass, field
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

from .figures import next_at_phase, per_minute, period_of, round_starts

type Route = Literal["pty", "bridge", "lan"]

FIRST_HOST = IPv4Address("127.77.0.1")
# Enough to average over, and few enough to belong to the present power state.
RECENT_ROUNDS = 6


@dataclass(frozen=True)
class Model:
    """A simulated model, and how it is usually connected to a network."""

    title: str
    name: str
    route: Route
    options: Mapping[str, Any] = field(default_factory=dict, hash=False)


JVC = Model("JVC D-ILA", "jvc-z1", "lan")
# The built-in integration speaks class 1 only.
PJLINK = Model("PJLink class 1", "pjlink-class1", "lan")
EPSON_LAMP = Model("Epson TW9400", "epson-tw9400", "bridge")
HITACHI = Model("Hitachi", "hitachi-tw2503", "lan")
BENQ = Model("BenQ", "benq-w4000i", "lan")
HD2K = Model("JVC HD2K", "jvc-hd2k", "bridge")
PANASONIC = Model("Panasonic", "panasonic-d5700", "bridge")
SONY = Model("Sony", "sony-g90", "bridge")
SONY_SDCP = Model("Sony SDCP", "sony-vw520", "lan")
# It acknowledges a source at once, so that an action's time is the integration's own.
NX7 = Model("JVC NX7", "jvc-nx9", "lan", {"model_code": "B2A2", "ack_times": {}})
SONY_ADCP = Model("Sony ADCP", "sony-xw7000", "lan")
PJLINK_2 = Model("PJLink class 2", "pjlink-class2", "lan")
PANASONIC_LAN = Model("Panasonic LAN", "panasonic-rq35k", "lan")
# One for each protocol.
MODELS = (JVC, PJLINK, EPSON_LAMP, SONY_ADCP, HITACHI, BENQ, HD2K, PANASONIC, SONY, SONY_SDCP)


@dataclass(frozen=True)
class Stand:
    """One projector, and what it has been sent."""

    unit: Unit
    server: TcpServer | PtyServer
    # What a user types to reach it.
    address: dict[str, Any]
    # Requests that a change at the unit made wrong before any controller could know of it.
    overtaken: list[str] = field(default_factory=list)

    def requests(self, *kinds: Kind, since: float = 0.0) -> list[float]:
        """Return when requests of these kinds came, or all but handshakes."""
        wanted = set(kinds) or set(Kind) - {Kind.HANDSHAKE}
        return [at for at, request in self.unit.history if at >= since and request.kind in wanted]

    def rounds(self, since: float = 0.0) -> list[float]:
        """Return when each round of polling began."""
        return [at for at in round_starts(self.requests(Kind.POWER_QUERY)) if at >= since]

    @property
    def period(self) -> float:
        """Return the present time from one round to the next."""
        return period_of(self.rounds()[-RECENT_ROUNDS:])

    def rate_since(self, since: float, *kinds: Kind) -> float:
        """Return the requests a minute, over the whole rounds since a time."""
        return per_minute(self.requests(*kinds, since=since), self.rounds(since))

    async def rate(self, seconds: float) -> float:
        """Watch for a while, and return the requests a minute."""
        since = now()
        await asyncio.sleep(seconds)
        return self.rate_since(since)

    async def until_phase(self, phase: float) -> float:
        """Sleep until this far into a round of polling, and return the wall-clock time."""
        await asyncio.sleep(next_at_phase(self.rounds()[-1], self.period, phase, now()) - now())
        return time.time()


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
        unit, number = all_models()[model.name](**model.options, **options), next(self._numbers)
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
