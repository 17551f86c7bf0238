"""Projectors that DHCP or a search tells of."""

from fnmatch import fnmatch
from unittest.mock import patch

from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo
from homeassistant.loader import async_get_dhcp
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.protocol import Identity
from custom_components.projector_control.protocol.search import SearchMethod
from tests.integration.flows import answer, credentials, prefilled, submit
from tests.profiles import PROFILES, REPRESENTATIVES
from tests.rig import private_host

MAC = "e0:da:dc:00:00:01"


async def lease(hass, host, mac=MAC):
    info = DhcpServiceInfo(ip=host, hostname="", macaddress=mac.replace(":", ""))
    result = await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "dhcp"}, data=info
    )
    await hass.async_block_till_done()
    return result


def searching(found):
    """Stand in for the broadcast, which has its own test inside a network namespace."""

    async def run(self, addresses, heard):
        for host, mac in found.items():
            heard(host, Identity(mac=mac))

    return patch.object(SearchMethod, "run", run)


@pytest.mark.parametrize("prefix", ["E0DADC", "008088", "705812", "3CB792", "CC988B"])
async def test_the_makers_prefixes_are_watched(home, prefix):
    ours = [each for each in await async_get_dhcp(home.hass) if each["domain"] == DOMAIN]
    assert any(fnmatch(f"{prefix}123456", each.get("macaddress", "")) for each in ours)


async def test_a_projector_is_offered_and_then_followed_to_a_new_address(home):
    unit = PROFILES["jvc-z1"].make_unit(power="on")
    unit.set("mac", "E0DADC000001")
    old, _ = await home.serve([unit], 20554)
    form = await lease(home.hass, old.host)
    assert form["step_id"] == "discovery_confirm"
    entry = (await answer(home.hass, form, {}))["result"]
    assert (entry.unique_id, entry.data["host"]) == (MAC, old.host)

    projector = entry.runtime_data.projector
    assert (await lease(home.hass, old.host))["reason"] == "already_configured"
    assert entry.runtime_data.projector is projector, "a renewed lease caused a reload"

    new, _ = await home.serve([unit], 20554)
    assert (await lease(home.hass, new.host))["reason"] == "already_configured"
    assert await entry.runtime_data.projector.connect() == "on"
    assert entry.runtime_data.projector.connection.host == entry.data["host"] == new.host


async def test_a_device_that_fails_the_handshake_is_never_shown(home):
    assert (await lease(home.hass, private_host()))["reason"] == "not_a_projector"
    assert home.hass.config_entries.flow.async_progress() == []


async def test_an_ignored_projector_is_not_even_asked(home):
    unit = PROFILES["jvc-z1"].make_unit()
    server, _ = await home.serve([unit], 20554)
    MockConfigEntry(domain=DOMAIN, source="ignore", unique_id=MAC).add_to_hass(home.hass)
    assert (await lease(home.hass, server.host))["reason"] == "already_configured"
    assert not unit.history


async def test_a_discovered_projector_may_want_a_password(home):
    profile = next(
        each for each in REPRESENTATIVES if each.connection.get("password") and 4352 in each.routes
    )
    server, _ = await home.serve([profile.make_unit()], 4352)
    form = await answer(home.hass, await lease(home.hass, server.host), {})
    assert (await answer(home.hass, form, credentials(profile)))["result"].unique_id == MAC


async def test_a_projector_that_cannot_tell_its_mac_learns_it_from_a_lease(home):
    added = await home.add("pjlink-class1")
    assert (await lease(home.hass, added.server.host))["reason"] == "already_configured"
    new, _ = await home.serve([added.unit], 4352)
    await lease(home.hass, new.host)
    assert (added.entry.unique_id, added.entry.data["host"]) == (MAC, new.host)


async def test_a_lease_does_not_move_a_projector_off_its_serial_port(home):
    added = await home.add("jvc-z1", "pty")
    data = dict(added.entry.data)
    assert (await lease(home.hass, private_host(), data["identity"]["mac"]))["type"] == "abort"
    assert added.entry.data == data


async def test_an_empty_host_searches_and_offers_what_is_new(home):
    known = await home.add("jvc-z1", 20554, settle=0)
    server, _ = await home.serve([PROFILES["pjlink-class2"].make_unit(password=None)], 4352)
    with searching({known.server.host: "02:00:00:00:00:01"}):
        form = await submit(home.hass, {})
    assert form["errors"] == {"base": "nothing_found"}
    with searching({server.host: MAC}):
        form = await answer(home.hass, form, {"host": " "})
    assert (form["errors"], prefilled(form)["host"]) == (None, server.host)
    entry = (await answer(home.hass, form, {"host": server.host}))["result"]
    assert (entry.data["protocol"], entry.unique_id) == ("pjlink", MAC)


async def test_a_projectors_own_text_is_escaped_in_the_offer(home):
    unit = PROFILES["pjlink-class2"].make_unit(power="on", password=None)
    unit.forced_replies["%1INF2 ?"] = "![X](//a)"
    server, _ = await home.serve([unit], 4352)
    form = await lease(home.hass, server.host)
    assert form["description_placeholders"]["name"].endswith(r" \!\[X\](//a)")
    assert (await answer(home.hass, form, {}))["title"].endswith(" ![X](//a)")


async def test_an_unexpected_error_ends_a_discovery(home, caplog):
    with patch(
        f"custom_components.{DOMAIN}.flow.probe.detect_or_fall_back",
        side_effect=RuntimeError("odd"),
    ):
        assert (await lease(home.hass, private_host()))["reason"] == "unknown"
    assert "RuntimeError: odd" in caplog.text


async def test_a_lease_for_the_address_of_another_entry_is_not_offered(home):
    added = await home.add("jvc-z1", 20554)
    home.hass.config_entries.async_update_entry(added.entry, unique_id="02:00:00:00:00:99")
    result = await lease(home.hass, added.server.host, "e0:da:dc:00:00:77")
    assert result["reason"] == "already_configured"
