"""Groups of identical projectors, each group with its own choice of enabled entities."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..home_assistant import DOMAIN, Client, HarnessError
from ..home_assistant.client import Json
from .stage import Installer
from .stands import Model, Stand, Stands, side_by_side

# Some drivers find entities round by round. They have finished when none comes for this long.
EXPLORING_PAUSE = 9.0


@dataclass
class Member:
    """A projector, and its entities' ids by key."""

    stand: Stand
    entry_id: str
    entities: dict[str, str] = field(default_factory=dict)


@dataclass
class Group:
    """Projectors of one model in one integration."""

    model: Model
    size: int
    domain: str = DOMAIN
    # The keys of the entities to enable besides the default ones, unless it is everything.
    extras: tuple[str, ...] = ()
    everything: bool = False
    members: list[Member] = field(default_factory=list)

    @property
    def title(self) -> str:
        """Name the group in the results."""
        return f"{self.model.title}, {'all' if self.everything else 'default'} entities"

    async def add(self, installer: Installer, stands: Stands) -> None:
        """Start the projectors, which are on, and set them up."""

        async def add_one() -> Member:
            stand = await stands.serve(self.model, power="on")
            if self.domain == DOMAIN:
                return Member(stand, (await installer.add(stand)).id)
            return Member(stand, (await installer.add_built_in(stand, self.domain)).id)

        self.members = await side_by_side(add_one() for _ in range(self.size))


async def _still_disabled(client: Client, groups: Sequence[Group]) -> list[str]:
    """Note each member's entities, and return those that are yet to be enabled."""
    by_entry = defaultdict[str, list[Json]](list)
    for entity in await client.command("config/entity_registry/list"):
        by_entry[entity["config_entry_id"]].append(entity)
    disabled = []
    for group in groups:
        for member in group.members:
            for entity in by_entry[member.entry_id]:
                own_key = entity["unique_id"].removeprefix(f"{member.entry_id}_")
                key = own_key if group.domain == DOMAIN else entity["translation_key"]
                member.entities[key] = entity["entity_id"]
                if entity["disabled_by"] and (group.everything or key in group.extras):
                    disabled.append(entity["entity_id"])
    return disabled


async def enable_entities(client: Client, groups: Sequence[Group]) -> None:
    """Enable what each group wants. It takes effect at the next start."""
    before = None
    while (disabled := await _still_disabled(client, groups)) != before:
        before = disabled
        await asyncio.sleep(EXPLORING_PAUSE)
    for entity_id in disabled:
        await client.command("config/entity_registry/update", entity_id=entity_id, disabled_by=None)


async def check_entities(client: Client, groups: Sequence[Group]) -> None:
    """Refuse figures for "all entities" if some appeared too late to be enabled."""
    if disabled := await _still_disabled(client, groups):
        raise HarnessError(f"{len(disabled)} entities were not enabled, such as {disabled[0]}")
