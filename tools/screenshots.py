"""Draws the icon's PNG files, and takes pictures of the demo for the docs."""

import argparse
import asyncio
from pathlib import Path
import tempfile

from playwright.async_api import Page, expect

from .browser import open_page
from .card_sheets import CARD, THEMES, make_sheets, paste_up
from .dashboard import URL_PATH, has_value
from .demo import Demo, running
from .home_assistant import HarnessError
from .home_assistant.configuration import INTEGRATION, REPOSITORY

IMAGES = REPOSITORY / "docs" / "images"
ICON_SOURCE = IMAGES / "icon.svg"
ICON_SIZES = {"icon.png": 256, "icon@2x.png": 512}
# Icons are drawn after the page is otherwise complete, and nothing tells when.
SETTLING_TIME = 5.0
# Two units share the first projector's line, so its settings are read slowly.
READING_TIMEOUT = 300.0


async def draw_icons(page: Page) -> None:
    """Render the icon's drawing at each size."""
    await page.set_content(f'<body style="margin: 0">{ICON_SOURCE.read_text()}</body>')
    for name, size in ICON_SIZES.items():
        await page.set_viewport_size({"width": size, "height": size})
        await page.screenshot(path=INTEGRATION / "brand" / name, omit_background=True)


async def photograph(page: Page, demo: Demo) -> None:
    """Take the first projector's view of the dashboard, and its device page."""
    for key in ("contrast", "brightness", "light_power"):
        entity_id = await demo.client.entity_id(demo.projectors[0].entry, key)
        await demo.client.wait_for_state(entity_id, has_value, READING_TIMEOUT)
    (device,) = await demo.client.devices(demo.projectors[0].entry)
    for name, address, last_to_load, height in (
        ("dashboard.png", f"/{URL_PATH}/projector-cinema", "hui-tile-card", 600),
        ("device.png", f"/config/devices/device/{device['id']}", "ha-device-entities-card", 930),
    ):
        await page.set_viewport_size({"width": 1400, "height": height})
        await page.goto(address)
        await expect(page.locator(last_to_load).first).to_be_visible()
        await asyncio.sleep(SETTLING_TIME)
        await page.screenshot(path=IMAGES / name)
        print(f"Wrote {IMAGES / name}")


async def photograph_card(page: Page) -> None:
    """Take the card of a projector with a lens memory, on a phone in both themes."""
    await page.set_viewport_size({"width": 390, "height": 2400})
    await page.goto("/")
    card = page.locator(CARD).filter(has=page.get_by_role("combobox", name="Lens memory")).first
    await expect(card).to_be_visible()
    columns = []
    for theme in THEMES:
        await page.emulate_media(color_scheme=theme)
        await asyncio.sleep(SETTLING_TIME)
        columns.append((theme, [("", await card.screenshot())]))
    await paste_up(page, columns, IMAGES / "card.png")


async def make_pictures(folder: Path, sheets: Path | None, protocols: list[str]) -> None:
    """Make the docs' pictures, or else the sheets, with the demo running in a folder."""
    async with running(folder) as demo:
        if sheets:
            await make_sheets(demo, sheets, protocols)
            return
        async with open_page(demo.home_assistant.url) as page:
            await draw_icons(page)
            await photograph(page, demo)
        async with open_page(demo.home_assistant.url, scale=2) as page:
            await photograph_card(page)


def main() -> None:
    """Read the command line and take the pictures."""
    parser = argparse.ArgumentParser(prog="scripts/screenshots", description=__doc__)
    parser.add_argument(
        "--sheets", type=Path, metavar="FOLDER", help="make contact sheets of the card instead"
    )
    parser.add_argument("protocol", nargs="*", help="whose sheets to make; default: all")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        try:
            asyncio.run(make_pictures(Path(temporary), arguments.sheets, arguments.protocol))
        except HarnessError as error:
            raise SystemExit(str(error)) from error


if __name__ == "__main__":
    main()
