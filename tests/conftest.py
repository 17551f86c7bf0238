import asyncio

from hypothesis import HealthCheck, settings
import pytest

from .clock import skipping_idle_time

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
async def fast_clock(socket_enabled):
    """Allow loopback sockets, and let sleeps and timeouts pass at once."""
    with skipping_idle_time(asyncio.get_running_loop()):
        yield
