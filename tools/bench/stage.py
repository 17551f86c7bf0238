"""A Home Assistant with projectors in it, as the parts of the benchmark see it."""

import asyncio
from dataclasses import dataclass
import random

from ..home_assistant import Client, Entry
from ..home_assistant.client import wait_for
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
        self._flows = asyncio.Semaphore(FLOWS_AT_ONCE)
        # The built-in JVC library keeps state in its classes, so that two flows at once fail.
        self._built_in_flow = asyncio.Lock()

    async def add(self, stand: Stand) -> Entry:
        """Go through the set-up flow."""
        self._added.append(stand)
        async with self._flows:
            return await self._client.add_projector(protocol=stand.unit.protocol, **stand.address)

    async def add_built_in(self, stand: Stand, domain: str) -> Entry:
        """Go through a built-in integration's flow, and wait for its entities."""
        client = self._client

        async def state() -> str:
            found = await client.command("config_entries/get_single", entry_id=entry.id)
            return str(found["config_entry"]["state"])

        async with self._built_in_flow:
            entry = await client.add_entry(stand.address, domain)
            if await state() != "loaded":
                # The built-in JVC can connect before its flow's socket has closed, and gives up.
                await client.call("homeassistant.reload_config_entry", entry_id=entry.id)
        await wait_for(f"{domain} to load", state, lambda found: found == "loaded")
        return entry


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
    pid: int | None
