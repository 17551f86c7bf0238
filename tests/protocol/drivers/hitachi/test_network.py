"""The two network ports, and authentication."""

import asyncio
import dataclasses
import logging

import pytest

from custom_components.projector_control.protocol import Identity
from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    PasswordRequiredError,
)
from tests.profiles import PROFILES
from tests.rig import rig, until

from .script import GET_POWER, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")
on_both_ports = pytest.mark.parametrize("port", [23, 9715])

CHALLENGE = b"a572f60c"
DIGEST = b"e3d97429adffa11bce1f7275813d4bde"
OPEN, LOCKED = PROFILES["hitachi-tw2503"], PROFILES["hitachi-tw2503-password"]


def now():
    return asyncio.get_running_loop().time()


def guard(port):
    def answer(request):
        reply = "1D 01 00" if request.startswith(DIGEST) else "1F 04 00"
        return [reply, request[-1:] if port == 9715 else b""]

    return answer


@on_both_ports
@pytest.mark.parametrize("remembered", [None, True, False])
@pytest.mark.parametrize(
    "greeting",
    [
        [CHALLENGE],
        [0.4, CHALLENGE],
        [4, CHALLENGE],
        [b"a57", 3, b"2f60c"],
        [part for byte in CHALLENGE for part in (bytes([byte]), 0.4)],
    ],
    ids=["at once", "soon", "late", "split", "trickling"],
)
async def test_a_challenge_is_found_however_it_comes(port, remembered, greeting):
    identity = Identity(facts={"challenges": remembered})
    where = {"host": "scripted", "port": port, "password": "password"}
    async with scripted(guard(port), greeting=greeting, identity=identity, **where) as bench:
        projector, heard = bench
        assert await projector.connect() == "on"
        assert projector.identity.facts["challenges"] is True
    assert len(heard) <= 2
    assert heard[-1].startswith(DIGEST + (GET_POWER if port == 23 else b"\x02\x0d" + GET_POWER))


async def test_a_challenge_that_comes_after_the_refusal_is_found():
    def answer(request):
        return ["1D 01 00"] if request.startswith(DIGEST) else ["1F 04 00", 1, CHALLENGE]

    async with scripted(answer, host="scripted", password="password") as (projector, _):
        assert await projector.connect() == "on"


async def test_a_reply_with_another_connection_id_is_skipped():
    def answer(request):
        return ["1D 00 00", bytes([request[-1] ^ 1]), "1D 01 00", request[-1:]]

    async with scripted(answer, host="scripted", port=9715) as (projector, heard):
        assert await projector.connect() == "on"
    assert heard[0][:-1] == b"\x02\x0d" + GET_POWER + b"\xed"


@on_both_ports
@pytest.mark.parametrize("profile", [OPEN, LOCKED], ids=["open", "locked"])
async def test_connecting_is_quick_and_an_idle_socket_is_released(port, profile):
    async with rig(profile, port, connect=False) as bench:
        for limit in (1, 0.1):
            start = now()
            await bench.projector.connect()
            assert now() - start < limit
            await until(lambda: not bench.server.connected, 1.2)


@on_both_ports
async def test_authentication_can_be_switched_off_and_on_at_the_unit(port):
    async with rig(LOCKED, port) as bench:
        for password in (None, "open sesame"):
            await asyncio.sleep(2)
            bench.unit.password = password
            assert await bench.projector.read("source") == "computer_1"
            assert bench.projector.identity.facts["challenges"] is bool(password)


@on_both_ports
@pytest.mark.parametrize(
    ("password", "error"), [(None, PasswordRequiredError), ("hunter2", AuthenticationError)]
)
async def test_a_password_is_tried_once_and_never_logged(port, password, error, caplog):
    caplog.set_level(logging.DEBUG)
    profile = dataclasses.replace(LOCKED, connection={"password": password})
    async with rig(profile, port, connect=False) as bench:
        with pytest.raises(AuthenticationError) as raised:
            await bench.projector.connect()
        assert raised.type is error
        await bench.poll_for(300)
        (request,) = bench.requests()
    for secret in (b"hunter2", request.digest):
        assert all(form not in caplog.text for form in (secret.decode(), secret.hex(" ")))


@on_both_ports
async def test_a_unit_that_wants_the_digest_every_time_or_is_busy(port):
    async with rig(LOCKED, port) as bench:
        bench.unit.digest_every_command, bench.unit.busy_replies = True, 2
        await bench.projector.write("source", "hdmi_1")
        assert (bench.unit.get("source"), bench.unit.busy_replies) == ("hdmi_1", 0)


@on_both_ports
async def test_a_connection_that_the_unit_has_closed_is_replaced(port):
    async with rig(LOCKED, port) as bench:
        bench.unit.idle_limit = 0.3
        for _ in range(3):
            await asyncio.sleep(2)
            await bench.projector.driver.read_power()
            await until(lambda: not bench.server.connected, 0.5)
            assert await bench.projector.driver.read_power() == "on"
