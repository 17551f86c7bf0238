import asyncio

from tests.profiles import having, on_one_route


@on_one_route(having("fault"))
async def test_a_fault_is_one_event_that_outlasts_a_reload(home, profile, route):
    added = await home.add(profile, route, settle=60)
    seen = added.record("fault")
    added.unit.set("fault", True)
    await added.until("problem", "on", 700)
    await asyncio.sleep(30)
    faults, event = added.state("problem").attributes["faults"], added.state("fault")
    assert len(seen) == 1 + len(faults)
    assert event.attributes["event_type"] in faults
    await added.reload()
    await asyncio.sleep(60)
    assert added.state("fault").state == event.state


async def test_another_projectors_fault_is_no_event(home):
    healthy, failing = await home.add("jvc-z1", settle=0), await home.add("jvc-z1")
    failing.unit.set("fault", True)
    await failing.until("problem", "on")
    assert healthy.state("fault").state == "unknown" != failing.state("fault").state
