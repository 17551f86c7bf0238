"""Answer the real driver from a diagnostics file: python -m tools.replay FILE."""

import argparse
import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Mapping
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
import json
from pathlib import Path
import sys
from typing import Any, override

from homeassistant.components.diagnostics import REDACTED

from custom_components.projector_control.protocol import (
    DRIVERS,
    Connection,
    Identity,
    Link,
    PowerState,
    ProjectorError,
)
from custom_components.projector_control.protocol.driver import Driver
from custom_components.projector_control.protocol.errors import RefusedError
from custom_components.projector_control.protocol.link import Peer
from custom_components.projector_control.protocol.link.stream import Stream
from custom_components.projector_control.protocol.settings import Readout, Unrecognised

COMPARED_IDENTITY = ("manufacturer", "model", "model_code", "firmware")

# Each request of an exchange with its reply, which is None where the file does not hold it.
type Steps = list[tuple[bytes, bytes | None]]


class NotRecordedError(Exception):
    """The file holds no reply to a request."""


@dataclass
class Report:
    """What the driver makes of a file, by key. `power_state` and `identity.*` are keys too."""

    values: dict[str, Any] = field(default_factory=dict)
    unrecognised: dict[str, str] = field(default_factory=dict)
    # The file's value, and the driver's.
    differences: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)
    failed: dict[str, str] = field(default_factory=dict)
    not_recorded: list[str] = field(default_factory=list)


class _RecordedStream(Stream):
    """Follows the first recorded exchange that fits all requests so far. It never waits."""

    def __init__(self, exchanges: list[Steps], mask: Callable[[bytes], bytes]) -> None:
        self._remaining = exchanges
        self._mask = mask
        self._buffer = bytearray()
        self._record = None
        self._first_bytes = b""
        self.pause_after, self.close_after = 0.0, False

    @override
    def send(self, data: bytes, *, secret: bytes = b"") -> None:
        data = self._mask(data)
        fitting = [steps for steps in self._remaining if steps and _fits(data, *steps[0])]
        if not fitting:
            raise NotRecordedError
        request, reply = fitting[0][0]
        if reply is None:
            raise NotRecordedError
        self._buffer += reply if data == request else reply[:-1] + data[-1:]
        self._remaining = [steps[1:] for steps in fitting]

    @override
    async def _wait_for(self, count: int, deadline: float) -> bool:
        return len(self._buffer) >= count


def _fits(data: bytes, request: bytes, reply: bytes | None) -> bool:
    # A last byte that varies by itself and comes back at the end of the reply is an exchange's id.
    echoed = reply is None or reply[-1:] == request[-1:]
    return data == request or (data[:-1] == request[:-1] and echoed)


class _RecordedLink(Link):
    """A line that is always open and in step, since a file holds no handshake or resync."""

    def __init__(self, connection: Connection, exchanges: list[Steps]) -> None:
        super().__init__(DRIVERS[connection.protocol].opener(connection))
        self._exchanges = exchanges

    @override
    @asynccontextmanager
    async def exchange(self, peer: Peer, *, recognisable: bool = False) -> AsyncIterator[Stream]:
        yield _RecordedStream(self._exchanges, peer.trace.mask)


class _Listener:
    """Puts what the driver reads, and what it finds out in passing, into a report."""

    def __init__(self, report: Report) -> None:
        self._report = report

    def report(self, readout: Readout) -> None:
        for key, value in readout.items():
            if isinstance(value, Unrecognised):
                self._report.unrecognised[key] = value.raw
            self._report.values[key] = None if isinstance(value, Unrecognised) else value

    def poll_soon(self, keys: Iterable[str] = ()) -> None: ...

    def power_accepted(self) -> None: ...

    def identity_changed(self) -> None: ...

    def relocated(self, connection: Connection) -> None: ...


async def replay(file: Mapping[str, Any]) -> Report:
    """Ask the driver for power, identity and every public row. Nothing is opened."""
    data, report = file.get("data", file), Report()
    listener = _Listener(report)
    driver = _driver(data, listener)

    async def attempt(key: str, reading: Awaitable[Readout]) -> None:
        try:
            listener.report(await reading)
        except NotRecordedError:
            report.not_recorded.append(key)
        except RefusedError as error:
            report.refused[key] = error.key
        except ProjectorError as error:
            report.failed[key] = error.key

    await attempt("power_state", _read_power(driver))
    await attempt("identity", _read_identity(driver, PowerState(data["power"] or "standby")))
    for setting in list(driver.table()):
        if setting.readable and not setting.private and setting.key not in report.values:
            await attempt(setting.key, driver.read(setting))
    report.not_recorded = [key for key in report.not_recorded if key not in report.values]
    _compare(report, _expected(data, driver))
    return report


def _driver(data: Mapping[str, Any], listener: _Listener) -> Driver:
    line = data["connection"]
    on_network = line["route"] == "network"
    connection = Connection(
        protocol=line["protocol"],
        address=line["address"],
        host="" if on_network else None,
        port=line.get("port"),
        device=None if on_network else "",
        baudrate=line.get("baudrate"),
    )
    identity = Identity(**{name: it for name, it in data["identity"].items() if it != REDACTED})
    link = _RecordedLink(connection, _best_first(data["exchanges"]))
    return DRIVERS[connection.protocol](connection, identity, link, listener)


def _best_first(exchanges: list[dict[str, Any]]) -> list[Steps]:
    """Put the newest answers first, as a value in the file is the last that was read."""

    def failed(exchange: dict[str, Any]) -> bool:
        return not exchange["outcome"].startswith(("ok", "refused"))

    def steps(exchange: dict[str, Any]) -> Steps:
        whole = not exchange.get("truncated")
        return [
            (
                bytes.fromhex(step["sent"]),
                bytes.fromhex(step["received"]) if whole and step["received"] != REDACTED else None,
            )
            for step in exchange["steps"]
        ]

    public = (each for each in reversed(exchanges) if each["steps"] != REDACTED)
    return [steps(each) for each in sorted(public, key=failed)]


async def _read_power(driver: Driver) -> Readout:
    return {"power_state": (await driver.read_power()).value}


async def _read_identity(driver: Driver, power: PowerState) -> Readout:
    """Identify the unit afresh, so that nothing is merely copied from the file."""
    stored, driver.identity = driver.identity, Identity()
    try:
        await driver.identify(power)
    except NotRecordedError:
        # The private queries among them are never in a file.
        if driver.identity == Identity():
            raise
    finally:
        learned, driver.identity = driver.identity, stored
    fields = {name: getattr(learned, name) for name in COMPARED_IDENTITY}
    return {f"identity.{name}": value for name, value in fields.items() if value}


def _expected(data: Mapping[str, Any], driver: Driver) -> dict[str, Any]:
    expected = {f"identity.{name}": data["identity"][name] for name in COMPARED_IDENTITY}
    # A transition can be inferred rather than read.
    if data["power"] not in (PowerState.WARMING, PowerState.COOLING):
        expected["power_state"] = data["power"]
    # A live reading is forgotten once it can no longer be had, though its last reply is kept.
    perishable = {setting.key for setting in driver.table() if setting.perishable}
    expected |= {
        key: value
        for key, value in data["values"].items()
        if value is not None or key not in perishable or key in data["unrecognised"]
    }
    return {key: value for key, value in expected.items() if value != REDACTED}


def _compare(report: Report, expected: Mapping[str, Any]) -> None:
    for key, value in expected.items():
        # A refusal leaves the last value standing. A reply that can no longer be parsed does not.
        if (key in report.values or key in report.failed) and report.values.get(key) != value:
            report.differences[key] = (value, report.values.get(key))


def describe(report: Report) -> str:
    """Return a report as text."""
    differences = {
        key: f"the file has {old!r}, the driver makes {new!r}"
        for key, (old, new) in report.differences.items()
    }
    sections = {
        "Values": report.values,
        "In no table": report.unrecognised,
        "Refused": report.refused,
        "Failed": report.failed,
        "Differences": differences,
    }
    lines = []
    for title, rows in sections.items():
        if rows:
            lines += [f"{title}:", *(f"  {key}: {value}" for key, value in sorted(rows.items()))]
    summary = (
        f"{len(report.values)} read, {len(report.not_recorded)} not recorded, "
        f"{len(differences)} different"
    )
    return "\n".join([*lines, summary])


def main(arguments: list[str] | None = None) -> int:
    """Print a file's report. The status is 1 for any difference, and 2 for an unusable file."""
    parser = argparse.ArgumentParser(prog="python -m tools.replay", description=__doc__)
    parser.add_argument("file", type=Path, help="as Home Assistant's Download diagnostics saves it")
    path = parser.parse_args(arguments).file
    try:
        file = json.loads(path.read_bytes())
    except (OSError, ValueError) as error:
        parser.error(f"cannot read {path}: {error}")
    data = file.get("data", file) if isinstance(file, dict) else None
    if not isinstance(data, dict) or not data.keys() >= {"connection", "identity", "exchanges"}:
        parser.error(f"{path} is not the diagnostics file of a loaded projector")
    with asyncio.Runner(loop_factory=asyncio.EventLoop) as runner:
        report = runner.run(replay(data))
    print(describe(report))
    return 1 if report.differences else 0


if __name__ == "__main__":
    sys.exit(main())
