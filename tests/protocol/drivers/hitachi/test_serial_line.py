"""Test data, repeats and late replies are never taken for values."""

import asyncio

import pytest

from custom_components.projector_control.protocol.errors import GarbledReplyError, NoReplyError
from tests.protocol.drivers.peer import read

from .script import in_turn, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")


@pytest.mark.parametrize(
    "answers",
    [
        pytest.param(["1D 07 00 1D 07 00"], id="repeated"),
        pytest.param([["1D", 0.2, "07", 0.2, "00"]], id="split"),
        pytest.param(["00 FF 06 15 1D 07 00", "1D 07 00"], id="after junk"),
        pytest.param([["1D 63 00", 0.03, "1D 07 00"], "1D 07 00"], id="after a stray reply"),
    ],
)
async def test_the_true_value_is_found(answers):
    async with scripted(in_turn(*answers)) as (projector, heard):
        assert await read(projector, "contrast") == 7
    assert len(heard) == len(answers)


@pytest.mark.parametrize(
    "answers",
    [
        pytest.param(["1D 63 00 F8"], id="junk goes on"),
        pytest.param([["1D 63 00", 0.02, "1D"]], id="junk goes on later"),
        pytest.param(["F8 1D 63 00", "1D 07 00"], id="junk ends like a reply"),
    ],
)
async def test_junk_that_holds_a_reply_is_not_believed(answers):
    async with scripted(in_turn(*answers)) as (projector, _):
        with pytest.raises(GarbledReplyError):
            await read(projector, "contrast")


async def test_the_tail_of_a_burst_that_began_before_the_request_is_not_believed():
    answers = in_turn(["1D 07 00", 0.06, "F8 F8"], "1D 63 00", "1D 07 00")
    async with scripted(answers) as (projector, _):
        await read(projector, "contrast")
        with pytest.raises(GarbledReplyError):
            await read(projector, "contrast")


async def test_junk_is_not_a_refusal_which_would_have_a_step_sent_again():
    async with scripted(in_turn("F8 15")) as (projector, _):
        with pytest.raises(GarbledReplyError):
            await projector.driver.step(projector.settings["contrast"], True)


async def test_test_data_around_the_reply_to_power_on_is_ignored():
    async with scripted(in_turn(["F8 15 06", 0.01, "00 1D"])) as (projector, heard):
        await projector.driver.write_power(True)
    assert len(heard) == 1


async def test_after_a_timeout_the_owed_replies_pass_first():
    answers = in_turn([], ["1D 02 00", 0.5, "1D 01 00"], "1D 07 00")
    async with scripted(answers) as (projector, _):
        with pytest.raises(NoReplyError):
            await read(projector, "brightness")
        await asyncio.sleep(1)
        assert await read(projector, "contrast") == 7


async def test_a_power_value_outside_the_manual_is_no_state():
    async with scripted(in_turn("1D 20 00")) as (projector, _):
        with pytest.raises(GarbledReplyError):
            await projector.driver.read_power()
