"""Actions that are cancelled, reloaded and deleted at random moments, from a fixed seed."""

import asyncio
import contextlib
import logging
import random

from homeassistant.exceptions import HomeAssistantError

from custom_components.projector_control.protocol.settings import Level
from simulator.request import Kind
from tests.profiles import REPRESENTATIVES, on_routes
from tests.rig import open_files, until

ROUNDS = 25


class Run:
    def __init__(self, home, added, profile):
        self.home, self.added, self.chance = home, added, random.Random(1)
        self.samples = profile.samples
        # An entry that loads while the unit hears nothing rightly logs that it is unavailable.
        self.loads_while_deaf = 0

    @property
    def projector(self):
        return self.added.entry.runtime_data.projector

    def write(self):
        rows = map(self.projector.settings.get, ("source", "contrast", "picture_mute"))
        row = self.chance.choice([it for it in rows if it and it.writable and it.readable])
        if isinstance(row, Level):
            value = max(row.minimum, 0) + self.chance.randrange(8)
        else:
            value = self.chance.choice(
                self.samples.get(row.key) or getattr(row, "selectable", [True, False])
            )
        return self.added.act("set_setting", setting=row.key, value=value)

    def press_keys(self):
        if "menu" not in self.projector.settings:
            return self.write()
        return self.added.call(
            "remote", "send_command", command="menu", num_repeats=20, delay_secs=1
        )

    def read(self):
        rows = [row for row in self.projector.settings.values() if row.readable]
        blocks = [row for row in rows if row.kind == "block"]
        return self.added.act("get_setting", setting=self.chance.choice(blocks or rows).key)

    def switch(self):
        return self.added.call("media_player", self.chance.choice(["turn_on"] * 5 + ["turn_off"]))

    async def delete_and_add_again(self):
        added, projector = self.added, self.projector
        await self.home.hass.config_entries.async_remove(added.entry.entry_id)
        await asyncio.sleep(0.1)
        sent = len(added.unit.history)
        await asyncio.sleep(30)
        assert len(added.unit.history) == sent
        self.added = await self.home.add_entry(
            projector.connection, projector.identity, added.unit, added.server
        )

    async def play_round(self):
        actions = self.chance.choices([self.write, self.press_keys, self.read, self.switch], k=4)
        tasks = [asyncio.create_task(action()) for action in actions]
        await asyncio.sleep(self.chance.expovariate(1.5))
        end = self.chance.choice([None, None, self.added.reload, self.delete_and_add_again])
        if end:
            await end()
            self.loads_while_deaf += self.added.unit.deaf
        else:
            for task in self.chance.sample(tasks, 3):
                task.cancel()
                await asyncio.sleep(self.chance.expovariate(10))
        await until(lambda: all(task.done() for task in tasks), 900, 0.5)
        for task in tasks:
            with contextlib.suppress(HomeAssistantError, asyncio.CancelledError):
                task.result()


@on_routes(REPRESENTATIVES, lambda profile, route: route != "bridge")
async def test_no_call_hangs_no_rule_breaks_and_nothing_is_left(home, caplog, profile, route):
    run = Run(home, await home.add(profile, route), profile)
    unit = run.added.unit
    await home.unload_all()
    await asyncio.sleep(5)
    files = open_files()
    await run.added.reload()
    for _ in range(ROUNDS):
        await asyncio.sleep(5)
        await run.play_round()
    await asyncio.sleep(30)
    await run.added.call("media_player", "turn_on")
    await run.added.until("power_state", "on", 600)
    await run.write()
    await home.unload_all()
    await asyncio.sleep(5)
    assert unit.violations == []
    assert any(request.kind is Kind.SET for _, request in unit.history)
    assert open_files() <= files
    errors = [record.getMessage() for record in caplog.records if record.levelno >= logging.ERROR]
    assert [error for error in errors if "did not answer" not in error] == []
    assert len(errors) <= run.loads_while_deaf
