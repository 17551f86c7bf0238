"""An owner saves a calibration and gets it back, with mouse and keyboard alone."""

from playwright.async_api import expect
import pytest

from simulator.request import Kind
from tests.profiles import PROFILES
from tests.rig import serving
from tools.browser import open_page
from tools.home_assistant import DOMAIN, HomeAssistant, connect

pytestmark = [pytest.mark.slow, pytest.mark.timeout(600)]

# The background colour, the green gain and the menu's time-out, by their commands.
SCRAMBLED = {"U01": "1", "U0D": "0003", "U10": "1"}


async def open_backups(page):
    await page.goto(f"/config/integrations/integration/{DOMAIN}")
    await page.get_by_role("button", name="Configure").click()
    dialog = page.locator("dialog-data-entry-flow")
    await dialog.get_by_text("Backups", exact=True).click()
    return dialog


async def back_up_and_download(page, path):
    dialog = await open_backups(page)
    await dialog.get_by_text("Make a backup").click()
    await dialog.get_by_role("textbox", name="Name").fill("Zoë's best")
    await dialog.get_by_role("button", name="Back up").click()
    await expect(dialog.get_by_text("Reading the settings.")).to_be_visible()
    async with page.expect_download() as started:
        await dialog.get_by_role("link", name="Download this file").click()
    download = await started.value
    assert download.suggested_filename == "Zoë's best.json"
    await download.save_as(path)
    await dialog.get_by_text("Back to the list").click()
    await expect(dialog.get_by_text("Zoë's best: backup, 20")).to_be_visible()


async def dry_run_in_the_action_editor(page, title):
    await page.goto(f"/config/tools/action?service={DOMAIN}.restore")
    await page.get_by_role("button", name="Add target").click()
    await page.locator("ha-picker-combo-box").get_by_text(title).first.click()
    await expect(page.locator("ha-picker-combo-box")).to_be_hidden()
    editor = page.locator("ha-service-control")
    await editor.get_by_role("textbox").first.fill("Zoë's best")
    row = editor.locator("ha-settings-row").filter(has_text="Dry run")
    # Playwright refuses to click if the row has more than one control.
    await row.locator("ha-checkbox, ha-switch").click()
    await page.get_by_role("button", name="Perform action").click()
    await expect(page.get_by_text("dry_run: true")).to_be_visible()


async def upload_and_compare(page, path):
    dialog = await open_backups(page)
    await dialog.get_by_text("Upload a backup").click()
    await dialog.locator("input[type=file]").set_input_files(path)
    await expect(dialog.get_by_role("button", name="Delete")).to_be_visible()
    await dialog.get_by_role("button", name="Upload", exact=True).click()
    await dialog.get_by_text("Compare with the projector").click()
    return dialog


async def test_a_calibration_is_saved_lost_and_restored(loopback, tmp_path):
    unit, kept = PROFILES["jvc-hd2k"].make_unit(power="on"), tmp_path / "kept.json"
    async with (
        serving([unit], "bridge") as (bridge, _),
        HomeAssistant(tmp_path / "config") as home_assistant,
        connect(home_assistant) as client,
        open_page(home_assistant.url) as page,
    ):
        entry = await client.add_projector(device=bridge.url, protocol=unit.protocol)
        calibrated = unit.snapshot()
        await back_up_and_download(page, kept)

        unit.memory |= SCRAMBLED
        assert unit.snapshot() != calibrated

        await dry_run_in_the_action_editor(page, entry.title)
        dialog = await upload_and_compare(page, kept)
        await expect(dialog.get_by_text("Restore now")).to_be_visible()
        assert [request for _, request in unit.history if request.kind is Kind.SET] == []

        await dialog.get_by_text("Restore now").click()
        await expect(dialog.get_by_text("The restore is complete.")).to_be_visible()
        assert unit.snapshot() == calibrated
