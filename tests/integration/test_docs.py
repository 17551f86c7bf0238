"""The manual's links, and the examples of the pages that have no tests of their own."""

from pathlib import Path
import re

from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.script import Script
from homeassistant.util.yaml import parse_yaml
import pytest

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
    assert here == {"actions.md": 2, "backup.md": 2, "connecting.md": 2, "sony_vph.md": 1}


async def test_the_action_examples(home):
    added = await home.add("jvc-z1")
    added.unit.set("contrast", 5)
    raise_contrast, raw = examples("docs/actions.md")
    await run(added, raise_contrast)
    assert added.unit.get("contrast") == 7
    assert (await run(added, raw)).variables["answer"] == {"reply": "1"}


async def test_the_backup_examples(home, tmp_path):
    home.hass.config.config_dir = str(tmp_path)
    added = await home.add("jvc-z1")
    backup, response = examples("docs/backup.md")
    added.unit.set("contrast", -7)
    await run(added, backup)
    added.unit.set("contrast", 4)
    report, shown = await added.act("restore", name="calibrated"), parse_yaml(response)
    assert (report["changed"], report["failed"]) == (shown["changed"], shown["failed"])
    assert shown["skipped"].items() <= report["skipped"].items()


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
