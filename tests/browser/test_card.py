"""A clean Home Assistant with only the integration's folder, and a user who never opens a file.

Starting it is slow, so one test goes through all the steps.
"""

import asyncio
from dataclasses import dataclass
import re

from playwright.async_api import Page, expect
import pytest

from simulator.models import all_models
from simulator.request import Kind
from simulator.unit import Unit
from tests.profiles import PROFILES
from tests.rig import serving, until
from tools.browser import open_page
from tools.dashboard import add_dashboard
from tools.home_assistant import Client, Entry, HomeAssistant, connect
from tools.home_assistant.configuration import INTEGRATION, copy_integration

from .test_set_up import add_through_a_bridge

pytestmark = [pytest.mark.slow, pytest.mark.timeout(900)]

DASHBOARD = "dashboard-mine"
MARKUP = "<img src=x id=parsed><b>Den</b>"
# Several times the pause between two repeats.
QUIET = 1.0


@dataclass
class Room:
    page: Page
    client: Client
    unit: Unit
    entry: Entry
    # Key presses that the browser has sent to Home Assistant.
    sent: list[str]

    @property
    def card(self):
        return self.page.locator("hui-view projector-control-card")

    @property
    def keys(self):
        return self.unit.memory["keys"]

    def button(self, name):
        return self.card.get_by_role("button", name=name, exact=True)

    def list(self, name):
        return self.card.get_by_role("combobox", name=name)

    async def hold(self, name):
        await self.button(name).hover()
        await self.page.mouse.down()

    async def until_repeating(self):
        before = len(self.keys)
        await until(lambda: len(self.keys) >= before + 3, 90)

    async def expect_quiet(self, duration=QUIET):
        # A round trip to the page, after which all that it has sent is counted.
        await self.page.evaluate("new Promise(done => setTimeout(done, 100))")
        before = len(self.sent)
        await asyncio.sleep(duration)
        await self.page.evaluate("0")
        assert len(self.sent) == before


def record_presses(page):
    sent = []

    def record(frame):
        sent.extend(re.findall(r'"send_command".*"command":"(\w+)"', str(frame)))

    page.on("websocket", lambda socket: socket.on("framesent", record))
    return sent


async def add_the_card_from_the_picker(room):
    page = room.page
    # This also reloads the page, as the end of the set-up asks for.
    await page.goto(f"/{DASHBOARD}")
    await page.get_by_role("button", name="Edit dashboard").click()
    await page.get_by_role("button", name="Add card").click()
    picker = page.locator("hui-dialog-create-card")
    await picker.get_by_role("tab", name="By card").click()
    await picker.locator("hui-card-picker").get_by_role("textbox").fill("Projector")
    await picker.locator(".card", has=page.locator("projector-control-card")).click()
    editor = page.locator("hui-dialog-edit-card")
    await expect(editor.get_by_role("checkbox", name="Menu keys")).to_be_attached()
    await editor.get_by_role("textbox", name="Name").fill("Big screen")
    await expect(editor.get_by_role("group", name="Big screen")).to_be_visible()
    await editor.get_by_role("textbox", name="Name").fill("")
    await expect(editor.get_by_role("group", name=room.entry.title)).to_be_visible()
    await editor.get_by_role("button", name="Save").click()
    await page.get_by_role("button", name="Done").click()


async def switch_on_and_choose(room):
    await expect(room.card.get_by_text("Standby")).to_be_visible()
    await expect(room.card.get_by_role("combobox")).to_have_count(0)
    await room.button("Turn on").click()
    await expect(room.card.get_by_text("Warming")).to_be_visible()
    await expect(room.button("Menu")).to_be_disabled()
    await room.list("Source").select_option(label="HDMI 2")
    await expect(room.list("Source")).to_have_attribute("aria-busy", "true")
    await expect(room.list("Source")).to_have_value("hdmi_2")
    await until(lambda: room.unit.power == "warming", 90)
    room.unit.power = "on"
    await until(lambda: room.unit.get("source") == "hdmi_2", 90)

    await room.list("Picture mode").select_option(label="Cinema")
    await until(lambda: room.unit.get("picture_mode") == "cinema", 90)
    # This model has only a key for it.
    await room.button("Picture mute").click()
    await until(lambda: room.keys, 90)
    assert room.sent == ["hide"]
    room.unit.set("picture_mode", "natural")
    await expect(room.list("Picture mode")).to_have_value("natural")


async def use_the_keyboard(room):
    keyboard = room.page.keyboard
    await room.button("Turn off").focus()
    lists = [room.list(name) for name in ("Source", "Picture mode", "Lens memory")]
    keys = ("Picture mute", "Menu", "Up", "Back", "Left", "OK", "Right", "Down")
    for control in (*lists, *map(room.button, keys)):
        await keyboard.press("Tab")
        await expect(control).to_be_focused()

    room.sent.clear()
    before = len(room.keys)
    for key in ("Enter", "Space", "ArrowLeft", "Backspace"):
        await keyboard.press(key)
    await until(lambda: len(room.keys) == before + 4, 90)
    assert room.sent == ["down", "down", "left", "back"]

    await room.button("OK").focus()
    for _ in range(4):
        await keyboard.down("Enter")
    await keyboard.up("Enter")
    await until(lambda: len(room.keys) > before + 4, 90)
    await room.expect_quiet()
    assert room.sent[4:] == ["enter"]

    # An arrow opens a list, where it would otherwise choose the next option at once.
    await room.list("Picture mode").press("ArrowDown")
    await expect(room.card.locator("select:open")).to_have_count(1)
    await keyboard.press("Escape")
    await expect(room.list("Picture mode")).to_have_value("natural")


async def hold_keys(room):
    page = room.page
    endings = (
        page.mouse.up,
        lambda: page.mouse.move(0, 0),
        lambda: room.button("Down").dispatch_event("pointercancel"),
        lambda: room.button("Down").blur(),
        lambda: page.evaluate("dispatchEvent(new Event('blur'))"),
    )
    for end in endings:
        await room.hold("Down")
        await room.until_repeating()
        await end()
        await room.expect_quiet()
        await page.mouse.up()

    card = await room.card.element_handle()
    parent = await card.evaluate_handle("card => card.parentNode")
    # No real pointer and no focus, so that only the removal itself can end this hold.
    await page.mouse.move(0, 0)
    await room.button("Down").blur()
    await room.button("Down").dispatch_event("pointerdown", {"pointerId": 1})
    await room.until_repeating()
    await card.evaluate("card => card.remove()")
    await room.expect_quiet()
    await parent.evaluate("(parent, card) => parent.append(card)", card)


async def touch_keys(room):
    touches = await room.page.context.new_cdp_session(room.page)
    box = await room.button("Up").bounding_box()
    finger = [{"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}]
    room.sent.clear()
    await room.button("Up").tap()
    await until(lambda: room.sent, 90)
    await room.expect_quiet()
    assert room.sent == ["up"]
    for end in ("touchEnd", "touchCancel"):
        await touches.send(
            "Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": finger}
        )
        await room.until_repeating()
        await touches.send("Input.dispatchTouchEvent", {"type": end, "touchPoints": []})
        await room.expect_quiet()


async def outpace_a_slow_projector(room):
    def received():
        return sum(request.kind is Kind.PRESS for _, request in room.unit.history)

    usual, room.unit.reply_time = room.unit.reply_time, 0.8
    room.sent.clear()
    before = received()
    await room.hold("Down")
    await room.until_repeating()
    assert len(room.sent) <= received() - before + 1
    await room.page.mouse.up()
    # Repeats that had piled up would be sent now.
    await room.expect_quiet(3 * QUIET)
    room.unit.reply_time = usual

    room.sent.clear()
    await room.button("Up").evaluate("up => { for (let n = 0; n < 50; n++) up.click() }")
    await until(lambda: len(room.sent) >= 5, 90)
    await room.expect_quiet()
    assert room.sent == ["up"] * 5


async def give_names_that_look_like_html(room):
    (device,) = await room.client.devices(room.entry)
    await room.client.command(
        "config/device_registry/update", device_id=device["id"], name_by_user=MARKUP
    )
    await expect(room.card.get_by_text(MARKUP, exact=True)).to_be_visible()

    # Stands for a projector that reports such texts. The next real state replaces each.
    async def report(key, state, **attributes):
        entity_id = await room.client.entity_id(room.entry, key)
        attributes = (await room.client.state(entity_id))["attributes"] | attributes
        body = {"state": state, "attributes": attributes}
        await room.client.request("POST", f"/api/states/{entity_id}", body)

    await room.card.evaluate(
        """card => {
            window.shown = new Set();
            const note = () => card.shadowRoot.querySelectorAll("option, dd, .faults, img, b")
                .forEach(each => shown.add(`${each.localName} ${each.textContent}`));
            new MutationObserver(note).observe(card.shadowRoot, {subtree: true, childList: true});
        }"""
    )
    await report("media_player", "on", source_list=[MARKUP])
    await report("resolution", MARKUP)
    await report("problem", "on", faults=[MARKUP])
    for tag in ("option", "dd", "div"):
        await room.page.wait_for_function(
            "start => [...shown].some(each => each.startsWith(start))", arg=f"{tag} {MARKUP}"
        )
    assert not await room.page.evaluate("[...shown].some(each => /^(img|b) /.test(each))")
    await expect(room.page.locator("#parsed")).to_have_count(0)


async def add_the_ready_made_dashboard(room):
    page = room.page
    await page.goto("/config/lovelace/dashboards")
    await page.get_by_role("button", name="Add dashboard").click()
    await page.locator("ha-dialog-new-dashboard").get_by_role("button", name="Projectors").click()
    details = page.locator("dialog-lovelace-dashboard-detail")
    await expect(details.get_by_role("textbox", name="Title")).to_have_value("Projectors")
    await details.get_by_role("button", name="Create").click()
    await page.locator("ha-sidebar").get_by_role("link", name="Projectors").nth(1).wait_for()
    await page.goto("/dashboard-projectors")
    await expect(room.card.get_by_role("group", name=MARKUP)).to_be_visible()
    await expect(page.locator("hui-tile-card", has_text="Contrast")).to_be_visible()
    await expect(page.locator("#parsed")).to_have_count(0)


async def add_a_projector_with_sound(room):
    unit = all_models()["panasonic-rz570"](power="on")
    async with serving([unit], "bridge") as (_, where):
        entry = await room.client.add_projector(protocol=unit.protocol, **where)
        await room.page.get_by_role("tab", name=entry.title).click()
        card = room.card.get_by_role("group", name=entry.title)
        await expect(card.get_by_role("slider", name="Volume")).to_be_enabled()
        await card.get_by_role("slider", name="Volume").press("End")
        await room.client.wait_for_state(await room.client.entity_id(entry, "volume"), "63")
        for pressed in (True, False):
            await card.get_by_role("button", name="Picture mute").click()
            await expect(card.get_by_role("button", name="Picture mute")).to_have_attribute(
                "aria-pressed", str(pressed).lower()
            )
            assert unit.get("picture_mute") is pressed
    return await room.client.entity_id(entry, "media_player")


async def speak_a_sentence(room):
    await room.page.get_by_role("button", name=re.compile(r"^Assist\b")).click()
    field = room.page.locator("ha-assist-chat").get_by_role("textbox")
    await field.fill("Switch to HDMI 1")
    await field.press("Enter")
    await until(lambda: room.unit.get("source") == "hdmi_1", 90)
    await room.page.keyboard.press("Escape")
    await expect(room.list("Source")).to_have_value("hdmi_1")


async def see_the_blueprints(room):
    await room.page.goto("/config/blueprint/dashboard")
    files = sorted((INTEGRATION / "bundled" / "blueprints").rglob("*.yaml"))
    assert files
    for file in files:
        await expect(room.page.get_by_text(f"projector_control/{file.name}")).to_be_visible()


async def use_options_in_german(room, unplugged):
    card = {"type": "custom:projector-control-card"}
    player = await room.client.entity_id(room.entry, "media_player")
    cards = [
        card | {"entity": each, "hide": ["pad"]}
        for each in (player, unplugged, "media_player.gone")
    ]
    await room.client.command(
        "lovelace/config/save", url_path=DASHBOARD, config={"views": [{"cards": cards}]}
    )
    await room.client.command("frontend/set_user_data", key="language", value={"language": "de"})
    await room.page.goto(f"/{DASHBOARD}")
    await room.client.wait_for_state(unplugged, "unavailable", timeout=240)
    await expect(room.card.nth(1)).to_contain_text("Nicht erreichbar")
    await expect(room.button("Einschalten")).to_be_disabled()
    await expect(room.list("Quelle")).to_be_visible()
    await expect(room.button("Menü")).to_have_count(0)
    await expect(room.card.last).to_contain_text("diesen Projektor nicht: media_player.gone")
    await room.button("Ausschalten").click()
    await until(lambda: room.unit.power == "cooling", 90)


async def test_one_folder_gives_the_whole_product(loopback, tmp_path):
    unit = PROFILES["jvc-z1"].make_unit(warm_up=600)
    unit.set("picture_mode", "natural")
    async with (
        serving([unit], "bridge") as (bridge, _),
        HomeAssistant(tmp_path, install=copy_integration) as home_assistant,
        connect(home_assistant) as client,
        open_page(home_assistant.url, touch=True) as page,
    ):
        sent, errors = record_presses(page), []
        page.on("pageerror", lambda error: errors.append(error.stack or ""))
        empty = {"type": "sections", "sections": [{"type": "grid", "cards": []}]}
        await add_dashboard(client, DASHBOARD, {"views": [empty]})
        await add_through_a_bridge(page, bridge.url)
        # Detection has tried other makers' queries first, which the unit discards.
        unit.violations.clear()
        (entry,) = await client.command("config_entries/get", domain="projector_control")
        room = Room(page, client, unit, Entry(entry["entry_id"], entry["title"]), sent)

        await add_the_card_from_the_picker(room)
        await switch_on_and_choose(room)
        await speak_a_sentence(room)
        await use_the_keyboard(room)
        await hold_keys(room)
        await touch_keys(room)
        await outpace_a_slow_projector(room)
        await give_names_that_look_like_html(room)
        await see_the_blueprints(room)
        await add_the_ready_made_dashboard(room)
        unplugged = await add_a_projector_with_sound(room)
        await use_options_in_german(room, unplugged)
    assert [error for error in errors if "/projector_control/" in error] == []
    assert unit.violations == []
