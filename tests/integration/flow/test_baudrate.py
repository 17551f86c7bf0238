"""The entries on one serial line follow a change of its baud rate."""

import asyncio

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
import pytest

from simulator.faults import Effect
from tests.integration.flows import submit
from tests.integration.home import Added
from tests.profiles import PROFILES


async def two_on_a_line(home, model="panasonic-d5700", route="pty"):
    units = [PROFILES[model].make_unit(address=each, power="on") for each in "12"]
    server, where = await home.serve(units, route)
    line = []
    for unit, address in zip(units, "12", strict=True):
        fields = where | {"address": address, "protocol": unit.protocol}
        line.append(Added(home.hass, (await submit(home.hass, fields))["result"], unit, server))
    await asyncio.sleep(10)
    return line


async def reconfigure(added, **fields):
    same = {key: added.entry.data[key] for key in ("device", "address")}
    result = await submit(added.hass, same | fields, added.entry)
    # Less than Home Assistant waits before it tries a failed set-up again.
    await asyncio.sleep(4)
    return result


def baudrates(line):
    return [added.entry.data["baudrate"] for added in line]


def players(line):
    return [added.state().state for added in line]


@pytest.mark.parametrize(
    ("route", "fields"),
    [("pty", {"baudrate": 38400}), ("pty", {}), ("bridge", {"baudrate": 38400})],
    ids=["typed", "detected", "typed for a bridge"],
)
@pytest.mark.slow
async def test_reconfiguring_one_entry_moves_the_whole_line(home, route, fields):
    line = await two_on_a_line(home, route=route)
    for added in line:
        added.unit.baudrate = 38400
    assert (await reconfigure(line[0], **fields))["reason"] == "reconfigure_successful"
    assert (baudrates(line), players(line)) == ([38400, 38400], ["on", "on"])


async def test_a_projector_that_still_answers_at_the_old_rate_is_not_cut_off(home):
    line = changed, unchanged = await two_on_a_line(home)
    changed.unit.baudrate = 38400
    form = await reconfigure(changed, baudrate=38400)
    assert form["errors"] == {"base": "baudrate_conflict"}
    assert form["description_placeholders"] == {"baudrate": "9600"}
    assert baudrates(line) == [9600, 9600]
    await unchanged.until("media_player", "on", 30)


async def test_a_wrong_rate_changes_nothing(home):
    line = await two_on_a_line(home)
    assert (await reconfigure(line[0], baudrate=38400))["errors"] == {"base": "silent_serial"}
    assert (baudrates(line), players(line)) == ([9600, 9600], ["on", "on"])


async def test_an_unplugged_projector_moves_with_its_line(home):
    line = changed, unplugged = await two_on_a_line(home)
    changed.unit.baudrate = 38400
    unplugged.unit.faults.add(Effect.DROP)
    assert (await reconfigure(changed, baudrate=38400))["reason"] == "reconfigure_successful"
    assert baudrates(line) == [38400, 38400]


async def test_a_disabled_entry_moves_with_its_line_and_is_sent_nothing(home):
    line = changed, disabled = await two_on_a_line(home)
    entries = home.hass.config_entries
    await entries.async_set_disabled_by(disabled.entry.entry_id, ConfigEntryDisabler.USER)
    changed.unit.baudrate = 38400
    assert (await reconfigure(changed, baudrate=38400))["reason"] == "reconfigure_successful"
    assert baudrates(line) == [38400, 38400]
    assert disabled.entry.state is ConfigEntryState.NOT_LOADED


async def test_keeping_the_rate_leaves_the_other_entries_running(home):
    first, second = await two_on_a_line(home)
    seen = second.record("media_player")
    assert (await reconfigure(first, baudrate=9600))["reason"] == "reconfigure_successful"
    assert seen == ["on"]


async def test_set_setting_moves_the_line_one_projector_after_the_other(home):
    line = first, second = await two_on_a_line(home, "jvc-hd2k")
    await first.act("set_setting", setting="baudrate", value="9600", confirm=True)
    await asyncio.sleep(600)
    assert players(line) == ["unavailable", "on"]
    await second.act("set_setting", setting="baudrate", value="9600", confirm=True)
    await first.until("media_player", "on", 4)
    await second.until("media_player", "on", 10)
    assert baudrates(line) == [added.unit.baudrate for added in line] == [9600, 9600]


async def test_one_projector_is_moved_by_set_setting_and_the_other_at_its_menu(home):
    line = first, second = await two_on_a_line(home, "jvc-hd2k")
    await first.act("set_setting", setting="baudrate", value="9600", confirm=True)
    await asyncio.sleep(600)
    second.unit.baudrate = 9600
    assert (await reconfigure(second, baudrate=9600))["reason"] == "reconfigure_successful"
    assert (baudrates(line), players(line)) == ([9600, 9600], ["on", "on"])
