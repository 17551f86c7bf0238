"""The network password, against the simulator."""

import asyncio
import contextlib
from dataclasses import replace

import pytest

from custom_components.projector_control.protocol import PowerState
from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    PasswordRequiredError,
)
from custom_components.projector_control.protocol.link.options import exchange_options
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.rig import rig

pytestmark = pytest.mark.usefixtures("fast_clock")
FORMS = {"jvc-nz8": 16, "jvc-nz900": 70, "jvc-nz700": 70}
each_form = pytest.mark.parametrize("model", FORMS)


def locked(model, typed, password="abcd1234", **options):
    profile = replace(PROFILES[model], connection={"password": typed})
    return rig(profile, 20554, password=password, **options)


def offers(bench):
    return [len(request.frame) for request in bench.requests(Kind.HANDSHAKE)]


@each_form
@pytest.mark.parametrize("password", ["abcd1234", "abcd12345", "abcd123456"])
@pytest.mark.slow
async def test_the_plain_password_works_and_its_form_is_remembered(model, password):
    async with locked(model, password, password) as bench:
        identity = bench.projector.identity
        assert bench.unit.violations == []
    assert password not in repr(identity)
    async with locked(model, password, password, identity=identity) as bench:
        await asyncio.sleep(10)
        assert await bench.projector.connect() is PowerState.ON
        assert offers(bench) == [FORMS[model]] * 2


async def test_a_remembered_form_that_stops_working_gives_way_to_the_other():
    async with locked("jvc-nz900", "abcd1234") as bench:
        identity = bench.projector.identity
    async with locked("jvc-nz8", "abcd1234", identity=identity) as bench:
        assert offers(bench) == [70, 70, 16]


@each_form
async def test_a_changed_password_is_given_up_in_one_attempt(model):
    async with locked(model, "abcd1234") as bench:
        await asyncio.sleep(10)
        bench.unit.password, before = "changed123", len(offers(bench))
        with pytest.raises(AuthenticationError):
            await bench.projector.connect()
        with contextlib.suppress(AuthenticationError):
            await bench.poll_for(60)
        assert offers(bench)[before:] == [FORMS[model], FORMS[model], 16 + 70 - FORMS[model]]


async def test_a_typed_password_gets_no_second_try_on_a_known_unit():
    async with locked("jvc-nz900", "abcd1234") as bench:
        identity = bench.projector.identity
    async with locked("jvc-nz900", "wrong1234", identity=identity, connect=False) as bench:
        with exchange_options(single_login=True), pytest.raises(AuthenticationError):
            await bench.projector.connect()
        assert offers(bench) == [70, 16]


@each_form
async def test_a_missing_password_is_asked_for(model):
    async with locked(model, None, connect=False) as bench:
        with pytest.raises(PasswordRequiredError):
            await bench.projector.connect()


@each_form
async def test_a_wrong_password_is_offered_once_in_each_form(model):
    async with locked(model, "wrong1234", connect=False) as bench:
        with pytest.raises(AuthenticationError) as caught:
            await bench.projector.connect()
        with contextlib.suppress(AuthenticationError):
            await bench.poll_for(60)
        assert (caught.value.key, offers(bench)) == ("invalid_auth", [16, 70])


@each_form
async def test_a_unit_without_a_password_needs_none(model):
    async with locked(model, None, None) as bench:
        assert bench.projector.state.reachable


@pytest.mark.parametrize("typed", ["pässword1", "abcd1234\n", "abcd\x001234", "abcd\ud8001234"])
async def test_a_password_that_cannot_be_sent_is_not_sent(typed):
    async with locked("jvc-nz8", typed, connect=False) as bench:
        with pytest.raises(AuthenticationError):
            await bench.projector.connect()
        assert bench.requests() == []
