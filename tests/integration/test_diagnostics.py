"""The diagnostics file and the debug log tell what happened, and nothing about the owner."""

import asyncio
import contextlib
from dataclasses import replace
from datetime import datetime
from ipaddress import IPv4Address
import json
import logging
import re

from homeassistant.components.diagnostics import REDACTED
from homeassistant.helpers.json import ExtendedJSONEncoder
from homeassistant.loader import async_get_integration
import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    _get_diagnostics_for_config_entry,
)

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.diagnostics import async_get_config_entry_diagnostics
from custom_components.projector_control.protocol import Connection, Identity, ProjectorError
from custom_components.projector_control.protocol.link.privacy import holds_private
from custom_components.projector_control.protocol.link.trace import KEPT_BYTES, KEPT_EXCHANGES
from simulator.faults import Effect
from simulator.hitachi.session import HitachiSession
from simulator.request import Kind, Reply
from tests.profiles import PROFILES, REPRESENTATIVES, on_routes
from tools.replay import replay

WITH_PASSWORD = [each for each in PROFILES.values() if each.connection.get("password")]
EXAMINED = list({each.name: each for each in (*REPRESENTATIVES, *WITH_PASSWORD)}.values())
MAC = "e0:da:dc:0a:1b:2c"


@pytest.fixture
async def debug_log(hass, enable_custom_integrations, caplog):
    """Return what Home Assistant's "Enable debug logging" would have collected."""
    integration = await async_get_integration(hass, DOMAIN)
    names = (integration.pkg_path, *(integration.loggers or ()))
    for name in names:
        caplog.set_level(logging.DEBUG, name)
    return lambda: "\n".join(
        logging.Formatter().format(each) for each in caplog.records if each.name.startswith(names)
    )


async def download(added):
    data = await async_get_config_entry_diagnostics(added.hass, added.entry)
    return json.loads(json.dumps(data, cls=ExtendedJSONEncoder))


def spellings(secret):
    if isinstance(secret, bytes):
        return {secret}
    found = {secret.encode()}
    if re.fullmatch(r"(\w\w:){5}\w\w", secret):
        found |= {secret.replace(":", joint).encode() for joint in ("", "-")}
        found.add(bytes.fromhex(secret.replace(":", "")))
    if re.fullmatch(r"(\d+\.){3}\d+", secret):
        found |= {IPv4Address(secret).packed, IPv4Address(secret).packed.hex().encode()}
    return found


def leaks(secrets, text):
    """Return the secrets that are in a text, plainly, escaped or in hex, in either case."""

    def forms(data):
        for cased in (data, data.lower(), data.upper()):
            yield from (cased.hex(), cased.hex(" "), repr(cased)[2:-1])
        yield from (plain := data.decode("latin-1"), json.dumps(plain)[1:-1])
        yield from (plain := data.decode(errors="replace"), json.dumps(plain)[1:-1])

    text = text.lower()
    return [
        secret
        for secret in secrets
        if any(form.lower() in text for data in spellings(secret) for form in forms(data))
    ]


def overhear_logins(monkeypatch):
    """Return a set that grows by each challenge and digest that the controller meets."""
    seen = set()

    def listen(kind, method):
        original = getattr(kind, method)

        def spy(self, data):
            seen.update(re.findall(rb"(?<![0-9a-f])[0-9a-f]{8,}", bytes(data)))
            return original(self, data)

        monkeypatch.setattr(kind, method, spy)

    listen(asyncio.StreamReader, "feed_data")
    listen(asyncio.StreamWriter, "write")
    return seen


def known_secrets(added):
    projector = added.entry.runtime_data.projector
    where, identity = projector.connection, projector.identity
    texts = [where.host, where.device, where.username, where.password, added.entry.unique_id]
    texts += [getattr(added.server, "host", None), identity.mac, identity.serial_number]
    texts += [identity.name, added.entry.title]
    texts += [it for key, it in projector.state.values.items() if projector.settings[key].private]
    # A unit that was never named goes by its model, and a factory password can be the maker.
    texts = [it for it in texts if it not in (identity.model, where.protocol)]
    # Shorter texts, and a subnet mask, are in harmless frames by chance.
    return {it for it in texts if isinstance(it, str) and len(it) > 5 and it[:4] != "255."}


@on_routes(EXAMINED)
async def test_reading_every_row_leaks_nothing_and_replays(
    home, debug_log, monkeypatch, profile, route
):
    logins = overhear_logins(monkeypatch) if profile in WITH_PASSWORD else set()
    added = await home.add(profile, route)
    home.hass.config_entries.async_update_entry(added.entry, title=f"Den {MAC}", unique_id=MAC)
    projector, files, read = added.entry.runtime_data.projector, [await download(added)], set()
    rows = [row for row in projector.settings.values() if row.readable]
    for count, row in enumerate(rows, 1):
        with contextlib.suppress(ProjectorError):
            await projector.read(row.key)
            read |= set() if row.private else {row.key}
        # Before the oldest exchanges are dropped.
        if count % 25 == 0 or count == len(rows):
            files.append(await download(added))

    secrets = known_secrets(added) | logins
    if profile in WITH_PASSWORD and isinstance(route, int):
        # A protocol without a challenge sends the password itself.
        password = profile.connection["password"].encode()
        assert logins or any(password in request.frame for _, request in added.unit.history)
    assert "Sent b" in debug_log()
    assert leaks(secrets, json.dumps(files)) == []
    # Home Assistant's coordinator logs under the title that the entry had at set-up.
    assert leaks(secrets, debug_log()) == []

    reports = [await replay(file) for file in files]
    assert [report.differences for report in reports if report.differences] == []
    assert read - {key for report in reports for key in report.values} == set()
    assert reports[0].values["power_state"] == "on"


async def test_home_assistant_serves_the_file(home, hass_client):
    added = await home.add("jvc-z1", 20554, settle=200)

    file = await _get_diagnostics_for_config_entry(home.hass, hass_client, added.entry)

    data = file["data"]
    assert data["connection"] == {
        "protocol": "jvc_dila",
        "address": None,
        "route": "network",
        "port": 20554,
        "has_password": False,
    }
    assert (data["identity"]["manufacturer"], data["identity"]["mac"]) == ("JVC", REDACTED)
    assert len(data["exchanges"]) <= KEPT_EXCHANGES
    power = {"sent": "3f 89 01 50 57 0a", "received": "06 89 01 50 57 0a 40 89 01 50 57 31 0a"}
    exchange = next(each for each in data["exchanges"] if each["steps"] == [power])
    assert datetime.fromisoformat(exchange["time"]).tzinfo
    assert 0 < exchange["seconds"] < 1
    assert leaks(known_secrets(added), json.dumps(file)) == []
    assert (await replay(file)).values["power_state"] == "on"


async def test_silences_and_unknown_values_are_listed(home):
    added = await home.add("hitachi-tw2503", "bridge")
    added.unit.forced_replies["get 00 20"] = b"\x77\x00"
    added.unit.faults.add(Effect.DROP, "get 20 60")
    await asyncio.sleep(400)

    data = await download(added)

    assert data["unrecognised"] == {"source": "119"}
    assert data["unanswered"]["filter_error"] > 1
    assert data["counters"]["no_reply"] > 1
    assert data["counters"]["ok"] > len(data["exchanges"]) == KEPT_EXCHANGES
    assert (await replay(data)).unrecognised == {"source": "119"}


@pytest.mark.parametrize(
    ("device", "route"),
    [
        ("/dev/serial/by-id/usb-FTDI_FT232R_A50285BI-if00-port0", "serial_port"),
        ("socket://user:A50285BI@127.0.0.1:9", "socket"),
        ("esphome://127.0.0.1:9/?port_name=uart&key=A50285BI", "esphome"),
    ],
)
async def test_only_the_kind_of_a_port_is_kept(home, debug_log, monkeypatch, device, route):
    async def absent(url, **_):
        raise FileNotFoundError(2, "No such file or directory", url)

    monkeypatch.setattr("serialx.open_serial_connection", absent)
    connection = Connection(protocol="panasonic", device=device, baudrate=19200, address="3")
    added = await home.add_entry(connection, Identity(), None, None)
    await asyncio.sleep(60)

    data = await download(added)

    assert data["connection"] == {
        "protocol": "panasonic",
        "address": "3",
        "route": route,
        "baudrate": 19200,
        "parity": "N",
    }
    assert data["counters"].keys() == {"port_not_found"}
    assert leaks(["A50285BI", "127.0.0.1"], json.dumps(data) + debug_log()) == []


async def test_an_unreachable_host_is_not_named(home, debug_log):
    added = await home.add("jvc-z1", 20554, plugged_in=False, settle=60)

    assert "refused" in debug_log()
    assert leaks([added.server.host], json.dumps(await download(added)) + debug_log()) == []


async def test_an_entry_that_is_not_loaded_gives_what_it_stores(home):
    added = await home.add("pjlink-class2", options={"source_names": {"rgb_1": "Lea's PC"}})
    await home.hass.config_entries.async_unload(added.entry.entry_id)

    data = await download(added)

    assert data.keys() == {"connection", "identity", "options"}
    assert data["options"] == {}
    assert data["identity"]["name"] == data["identity"]["serial_number"] == REDACTED


@pytest.mark.parametrize("route", ["pty", "bridge"])
async def test_a_late_private_reply_is_kept_out_of_the_next_exchange(home, debug_log, route):
    added = await home.add("jvc-z1", route)
    projector = added.entry.runtime_data.projector
    secret = await projector.send_raw("?IFCI")
    # Past the timeout and the drain, while the next power query waits.
    added.unit.faults.late_by = 8.0
    added.unit.faults.add(Effect.LATE, "?IFCI")
    with pytest.raises(ProjectorError):
        await projector.send_raw("?IFCI")
    await projector.connect()

    data = await download(added)

    assert leaks([secret.strip()], json.dumps(data) + debug_log()) == []
    assert any(record.reply_withheld for record in projector.driver.trace.records)
    await projector.connect()
    assert not projector.driver.trace.records[-1].reply_withheld


async def test_a_late_private_reply_is_kept_from_a_neighbour_on_the_line(home, debug_log):
    units = [PROFILES["panasonic-d5700"].make_unit(power="on", address=it) for it in "12"]
    server, where = await home.serve(units, "pty")
    first, second = [
        await home.add_entry(
            Connection(protocol="panasonic", address=unit.address, **where),
            Identity(),
            unit,
            server,
        )
        for unit in units
    ]
    await asyncio.sleep(60)
    units[0].faults.add(Effect.DROP)
    with pytest.raises(ProjectorError):
        await first.entry.runtime_data.projector.send_raw("QID")

    def with_late_reply(request):
        units[0].announce(b"\x02Top secret\x03")
        return False

    units[1].faults.add(Effect.DROP, with_late_reply)
    await second.entry.runtime_data.projector.connect()

    assert leaks(["Top secret"], json.dumps(await download(second)) + debug_log()) == []


@pytest.mark.parametrize("route", [23, 9715])
@pytest.mark.slow
async def test_a_challenge_that_comes_inside_an_exchange_is_withheld(
    home, debug_log, monkeypatch, route
):
    # Authentication was off when the projector was added, so a challenge is hardly waited for.
    profile = replace(PROFILES["hitachi-tw2503"], connection={"password": "open sesame"})
    added = await home.add(profile, route)
    added.unit.password, added.unit.challenge = "open sesame", "a572f60c"
    monkeypatch.setattr(HitachiSession, "greeting", lambda _: Reply(b"a572f60c", delay=0.3))
    await asyncio.sleep(30)

    data = await download(added)

    assert data["identity"]["facts"]["challenges"]
    assert any(step["received"] == REDACTED for it in data["exchanges"] for step in it["steps"])
    assert leaks(["a572f60c"], json.dumps(data) + debug_log()) == []


async def test_a_mac_in_a_public_reply_is_withheld(home, debug_log):
    added = await home.add("pjlink-class2")
    added.unit.forced_replies |= {"%1INF2 ?": "EB-E0DADC0A1B2C", "%2INNM ?": "PC at 10.1.2.3"}
    await added.reload()
    await asyncio.sleep(30)

    data = await download(added)

    assert data["identity"]["model"] == REDACTED
    assert leaks([MAC, "10.1.2.3"], json.dumps(data) + debug_log()) == []


async def test_a_password_that_is_the_makers_name_is_not_given_away_by_a_gap(home):
    login = {"password": "simulated"}
    added = await home.add(replace(PROFILES["pjlink-class2"], unit_options=login, connection=login))

    data = await download(added)

    assert data["identity"]["manufacturer"] == "Simulated"
    assert (await replay(data)).values["identity.manufacturer"] == "Simulated"


async def test_a_flood_is_cut_short(home):
    added = await home.add("jvc-z1", "bridge")
    added.unit.faults.add(Effect.FLOOD, Kind.POWER_QUERY, times=1)
    await asyncio.sleep(10)
    added.unit.faults.clear()

    flooded = next(each for each in (await download(added))["exchanges"] if "truncated" in each)

    assert sum(len(bytes.fromhex(side)) for side in flooded["steps"][0].values()) == KEPT_BYTES


@pytest.mark.parametrize(
    ("data", "private"),
    [
        (b"MAC 00-80-88-12-34-56", True),
        (b"0080.8812.3456", True),
        (b"fe80::1", True),
        (b"EB0A1B2C", True),
        (b"\x00\xe0\xda\xdc\x0a\x1b\x2c", True),
        (b"@\x89\x01LSC0A80117\n", True),
        (b"\xc0\xa8\x01\x17", True),
        (b"Hunter2", True),
        (b"68756E74657232", True),
        (b"e3d97429adffa11bce1f7275813d4bde", True),
        (b"@\x89\x01PM0000\n", False),
        (b"\x02202612211\x03", False),
        (b"\xff\xff\xff\x00", False),
        (b"%2SVER=1.04\r", False),
    ],
)
def test_what_counts_as_private(data, private):
    secrets = [MAC, "192.168.1.23", "255.255.255.0", "hunter2", "0000", None]
    assert holds_private(data, secrets) is private
