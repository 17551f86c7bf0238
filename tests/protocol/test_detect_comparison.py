"""Choosing between the protocols that answer on one host."""

import contextlib
from dataclasses import replace

import pytest

from custom_components.projector_control.entity import platform_of
from custom_components.projector_control.protocol import DRIVERS, Connection, Projector
from custom_components.projector_control.protocol.detect import AUTO, detect
from custom_components.projector_control.protocol.entity_count import entity_count
from simulator.pjlink.deviations import Deviations
from tests.profiles import PROFILES
from tests.rig import private_host, rig, serving

from .test_detect import either_power, timed

pytestmark = pytest.mark.usefixtures("fast_clock")


@contextlib.asynccontextmanager
async def beside_pjlink(own, port, **options):
    """Yield a host that speaks a maker's protocol and PJLink, and the PJLink side of it."""
    host, common = private_host(), PROFILES["pjlink-class2"].make_unit(power=own.power, **options)
    async with serving([own], port, host), serving([common], 4352, host):
        yield Connection(protocol=AUTO, host=host), common


@pytest.fixture
def cut_tables(monkeypatch):
    """Return a function that cuts a maker's tables down to so many entities, but for one model."""

    def cut(size, spared=None, protocol="jvc_dila"):
        driver, whole = DRIVERS[protocol], DRIVERS[protocol].table

        def table(self):
            rows = list(whole(self))
            if spared and self.identity.model_code == spared:
                return rows
            return [row for row in rows if platform_of(row) == "number"][:size]

        monkeypatch.setattr(driver, "table", table)

    return cut


# A class 2 unit with one lamp: source, two mutes, 12 faults, two for the lamp, nine more, a remote.
CLASS_2_ENTITIES = 27


@either_power
@pytest.mark.parametrize(
    ("size", "expected"), [(CLASS_2_ENTITIES - 1, "pjlink"), (CLASS_2_ENTITIES, "jvc_dila")]
)
async def test_the_makers_protocol_is_kept_if_it_gives_as_much(cut_tables, size, expected, power):
    cut_tables(size)
    async with beside_pjlink(PROFILES["jvc-z1"].make_unit(power=power), 20554) as (wanted, _):
        found, seconds = await timed(wanted)
    assert found.connection.protocol == expected
    assert seconds <= 5


async def test_a_slow_common_protocol_is_waited_for_only_if_it_may_give_more(cut_tables):
    own = PROFILES["jvc-z1"].make_unit()
    async with beside_pjlink(own, 20554, reply_time=1) as (wanted, _):
        found, seconds = await timed(wanted)
        assert (found.connection.protocol, seconds < 2) == ("jvc_dila", True)
    cut_tables(5)
    async with beside_pjlink(own, 20554, reply_time=1) as (wanted, _):
        assert (await detect(wanted)).connection.protocol == "pjlink"


@pytest.mark.parametrize(("size", "expected"), [(CLASS_2_ENTITIES, "pjlink"), (99, "jvc_dila")])
async def test_a_common_protocol_that_wants_a_password_may_have_anything(
    cut_tables, size, expected
):
    cut_tables(size, spared="A0A0" if size == 99 else None)
    own = PROFILES["jvc-z1"].make_unit()
    async with beside_pjlink(own, 20554, password="secret") as (wanted, common):
        found = await detect(wanted)
    assert (found.connection.protocol, found.needs_password) == (expected, expected == "pjlink")
    assert common.wrong_digests == 0


@pytest.mark.parametrize(
    ("called", "expected"),
    [("PT-D5700E", "panasonic"), ("RQ35K", "pjlink"), ("Unheard of", "panasonic")],
)
async def test_a_model_behind_a_password_is_judged_by_its_other_name(cut_tables, called, expected):
    cut_tables(5, spared="D5700", protocol="panasonic")
    async with beside_pjlink(PROFILES["panasonic-rq35k"].make_unit(), 1024) as (wanted, common):
        common.product = called
        found = await detect(wanted)
    assert (found.connection.protocol, found.needs_password) == (expected, expected != "pjlink")


async def test_a_poor_protocol_is_kept_if_the_common_one_locks_us_out(cut_tables):
    cut_tables(5, protocol="panasonic")
    own, locked = PROFILES["panasonic-rq35k"], Deviations(erra_as_greeting=True)
    async with beside_pjlink(own.make_unit(), 1024, deviations=locked) as (wanted, _):
        found = await detect(replace(wanted, **own.connection))
    assert found.connection.protocol == "panasonic"


@pytest.mark.parametrize("protocol", [name for name, driver in DRIVERS.items() if driver.ports])
def test_entities_are_counted_as_the_platforms_make_them(protocol):
    connection = Connection(protocol=protocol, host="")
    for identity in DRIVERS[protocol].known_identities:
        platforms = [platform_of(row) for row in Projector(connection, identity).driver.table()]
        made = sum(each not in (None, "remote") for each in platforms) + ("remote" in platforms)
        assert entity_count(connection, identity) == made


async def test_a_model_that_may_be_rich_waits_only_briefly_for_the_comparison(cut_tables):
    cut_tables(5, spared="D5700", protocol="panasonic")
    own = PROFILES["panasonic-rq35k"].make_unit()
    async with beside_pjlink(own, 1024, reply_time=1) as (wanted, _):
        found, seconds = await timed(wanted)
    assert found.connection.protocol == "panasonic"
    assert seconds <= 5


def entities(projector):
    platforms = {key: platform_of(row) for key, row in projector.settings.items()}
    return {"remote" if each == "remote" else key for key, each in platforms.items() if each}


@either_power
async def test_a_dz13k_gets_no_fewer_entities_than_over_pjlink(power):
    async with rig(PROFILES["pjlink-class2"], 4352) as bench:
        over_pjlink = entities(bench.projector)
    profile = PROFILES["panasonic-dz13k"]
    own = profile.make_unit(power=power)
    async with beside_pjlink(own, 1024) as (wanted, common):
        found = await detect(wanted)
        own.power = common.power = "on"
        connection = replace(found.connection, **profile.connection)
        async with Projector(connection, found.identity) as projector:
            await projector.poll()
            await projector.learn()
            assert len(entities(projector)) >= len(over_pjlink)
