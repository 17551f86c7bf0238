"""A simulated projector on a real transport, with a `Projector` attached to it."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
import contextlib
from dataclasses import dataclass, field
from functools import cached_property
import itertools
import os
from pathlib import Path
import tempfile

from custom_components.projector_control.protocol import Connection, Projector, ProjectorError
from simulator.models import all_models
from simulator.pty import PtyServer
from simulator.tcp import TcpServer
from simulator.unit import Unit

_host_numbers = itertools.count()


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A simulated model, and what the shared suites need to know to exercise all of it."""

    model: str
    # Sets two profiles of one model apart.
    variant: str = ""
    # The fault and Home Assistant suites run on these profiles only.
    representative: bool = False
    unit_options: Mapping = field(default_factory=dict)
    connection: Mapping = field(default_factory=dict)
    # "pty", "bridge" or a network port. By default, all that the unit has.
    only_routes: Sequence = ()
    # For a model that lacks some of its protocol's baud rates.
    only_baudrates: Sequence = ()
    # Puts the unit into a state in which it takes a setting: prepare(unit, setting).
    prepare: Callable = lambda unit, setting: None
    # Values to write, for settings whose extremes the unit would rightly refuse.
    samples: Mapping = field(default_factory=dict)
    # Commands for `send_raw`, and the reply to each when the unit is on.
    raw: Mapping = field(default_factory=dict)
    # Commands in the simulator's list that the driver never sends, each with the reason.
    unreached: Mapping = field(default_factory=dict)
    # Commands in that list which the unit's network port does not take.
    serial_only: Sequence = ()

    @property
    def name(self):
        return "-".join(filter(None, (self.model, self.variant)))

    @cached_property
    def _specimen(self):
        return self.make_unit()

    @property
    def routes(self):
        unit = self._specimen
        serial = ("pty", "bridge") if unit.baudrate else ()
        return tuple(self.only_routes) or (*serial, *unit.lan_ports)

    def has(self, name):
        """Tell whether the model has something, by its front panel."""
        try:
            self._specimen.get(name)
        except KeyError:
            return False
        return True

    def make_unit(self, **options):
        return all_models()[self.model](**{**self.unit_options, **options})


def private_host():
    """Return a loopback address that no other test uses, so that real port numbers are free."""
    pid, number = os.getpid(), next(_host_numbers)
    return f"127.{1 + pid % 250}.{(pid // 250 + number // 250) % 250}.{1 + number % 250}"


@contextlib.asynccontextmanager
async def serving(units, route, host=None):
    """Serve units on a route. Yields the server and the `Connection` fields that reach it."""
    with tempfile.TemporaryDirectory() as folder:
        if route == "pty":
            server = PtyServer(units, Path(folder) / "port")
        elif route == "bridge":
            server = TcpServer(units, host=host or private_host())
        else:
            # Only root may listen on a low port.
            port = route if route >= 1024 else 0
            server = TcpServer(units, lan_port=route, host=host or private_host(), port=port)
        async with server:
            if isinstance(route, int):
                yield server, {"host": server.host, "port": server.port}
            else:
                yield server, {"device": server.url}


@dataclass
class Rig:
    unit: Unit
    server: PtyServer | TcpServer
    projector: Projector

    def requests(self, *kinds, since=0):
        """Return what the unit was sent, from a position in its history on."""
        sent = [request for _, request in self.unit.history][since:]
        return [request for request in sent if not kinds or request.kind in kinds]

    @property
    def everyday_setting(self):
        """Return a setting that can be written and read back when on, whatever the protocol."""
        settings = self.projector.settings
        candidates = (settings.get(key) for key in ("source", "picture_mute"))
        return next(row for row in candidates if row and row.writable and row.readable)

    @property
    def featured(self):
        """Return the keys that are polled for a newly added projector."""
        return [
            key for key, row in self.projector.settings.items() if row.featured or key == "source"
        ]

    def record(self, describe):
        """Return a list that grows by `describe(state)` each time that changes."""
        seen = [describe(self.projector.state)]

        def note(_):
            if (latest := describe(self.projector.state)) != seen[-1]:
                seen.append(latest)

        self.projector.subscribe(note)
        return seen

    def record_power(self):
        return self.record(lambda state: str(state.power) if state.reachable else "unreachable")

    async def until_power(self, power, timeout=400):
        state = lambda: self.projector.state  # noqa: E731
        return await until(lambda: state().reachable and state().power == power, timeout, 0.25)

    async def poll_for(self, seconds, keys=()):
        """Poll as the coordinator would."""
        loop = asyncio.get_running_loop()
        end = loop.time() + seconds
        while loop.time() < end:
            with contextlib.suppress(ProjectorError):
                await self.projector.poll(keys)
            await asyncio.sleep(min(self.projector.poller.interval, max(end - loop.time(), 0)))

    @contextlib.asynccontextmanager
    async def polling(self, keys=()):
        """Poll in the background."""
        task = asyncio.create_task(self.poll_for(float("inf"), keys))
        try:
            yield
        finally:
            task.cancel()
            with contextlib.suppress(asyncio.CancelledError):
                await task


@contextlib.asynccontextmanager
async def rig(profile, route, *, identity=None, connect=True, **unit_options):
    """Set a unit up, switched on unless `power` says otherwise, and connect to it."""
    unit = profile.make_unit(**{"power": "on", **unit_options})
    async with serving([unit], route) as (server, where):
        connection = Connection(protocol=unit.protocol, **where, **profile.connection)
        async with Projector(connection, identity) as projector:
            if connect:
                await projector.connect()
                # The first round on a running unit also explores it.
                await projector.poll()
                await projector.learn()
            yield Rig(unit, server, projector)


async def until(condition, timeout=60, interval=0.05):
    """Wait for a condition, and return how long that took."""
    loop = asyncio.get_running_loop()
    start = loop.time()
    while not condition():
        assert loop.time() - start < timeout, f"still not true after {timeout} s"
        await asyncio.sleep(interval)
    return loop.time() - start


def open_files():
    """Return the numbers of this process's open files."""
    return {entry.name for entry in Path("/proc/self/fd").iterdir() if entry.exists()}
