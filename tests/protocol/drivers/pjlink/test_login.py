"""Passwords: each procedure, each older unit's reaction, and what counts as a wrong one."""

import asyncio
from dataclasses import replace
import logging

import pytest

from custom_components.projector_control.protocol import Identity
from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    LockedOutError,
    PasswordRequiredError,
)
from simulator.faults import Effect
from simulator.pjlink.deviations import Deviations
from simulator.request import Kind
from tests.profiles.pjlink import OLDER_REACTIONS, PASSWORD, profile
from tests.rig import rig

from .script import deviating

pytestmark = pytest.mark.usefixtures("fast_clock")

LOCKED = {"password": PASSWORD}
both_methods = pytest.mark.parametrize("inquiry", ["sha256", "ERRA"])


def now():
    return asyncio.get_running_loop().time()


def offering(password, identity=None, **unit_options):
    described = profile(2, password=PASSWORD, **unit_options)
    described = replace(described, connection={"password": password})
    return rig(described, 4352, identity=identity, connect=False)


@pytest.mark.parametrize("inquiry", ["sha256", *OLDER_REACTIONS])
async def test_first_contact_is_quick_and_the_method_is_remembered(inquiry):
    async with offering(PASSWORD, inquiry=inquiry) as bench:
        start = now()
        assert await bench.projector.connect() == "on"
        assert now() - start < (35 if inquiry == "blocked" else 5)
        identity = bench.projector.identity
        assert identity.facts["login"] == ("sha256" if inquiry == "sha256" else "md5")
        assert (bench.unit.wrong_digests, bench.unit.violations) == (0, [])
    async with offering(PASSWORD, identity, inquiry=inquiry) as bench:
        await bench.poll_for(60)
        assert bench.projector.state.power == "on"
        assert bool(bench.requests(Kind.HANDSHAKE)) is (inquiry == "sha256")


@pytest.mark.parametrize("as_value", [False, True])
@pytest.mark.parametrize("inquiry", ["sha256", *OLDER_REACTIONS])
async def test_a_wrong_password_is_tried_once(inquiry, as_value):
    deviations = Deviations(erra_as_value=as_value)
    async with offering("wrong", inquiry=inquiry, deviations=deviations) as bench:
        with pytest.raises(AuthenticationError, match="rejected"):
            await bench.projector.connect()
        await bench.poll_for(600)
        assert bench.unit.wrong_digests == 1


@both_methods
async def test_a_password_changed_at_the_unit_is_tried_twice(inquiry):
    async with offering(PASSWORD, inquiry=inquiry) as bench:
        await bench.poll_for(10)
        await asyncio.sleep(1)
        bench.unit.password = "changed"
        with pytest.raises(AuthenticationError):
            await bench.projector.poll()
        await bench.poll_for(600)
        assert bench.unit.wrong_digests == 2


@pytest.mark.parametrize("erra_as_greeting", [False, True])
async def test_without_a_password_nothing_is_sent(erra_as_greeting):
    async with offering(None, deviations=Deviations(erra_as_greeting=erra_as_greeting)) as bench:
        with pytest.raises(PasswordRequiredError):
            await bench.projector.connect()
        assert bench.requests() == []


async def test_a_password_that_is_not_asked_for_is_not_sent():
    async with offering(PASSWORD) as bench:
        bench.unit.password = None
        await bench.projector.connect()
        assert all(request.frame.startswith(b"%") for request in bench.requests())


@both_methods
async def test_a_blank_password(inquiry):
    async with deviating(unit={"password": "", "inquiry": inquiry}) as bench:
        assert await bench.projector.read("source") == "digital_1"
        assert "login" in bench.projector.identity.facts


@both_methods
@pytest.mark.parametrize("pause", [0, 5], ids=["on an open connection", "at login"])
async def test_a_replaced_token_is_not_a_wrong_password(inquiry, pause):
    async with deviating(unit=LOCKED | {"inquiry": inquiry}) as bench:
        for _ in range(3):
            await asyncio.sleep(pause)
            bench.unit.replaced_tokens = 1
            await bench.projector.write("volume_up")
            assert bench.unit.replaced_tokens == 0
        assert bench.unit.memory["SVOL"] == 13


async def test_a_token_replaced_just_after_a_restart():
    async with offering(PASSWORD, Identity(facts={"login": "md5"})) as bench:
        bench.unit.replaced_tokens = 1
        assert await bench.projector.connect() == "on"


async def test_erra_as_the_greeting_is_no_verdict_on_the_password():
    async with deviating(unit=LOCKED, connect=False, erra_as_greeting=True) as bench:
        with pytest.raises(LockedOutError):
            await bench.projector.connect()
        bench.unit.deviations = Deviations()
        await bench.poll_for(60)
        assert bench.projector.state.power == "on"


async def test_a_unit_that_takes_only_sha256_gets_the_full_procedure():
    async with deviating(unit=LOCKED, refuses_md5=True, takes_short_sha256=True) as bench:
        assert bench.projector.identity.facts["login"] == "sha256"
        assert bench.unit.wrong_digests == 0


@pytest.mark.parametrize("known", [None, "md5", "sha256"])
async def test_a_lost_inquiry_or_new_firmware_is_not_a_wrong_password(known):
    identity = Identity(facts={"login": known})
    async with deviating(unit=LOCKED, identity=identity, connect=False, refuses_md5=True) as bench:
        if known != "md5":
            bench.unit.faults.add(Effect.DROP, Kind.HANDSHAKE, times=1)
        await bench.poll_for(60)
        assert bench.projector.state.power == "on"
        assert bench.projector.identity.facts["login"] == "sha256"


@both_methods
async def test_no_secret_is_logged_or_traced(inquiry, caplog):
    caplog.set_level(logging.DEBUG)
    async with deviating(unit=LOCKED | {"inquiry": inquiry}) as bench:
        await bench.poll_for(60, bench.projector.settings)
        seen = caplog.text + repr(bench.projector.driver.trace.records)
        digests = [each.frame.split(b"%")[0].decode() for each in bench.requests(Kind.POWER_QUERY)]
        secrets = [
            PASSWORD,
            "Salle",
            bench.projector.identity.serial_number,
            *filter(None, digests),
        ]
        assert len(secrets) > 10
        assert "%1POWR=1" in seen
        assert [secret for secret in secrets if secret in seen] == []
