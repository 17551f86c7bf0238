"""Replacing a password, without spending the few wrong tries that a projector allows."""

import asyncio

from homeassistant.config_entries import ConfigEntryState
import pytest

from custom_components.projector_control.config_flow import PROGRESS_DELAY
from tests.integration.flows import answer, credentials, open_form, prefilled, submit
from tests.profiles import REPRESENTATIVES, on_one_route

LOCKED = [profile for profile in REPRESENTATIVES if profile.connection.get("password")]
NEW, TYPO = "changed99", "changed98"
# It counts wrong logins, and locks everyone out at the third.
LOCKS_OUT = "panasonic-rq35k"


def sign_in(profile, password):
    return credentials(profile) | {"password": password}


def reauth_flows(added):
    return list(added.entry.async_get_active_flows(added.hass, {"reauth"}))


def address(added):
    return {key: added.entry.data[key] for key in ("host", "port")}


def account(added, password):
    return {"username": added.entry.data["username"], "password": password}


async def with_changed_password(home, profile, route=None):
    added = await home.add(profile, route)
    added.unit.password = NEW
    await added.until("media_player", "unavailable", 60)
    return added


@on_one_route(LOCKED)
async def test_a_typo_is_named_and_nothing_more_is_sent_until_the_next_try(home, profile, route):
    added = await with_changed_password(home, profile, route)
    (form,) = reauth_flows(added)
    form = await answer(home.hass, form, sign_in(profile, TYPO))
    assert (form["step_id"], form["errors"]) == ("reauth_confirm", {"base": "invalid_auth"})
    heard = len(added.unit.history)
    await asyncio.sleep(120)
    assert len(added.unit.history) == heard

    assert (await answer(home.hass, form, sign_in(profile, NEW)))["reason"] == "reauth_successful"
    await added.until("media_player", "on", 10)
    assert added.entry.data["password"] == NEW
    assert reauth_flows(added) == []


@on_one_route(LOCKED)
async def test_the_right_password_is_taken_after_a_slow_check(home, profile, route):
    added = await with_changed_password(home, profile, route)
    added.unit.reply_time = PROGRESS_DELAY + 0.1
    (form,) = reauth_flows(added)
    step = await home.hass.config_entries.flow.async_configure(
        form["flow_id"], sign_in(profile, NEW)
    )
    assert step["type"] == "progress"
    assert (await answer(home.hass, step))["reason"] == "reauth_successful"
    await added.until("media_player", "on", 30)


async def test_one_typo_is_one_wrong_login(home):
    added = await with_changed_password(home, LOCKS_OUT)
    assert added.unit.wrong_passwords == 1
    await answer(home.hass, reauth_flows(added)[0], account(added, TYPO))
    await asyncio.sleep(10)
    assert added.unit.wrong_passwords == 2


@pytest.mark.parametrize("noticed", [True, False], ids=["noticed by a poll", "not yet noticed"])
async def test_reconfiguring_offers_an_outdated_password_only_once(home, noticed):
    added = await home.add(LOCKS_OUT)
    form = await open_form(home.hass, "network", added.entry)
    added.unit.password = NEW
    if noticed:
        await added.until("media_player", "unavailable", 60)
    form = await answer(home.hass, form, address(added))
    await asyncio.sleep(10)
    assert (form["step_id"], added.unit.wrong_passwords) == ("password", 1)
    assert prefilled(form) == {"username": "admin1"}

    form = await answer(home.hass, form, account(added, TYPO))
    await asyncio.sleep(10)
    assert (form["errors"], added.unit.wrong_passwords) == ({"base": "invalid_auth"}, 2)

    result = await answer(home.hass, form, account(added, NEW))
    assert result["reason"] == "reconfigure_successful"
    await added.until("media_player", "on", 10)
    assert reauth_flows(added) == []


@pytest.mark.parametrize("noticed", [True, False], ids=["noticed by a poll", "not yet noticed"])
async def test_the_password_is_asked_for_when_reconfiguring_is_given_up(home, noticed):
    added = await home.add(LOCKS_OUT)
    form = await open_form(home.hass, "network", added.entry)
    added.unit.password = NEW
    if noticed:
        await added.until("media_player", "unavailable", 60)
    form = await answer(home.hass, form, address(added))
    home.hass.config_entries.flow.async_abort(form["flow_id"])
    await asyncio.sleep(10)
    assert added.entry.state is ConfigEntryState.LOADED
    assert len(reauth_flows(added)) == 1


async def test_a_failed_reconfiguration_leaves_the_request_for_a_password_open(home):
    added = await with_changed_password(home, LOCKS_OUT)
    (waiting,) = reauth_flows(added)
    form = await submit(home.hass, address(added) | {"port": 1025}, added.entry)
    assert form["errors"] == {"base": "connection_refused"}
    await asyncio.sleep(10)
    assert (reauth_flows(added), added.unit.wrong_passwords) == ([waiting], 1)


async def test_the_entrys_title_is_escaped_in_the_form(home):
    added = await with_changed_password(home, LOCKS_OUT)
    home.hass.config_entries.async_update_entry(added.entry, title="![X](//a)")
    form = await answer(home.hass, reauth_flows(added)[0])
    assert form["description_placeholders"] == {"name": r"\!\[X\](//a)"}


async def test_one_typo_is_one_wrong_digest_on_pjlink(home):
    added = await with_changed_password(home, "pjlink-class1")
    before = added.unit.wrong_digests
    await answer(home.hass, reauth_flows(added)[0], {"password": TYPO})
    assert added.unit.wrong_digests - before == 1
