"""What a user does in Home Assistant, through its REST and WebSocket API."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
import contextlib
from dataclasses import dataclass
import itertools
from typing import Any, Self
import uuid

import aiohttp

from .configuration import DOMAIN
from .errors import HarnessError

type Json = dict[str, Any]

FLOWS = "/api/config/config_entries/flow"
TIMEOUT = 60.0
COMMAND_TIMEOUT = 300.0
CHECK_INTERVAL = 0.1
TOKEN_DAYS = 1


@dataclass(frozen=True)
class Entry:
    """A config entry that a flow has made."""

    id: str
    title: str


class Client:
    """One user's connection, which any number of tasks may share."""

    def __init__(self, url: str, token: str) -> None:
        self.url = url
        self.token = token
        self._message_ids = itertools.count(1)
        self._results: dict[int, asyncio.Future[Json]] = {}

    async def __aenter__(self) -> Self:
        async with contextlib.AsyncExitStack() as stack:
            self._session = await stack.enter_async_context(aiohttp.ClientSession(self.url))
            self._socket = await stack.enter_async_context(
                self._session.ws_connect("/api/websocket", max_msg_size=0)
            )
            await self._socket.receive_json(timeout=TIMEOUT)
            await self._socket.send_json({"type": "auth", "access_token": self.token})
            if (answer := await self._socket.receive_json(timeout=TIMEOUT))["type"] != "auth_ok":
                raise HarnessError(f"The token was refused: {answer}")
            self._reader = asyncio.create_task(self._read_results())
            self._stack = stack.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._stack.aclose()
        await self._reader

    async def request(self, method: str, path: str, body: Mapping[str, Any] | None = None) -> Any:
        """Make a REST request, and return its JSON."""
        headers = {"Authorization": f"Bearer {self.token}"}
        async with self._session.request(method, path, json=body, headers=headers) as response:
            if not response.ok:
                raise HarnessError(f"{method} {path}: {response.status} {await response.text()}")
            return await response.json()

    async def command(self, kind: str, /, **fields: Any) -> Any:
        """Send a WebSocket command, and return its result."""
        if self._reader.done():
            raise HarnessError(f"{kind}: the connection is closed")
        number = next(self._message_ids)
        self._results[number] = result = asyncio.get_running_loop().create_future()
        try:
            await self._socket.send_json({"id": number, "type": kind, **fields})
            message = await asyncio.wait_for(result, COMMAND_TIMEOUT)
        finally:
            del self._results[number]
        if not message["success"]:
            raise HarnessError(f"{kind}: {message['error']['message']}")
        return message["result"]

    async def wait_until_running(self) -> None:
        """Wait until every integration has been set up."""
        await wait_for(
            "the end of start-up",
            lambda: self.request("GET", "/api/core/state"),
            lambda core: core["state"] == "RUNNING",
        )

    async def make_token_last(self) -> None:
        """Swap the token from a login, which lasts half an hour, for a long-lived one."""
        self.token = await self.command(
            "auth/long_lived_access_token", client_name=uuid.uuid4().hex, lifespan=TOKEN_DAYS
        )

    async def start_flow(self, domain: str = DOMAIN) -> Json:
        """Open a config flow, and return its first step."""
        return await self._after_progress(await self.request("POST", FLOWS, {"handler": domain}))

    async def answer_flow(self, step: Json, answer: Mapping[str, Any]) -> Json:
        """Fill in a form or choose from a menu, and return the next step that needs the user."""
        path = f"{FLOWS}/{step['flow_id']}"
        return await self._after_progress(await self.request("POST", path, answer))

    async def add_entry(self, answers: Mapping[str, Any], domain: str = DOMAIN) -> Entry:
        """Go through a config flow, giving each form or menu the answers that it asks for."""
        step = await self.start_flow(domain)
        seen: set[str] = set()
        while step["type"] in ("menu", "form") and step["step_id"] not in seen:
            seen.add(step["step_id"])
            names = [field["name"] for field in step.get("data_schema") or ()]
            step = await self.answer_flow(step, {n: answers[n] for n in names if n in answers})
        if step["type"] == "create_entry":
            return Entry(step["result"]["entry_id"], step["result"]["title"])
        if step["type"] != "abort":
            await self.request("DELETE", f"{FLOWS}/{step['flow_id']}")
        reason = step.get("errors") or step.get("reason") or step["type"]
        raise HarnessError(f"The {domain} flow made no entry: {reason}")

    async def add_projector(self, **fields: Any) -> Entry:
        """Add a projector by `device` or by `host`, with the other fields of its forms."""
        route = "serial" if "device" in fields else "network"
        return await self.add_entry({"next_step_id": route, **fields})

    async def devices(self, entry: Entry) -> list[Json]:
        """Return an entry's devices from the registry."""
        devices = await self.command("config/device_registry/list")
        return [device for device in devices if entry.id in device["config_entries"]]

    async def entities(self, entry: Entry) -> list[Json]:
        """Return an entry's entities from the registry, the disabled ones too."""
        entities = await self.command("config/entity_registry/list")
        return [entity for entity in entities if entity["config_entry_id"] == entry.id]

    async def entity_id(self, entry: Entry, key: str, timeout: float = TIMEOUT) -> str:
        """Find an entity by its key. One may appear only when the model has been identified."""

        async def by_key() -> dict[str, str]:
            return {
                entity["unique_id"].removeprefix(f"{entry.id}_"): entity["entity_id"]
                for entity in await self.entities(entry)
            }

        return (await wait_for(f"an entity {key}", by_key, lambda ids: key in ids, timeout))[key]

    async def call(self, action: str, /, **data: Any) -> None:
        """Perform an action such as `media_player.turn_on`, and wait for it to finish."""
        await self._call(action, data, return_response=False)

    async def call_for_response(self, action: str, /, **data: Any) -> Any:
        """Perform an action, and return its response."""
        return (await self._call(action, data, return_response=True))["response"]

    async def state(self, entity_id: str) -> Json:
        """Return an entity's `state` and `attributes`."""
        return dict(await self.request("GET", f"/api/states/{entity_id}"))

    async def wait_for_state(
        self, entity_id: str, wanted: str | Callable[[Json], bool], timeout: float = TIMEOUT
    ) -> Json:
        """Wait until an entity has a state, or until a function accepts its state object."""
        accept = wanted if callable(wanted) else lambda found: found["state"] == wanted
        what = f"{entity_id} to {'change' if callable(wanted) else f'be {wanted}'}"
        return await wait_for(what, lambda: self.state(entity_id), accept, timeout)

    async def _call(self, action: str, data: Json, *, return_response: bool) -> Any:
        domain, service = action.split(".")
        return await self.command(
            "call_service",
            domain=domain,
            service=service,
            service_data=data,
            return_response=return_response,
        )

    async def _after_progress(self, step: Json) -> Json:
        def settled(step: Json) -> bool:
            return step["type"] not in ("progress", "progress_done")

        if settled(step):
            return step
        path = f"{FLOWS}/{step['flow_id']}"
        step = await wait_for(
            "the flow to go on", lambda: self.request("GET", path), settled, COMMAND_TIMEOUT
        )
        return dict(step)

    async def _read_results(self) -> None:
        try:
            async for frame in self._socket:
                if frame.type is not aiohttp.WSMsgType.TEXT:
                    break
                message = frame.json()
                result = self._results.get(message["id"])
                if message["type"] == "result" and result and not result.done():
                    result.set_result(message)
        finally:
            for result in self._results.values():
                if not result.done():
                    result.set_exception(HarnessError("Home Assistant closed the connection"))


async def wait_for[T](
    what: str,
    fetch: Callable[[], Awaitable[T]],
    accept: Callable[[T], bool],
    timeout: float = TIMEOUT,
) -> T:
    """Fetch until the result is accepted. The error at the deadline shows the last result."""
    loop = asyncio.get_running_loop()
    deadline = loop.time() + timeout
    while not accept(found := await fetch()):
        if loop.time() > deadline:
            raise HarnessError(f"Waited {timeout:g} s for {what}, and last saw {found}")
        await asyncio.sleep(CHECK_INTERVAL)
    return found
