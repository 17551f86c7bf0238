import contextlib

import pytest

from .home import Home


@pytest.fixture
async def home(hass, enable_custom_integrations, fast_clock):
    """Home Assistant on the fast clock, with a way to add simulated projectors to it."""
    async with contextlib.AsyncExitStack() as stack:
        home = Home(hass, stack)
        yield home
        await home.unload_all()
