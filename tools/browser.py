"""Chromium, driven by Playwright and kept on loopback."""

from collections.abc import AsyncIterator
import contextlib
import re
import shutil

from playwright.async_api import Page, async_playwright, expect

from .home_assistant import HarnessError
from .home_assistant.configuration import LOOPBACK

PROGRAMS = ("chromium", "chromium-browser", "google-chrome")
FLAGS = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
    "--no-proxy-server",
    # This also covers WebSockets and the browser's own requests, which routing does not see.
    f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {LOOPBACK}",
)
ELSEWHERE = re.compile(rf"^(?!http://{re.escape(LOOPBACK)}:\d+/)")
TIMEOUT_MS = 90_000


def find_chromium() -> str:
    """Return the path of the browser."""
    if path := next(filter(None, map(shutil.which, PROGRAMS)), None):
        return path
    raise HarnessError("Chromium is not on PATH. On Debian: apt-get install chromium")


@contextlib.asynccontextmanager
async def open_page(
    url: str, *, width: int = 1280, height: int = 900, scale: float = 1, touch: bool = False
) -> AsyncIterator[Page]:
    """Start a browser with an empty profile. The page takes addresses relative to `url`."""
    expect.set_options(timeout=TIMEOUT_MS)
    async with (
        async_playwright() as playwright,
        await playwright.chromium.launch(executable_path=find_chromium(), args=FLAGS) as browser,
    ):
        context = await browser.new_context(
            base_url=url,
            viewport={"width": width, "height": height},
            device_scale_factor=scale,
            has_touch=touch,
            locale="en-GB",
            reduced_motion="reduce",
            # A service worker's requests would escape the routing.
            service_workers="block",
        )
        context.set_default_timeout(TIMEOUT_MS)
        await context.route(ELSEWHERE, lambda route: route.abort())
        yield await context.new_page()
