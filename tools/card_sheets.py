"""Contact sheets of the card: one for each protocol in the demo, in every state and look."""

import asyncio
import base64
from collections import defaultdict
from collections.abc import AsyncIterator, Sequence
import contextlib
import io
import itertools
from pathlib import Path
from typing import Literal

from PIL import Image
from playwright.async_api import Locator, Page, expect

from .browser import open_page
from .dashboard import add_dashboard
from .demo import Demo, Shown
from .home_assistant import Client, HarnessError
from .home_assistant.client import Json

type Theme = Literal["light", "dark"]
# Pictures with their captions, from top to bottom, on a theme's background.
type Column = tuple[Theme, list[tuple[str, bytes]]]

CARD = "projector-control-card"
URL_PATH = "dashboard-sheets"
THEMES: tuple[Theme, ...] = ("light", "dark")
WIDTHS = {"phone": 360, "desktop": 1280}
BACKGROUNDS = {"light": "#fafafa", "dark": "#111111"}
SECTION_HEIGHT = 900
STATE_TIMEOUT = 240.0
READING_TIME = 10.0
DRAWING_TIME = 1.0


async def make_sheets(demo: Demo, folder: Path, protocols: Sequence[str]) -> None:
    """Write PROTOCOL.png into a folder, for some protocols or for all."""
    firsts = {shown.unit.protocol: shown for shown in reversed(demo.projectors)}
    if unknown := set(protocols) - set(firsts):
        raise HarnessError(f"The demo has no {', '.join(unknown)}. It has {', '.join(firsts)}.")
    chosen = {protocol: firsts[protocol] for protocol in protocols or firsts}
    await _add_dashboard(demo.client, list(chosen.values()))
    pictures: dict[tuple[str, str, Theme], list[tuple[str, bytes]]] = defaultdict(list)
    looks = list(itertools.product(WIDTHS, THEMES))

    async with open_page(demo.home_assistant.url) as page:
        await page.goto(f"/{URL_PATH}")
        await expect(page.locator(CARD)).to_have_count(len(chosen))
        async for state in _each_state(demo.client, list(chosen.values())):
            print(f"Taking the cards: {state}")
            # One picture of each has the built-in cards below it, for comparison.
            subjects = page.locator("hui-grid-section" if state == "on" else CARD)
            for screen, theme in looks:
                height = SECTION_HEIGHT * len(chosen)
                await page.set_viewport_size({"width": WIDTHS[screen], "height": height})
                await page.emulate_media(color_scheme=theme)
                await asyncio.sleep(DRAWING_TIME)
                for protocol, picture in zip(chosen, await _cut_out(subjects), strict=True):
                    pictures[protocol, screen, theme].append((f"{screen}, {state}", picture))
        for protocol in chosen:
            columns = [(theme, pictures[protocol, screen, theme]) for screen, theme in looks]
            await paste_up(page, columns, folder / f"{protocol}.png")


async def paste_up(page: Page, columns: Sequence[Column], path: Path) -> None:
    """Write columns of pictures as one picture."""
    scale = await page.evaluate("devicePixelRatio")
    html = "".join(
        f'<div style="padding: 16px; background: {BACKGROUNDS[theme]}">'
        + "".join(
            f'<div>{caption}</div><img style="display: block; zoom: {1 / scale}" '
            f'src="data:image/png;base64,{base64.b64encode(picture).decode()}">'
            for caption, picture in pictures
        )
        + "</div>"
        for theme, pictures in columns
    )
    sheet = await page.context.new_page()
    await sheet.set_content(
        '<body style="margin: 0; font: 12px/28px sans-serif; color: gray">'
        f'<main style="display: flex; width: max-content">{html}</main>'
    )
    await sheet.locator("main").screenshot(path=path)
    await sheet.close()
    print(f"Wrote {path}")


async def _cut_out(subjects: Locator) -> list[bytes]:
    """Take all from one screenshot, because some projectors are soon done warming."""
    boxes = await subjects.evaluate_all(
        "all => all.map(each => each.getBoundingClientRect().toJSON())"
    )
    whole = Image.open(io.BytesIO(await subjects.page.screenshot()))
    pictures = []
    for box in boxes:
        file = io.BytesIO()
        whole.crop((box["left"], box["top"], box["right"], box["bottom"])).save(file, "png")
        pictures.append(file.getvalue())
    return pictures


async def _add_dashboard(client: Client, projectors: Sequence[Shown]) -> None:
    sections = []
    for shown in projectors:
        player = await client.entity_id(shown.entry, "media_player")
        tile = {"type": "tile", "features": [{"type": "media-player-source"}]}
        cards: list[Json] = [{"type": f"custom:{CARD}"}, tile, {"type": "media-control"}]
        common = {"entity": player, "grid_options": {"columns": 12}}
        sections.append({"type": "grid", "cards": [card | common for card in cards]})
    await add_dashboard(client, URL_PATH, {"views": [{"type": "sections", "sections": sections}]})


async def _each_state(client: Client, projectors: Sequence[Shown]) -> AsyncIterator[str]:
    """Take the simulators through their states, and yield each once Home Assistant shows it."""

    async def all_show(state: str) -> None:
        for shown in projectors:
            sensor = await client.entity_id(shown.entry, "power_state")
            await client.wait_for_state(sensor, state, STATE_TIMEOUT)

    for shown in projectors:
        shown.unit.power, shown.unit.warm_up = "standby", STATE_TIMEOUT
    await all_show("standby")
    yield "off"

    players = [await client.entity_id(shown.entry, "media_player") for shown in projectors]
    await client.call("media_player.turn_on", entity_id=players)
    await all_show("warming")
    yield "warming"

    for shown in projectors:
        shown.unit.power = "on"
    await all_show("on")
    await asyncio.sleep(READING_TIME)
    yield "on"

    for shown in projectors:
        with contextlib.suppress(KeyError):
            shown.unit.set("fault", True)
    await asyncio.sleep(2 * READING_TIME)
    yield "fault"

    for shown in projectors:
        await shown.server.stop()
    await all_show("unavailable")
    yield "unreachable"
