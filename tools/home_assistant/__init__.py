"""A real Home Assistant on loopback, and a client for its HTTP and WebSocket API."""

from collections.abc import AsyncIterator
import contextlib

from .client import Client, Entry
from .configuration import DOMAIN, copy_integration, link_integration
from .errors import HarnessError
from .login import log_in
from .process import HomeAssistant

__all__ = [
    "DOMAIN",
    "Client",
    "Entry",
    "HarnessError",
    "HomeAssistant",
    "connect",
    "copy_integration",
    "link_integration",
]


@contextlib.asynccontextmanager
async def connect(home_assistant: HomeAssistant) -> AsyncIterator[Client]:
    """Log in as the owner, and wait until start-up is complete."""
    async with Client(home_assistant.url, await log_in(home_assistant.url)) as client:
        await client.wait_until_running()
        await client.make_token_last()
        yield client
