"""What is special to this protocol."""

import asyncio
import contextlib

import pytest

from custom_components.projector_control.protocol import Connection, Identity, PowerState, Projector
from custom_components.projector_control.protocol.clock import now
from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    InvalidCommandError,
    NoReplyError,
    PasswordRequiredError,
    RequirementError,
)
from custom_components.projector_control.protocol.settings import Key, Unrecognised
from simulator.faults import Effect
from tests.profiles import PROFILES
from tests.protocol.drivers.peer import read
from tests.rig import rig, until

from .script import SERIAL, scripted, write

pytestmark = pytest.mark.usefixtures("fast_clock")
Z1 = PROFILES["jvc-z1"]
LAN = 20554
on_both = pytest.mark.parametrize("route", ["pty", LAN])

POWER = (b"?\x89\x01PW\n", b"\x06\x89\x01PW\n@\x89\x01PW1\n")
PADDED = "50 4A 52 45 51 5F 61 62 63 64 31 32 33 34 00 00"
HASHED = b"PJREQ_607f08d4b0dc8f17f63045eed176ceb3cb0dd8dbb2234028b64a14306435be28"


def lan(password=None):
    return Connection(protocol="jvc_dila", host="scripted", password=password)


async def test_the_password_form_that_worked_is_used_next_time():
    steps = (PADDED, b"PJNAK"), (HASHED, b"PJACK"), POWER, (HASHED, b"PJACK"), POWER
    async with scripted(*steps, connection=lan("abcd1234")) as projector:
        await projector.driver.read_power()
        await asyncio.sleep(2)
        assert await projector.driver.read_power() is PowerState.ON


@pytest.mark.parametrize(
    ("password", "form", "offer"),
    [("abcd1234", "padded", PADDED), ("abcd1234", "hashed", HASHED), (None, None, b"PJREQ")],
)
async def test_a_login_that_worked_before_survives_each_single_rejection(password, form, offer):
    identity = Identity(model_code="B5A2", facts={"password_form": form} if form else {})
    steps = [(offer, b"PJNAK"), (offer, b"PJACK"), POWER] * 2
    async with scripted(*steps, connection=lan(password), identity=identity) as projector:
        for _ in range(2):
            assert await projector.driver.read_power() is PowerState.ON
            await asyncio.sleep(2)


@pytest.mark.parametrize(
    ("password", "offers", "error"),
    [
        (None, [b"PJREQ"], PasswordRequiredError),
        ("abcd1234", [PADDED, HASHED], AuthenticationError),
    ],
)
async def test_a_rejected_handshake(password, offers, error):
    steps = [(offer, b"PJNAK") for offer in offers]
    async with scripted(*steps, connection=lan(password), identity=Identity()) as projector:
        with pytest.raises(error):
            await projector.driver.read_power()


@pytest.mark.parametrize(
    ("key", "query", "reply", "value"),
    [
        ("signal", b"SC", b"\x06\x89\x01SC\n@\x89\x01SC\x00\n", False),
        ("mask", b"ISMA", b"\x06\x89\x01IS\n@\x89\x01IS2\n", False),
        ("lamp_hours", b"IFLT", b"\x06\x89\x01IF\n@\x89\x01IF9C40\n", 40000),
        ("contrast", b"PMCN", b"\x06\x89\x01PM\n@\x89\x01PM03\n", Unrecognised("03")),
        ("picture_mode", b"PMPM", b"\x06\x89\x01PM\n@\x89\x01PM7F\n", Unrecognised("7F")),
        ("picture_mode", b"PMPM", b"@\x89\x01PM01\n\x06\x89\x01PM\n@\x89\x01PM04\n", "hdr"),
        ("lens_memory", b"INML", b"\x06\x89\x01IN\n@\x89\x01IN\xff\n", Unrecognised("FF")),
        ("lens_memory_name_10", b"INMA", b"\x06\x89\x01IN\n@\x89\x01INScope     \n", "Scope"),
        ("lens_memory_name_10", b"INMA", b"\xff\x06\x89\x01IN\nScope     ", "Scope"),
    ],
)
async def test_unusual_replies(key, query, reply, value):
    async with scripted((b"?\x89\x01" + query + b"\n", reply)) as projector:
        assert await read(projector, key) == value


@pytest.mark.parametrize(
    ("key", "value", "command", "delay"),
    [
        ("lens_memory", "memory_10", b"INML9", 59),
        ("source", "hdmi_1", b"IP6", 9),
        ("picture_mode", "user_6", b"PMPM11", 9),
    ],
)
async def test_a_slow_ack_is_waited_for(key, value, command, delay):
    step = (b"!\x89\x01" + command + b"\n", b"\x06\x89\x01" + command[:2] + b"\n")
    async with scripted(step, delay=delay) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize(
    "command",
    [
        "!PMDR",
        "?PMDG",
        "!GR",
        "?PB",
        "!INFN1",
        "!INSU1 ",
        "PW1",
        "?",
        "!pw1",
        "",
        "!PMU1",
        "!INMAScope     ",
        "!PMCI",
    ],
)
async def test_raw_commands_that_are_refused(command):
    async with scripted() as projector:
        with pytest.raises(InvalidCommandError):
            await projector.send_raw(command)


async def test_a_name_is_sent_after_the_ack_of_its_command():
    ack = "06 89 01 50 4D 0A"
    steps = ("21 89 01 50 4D 55 31 0A", ack), ("4E 69 67 68 74 20 20 20 20 20", ack)
    async with scripted(*steps) as projector:
        await write(projector, "picture_mode_name_1", "Night")


async def test_a_raw_query_takes_a_bare_name():
    async with rig(PROFILES["jvc-nx9"], LAN) as bench:
        assert await bench.projector.send_raw("?PMU1") == "User1     "


async def test_an_unknown_model_gets_the_common_set():
    async with Projector(SERIAL, Identity(model_code="QQQQ")) as projector:
        asked = {row.code.name for row in projector.settings.values() if not isinstance(row, Key)}
    assert asked == {"PW", "IP", "SC", "IFLT", "IFSV", "LSMA"}


async def test_keys_follow_the_remote_code():
    async with rig(Z1, LAN) as bench:
        await bench.projector.write("menu")
        await bench.projector.write("remote_code", "b", confirm=True)
        await bench.projector.write("hide")
        bench.unit.memory["SURC"] = "0"
        await asyncio.sleep(10)
        await bench.projector.write("enter")
        assert bench.unit.keys == ["732E", "631D", "732F"]


@on_both
@pytest.mark.parametrize("mishap", [None, "cancelled", "lost_ack", "reset", "dropped_stop"])
async def test_a_nudge_always_stops_the_motor(route, mishap):
    async with rig(Z1, route) as bench:
        unit = bench.unit
        if mishap == "dropped_stop":
            unit.faults.add(Effect.DROP, lambda request: b"INSU0" in request.frame, times=1)
        elif effect := {"lost_ack": Effect.LOSE_REPLY, "reset": Effect.RESET}.get(mishap):
            unit.faults.add(effect, "!INSU", times=1)
        nudge = asyncio.create_task(write(bench.projector, "lens_shift_up_nudge"))
        await until(lambda: unit.running_motor == "INSU", interval=0.01)
        if mishap == "cancelled":
            nudge.cancel()
        await until(lambda: unit.running_motor is None, timeout=2)
        with contextlib.suppress(NoReplyError, asyncio.CancelledError):
            await nudge


@on_both
async def test_a_broken_transfer_is_followed_by_silence(route):
    async with rig(Z1, route) as bench:
        await bench.projector.write("gamma", "custom_1")
        bench.unit.faults.add(Effect.LOSE_REPLY, "!GR", times=1)
        with pytest.raises(NoReplyError):
            await write(bench.projector, "custom_gamma_red", [0] * 256)
        failed_at = now()
        assert (await bench.projector.read("custom_gamma_red"))[-1] == 1023
        assert min(at for at, _ in bench.unit.history if at > failed_at) >= failed_at + 19.9
        assert bench.unit.violations == []


async def test_gamma_is_not_sent_to_a_preset_table():
    async with rig(Z1, LAN) as bench:
        with pytest.raises(RequirementError):
            await bench.projector.write("gamma_table_red", [0] * 256, confirm=True)
        assert bench.unit.violations == []


@pytest.mark.parametrize(("dhcp", "moves"), [(False, True), (True, False)])
async def test_an_address_takes_effect_at_the_network_restart(dhcp, moves):
    async with rig(Z1, LAN) as bench:
        projector, host = bench.projector, bench.projector.connection.host
        await projector.write("ip_address", "127.0.0.9", confirm=True)
        await projector.write("dhcp", dhcp, confirm=True)
        assert projector.connection.host == host
        await projector.write("network_restart", confirm=True)
        assert projector.connection.host == ("127.0.0.9" if moves else host)


@on_both
async def test_the_port_and_eco_mode_matter_on_lan_only(route):
    async with rig(Z1, route) as bench:
        await bench.projector.write("network_port", 10000, confirm=True)
        found = bench.projector.connection.port, bench.projector.driver.sleeps_when
        assert found == ((10000, {"standby_mode": "eco"}) if route == LAN else (None, {}))


async def test_the_error_state_is_a_fault():
    async with rig(Z1, LAN) as bench:
        bench.unit.set("fault", True)
        assert (await bench.projector.poll()).faults == ("unknown_error",)
        bench.unit.set("fault", False)
        assert (await bench.projector.poll()).faults == ()


@on_both
@pytest.mark.slow
async def test_routine_polling_keeps_to_80_requests_a_minute(route):
    async with rig(Z1, route) as bench:
        # The first reading of each value is not routine.
        await bench.poll_for(300, bench.projector.settings)
        sent = len(bench.unit.history)
        await bench.poll_for(300, bench.projector.settings)
        assert 150 < len(bench.requests("query", "power_query", since=sent)) <= 5 * 80


async def test_standby_is_polled_for_power_only():
    async with rig(Z1, LAN, power="standby") as bench:
        sent = len(bench.unit.history)
        await bench.poll_for(120, bench.projector.settings)
        asked = bench.requests("query", "power_query", since=sent)
        assert {request.command for request in asked} == {"?PW"}
