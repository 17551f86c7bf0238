"""Repair issues follow what the projector itself reports."""

import asyncio
import json

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_translations
import pytest
from pytest_homeassistant_custom_component.common import flush_store

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.issues import PART_ISSUES
from custom_components.projector_control.protocol.settings import Fault
from tests.profiles import REPRESENTATIVES, on_one_route
from tests.rig import until
from tools.generate.tables import all_rows


def self_check_bit(bit):
    return lambda unit, due: unit.set_self_check_bit(bit, due)


def error_digits(digits):
    return lambda unit, due: setattr(unit, "errors", digits if due else "000000")


def error_status(status):
    return lambda unit, due: unit.forced_replies.update({"get 20 60": bytes([status * due, 0])})


def eco(unit, on):
    unit.memory["FUEM"] = "1" if on else "0"


CAUSES = [
    ("panasonic-d5700", "lamp_due", self_check_bit(6)),
    ("jvc-hd2k", "lamp_due", lambda unit, due: unit.set("fault", due)),
    ("hitachi-tw2503", "filter_due", error_status(8)),
    ("pjlink-class2", "lamp_due", error_digits("010000")),
    ("pjlink-class2", "filter_due", error_digits("000010")),
    ("jvc-z1", "standby_turns_port_off", eco),
]


def issues(home):
    found = ir.async_get(home.hass).issues.values()
    return [issue for issue in found if issue.domain == DOMAIN and issue.active]


def raised(home):
    return [issue.translation_key for issue in issues(home)]


async def with_lamp_due(home):
    added = await home.add("panasonic-d5700")
    added.unit.set_self_check_bit(6)
    await until(lambda: issues(home), 120, 1)
    return added


@on_one_route(REPRESENTATIVES)
async def test_a_healthy_projector_has_none(home, profile, route):
    await home.add(profile, route, settle=60)
    assert raised(home) == []


@pytest.mark.parametrize(("profile", "issue", "cause"), CAUSES)
@pytest.mark.slow
async def test_an_issue_comes_and_goes_with_its_cause(home, profile, issue, cause):
    added = await home.add(profile)

    cause(added.unit, True)
    await until(lambda: raised(home) == [issue], 3600, 5)
    cause(added.unit, False)
    await until(lambda: raised(home) == [], 3600, 5)


async def test_another_fault_raises_none(home):
    added = await home.add("panasonic-d5700")
    added.unit.set("fault", True)
    await added.until("problem", "on")
    assert raised(home) == []


async def test_eco_standby_does_not_matter_on_a_serial_line(home):
    added = await home.add("jvc-z1", "bridge")
    eco(added.unit, True)
    assert await added.act("get_setting", setting="standby_mode") == {"value": "eco"}
    assert raised(home) == []


async def test_one_lamp_keeps_the_issue_when_the_other_is_replaced(home):
    added = await with_lamp_due(home)
    added.unit.set_self_check_bit(7)
    added.unit.set_self_check_bit(6, False)
    await asyncio.sleep(120)
    assert [issue.data.keys() for issue in issues(home)] == [{"lamp_2_life_warning"}]


async def test_an_issue_outlasts_a_restart_until_the_value_is_read(home):
    added = await home.add("jvc-z1")
    eco(added.unit, True)
    await added.act("get_setting", setting="standby_mode")
    ir.async_ignore_issue(home.hass, DOMAIN, issues(home)[0].issue_id, True)
    added.unit.power = "standby"

    await home.hass.config_entries.async_unload(added.entry.entry_id)
    registry = ir.async_get(home.hass)
    await flush_store(registry._store)
    registry.issues.clear()
    await registry._async_load()
    await home.hass.config_entries.async_setup(added.entry.entry_id)
    await asyncio.sleep(120)

    assert "standby_mode" not in added.entry.runtime_data.data.values
    assert [bool(issue.dismissed_version) for issue in issues(home)] == [True]
    eco(added.unit, False)
    added.unit.power = "on"
    await until(lambda: raised(home) == [], 120, 1)


async def test_removing_an_entry_takes_only_its_own_issues(home):
    first = await with_lamp_due(home)
    second = await with_lamp_due(home)
    await until(lambda: len(issues(home)) == 2, 120, 1)

    await home.hass.config_entries.async_remove(first.entry.entry_id)

    (left,) = issues(home)
    assert left.translation_placeholders == {
        "name": "Panasonic PT-D5700",
        "escaped_name": "Panasonic PT-D5700",
        "device_page": f"/config/devices/device/{second.device_id}",
    }


async def test_disabling_an_entry_takes_its_issues(home):
    added = await with_lamp_due(home)
    entries = home.hass.config_entries
    await entries.async_set_disabled_by(added.entry.entry_id, ConfigEntryDisabler.USER)
    assert raised(home) == []


async def test_what_goes_into_diagnostics_lacks_the_owners_name_for_it(home):
    added = await with_lamp_due(home)
    assert added.entry.title not in json.dumps(issues(home)[0].to_json())


async def test_a_projectors_own_text_cannot_put_a_link_into_a_description(home):
    added = await home.add("pjlink-class2")
    added.entry.runtime_data.projector.driver.learn(manufacturer="A_B", model="X](//a) <b>WWW.c")
    added.unit.errors = "010000"
    await until(lambda: issues(home), 120, 1)

    texts = await async_get_translations(home.hass, "en", "issues", {DOMAIN})
    title, description = (
        texts[f"component.{DOMAIN}.issues.lamp_due.{part}"].format_map(
            issues(home)[0].translation_placeholders
        )
        for part in ("title", "description")
    )
    assert title == "The lamp of A_B X](//a) <b>WWW.c needs replacing"
    assert description.startswith(r"[A\_B X\](//a) \<b\>WWW\.c](/config/devices/device/")


def test_every_part_that_a_table_names_has_an_issue():
    faults = (row.setting for row in all_rows() if isinstance(row.setting, Fault))
    assert {fault.part_due for fault in faults} - {None} == PART_ISSUES.keys()
