"""An integration that the benchmark installs, to measure Home Assistant from the inside."""

import asyncio
import time

from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers.typing import ConfigType

DOMAIN = "bench_probe"
TICK = 0.02


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the action that measures."""

    async def read(call: ServiceCall) -> ServiceResponse:
        """Return the share of a core that the process uses, and how late each timer fires."""
        began, used, lags = time.monotonic(), time.process_time(), []
        while (before := time.monotonic()) < began + call.data["seconds"]:
            await asyncio.sleep(TICK)
            lags.append(time.monotonic() - before - TICK)
        return {"cpu": (time.process_time() - used) / (before - began), "lags": [*lags]}

    hass.services.async_register(DOMAIN, "read", read, supports_response=SupportsResponse.ONLY)
    return True
