"""Follows every entity's state by subscription, because asking would load Home Assistant."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator, Callable
import contextlib
from datetime import datetime

import aiohttp

from ..home_assistant import Client, HarnessError
from ..home_assistant.client import Json

TIMEOUT = 120.0


class States:
    """The latest state of each entity."""

    def __init__(self) -> None:
        self.latest: dict[str, Json] = {}
        self._changed: defaultdict[str, asyncio.Event] = defaultdict(asyncio.Event)

    async def until(self, entity_id: str, accept: Callable[[Json], object]) -> float:
        """Wait for a state, and return the wall-clock time at which Home Assistant set it."""
        try:
            async with asyncio.timeout(TIMEOUT):
                while not ((state := self.latest.get(entity_id)) and accept(state)):
                    self._changed[entity_id].clear()
                    await self._changed[entity_id].wait()
        except TimeoutError:
            raise HarnessError(f"{entity_id} stayed at {self.latest.get(entity_id)}") from None
        return datetime.fromisoformat(state["last_updated"]).timestamp()

    async def follow(self, socket: aiohttp.ClientWebSocketResponse) -> None:
        """Take the events of a subscription."""
        async for frame in socket:
            change = frame.json()["event"]["data"]
            if change["new_state"]:
                self.latest[change["entity_id"]] = change["new_state"]
                self._changed[change["entity_id"]].set()


@contextlib.asynccontextmanager
async def following(client: Client) -> AsyncIterator[States]:
    """Subscribe as the client's user, on a connection of its own."""
    subscription = {"id": 1, "type": "subscribe_events", "event_type": "state_changed"}
    async with (
        aiohttp.ClientSession(client.url) as session,
        session.ws_connect("/api/websocket") as socket,
    ):
        await socket.receive_json()
        for message in ({"type": "auth", "access_token": client.token}, subscription):
            await socket.send_json(message)
            await socket.receive_json()
        states = States()
        for state in await client.request("GET", "/api/states"):
            states.latest[state["entity_id"]] = state
        follower = asyncio.create_task(states.follow(socket))
        try:
            yield states
        finally:
            follower.cancel()
