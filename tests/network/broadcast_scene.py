"""A controller and a projector, each in a network namespace. Prints what a search finds."""

import asyncio
import contextlib
from dataclasses import replace
import json
import socket
import subprocess
import sys

from custom_components.projector_control.protocol import DRIVERS
from simulator.epson.search import SearchResponder as EpsonResponder
from simulator.models import all_models
from simulator.pjlink.search import SearchResponder
from simulator.sony_adcp import announcer
from tests.rig import until

CONTROLLER, PROJECTOR, BROADCAST = "198.51.100.1", "198.51.100.2", "198.51.100.255"


def ip(command):
    subprocess.run(["ip", *command.split()], check=True)


def bring_up(interface, address):
    ip(f"address add {address}/24 broadcast {BROADCAST} dev {interface}")
    ip(f"link set {interface} up")


async def wait_until_live(interface):
    """The kernel notices a carrier up to a second late, and drops what is sent before then."""
    show = ["ip", "-json", "link", "show", interface]
    await until(lambda: json.loads(subprocess.check_output(show))[0]["operstate"] == "UP", 30)


@contextlib.asynccontextmanager
async def announcing(unit):
    async def announce():
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            sender.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
            while True:
                sender.sendto(announcer.announcement(unit), (BROADCAST, announcer.PORT))
                await asyncio.sleep(0.2)

    task = asyncio.create_task(announce())
    yield
    task.cancel()


def findable(unit):
    if unit.protocol == "pjlink":
        return SearchResponder(unit, "0.0.0.0", delay=0.2, reply_port=4352)
    return EpsonResponder(unit, "0.0.0.0") if unit.protocol == "epson" else announcing(unit)


async def search(protocol):
    """Every answer here comes at once, so the wait is cut short."""
    found = {}
    method = replace(DRIVERS[protocol].search_method, listen_time=3)
    await method.run([BROADCAST], found.__setitem__)
    return {host: told.mac or told.serial_number or told.name for host, told in found.items()}


async def be_projector(model):
    unit = all_models()[model]()
    unit.mac = "02:AB:00:00:00:07"
    print("waiting for the cable", flush=True)
    input()
    bring_up("projector", PROJECTOR)
    await wait_until_live("projector")
    async with findable(unit):
        print("listening", flush=True)
        await asyncio.to_thread(sys.stdin.read)


def be_controller(model):
    command = ["unshare", "--net", sys.executable, "-m", __spec__.name, "projector", model]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as projector:
        projector.stdout.readline()
        ip(f"link add controller type veth peer name projector netns {projector.pid}")
        bring_up("controller", CONTROLLER)
        projector.stdin.write(b"\n")
        projector.stdin.flush()
        projector.stdout.readline()
        asyncio.run(wait_until_live("controller"))
        print(json.dumps(asyncio.run(search(all_models()[model]().protocol))))


if __name__ == "__main__":
    links = subprocess.check_output(["ip", "-o", "link", "show", "up"], text=True)
    assert links == "", "this must run in a new network namespace"
    role, model = sys.argv[1:]
    if role == "projector":
        asyncio.run(be_projector(model))
    else:
        be_controller(model)
