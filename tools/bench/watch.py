"""Changes one value of a simulated projector, and times how soon its entity shows that."""

import asyncio
from collections.abc import Callable, Iterable
import time
from typing import Any

from ..home_assistant.client import Json
from .stage import Stage
from .stands import Stand

# Gives the value that a state shows, or None if it shows none.
type Reader = Callable[[Json], str | None]

NO_VALUE = ("unknown", "unavailable", "no_signal", "no-signal")
# After these changes a unit no longer takes some queries. The words are those of its complaint.
SURPRISES = {("signal", False): "signal", ("fault", True): "fault"}


def plain_state(state: Json) -> str | None:
    """Read an entity whose state is the value."""
    return None if state["state"] in NO_VALUE else state["state"]


def source_attribute(state: Json) -> str | None:
    """Read a media player's source."""
    source: str | None = state["attributes"].get("source")
    return source


def has_value(state: Json) -> str | None:
    """Read the signal from an entity that has a value only while there is a signal."""
    return None if state["state"] == "unavailable" else str(plain_state(state) is not None)


class Watch:
    """One item of a front panel, which goes to and fro between two values."""

    def __init__(
        self,
        stage: Stage,
        stand: Stand,
        name: str,
        values: tuple[Any, Any],
        entity_id: str,
        read: Reader = plain_state,
    ) -> None:
        """Begin with the first of the values, which the unit must have."""
        self._stage = stage
        self._stand = stand
        self._name = name
        self._first = values[0]
        self._value, self._other = values
        self._entity_id = entity_id
        self._read = read
        # Each integration has its own words, so they are learned from the entity.
        self._words: dict[Any, str | None] = {}
        self._violations_before: int | None = None

    async def shown(self) -> float:
        """Wait until the entity shows the unit's value, and return the wall-clock time of that."""

        def is_shown(state: Json) -> bool:
            word = self._read(state)
            if self._value in self._words:
                return word == self._words[self._value]
            return word not in (None, self._words.get(self._other))

        states = self._stage.states
        moment = await states.until(self._entity_id, is_shown)
        self._words[self._value] = self._read(states.latest[self._entity_id])
        self._excuse_one_query()
        return moment

    def change(self) -> float:
        """Set the other value at the projector, and return the wall-clock time."""
        self._value, self._other = self._other, self._value
        self._violations_before = len(self._stand.unit.violations)
        self._stand.unit.set(self._name, self._value)
        return time.time()

    async def time_change(self, phase: float) -> float:
        """Return the seconds to the state, from a change this far into a round."""
        await self.shown()
        await self._stand.until_phase(phase)
        changed = self.change()
        return await self.shown() - changed

    async def time_changes(self, phases: Iterable[float]) -> list[float]:
        """Time a change at each phase, and leave the unit with the first value."""
        delays = [await self.time_change(phase) for phase in phases]
        if self._value != self._first:
            self.change()
            await self.shown()
        return delays

    async def time_onsets(self, phases: Iterable[float]) -> list[float]:
        """Time changes to the second value, for one that may not be read in every round.

        A change that is undone as soon as it shows takes one whole cycle of reading to go again.
        The phases are those of that cycle.
        """
        period, delays = self._stand.period, []
        await self.shown()
        self.change()
        seen = await self.shown()
        for phase in phases:
            self.change()
            gone = await self.shown()
            await asyncio.sleep(gone + phase * max(gone - seen, period) - time.time())
            changed = self.change()
            seen = await self.shown()
            delays.append(seen - changed)
        self.change()
        await self.shown()
        return delays

    async def time_action(self, phase: float) -> float:
        """Return the seconds from choosing the other source, which has been seen, to the state."""
        action, field = (
            ("select.select_option", "option")
            if self._entity_id.startswith("select.")
            else ("media_player.select_source", "source")
        )
        called = await self._stand.until_phase(phase)
        self._value, self._other = self._other, self._value
        choice = {field: self._words[self._value]}
        await self._stage.client.call(action, entity_id=self._entity_id, **choice)
        return await self.shown() - called

    def _excuse_one_query(self) -> None:
        """Set aside the query that was next when the unit changed. Any more break a rule."""
        violations, word = self._stand.unit.violations, SURPRISES.get((self._name, self._value))
        first, self._violations_before = self._violations_before, None
        if word and first is not None and first < len(violations) and word in violations[first]:
            self._stand.overtaken.append(violations.pop(first))
