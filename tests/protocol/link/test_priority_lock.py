import asyncio

from custom_components.projector_control.protocol.link.options import Priority
from custom_components.projector_control.protocol.link.priority_lock import PriorityLock


async def test_a_waiter_cancelled_at_the_grant_passes_the_lock_on():
    lock = PriorityLock()
    await lock.acquire(Priority.ACTION)
    first, second = (asyncio.create_task(lock.acquire(Priority.ACTION)) for _ in range(2))
    await asyncio.sleep(0)
    lock.release()
    first.cancel()
    for _ in range(3):
        await asyncio.sleep(0)
    assert first.cancelled()
    assert second.done()
