"""A user adds and controls every kind of projector, in one real Home Assistant process."""

import asyncio
import contextlib
from dataclasses import dataclass, field
import re
import time

import pytest

from simulator.faults import Effect
from simulator.request import Kind
from simulator.unit import Unit
from tests.profiles import REPRESENTATIVES
from tests.rig import Profile, serving, until
from tools.home_assistant import DOMAIN, Client, Entry, HomeAssistant, connect

pytestmark = [pytest.mark.slow, pytest.mark.timeout(600)]

WARM_UP = COOL_DOWN = 4.0
# Polled rarely, so they are set before the projector is added.
READINGS = {"lamp_hours": 1234, "intake_temperature": 31}
TROUBLE = re.compile(r"Traceback|blocking call|Detected that|^\S+ \S+ (ERROR|CRITICAL) ")


@dataclass(frozen=True)
class Case:
    profile: Profile
    route: str | int
    power: str

    def __str__(self):
        return f"{self.profile.name} on {self.route}, added when {self.power}"


CASES = [
    Case(profile, route, power)
    for profile in REPRESENTATIVES
    for route in profile.routes
    for power in ("standby", "on")
]


def has(unit, feature):
    try:
        unit.get(feature)
    except KeyError:
        return False
    return True


def make_unit(case, number):
    unit = case.profile.make_unit(power=case.power, warm_up=WARM_UP, cool_down=COOL_DOWN)
    # Units with the same MAC address or serial number would rightly be taken for one projector.
    own = {"mac": f"020000{number:06X}", "serial_number": f"{1000000 + number}"}
    for name, value in (READINGS | own).items():
        if has(unit, name):
            unit.set(name, value)
    return unit


@dataclass
class Owner:
    """Someone with Home Assistant in one hand, who can also walk up to the projector."""

    client: Client
    entry: Entry
    unit: Unit
    known_ids: dict = field(default_factory=dict)

    async def entity_id(self, key):
        """Fetch the registry rarely, because it holds thousands of entities here."""
        if key not in self.known_ids:
            self.known_ids = {
                entity["unique_id"].removeprefix(f"{self.entry.id}_"): entity["entity_id"]
                for entity in await self.client.entities(self.entry)
            }
        return self.known_ids.get(key) or await self.client.entity_id(self.entry, key)

    async def call(self, action, key, **data):
        await self.client.call(action, entity_id=await self.entity_id(key), **data)

    async def sees(self, key, wanted):
        return await self.client.wait_for_state(await self.entity_id(key), wanted)

    async def sees_number(self, key, number):
        return await self.sees(key, lambda found: found["state"] in (f"{number}", f"{number}.0"))

    async def sees_source(self, position):
        """Go by the place in the list, since a unit's own name for it may be learned meanwhile."""

        def shown(found):
            attributes = found["attributes"]
            return attributes.get("source") == attributes["source_list"][position]

        return await self.sees("media_player", shown)

    async def changes_at_projector(self, name, value):
        """Change something just as a poll begins, so that no request rests on the old state."""
        changed = False

        def change(request):
            nonlocal changed
            if request.kind is Kind.POWER_QUERY and not changed:
                self.unit.set(name, value)
                changed = True
            return False

        # A rule sees each request before it is answered. This one picks none.
        self.unit.faults.add(Effect.DROP, change)
        await until(lambda: changed)

    async def finds_it(self, power):
        assert len(await self.client.devices(self.entry)) == 1
        await self.sees("power_state", power)
        player = await self.sees("media_player", "on" if power == "on" else "off")
        assert player["attributes"]["device_class"] == "projector"
        assert self.unit.power == power
        changes = {Kind.POWER_ON, Kind.POWER_OFF, Kind.SET, Kind.PRESS}
        assert not [request for _, request in self.unit.history if request.kind in changes]

    async def switches_on(self):
        await self.call("media_player.turn_on", "media_player")
        await self.sees("media_player", "on")
        await self.sees("power_state", "on")
        assert self.unit.power == "on"

    async def reads_hours_and_temperature(self):
        for key, value in READINGS.items():
            if has(self.unit, key):
                await self.sees_number(key, value)

    async def changes_source_here_and_at_projector(self):
        first = self.unit.get("source")
        player = await self.sees("media_player", lambda found: "source" in found["attributes"])
        sources = player["attributes"]["source_list"]
        at_first = sources.index(player["attributes"]["source"])
        other = 1 if at_first == 0 else 0
        await self.call("media_player.select_source", "media_player", source=sources[other])
        assert self.unit.get("source") != first
        await self.sees_source(other)

        await self.changes_at_projector("source", first)
        await self.sees_source(at_first)

    async def changes_picture_mode(self):
        first = self.unit.get("picture_mode")
        select = await self.sees("picture_mode", first)
        other = next(name for name in select["attributes"]["options"] if name != first)
        await self.call("select.select_option", "picture_mode", option=other)
        assert self.unit.get("picture_mode") == other
        await self.sees("picture_mode", other)

    async def changes_contrast(self):
        first = self.unit.get("contrast")
        number = await self.sees_number("contrast", first)
        other = first + 3 if first + 3 <= number["attributes"]["max"] else first - 3
        await self.call("number.set_value", "contrast", value=other)
        assert self.unit.get("contrast") == other
        await self.sees_number("contrast", other)

        (device,) = await self.client.devices(self.entry)
        assert await self.client.call_for_response(
            f"{DOMAIN}.get_setting", device_id=device["id"], setting="contrast"
        ) == {"value": other}

    async def sees_a_fault_come_and_go(self):
        await self.sees("problem", "off")
        await self.changes_at_projector("fault", True)
        assert (await self.sees("problem", "on"))["attributes"]["faults"]
        await self.changes_at_projector("fault", False)
        assert not (await self.sees("problem", "off"))["attributes"]["faults"]

    async def switches_off(self):
        await self.sees("power_state", "on")
        await self.call("media_player.turn_off", "media_player")
        await self.sees("media_player", "off")
        await self.sees("power_state", "standby")
        assert self.unit.power == "standby"


async def play(case, client, unit, where):
    """Do every step that the projector has the feature for. Returns how long adding took."""
    start = time.monotonic()
    entry = await client.add_projector(protocol=unit.protocol, **where, **case.profile.connection)
    adding_took = time.monotonic() - start
    # With all units starting at once, a simulator's first challenge can come late. The driver
    # then rightly asks without it, once. Tests on the virtual clock cover a punctual unit.
    late = [each for each in unit.violations if each.endswith("sent without a digest")]
    if late:
        unit.violations.remove(late[0])

    owner = Owner(client, entry, unit)
    await owner.finds_it(case.power)
    await owner.switches_on()
    await owner.reads_hours_and_temperature()
    for feature, step in (
        ("source", owner.changes_source_here_and_at_projector),
        ("picture_mode", owner.changes_picture_mode),
        ("contrast", owner.changes_contrast),
        ("fault", owner.sees_a_fault_come_and_go),
    ):
        if has(unit, feature):
            await step()
    await owner.switches_off()
    return adding_took


async def test_a_user_controls_every_projector(loopback, tmp_path, subtests):
    assert CASES
    # The test plugin's debug mode would slow the simulators' answers.
    asyncio.get_running_loop().set_debug(False)
    units = [make_unit(case, number) for number, case in enumerate(CASES)]
    # The simulators outlast Home Assistant, so that its shutdown is judged too.
    async with contextlib.AsyncExitStack() as stack:
        places = [
            (await stack.enter_async_context(serving([unit], case.route)))[1]
            for case, unit in zip(CASES, units, strict=True)
        ]
        home_assistant = await stack.enter_async_context(HomeAssistant(tmp_path))
        client = await stack.enter_async_context(connect(home_assistant))
        plays = [
            asyncio.create_task(play(case, client, unit, where))
            for case, unit, where in zip(CASES, units, places, strict=True)
        ]
        await asyncio.wait(plays)

    for case, unit, played in zip(CASES, units, plays, strict=True):
        with subtests.test(str(case)):
            print(f"{case}: adding took {played.result():.1f} s")  # noqa: T201
            assert unit.violations == []

    ours = [record for record in home_assistant.log_records() if DOMAIN in record]
    # Home Assistant warns of every custom integration, so an empty list means a misread log.
    assert ours
    assert [record for record in ours if TROUBLE.search(record)] == []
