"""When the coordinator polls."""

import asyncio
import itertools

import pytest

from simulator.request import Kind
from simulator.unit import now
from tests.profiles import REPRESENTATIVES, on_one_route


@on_one_route(REPRESENTATIVES)
async def test_the_interval_is_not_rounded_to_whole_seconds(home, profile, route):
    added = await home.add(profile, route, power="standby")
    await asyncio.sleep(30)
    since = now()
    await asyncio.sleep(60)
    history = [(at, request) for at, request in added.unit.history if at > since]
    interval = added.entry.runtime_data.projector.poller.interval
    pauses = [
        at - before
        for (before, _), (at, request) in itertools.pairwise(history)
        if request.kind in (Kind.HANDSHAKE, Kind.POWER_QUERY) and at - before > 1
    ]
    assert len(pauses) > 10
    # The rest is the last reply of a round, and a driver's listening on after it.
    assert pauses == pytest.approx(
        [interval + added.unit.reply_time + 0.025] * len(pauses), abs=0.05
    )
