"""An action waits for the exchange in flight, and for no further poll."""

import asyncio

import pytest

from custom_components.projector_control.protocol.settings import Flag, Risk
from simulator.request import Kind
from simulator.unit import now
from tests.profiles import REPRESENTATIVES, on_routes
from tests.rig import rig, until

pytestmark = pytest.mark.usefixtures("fast_clock")


@on_routes(REPRESENTATIVES, lambda profile, route: route == "pty")
async def test_no_poll_starts_while_a_write_waits(profile, route):
    async with rig(profile, route) as bench:
        projector, unit = bench.projector, bench.unit
        flag = next(
            row
            for row in projector.settings.values()
            if isinstance(row, Flag) and row.writable and row.risk is Risk.NONE and not row.requires
        )
        value = await projector.read(flag.key)
        # Where the command toggles, a write begins with this.
        own_query = bench.requests()[-1]
        exchange_and_gap = unit.reply_time + projector.driver.pacing.gap
        for share in (0.1, 0.5, 0.9):
            await asyncio.sleep(5)
            before = len(unit.history)
            projector.values.invalidate_all()
            poll = asyncio.create_task(projector.poll(projector.settings))
            await until(lambda before=before: len(unit.history) > before, interval=0.001)
            await asyncio.sleep(unit.history[before][0] + share * exchange_and_gap - now())
            await projector.write(flag.key, value)
            await poll
            following = bench.requests()[before + 1]
            assert following.kind is Kind.SET or following == own_query
        assert unit.violations == []
