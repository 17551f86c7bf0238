"""Ours beside a built-in integration, on identical projectors with the default entities."""

import asyncio
from dataclasses import dataclass

from simulator.request import Kind
from simulator.unit import now

from ..home_assistant import DOMAIN
from ..home_assistant.client import Json, wait_for
from .figures import Figure, bounded, compared, none_of
from .stage import Stage
from .stands import JVC, PJLINK, Model, Stand, Stands, side_by_side

START_TIME = 10.0
STANDBY_WINDOW = 30.0
# After warm-up every value is fresh, and the routine queries take a minute to fall due.
SETTLING_TIME = 65.0
ON_WINDOW = 120.0
# For what a change of source makes out of date to be read again.
REST = 15.0
WARM_UP = COOL_DOWN = 10.0
NOTICE_LIMIT = 5.0


@dataclass(frozen=True, kw_only=True)
class Contest:
    """A built-in integration, and the ratios to it that ours aims for."""

    model: Model
    domain: str
    # The unit starts on the first.
    sources: tuple[str, str]
    action_limit: float
    panel_limit: float
    rate_limit: float
    # Whether the power query must be the only one unless the unit is on.
    power_only: bool


JVC_CONTEST = Contest(
    model=JVC,
    domain="jvc_projector",
    sources=("hdmi_1", "hdmi_2"),
    action_limit=0.1,
    panel_limit=0.7,
    rate_limit=1.0,
    power_only=True,
)
PJLINK_CONTEST = Contest(
    model=PJLINK,
    domain="pjlink",
    sources=("digital_1", "digital_2"),
    action_limit=1.0,
    panel_limit=0.4,
    rate_limit=1.5,
    power_only=False,
)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """One trial of each figure, all on one projector."""

    standby_rate: float
    power_on: float
    others_while_not_on: int
    on_rate: float
    action: float
    panel: float


def _plain(name: str | None) -> str:
    """Make hdmi_1, hdmi1 and HDMI 1 the same."""
    return "".join(filter(str.isalnum, (name or "").lower()))


class Player:
    """A projector's power and source, as an integration shows them."""

    def __init__(self, stage: Stage, power_entity: str, source_entity: str) -> None:
        self._stage = stage
        self._power_entity = power_entity
        self._source_entity = source_entity
        self._is_select = source_entity.startswith("select.")

    async def until_on(self) -> float:
        """Return when the projector was first shown as warming or on."""
        return await self._stage.states.until(
            self._power_entity, lambda state: state["state"] in ("warming", "on")
        )

    async def until_source(self, source: str) -> float:
        """Return when a source was first shown."""

        def shown(state: Json) -> bool:
            name = state["state"] if self._is_select else state["attributes"].get("source")
            return _plain(name) == _plain(source)

        return await self._stage.states.until(self._source_entity, shown)

    async def select(self, source: str) -> None:
        """Choose a source by the integration's own name for it."""
        action, field, offered = (
            ("select.select_option", "option", "options")
            if self._is_select
            else ("media_player.select_source", "source", "source_list")
        )
        names = self._stage.states.latest[self._source_entity]["attributes"][offered]
        name = next(name for name in names if _plain(name) == _plain(source))
        await self._stage.client.call(action, entity_id=self._source_entity, **{field: name})


async def _add(stage: Stage, stand: Stand, domain: str) -> Player:
    client = stage.client
    if domain == DOMAIN:
        entity_id = await client.entity_id(await stage.installer.add(stand), "media_player")
        return Player(stage, entity_id, entity_id)
    async with stage.built_in_flow:
        entry = await client.add_entry(stand.address, domain)
        if not await client.entities(entry):
            # The built-in JVC can connect before its flow's socket has closed, and then gives up.
            await client.call("homeassistant.reload_config_entry", entry_id=entry.id)
    entities = await wait_for(f"entities of {domain}", lambda: client.entities(entry), bool)
    if len(entities) == 1:
        return Player(stage, entities[0]["entity_id"], entities[0]["entity_id"])
    ids = {(e["entity_id"].split(".")[0], e["translation_key"]): e["entity_id"] for e in entities}
    return Player(stage, ids["sensor", "power"], ids["select", "input"])


async def _live_through(
    stand: Stand, player: Player, contest: Contest, phases: tuple[float, ...]
) -> Outcome:
    unit, (first, second) = stand.unit, contest.sources
    power_phase, action_phase, panel_phase = phases
    await asyncio.sleep(START_TIME)
    quiet_since = now()
    standby_rate = await stand.rate(STANDBY_WINDOW)

    began = await stand.until_phase(power_phase)
    unit.switch_on()
    on_at = now() + unit.warm_up
    power_on = await player.until_on() - began
    await asyncio.sleep(on_at + SETTLING_TIME - now())
    on_rate = await stand.rate(ON_WINDOW)

    await player.until_source(first)
    changed = await stand.until_phase(panel_phase)
    unit.set("source", second)
    panel = await player.until_source(second) - changed
    await asyncio.sleep(REST)

    # Last, because an action can add a poll, after which phases could not be told.
    called = await stand.until_phase(action_phase)
    await player.select(first)
    action = await player.until_source(first) - called
    await asyncio.sleep(REST)

    # No controller can foresee a remote between its power query and the next request.
    await stand.until_between_rounds()
    unit.switch_off()
    off_at = now()
    await asyncio.sleep(COOL_DOWN + NOTICE_LIMIT)
    queries = stand.requests(Kind.QUERY, since=quiet_since)
    return Outcome(
        standby_rate=standby_rate,
        power_on=power_on,
        others_while_not_on=sum(not on_at <= at < off_at for at in queries),
        on_rate=on_rate,
        action=action,
        panel=panel,
    )


async def _outcomes(stage: Stage, stands: Stands, contest: Contest, domain: str) -> list[Outcome]:
    async def trial(phases: tuple[float, ...]) -> Outcome:
        stand = await stands.serve(contest.model, warm_up=WARM_UP, cool_down=COOL_DOWN)
        stand.unit.set("source", contest.sources[0])
        return await _live_through(stand, await _add(stage, stand, domain), contest, phases)

    drawn = (stage.trials.phases(figure) for figure in ("power", "action", "panel"))
    return await side_by_side(map(trial, zip(*drawn, strict=True)))


async def measure(contest: Contest, stage: Stage, stands: Stands) -> list[Figure]:
    """Take each side's projectors through standby, power-on, two changes of source and off."""
    ours, theirs = await side_by_side(
        _outcomes(stage, stands, contest, domain) for domain in (DOMAIN, contest.domain)
    )
    title = contest.model.title

    def versus(name: str, field: str, unit: str, limit: float | None) -> Figure:
        samples = ([getattr(each, field) for each in side] for side in (ours, theirs))
        return compared(f"{title}: {name}", next(samples), next(samples), unit, limit)

    figures = [
        versus("source change to confirmed state", "action", "s", contest.action_limit),
        versus("input changed at the projector, to state", "panel", "s", contest.panel_limit),
        versus("requests while on", "on_rate", "/min", contest.rate_limit),
        versus("requests in standby", "standby_rate", "/min", None),
        bounded(
            f"{title}: switched on by its remote, to state",
            [each.power_on for each in ours],
            "s",
            NOTICE_LIMIT,
            [each.power_on for each in theirs],
        ),
    ]
    if contest.power_only:
        others = sum(each.others_while_not_on for each in ours)
        figures.append(none_of(f"{title}: other queries in standby and transitions", others))
    return figures
