"""Start one simulated projector by hand: python -m simulator MODEL."""

import argparse
import asyncio
from pathlib import Path
import signal

from .models import all_models, give_own_mac
from .pty import PtyServer
from .tcp import TcpServer
from .unit import Unit

REPORT_INTERVAL = 0.2


def parse_arguments() -> argparse.Namespace:
    """Read the command line."""
    parser = argparse.ArgumentParser(prog="python -m simulator", description=__doc__)
    parser.add_argument("model", choices=sorted(all_models()))
    route = parser.add_mutually_exclusive_group()
    route.add_argument("--pty", type=Path, metavar="PATH", help="be a serial port at this path")
    route.add_argument("--bridge", action="store_true", help="sit behind a socket:// bridge")
    route.add_argument("--lan", type=int, metavar="PORT", help="which of its network ports to be")
    parser.add_argument("--port", type=int, help="the loopback port to listen on")
    parser.add_argument("--on", action="store_true", help="start switched on")
    parser.add_argument("--baudrate", type=int)
    parser.add_argument("--address", help="the unit's ID")
    parser.add_argument("--password")
    return parser.parse_args()


def choose_server(unit: Unit, arguments: argparse.Namespace) -> PtyServer | TcpServer:
    """Use the route asked for, or else the unit's network port, or else a bridge."""
    if (arguments.pty or arguments.bridge) and unit.baudrate is None:
        raise SystemExit(f"{arguments.model} has no serial port")
    if arguments.lan and arguments.lan not in unit.lan_ports:
        raise SystemExit(f"{arguments.model} has these network ports: {list(unit.lan_ports)}")
    if arguments.pty:
        return PtyServer([unit], arguments.pty)
    if arguments.bridge or not unit.lan_ports:
        return TcpServer([unit], port=arguments.port or 0)
    lan_port = arguments.lan or unit.lan_ports[0]
    port = lan_port if arguments.port is None else arguments.port
    return TcpServer([unit], lan_port=lan_port, port=port)


async def run(arguments: argparse.Namespace) -> None:
    """Serve until interrupted, printing each broken rule."""
    given = {name: getattr(arguments, name) for name in ("baudrate", "address", "password")}
    unit = all_models()[arguments.model](
        power="on" if arguments.on else "standby",
        **{name: value for name, value in given.items() if value is not None},
    )
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    async with choose_server(unit, arguments) as server:
        give_own_mac(unit, server.url)
        on_lan = isinstance(server, TcpServer) and server.lan_port
        address = server.url.removeprefix("socket://") if on_lan else server.url
        print(f"{arguments.model} ({unit.protocol}) is at {address}", flush=True)
        while not stop.is_set():
            await asyncio.sleep(REPORT_INTERVAL)
            while unit.violations:
                print(f"violation: {unit.violations.pop(0)}", flush=True)


if __name__ == "__main__":
    try:
        asyncio.run(run(parse_arguments()))
    except OSError as error:
        raise SystemExit(f"Cannot start: {error}") from error
