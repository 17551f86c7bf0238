"""A new user adds a projector and changes its settings, with mouse and keyboard alone."""

import re

from playwright.async_api import expect
import pytest

from tests.profiles import PROFILES
from tests.rig import serving, until
from tools.browser import open_page
from tools.home_assistant import DOMAIN, HomeAssistant, connect

pytestmark = [pytest.mark.slow, pytest.mark.timeout(600)]


def select_showing(page, name):
    """The activity log has buttons of the same names, and is sometimes drawn first."""
    return page.locator("hui-select-entity-row").get_by_role("button", name=name)


async def add_through_a_bridge(page, address):
    await page.goto("/config/integrations/dashboard")
    await page.get_by_role("button", name="Add integration").click()
    brands = page.locator("dialog-add-integration")
    await brands.get_by_role("textbox").fill("Projector Control")
    await brands.get_by_text("Projector Control", exact=True).click()

    flow = page.locator("dialog-data-entry-flow")
    await flow.get_by_text("Serial cable").click()
    await flow.get_by_role("button", name="Serial port").click()
    await page.get_by_text("Enter manually", exact=True).click()
    await flow.get_by_role("textbox", name="Serial port").fill(address)
    await expect(flow.get_by_role("button", name="Protocol * Detect automatically")).to_be_visible()
    await flow.get_by_role("button", name="Submit").click()

    await expect(flow.get_by_role("textbox", name="Device name")).to_have_value(re.compile("^JVC"))
    icon = flow.get_by_role("img", name="Projector Control")
    await expect(icon).not_to_have_js_property("naturalWidth", 0)
    await flow.get_by_role("button", name="finish").click()
    await expect(page).to_have_url(re.compile("/config/devices/device/"))


async def set_in_the_action_editor(page, setting, value):
    await page.goto(f"/config/tools/action?service={DOMAIN}.set_setting")
    await page.get_by_role("button", name="Add target").click()
    picker, editor = page.locator("ha-picker-combo-box"), page.locator("ha-service-control")
    await picker.get_by_text(re.compile("^JVC")).first.click()
    await expect(picker).to_be_hidden()
    await editor.locator("ha-selector-select").click()
    await picker.get_by_role("textbox").fill(setting)
    await picker.get_by_text(setting, exact=True).first.click()
    await expect(picker).to_be_hidden()
    await editor.locator("ha-checkbox").first.click()
    await editor.get_by_role("textbox").last.fill(value)
    await page.get_by_role("button", name="Perform action").click()


async def test_a_user_adds_a_projector_and_changes_settings(loopback, tmp_path):
    unit = PROFILES["jvc-z1"].make_unit(power="on")
    unit.set("picture_mode", "natural")
    async with (
        serving([unit], "bridge") as (bridge, _),
        HomeAssistant(tmp_path) as home_assistant,
        connect(home_assistant),
        open_page(home_assistant.url) as page,
    ):
        await add_through_a_bridge(page, bridge.url)
        device_page = page.url

        await select_showing(page, "Picture mode Natural").click()
        await page.get_by_role("menuitem", name="Cinema", exact=True).click()
        await until(lambda: unit.get("picture_mode") == "cinema", 90)

        # Read as YAML, this option would be the number 24.
        await set_in_the_action_editor(page, "Gamma", "2_4")
        await expect(page.locator("ha-progress-button .progress ha-svg-icon")).to_be_visible()
        await page.goto(device_page)
        await expect(select_showing(page, "Gamma 2.4")).to_be_visible()
