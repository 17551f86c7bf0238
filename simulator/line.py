"""One open line to one or more units: reply times, pacing checks and injected faults."""

import asyncio
from collections.abc import Callable, Sequence
import math

from .faults import Effect
from .request import Kind, Reply, Request
from .unit import Session, Unit, now

# Timers on a busy machine are not exact, so a gap may fall short by this much.
TOLERANCE = 0.005
TRICKLE_INTERVAL = 0.002
FLOOD_INTERVAL = 0.05
FLOOD_CHUNK = b"\xff" * 4096


class Line:
    """Carries bytes between a controller and the units that can hear it."""

    def __init__(
        self,
        units: Sequence[Unit],
        lan_port: int | None,
        write: Callable[[bytes], None],
        hang_up: Callable[[bool], None],
    ) -> None:
        """Attach the units. `hang_up` is told whether to break the connection abruptly."""
        self._sessions = [
            (unit, unit.serial_session if lan_port is None else unit.open_session(lan_port))
            for unit in units
        ]
        self._serial = lan_port is None
        self._write = write
        self._hang_up = hang_up
        self._outbox: asyncio.Queue[tuple[Unit, Reply, Effect | None]] = asyncio.Queue()
        self._owed = 0
        self._replied_at = -math.inf
        self._sender = asyncio.create_task(self._send_replies())
        for unit, session in self._sessions:
            if self._serial:
                unit.serial_outputs.append(write)
                continue
            session.attach(write)
            if greeting := session.greeting():
                self._outbox.put_nowait((unit, greeting, None))

    @property
    def owes_reply(self) -> bool:
        """Tell whether a unit is still working on a request."""
        return self._owed > 0

    def close(self) -> asyncio.Task[None]:
        """Detach the units, and return the task that is ending."""
        for unit, session in self._sessions:
            session.attach(None)
            if self._write in unit.serial_outputs:
                unit.serial_outputs.remove(self._write)
        self._sender.cancel()
        return self._sender

    def receive(self, data: bytes, baudrate: int | None = None) -> None:
        """Hand bytes to every unit. A pty also says at which speed they were sent."""
        owed = self.owes_reply
        if self._serial and any(unit.faults.line_echoes for unit, _ in self._sessions):
            self._write(data)
        for unit, session in self._sessions:
            heard = data
            if baudrate not in (None, unit.baudrate):
                unit.violate(f"sent at {baudrate} baud to a unit at {unit.baudrate}")
                heard = b"\xf8\x80" * len(data)
            for position, request in enumerate(session.feed(heard)):
                self._check_pacing(unit, request, owed or (position > 0 and self.owes_reply))
                self._handle(unit, session, request)

    def _check_pacing(self, unit: Unit, request: Request, owed: bool) -> None:
        if request.continuation or request.kind is Kind.HANDSHAKE:
            return
        gap = unit.serial_gap if self._serial else unit.lan_gap
        if owed:
            unit.violate(f"{request.command} sent while another request was in flight")
        elif (waited := now() - self._replied_at) < gap - TOLERANCE:
            unit.violate(f"{request.command} sent {waited:.3f} s after a reply")

    def _handle(self, unit: Unit, session: Session, request: Request) -> None:
        unit.history.append((now(), request))
        effect = unit.faults.effect_on(request)
        if unit.deaf or effect is Effect.DROP:
            return
        reply = session.answer(request)
        if effect is Effect.RESET:
            self._hang_up(True)
        elif reply is not None and effect is not Effect.LOSE_REPLY:
            # A controller cannot be blamed for giving up on a reply that we spoil.
            paced = request.kind is not Kind.HANDSHAKE and effect not in (Effect.LATE, Effect.FLOOD)
            self._owed += paced
            self._outbox.put_nowait((unit, reply, effect))

    async def _send_replies(self) -> None:
        while True:
            unit, reply, effect = await self._outbox.get()
            delay = unit.reply_time if reply.delay is None else reply.delay
            await asyncio.sleep(unit.faults.late_by if effect is Effect.LATE else delay)
            # Noted first: were this process held up after the write, a gap would look too short.
            sent_at = now()
            await self._transmit(unit, reply.data, effect)
            if self._owed and effect not in (Effect.LATE, Effect.FLOOD):
                self._owed -= 1
                self._replied_at = now() if effect is Effect.TRICKLE else sent_at
            if reply.close and not self._serial:
                self._hang_up(False)

    async def _transmit(self, unit: Unit, data: bytes, effect: Effect | None) -> None:
        match effect:
            case Effect.TRICKLE:
                for byte in data:
                    await asyncio.sleep(TRICKLE_INTERVAL)
                    self._write(bytes([byte]))
            case Effect.FLOOD:
                while any(rule.effect is Effect.FLOOD for rule in unit.faults.rules):
                    self._write(FLOOD_CHUNK)
                    await asyncio.sleep(FLOOD_INTERVAL)
            case Effect.NOISE:
                self._write(unit.noise + data)
            case Effect.REPEAT:
                self._write(data * 2)
            case _:
                self._write(data)
