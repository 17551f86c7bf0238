"""Adding a projector by hand."""

import asyncio
import os
import socket
from unittest.mock import patch

import pytest
import serialx

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.flow.probe import probe_projector
from simulator.faults import Effect
from simulator.request import Kind
from tests.integration.flows import answer, credentials, open_form, prefilled, submit
from tests.profiles import PROFILES, REPRESENTATIVES, on_one_route, on_routes
from tests.rig import open_files, private_host, until

LOCKED = [profile for profile in REPRESENTATIVES if profile.connection.get("password")]
NOBODY = 65534


async def assert_refused(home, fields, error):
    result = await submit(home.hass, fields)
    assert result["errors"] == {"base": error}
    assert fields.items() <= prefilled(result).items()
    assert home.hass.config_entries.async_entries(DOMAIN) == []
    return result


@pytest.mark.parametrize("by_hand", [True, False])
@on_routes(REPRESENTATIVES)
async def test_a_projector_is_added_once_and_in_a_few_seconds(home, profile, route, by_hand):
    unit = profile.make_unit(power="on")
    _, where = await home.serve([unit], route)
    fields = where | ({"protocol": unit.protocol} if by_hand else {})
    start = home.hass.loop.time()
    result = await submit(home.hass, fields)
    asks = bool(unit.password and "host" in where)
    assert (result["type"] == "form") == asks
    if asks:
        assert list(result["data_schema"].schema) == sorted(credentials(profile), reverse=True)
        result = await answer(home.hass, result, credentials(profile))
    assert result["type"] == "create_entry"
    assert not by_hand or home.hass.loop.time() - start < 5
    assert (fields | {"protocol": unit.protocol}).items() <= result["data"].items()
    assert (await submit(home.hass, fields))["reason"] == "already_configured"
    await asyncio.sleep(10)
    assert not by_hand or unit.violations == []


async def test_the_same_projector_on_another_route_is_a_duplicate(home):
    unit = PROFILES["jvc-z1"].make_unit()
    routes = [(await home.serve([unit], route))[1] for route in ("pty", 20554)]
    assert (await submit(home.hass, routes[0]))["title"].startswith("JVC DLA-Z1")
    assert (await submit(home.hass, routes[1]))["reason"] == "already_configured"


async def test_input_is_taken_as_people_type_it(home):
    panasonic = PROFILES["panasonic-d5700"].make_unit(address="7")
    bridge, _ = await home.serve([panasonic], "bridge")
    typed = {"device": f" {bridge.host}:{bridge.port} ", "address": " ad07 "}
    data = (await submit(home.hass, typed))["data"]
    assert (data["device"], data["address"]) == (bridge.url, "7")

    lan, _ = await home.serve([PROFILES["jvc-z1"].make_unit()], 20554)
    data = (await submit(home.hass, {"host": f"HTTP://{lan.host}/"}))["data"]
    assert (data["host"], data["port"]) == (lan.host, 20554)


async def test_a_port_is_stored_by_its_stable_name(home, tmp_path):
    server, _ = await home.serve([PROFILES["jvc-z1"].make_unit()], "pty")
    (stable := tmp_path / "usb-Adapter-if00").symlink_to(server.path.resolve())
    with patch("homeassistant.components.usb.os", wraps=os) as system:
        system.path.isdir = lambda folder: folder == "/dev/serial/by-id"
        system.scandir = lambda folder: list(os.scandir(tmp_path))
        result = await submit(home.hass, {"device": str(server.path.resolve())})
    assert result["data"]["device"] == str(stable)


async def test_detection_shows_progress_and_can_be_cancelled(home):
    unit = PROFILES["jvc-z1"].make_unit()
    unit.faults.add(Effect.DROP)
    _, where = await home.serve([unit], "pty")
    form = await open_form(home.hass, "serial")
    flows, files = home.hass.config_entries.flow, open_files()
    assert (await flows.async_configure(form["flow_id"], where))["type"] == "progress"
    flows.async_abort(form["flow_id"])
    await asyncio.sleep(2)
    heard = len(unit.history) + len(unit.violations)
    await asyncio.sleep(60)
    assert len(unit.history) + len(unit.violations) == heard
    assert open_files() <= files


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"device": "ttyUSB0"}, "invalid_device"),
        ({"device": "/dev/no-such-port"}, "port_not_found"),
        ({"device": "nonsense://port"}, "port_not_found"),
        ({"device": "/dev/no-such-port", "baudrate": 1200}, "invalid_baudrate"),
        ({"device": "/dev/no-such-port", "address": "ZZ"}, "invalid_address"),
        (
            {"device": "/dev/no-such-port", "address": "0A", "protocol": "panasonic"},
            "invalid_address",
        ),
        ({"host": "two words"}, "invalid_host"),
    ],
)
async def test_bad_input_is_named_and_kept(home, fields, error):
    await assert_refused(home, fields, error)


async def test_a_port_without_permission(home):
    server, _ = await home.serve([PROFILES["jvc-z1"].make_unit()], "pty")
    port = server.path.resolve()
    port.chmod(0)
    opening = serialx.open_serial_connection

    async def open_as_an_ordinary_user(**settings):
        # Root may open anything.
        user = os.geteuid()
        os.seteuid(user or NOBODY)
        try:
            return await opening(**settings)
        finally:
            os.seteuid(user)

    with patch("serialx.open_serial_connection", open_as_an_ordinary_user):
        await assert_refused(home, {"device": str(port)}, "port_permission")


async def test_a_port_in_use_and_then_free(home):
    server, where = await home.serve([PROFILES["jvc-z1"].make_unit()], "pty")
    _, other_program = await serialx.open_serial_connection(url=server.url, baudrate=19200)
    form = await assert_refused(home, where, "port_in_use")
    other_program.close()
    await other_program.wait_closed()
    assert (await answer(home.hass, form, where))["type"] == "create_entry"


@pytest.mark.parametrize(
    ("route", "effect", "error"),
    [
        ("pty", Effect.DROP, "silent_serial"),
        (20554, Effect.DROP, "silent_network"),
        ("bridge", Effect.FLOOD, "garbled_reply"),
    ],
)
async def test_silence_and_nonsense(home, route, effect, error):
    unit = PROFILES["jvc-z1"].make_unit()
    unit.faults.add(effect)
    await assert_refused(home, (await home.serve([unit], route))[1], error)


async def test_a_host_that_does_not_resolve(home):
    # The resolver itself answers, but is kept from asking any server.
    def without_dns(host, port, family=0, kind=0, protocol=0, flags=0):
        return socket._socket.getaddrinfo(host, port, family, kind, protocol, socket.AI_NUMERICHOST)

    with patch("socket.getaddrinfo", without_dns):
        await assert_refused(home, {"host": "beamer.invalid"}, "host_not_found")


async def test_a_host_that_refuses(home):
    await assert_refused(home, {"host": private_host()}, "connection_refused")


@pytest.mark.parametrize("route", ["bridge", 20554])
async def test_a_projector_that_is_busy_with_another_controller(home, route):
    unit = PROFILES["jvc-z1"].make_unit()
    unit.idle_limit = 600
    server, where = await home.serve([unit], route)
    _, other = await asyncio.open_connection(server.host, server.port)
    await assert_refused(home, where, "controller_busy")
    other.close()


@on_one_route(LOCKED)
async def test_a_wrong_password_is_named_tried_once_and_never_logged(home, caplog, profile, route):
    caplog.set_level("DEBUG", "custom_components")
    unit = profile.make_unit()
    _, where = await home.serve([unit], route)
    form = await submit(home.hass, where)
    form = await answer(home.hass, form, credentials(profile) | {"password": "wrong123"})
    assert (form["step_id"], form["errors"]) == ("password", {"base": "invalid_auth"})
    assert "password" not in prefilled(form)
    tried = len(unit.history)
    await asyncio.sleep(120)
    assert len(unit.history) == tried
    assert (await answer(home.hass, form, credentials(profile)))["type"] == "create_entry"
    assert "wrong123" not in caplog.text
    assert unit.password not in caplog.text


async def test_an_empty_password_is_a_wrong_one(home):
    profile = next(each for each in LOCKED if "username" not in each.connection)
    _, where = await home.serve([profile.make_unit()], profile.routes[-1])
    form = await answer(home.hass, await submit(home.hass, where), {})
    assert form["errors"] == {"base": "invalid_auth"}


@on_one_route([profile for profile in LOCKED if "username" in profile.connection])
async def test_a_lock_out_is_named(home, profile, route):
    _, where = await home.serve([profile.make_unit()], route)
    form, errors = await submit(home.hass, where), []
    for _ in range(4):
        form = await answer(home.hass, form, credentials(profile) | {"password": "wrong123"})
        errors.append(form["errors"]["base"])
    assert (errors[:2], errors[-1]) == (["invalid_auth"] * 2, "locked_out")
    assert int(form["description_placeholders"]["seconds"]) > 0


async def test_entries_share_a_line_and_outlive_each_other(home, tmp_path):
    units = [PROFILES["panasonic-d5700"].make_unit(address=each, baudrate=19200) for each in "123"]
    server, where = await home.serve(units, "pty")
    (alias := tmp_path / "alias").symlink_to(server.path)
    first = (await submit(home.hass, where | {"address": "1"}))["result"]
    for unit in units:
        unit.violations.clear()
    second, third = [
        (await submit(home.hass, {"device": str(alias), "address": each}))["result"]
        for each in "23"
    ]
    assert (second.title, second.data["device"]) == ("Panasonic PT-D5700 2", server.url)

    for fields, error in [
        ({"address": "4", "protocol": "jvc_hd2k"}, "protocol_conflict"),
        ({"address": "4", "baudrate": 9600}, "baudrate_conflict"),
        ({}, "address_needed"),
    ]:
        assert (await submit(home.hass, {"device": str(alias), **fields}))["errors"] == {
            "base": error
        }
    assert (await submit(home.hass, where | {"address": "03"}))["reason"] == "already_configured"

    await home.hass.config_entries.async_remove(first.entry_id)
    await home.hass.config_entries.async_reload(second.entry_id)
    await third.runtime_data.projector.turn_on()
    await asyncio.sleep(60)
    assert [unit.power for unit in units] == ["standby", "standby", "on"]
    assert [entry.runtime_data.data.power for entry in (second, third)] == ["standby", "on"]
    assert [unit.violations for unit in units] == [[], [], []]
    assert not any(each.kind is Kind.POWER_ON for _, each in units[1].history)


async def test_units_on_a_line_can_be_moved_to_another_baud_rate_one_by_one(home):
    units = [PROFILES["jvc-hd2k"].make_unit(address=each, power="on") for each in "12"]
    _, where = await home.serve(units, "pty")
    entries = [(await submit(home.hass, where | {"address": each}))["result"] for each in "12"]
    await entries[0].runtime_data.projector.write("baudrate", "9600", confirm=True)
    await asyncio.sleep(3)
    assert entries[0].state.value == "setup_retry"
    assert "19200 baud" in entries[0].reason
    await entries[1].runtime_data.projector.write("baudrate", "9600", confirm=True)
    await asyncio.sleep(120)
    assert [entry.data["baudrate"] for entry in entries] == [9600, 9600]
    assert [entry.runtime_data.data.reachable for entry in entries] == [True, True]


async def test_a_flow_that_is_polled_just_as_its_progress_ends_finishes_once(home):
    _, where = await home.serve([PROFILES["panasonic-d5700"].make_unit()], "pty")
    hass, form, polls = home.hass, await open_form(home.hass, "serial"), []
    flows = hass.config_entries.flow

    async def probe_and_be_polled(*arguments):
        found = await probe_projector(*arguments)
        poll = flows.async_configure(form["flow_id"])
        hass.loop.call_soon(lambda: polls.append(hass.async_create_task(poll)))
        return found

    with patch(f"custom_components.{DOMAIN}.config_flow.probe_projector", probe_and_be_polled):
        await flows.async_configure(form["flow_id"], where)
        await until(lambda: polls)
    assert (await polls[0])["type"] == "progress"
    assert (await answer(hass, form))["type"] == "create_entry"
    assert len(hass.config_entries.async_entries(DOMAIN)) == 1


async def test_two_flows_for_one_serial_projector_make_one_entry(home):
    _, where = await home.serve([PROFILES["panasonic-d5700"].make_unit()], "pty")
    flows, first = home.hass.config_entries.flow, await open_form(home.hass, "serial")
    assert (await flows.async_configure(first["flow_id"], where))["type"] == "progress"
    await asyncio.sleep(20)
    assert (await submit(home.hass, where))["type"] == "create_entry"
    assert (await answer(home.hass, first))["reason"] == "already_configured"


async def test_an_unexpected_error_is_logged_and_the_form_can_be_sent_again(home, caplog):
    _, where = await home.serve([PROFILES["jvc-z1"].make_unit()], "pty")
    with patch("homeassistant.components.usb.get_serial_by_id", side_effect=RuntimeError("odd")):
        form = await assert_refused(home, where, "unknown")
    assert "RuntimeError: odd" in caplog.text
    assert (await answer(home.hass, form, where))["type"] == "create_entry"
