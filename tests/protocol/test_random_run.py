"""Thousands of exchanges with faults and actions mixed at random, from a fixed seed."""

import asyncio
import contextlib
import random

import pytest

from custom_components.projector_control.protocol import ProjectorError
from custom_components.projector_control.protocol.settings import Level
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import REPRESENTATIVES, on_routes
from tests.rig import rig

EXCHANGES = 2500
EFFECTS = [effect for effect in Effect if effect is not Effect.FLOOD]


class Run:
    def __init__(self, profile, bench):
        self.bench, self.unit, self.projector = bench, bench.unit, bench.projector
        self.chance = random.Random(20261221)
        names = ("source", "picture_mode", "contrast", "lamp_hours", "intake_temperature")
        self.compared = [name for name in names if profile.has(name)]
        self.published, self.wrong = {}, []

    def check_published(self, _):
        """Compare each value, when it is published, with what the unit holds at that moment."""
        values = self.projector.state.values
        for key in self.compared:
            if values.get(key) not in (None, self.published.get(key), self.unit.get(key)):
                self.wrong.append((key, values[key], self.unit.get(key)))
        self.published = values

    async def write_something(self):
        names = ("source", "picture_mode", "contrast", "picture_mute")
        rows = filter(None, map(self.projector.settings.get, names))
        setting = self.chance.choice([row for row in rows if row.writable and row.readable])
        if isinstance(setting, Level):
            value = max(setting.minimum, 0) + self.chance.randrange(12)
        else:
            value = self.chance.choice(getattr(setting, "selectable", [True, False]))
        await self.projector.write(setting.key, value)
        assert self.projector.state.values[setting.key] == value

    async def press_a_key(self):
        if "menu" in self.projector.settings:
            sent = len(self.unit.history)
            try:
                await self.projector.write("menu")
            finally:
                await asyncio.sleep(0.1)
                assert len(self.bench.requests(Kind.PRESS, since=sent)) <= 1

    async def unplug(self):
        await self.bench.server.stop()
        await asyncio.sleep(self.chance.uniform(1, 40))
        await self.bench.server.start()

    async def act(self):
        weights = {
            self.write_something: 12,
            self.press_a_key: 5,
            self.projector.turn_on: 3,
            self.projector.turn_off: 0.5,
            self.unplug: 0.3,
        }
        with contextlib.suppress(ProjectorError):
            await self.chance.choices(list(weights), list(weights.values()))[0]()
        await asyncio.sleep(self.chance.uniform(0, 8))


@pytest.mark.usefixtures("fast_clock")
@on_routes(REPRESENTATIVES, lambda profile, route: route != "bridge")
@pytest.mark.slow
async def test_no_wrong_value_no_double_press_and_the_same_state_at_the_end(profile, route):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        run, unit, projector = Run(profile, bench), bench.unit, bench.projector
        projector.subscribe(run.check_published)
        dice = random.Random(7)
        for effect in EFFECTS:
            unit.faults.add(
                effect, lambda request: request.kind is not Kind.HANDSHAKE and dice.random() < 0.015
            )
        while len(unit.history) < EXCHANGES:
            await run.act()
        unit.faults.clear()
        await asyncio.sleep(200)
        await projector.turn_on()
        await asyncio.sleep(400)
        assert run.wrong == []
        assert projector.state.power == unit.power == "on"
        shown = {key: projector.state.values[key] for key in run.compared}
        assert shown == {key: unit.get(key) for key in run.compared}
        assert len(bench.requests(Kind.SET)) > 30
