"""Draws the icon's PNG files, and takes the README's pictures of the demo."""

import asyncio
from pathlib import Path
import tempfile

from playwright.async_api import Page, expect

from .browser import open_page
from .demo import Demo, running
from .home_assistant import HarnessError
from .home_assistant.configuration import INTEGRATION, REPOSITORY

IMAGES = REPOSITORY / "docs" / "images"
ICON_SOURCE = IMAGES / "icon.svg"
ICON_SIZES = {"icon.png": 256, "icon@2x.png": 512}
# Icons and the graph are drawn after the page is otherwise complete, and nothing tells when.
SETTLING_TIME = 5.0


async def draw_icons(page: Page) -> None:
    """Render the icon's drawing at each size."""
    await page.set_content(f'<body style="margin: 0">{ICON_SOURCE.read_text()}</body>')
    for name, size in ICON_SIZES.items():
        await page.set_viewport_size({"width": size, "height": size})
        await page.screenshot(path=INTEGRATION / "brand" / name, omit_background=True)


async def photograph(page: Page, demo: Demo) -> None:
    """Take the dashboard, and the page of the device that is on it."""
    (device,) = await demo.client.devices(demo.projectors[0].entry)
    for name, address, last_to_load, height in (
        ("dashboard.png", "/", "hui-history-graph-card canvas", 600),
        ("device.png", f"/config/devices/device/{device['id']}", "ha-device-entities-card", 930),
    ):
        await page.set_viewport_size({"width": 1400, "height": height})
        await page.goto(address)
        await expect(page.locator(last_to_load).first).to_be_visible()
        await asyncio.sleep(SETTLING_TIME)
        await page.screenshot(path=IMAGES / name)
        print(f"Wrote {IMAGES / name}")


async def make_pictures(folder: Path) -> None:
    """Make every picture, with the demo running in a folder."""
    async with running(folder) as demo, open_page(demo.home_assistant.url) as page:
        await draw_icons(page)
        await photograph(page, demo)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        try:
            asyncio.run(make_pictures(Path(temporary)))
        except HarnessError as error:
            raise SystemExit(str(error)) from error
