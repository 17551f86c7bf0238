"""The demo opens on its dashboard, and the cards work."""

from playwright.async_api import expect
import pytest

from simulator.request import Kind
from tests.rig import until
from tools.browser import open_page
from tools.dashboard import DASHBOARD
from tools.demo import running

pytestmark = [pytest.mark.slow, pytest.mark.timeout(600)]

BROKEN = "hui-error-card, hui-warning, hui-warning-element, ha-alert"


async def shows_tiles_and_nothing_broken(page, count):
    view = page.locator("hui-view")
    await expect(view.locator("hui-tile-card ha-tile-info")).to_have_count(count)
    await expect(view.locator(BROKEN)).to_have_count(0)
    for word in ("Unknown", "Unavailable", "_"):
        await expect(view.get_by_text(word).filter(visible=True)).to_have_count(0)


async def test_the_demo_opens_on_a_working_dashboard(loopback, tmp_path):
    async with running(tmp_path) as demo, open_page(demo.home_assistant.url) as page:
        unit = demo.projectors[0].unit

        def button(name):
            return page.locator("hui-view").get_by_role("button", name=name, exact=True)

        def presses():
            return sum(request.kind is Kind.PRESS for _, request in unit.history)

        await page.goto("/")
        await expect(page.locator("hui-history-graph-card canvas").first).to_be_visible()
        await shows_tiles_and_nothing_broken(page, DASHBOARD.count("type: tile"))

        await button("Source RGB 1").click()
        await page.get_by_role("menuitem", name="DVI").click()
        await until(lambda: unit.get("source") == "dvi", 90)

        for count, key in enumerate(
            ("Menu", "Down", "Up", "Right", "Left", "Enter"), presses() + 1
        ):
            await button(key).click()
            await until(lambda count=count: presses() == count, 90)

        await expect(button("Faults OK")).to_be_visible()
        unit.set("fault", True)
        await expect(page.get_by_role("button", name="Faults Problem · Fan error")).to_be_visible()
        unit.set("fault", False)

        await button("Toggle Cinema").click()
        await expect(button("Power state Standby")).to_be_visible()
        assert unit.power == "standby"

        await page.get_by_role("tab", name="Other projectors").click()
        await shows_tiles_and_nothing_broken(page, 2 * len(demo.projectors[1:]))
