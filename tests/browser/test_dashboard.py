"""The demo opens on the integration's dashboard, and nothing on it is broken."""

from playwright.async_api import expect
import pytest

from tests.rig import until
from tools.browser import open_page
from tools.demo import running

pytestmark = [pytest.mark.slow, pytest.mark.timeout(600)]

BROKEN = "hui-error-card, hui-warning, hui-warning-element, ha-alert"


async def shows_cards_and_nothing_broken(page, count):
    view = page.locator("hui-view")
    await expect(view.locator("projector-control-card .header:visible")).to_have_count(count)
    await expect(view.locator(BROKEN)).to_have_count(0)
    for word in ("Unavailable", "Unreachable", "undefined", "_"):
        await expect(view.get_by_text(word).filter(visible=True)).to_have_count(0)


async def test_the_demo_opens_on_a_working_dashboard(loopback, tmp_path):
    async with running(tmp_path) as demo, open_page(demo.home_assistant.url) as page:
        units = {shown.unit.protocol: shown for shown in reversed(demo.projectors)}

        def card_of(protocol):
            return page.get_by_role("group", name=units[protocol].entry.title, exact=True)

        await page.goto("/")
        await shows_cards_and_nothing_broken(page, len(demo.projectors))

        # This one has sound, and takes no keys.
        hitachi = card_of("hitachi")
        await expect(hitachi.get_by_role("group", name="Menu keys")).to_have_count(0)
        await expect(card_of("jvc_dila").get_by_role("group", name="Volume")).to_have_count(0)
        volume = await demo.client.entity_id(units["hitachi"].entry, "volume")
        before = await demo.client.wait_for_state(volume, lambda now: now["state"] != "unknown")
        await hitachi.get_by_role("button", name="Volume up").click()
        await demo.client.wait_for_state(
            volume, lambda now: float(now["state"]) == float(before["state"]) + 1
        )
        await hitachi.get_by_role("button", name="Mute", exact=True).click()
        await expect(hitachi.get_by_role("button", name="Mute", pressed=True)).to_be_visible()

        await page.get_by_role("tab", name="Cinema").click()
        await shows_cards_and_nothing_broken(page, 1)
        unit = demo.projectors[0].unit
        await page.locator("hui-tile-card", has_text="Contrast").get_by_role("slider").press("End")
        await until(lambda: unit.get("contrast") > 20, 90)
        unit.set("fault", True)
        await expect(page.get_by_role("alert").filter(has_text="Fan error")).to_be_visible()
