"""Creates the owner on a first start, and gets an access token."""

from typing import Any

import aiohttp

from .errors import HarnessError

USERNAME = "owner"
PASSWORD = "projector"


async def log_in(url: str, username: str = USERNAME, password: str = PASSWORD) -> str:
    """Return an access token. If there is no user yet, this one becomes the owner."""
    client_id = f"{url}/"
    credentials = {"client_id": client_id, "username": username, "password": password}
    async with aiohttp.ClientSession(url) as session:

        async def post(path: str, **body: Any) -> Any:
            async with session.post(path, **body) as response:
                if not response.ok:
                    raise HarnessError(f"POST {path}: {response.status} {await response.text()}")
                return await response.json()

        if await _needs_owner(session):
            owner = {**credentials, "name": username.title(), "language": "en"}
            code = (await post("/api/onboarding/users", json=owner))["auth_code"]
        else:
            start = {"client_id": client_id, "redirect_uri": client_id}
            flow = await post("/auth/login_flow", json=start | {"handler": ["homeassistant", None]})
            step = await post(f"/auth/login_flow/{flow['flow_id']}", json=credentials)
            if step["type"] != "create_entry":
                raise HarnessError(f"{username} cannot log in: {step.get('errors')}")
            code = step["result"]
        grant = {"grant_type": "authorization_code", "code": code, "client_id": client_id}
        return str((await post("/auth/token", data=grant))["access_token"])


async def _needs_owner(session: aiohttp.ClientSession) -> bool:
    # The onboarding API is absent from every start after the first.
    async with session.get("/api/onboarding") as response:
        return response.ok and not all(step["done"] for step in await response.json())
