"""Start simulated projectors, and a real Home Assistant that controls them."""

import argparse
import asyncio
from collections.abc import AsyncIterator, Iterator
import contextlib
from dataclasses import dataclass
import fcntl
from functools import partial
import os
from pathlib import Path
import shutil
import signal
from typing import Any, Literal

from simulator.models import all_models, give_own_mac
from simulator.pty import PtyServer
from simulator.tcp import TcpServer
from simulator.unit import Power, Unit

from .dashboard import install_dashboard
from .home_assistant import Client, Entry, HarnessError, HomeAssistant, connect
from .home_assistant.login import PASSWORD, USERNAME

FOLDER = Path(__file__).parents[1] / ".demo"
DEFAULT_PORT = 8123
# Shorter than a real lamp's, so that nobody has to wait.
WARM_UP = COOL_DOWN = 8.0

type Server = PtyServer | TcpServer


@dataclass(frozen=True)
class Exhibit:
    """A simulated model, how it is connected, and the state in which it starts."""

    model: str
    route: Literal["pty", "bridge", "lan"]
    power: Power
    # Several units that share the line.
    addresses: tuple[str, ...] = ()


@dataclass(frozen=True)
class Shown:
    """One projector of the demo, seen from both ends."""

    unit: Unit
    server: Server
    entry: Entry


@dataclass(frozen=True)
class Demo:
    """A demo that is ready to be looked at."""

    home_assistant: HomeAssistant
    client: Client
    projectors: list[Shown]


# The first is the Cinema of the docs. The screenshots show the first of each protocol.
EXHIBITS = (
    Exhibit("panasonic-d5700", "pty", "on", addresses=("1", "2")),
    Exhibit("jvc-z1", "lan", "on"),
    Exhibit("hitachi-tw2503", "lan", "on"),
    Exhibit("epson-ls12000", "lan", "on"),
    Exhibit("sony-xw7000", "lan", "on"),
    Exhibit("benq-w4000i", "lan", "on"),
    Exhibit("sony-vw520", "bridge", "standby"),
    Exhibit("pjlink-class2", "lan", "standby"),
    Exhibit("sony-g90", "pty", "on"),
    Exhibit("jvc-hd2k", "bridge", "standby"),
)


@contextlib.contextmanager
def emptied(folder: Path) -> Iterator[None]:
    """Keep other demos out of a folder, and clear out entries whose simulators are gone."""
    folder.mkdir(exist_ok=True)
    lock = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise HarnessError(f"Another demo is running in {folder}") from None
        for path in folder.iterdir():
            if path.is_dir(follow_symlinks=False):
                shutil.rmtree(path)
            else:
                path.unlink()
        yield
    finally:
        os.close(lock)


async def serve(
    exhibit: Exhibit, folder: Path, stack: contextlib.AsyncExitStack
) -> list[tuple[Unit, Server, dict[str, Any]]]:
    """Start an exhibit's simulators, and return each with what a user would type to add it."""
    make_unit = partial(
        all_models()[exhibit.model], power=exhibit.power, warm_up=WARM_UP, cool_down=COOL_DOWN
    )
    units = [make_unit(address=address) for address in exhibit.addresses] or [make_unit()]
    form = {"protocol": units[0].protocol}
    if exhibit.route == "lan":
        lan = await stack.enter_async_context(TcpServer(units, lan_port=units[0].lan_ports[0]))
        give_own_mac(units[0], lan.url)
        return [(units[0], lan, {**form, "host": lan.host, "port": lan.port})]
    line = PtyServer(units, folder / exhibit.model) if exhibit.route == "pty" else TcpServer(units)
    await stack.enter_async_context(line)
    for unit in units:
        give_own_mac(unit, f"{line.url} {unit.address}")
    form["device"] = line.url
    forms = [{**form, "address": address} for address in exhibit.addresses] or [form]
    return [(unit, line, form) for unit, form in zip(units, forms, strict=True)]


@contextlib.asynccontextmanager
async def running(folder: Path, port: int = 0) -> AsyncIterator[Demo]:
    """Set everything up in a folder, which is emptied first."""
    try:
        home_assistant = HomeAssistant(folder, port=port)
    except HarnessError as error:
        raise HarnessError(f"{error}. Choose another with --port.") from error
    async with contextlib.AsyncExitStack() as stack:
        stack.enter_context(emptied(folder))
        print("Starting the simulated projectors")
        served = [each for exhibit in EXHIBITS for each in await serve(exhibit, folder, stack)]
        print("Starting Home Assistant")
        await stack.enter_async_context(home_assistant)
        client = await stack.enter_async_context(connect(home_assistant))
        projectors = []
        for unit, server, form in served:
            entry = await client.add_projector(**form)
            projectors.append(Shown(unit, server, entry))
            print(f"Added {entry.title}")
        print("Waiting for the first readings")
        await install_dashboard(client, [shown.entry for shown in projectors])
        yield Demo(home_assistant, client, projectors)


async def show(port: int) -> None:
    """Keep the demo running."""
    async with running(FOLDER, port) as demo:
        home_assistant = demo.home_assistant
        print(
            f"\nOpen {home_assistant.url}\n"
            f"No login is needed. Where one is asked for, it is {USERNAME} / {PASSWORD}.\n"
            "Press Ctrl-C to stop. Each run starts afresh."
        )
        if code := await home_assistant.supervise():
            raise HarnessError(f"Home Assistant ended with {code}. See {home_assistant.log_path}")


async def run(port: int) -> None:
    """Show the demo until a signal comes. A second signal cuts the orderly shutdown short."""
    demo = asyncio.create_task(show(port))

    def stop() -> None:
        demo.cancel()
        # After a hang-up there is no terminal to write to.
        with contextlib.suppress(OSError):
            print("\nStopping")

    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop)
    with contextlib.suppress(asyncio.CancelledError):
        await demo


def main() -> None:
    """Read the command line and run the demo."""
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument("--port", type=int, default=DEFAULT_PORT, help="default: %(default)s")
    try:
        asyncio.run(run(parser.parse_args().port))
    except HarnessError as error:
        raise SystemExit(str(error)) from error


if __name__ == "__main__":
    main()
