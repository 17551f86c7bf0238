"""A Home Assistant with projectors in it, as the parts of the benchmark see it."""

import asyncio
from dataclasses import dataclass, field
import random

from ..home_assistant import DOMAIN, Client, Entry
from .figures import phases
from .stands import Stand
from .states import States

# Flows run in turns, so that set-up is never so slow as to time a projector out.
FLOWS_AT_ONCE = 12


class Installer:
    """Adds projectors to our integration, and keeps them for the count of violations."""

    def __init__(self, client: Client, added: list[Stand]) -> None:
        self._client = client
        self._added = added
        self._entry_ids: list[str] = []
        self._started = 0
        self._flows = asyncio.Semaphore(FLOWS_AT_ONCE)

    async def add(self, stand: Stand) -> Entry:
        """Go through the set-up flow."""
        self._added.append(stand)
        self._started += 1
        async with self._flows:
            entry = await self._client.add_projector(protocol=stand.unit.protocol, **stand.address)
        self._entry_ids.append(entry.id)
        if len(self._entry_ids) == self._started:
            await self._remove_doubles()
        return entry

    async def _remove_doubles(self) -> None:
        # A flow that is polled just as its progress ends can finish twice.
        entries = await self._client.command("config_entries/get", domain=DOMAIN)
        if len(self._entry_ids) == self._started:
            for double in {entry["entry_id"] for entry in entries} - set(self._entry_ids):
                await self._client.request("DELETE", f"/api/config/config_entries/entry/{double}")


@dataclass(frozen=True)
class Trials:
    """How many trials each figure gets, and their random phases."""

    count: int
    seed: int

    def phases(self, figure: str) -> list[float]:
        """Return a phase for each trial, whichever other parts are being run."""
        return phases(self.count, random.Random(f"{self.seed} {figure}"))


@dataclass(frozen=True)
class Stage:
    """What the parts that share one Home Assistant work with."""

    client: Client
    installer: Installer
    states: States
    trials: Trials
    # The built-in JVC library keeps state in its classes, so that two flows at once fail.
    built_in_flow: asyncio.Lock = field(default_factory=asyncio.Lock)
