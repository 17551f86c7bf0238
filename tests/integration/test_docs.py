"""The manual's links, and the examples of the pages that have no tests of their own."""

import asyncio
from pathlib import Path
import re

from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.script import Script
from homeassistant.util.yaml import parse_yaml
import pytest

from custom_components.projector_control.protocol import DRIVERS

from .actions.test_backup import on_import_slot

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def examples(page):
    return re.findall(r"^```yaml\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)


async def run(added, example):
    steps = cv.SCRIPT_SCHEMA(parse_yaml(example.replace("YOUR_DEVICE_ID", added.device_id)))
    return await Script(added.hass, steps, "example", "script").async_run(context=Context())


def test_no_example_has_been_added_without_a_test():
    counts = {page.name: len(examples(page)) for page in PAGES if examples(page)}
    elsewhere = {"automations.md", "dashboard.md", "voice.md"}
    here = {name: count for name, count in counts.items() if name not in elsewhere}
    assert here == {"actions.md": 2, "connecting.md": 2, "gamma.md": 1, "sony_vph.md": 1}


async def test_the_action_examples(home):
    added = await home.add("jvc-z1")
    added.unit.set("contrast", 5)
    raise_contrast, raw = examples("docs/actions.md")
    await run(added, raise_contrast)
    assert added.unit.get("contrast") == 7
    assert (await run(added, raw)).variables["answer"] == {"reply": "1"}


async def test_the_gamma_example(home, tmp_path):
    home.hass.config.config_dir = str(tmp_path)
    added = await on_import_slot(home, "jvc-z1")
    path = Path((await added.act("export_gamma", name="night"))["path"])
    await asyncio.to_thread(path.write_text, "".join(f"{2 * point}\n" for point in range(256)))
    await run(added, *examples("docs/gamma.md"))
    curve = await added.act("get_setting", setting="gamma_table_red")
    assert curve["value"] == list(range(0, 512, 2))


async def test_the_registration_example(home):
    added = await home.add("sony-g90")
    await run(added, *examples("docs/protocols/sony_vph.md"))
    skew = await added.act("get_setting", setting="skew_red")
    assert skew["value"]["horizontal_fine"] == 130


def test_the_bridge_examples():
    ser2net, esphome = map(parse_yaml, examples("docs/connecting.md"))
    assert ser2net["connection"]["accepter"] == "tcp,4001"
    assert esphome["serial_proxy"][0]["uart_id"] == esphome["uart"]["id"]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]*)#?([^)"]*)', page.read_text())
    targets = [(page.parent / path if path else page, anchor) for path, anchor in links]
    assert [path for path, _ in targets if not path.exists()] == []
    assert [anchor for path, anchor in targets if anchor and anchor not in anchors(path)] == []


@pytest.mark.parametrize("protocol", DRIVERS)
def test_the_cable_table_gives_what_the_driver_uses(protocol):
    driver, page = DRIVERS[protocol], (ROOT / "docs/connecting.md").read_text()
    row = re.search(rf"^\| \[.*\(protocols/{protocol}\.md\).*", page, re.MULTILINE)[0]
    cable, baudrates, parity, ports = (cell.strip() for cell in row.split("|")[2:-1])
    assert baudrates == ", ".join(map(str, driver.baudrates))
    assert ports == ", ".join(map(str, driver.ports))
    if driver.baudrates:
        assert cable
        assert parity == {"N": "none", "E": "even"}[driver.parity]


@pytest.mark.parametrize("protocol", DRIVERS)
def test_the_readme_leads_to_every_protocol(protocol):
    assert f"(docs/protocols/{protocol}.md)" in (ROOT / "README.md").read_text()
