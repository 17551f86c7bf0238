"""Asks a unit to describe its commands, once for each firmware."""

from collections.abc import Awaitable, Callable, Iterable
from functools import partial
from typing import Any

from ...clock import now
from ...driver import Driver
from ...errors import Refusal, RefusedError
from .descriptions import Descriptions
from .settings import CATALOG, keys
from .settings.installation import LENS_MEMORY_STORE
from .settings.setup import SOURCE
from .wire import Command

# A real unit describes a command in 5 ms, but Sony allows it a second.
FIRST_LOOK_TIME = 1.5
LONGEST_PASS = 8.0

# What the entities that are enabled from the start need, the most wanted first.
EVERYDAY = (
    SOURCE.code,
    keys.KEY,
    *(row.code for row in CATALOG if row.featured),
    LENS_MEMORY_STORE.code,
)
EVERYTHING = (*EVERYDAY, *(Command(row.code.name, row.code.target) for row in CATALOG))
# A unit that lacks the first target of any other command lacks all its targets.
WITH_OPTIONAL_TARGETS = ("dynamic_range", "corner_keystone_h", "corner_keystone_v")


class Survey:
    """Sends `--info` queries only, and stores what they show in the identity."""

    def __init__(
        self, driver: Driver[Command], describe: Callable[[Command], Awaitable[dict[str, Any]]]
    ) -> None:
        # The last pass ran out of time.
        self.unfinished = False
        self._driver = driver
        self._describe = describe
        self._postponed = False

    async def take_first_look(self) -> None:
        """Ask about the everyday commands, in as little time as set-up can spare."""
        await self._ask(EVERYDAY, FIRST_LOOK_TIME)

    async def complete(self) -> None:
        """Ask about the rest. A slow unit takes several passes, with polling in between."""
        await self._ask(EVERYTHING, LONGEST_PASS)
        if self._postponed and not self.unfinished:
            # So that polling asks again later.
            self.unfinished = True
            raise RefusedError(Refusal.NOT_NOW)

    async def _ask(self, commands: Iterable[Command], seconds: float) -> None:
        described, deadline = Descriptions.of(self._driver.identity), now() + seconds
        asked, lacking = set(described.asked), set[str]()
        self.unfinished = self._postponed = False

        async def ask(command: Command) -> None:
            if now() > deadline:
                self.unfinished = True
                return
            try:
                info = None if command.name in lacking else await self._describe(command)
            except RefusedError as error:
                if error.reason not in (Refusal.UNSUPPORTED, Refusal.BAD_PARAMETER):
                    self._postponed = True
                    return
                info = None
            first_target = not any(each.startswith(f"{command.name} ") for each in described.asked)
            if info is None and first_target and command.name not in WITH_OPTIONAL_TARGETS:
                lacking.add(command.name)
            described.note(command, info)

        try:
            await self._driver.run_steps(
                {str(each): partial(ask, each) for each in commands if str(each) not in asked}
            )
        finally:
            # Once for the whole pass, because each change rebuilds the table.
            self._driver.learn(described.as_facts())
