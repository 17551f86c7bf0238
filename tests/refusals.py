"""Makes a simulated unit turn down power-off for a while, as some do after starting."""

from dataclasses import replace
from unittest.mock import patch

from simulator.faults import Effect
from simulator.request import Kind
from simulator.unit import now

# Each manual's "not now", on a serial line and on the network.
SERIAL = {
    "epson": b"ERR\r:",
    "jvc_hd2k": b"@1 A04\r",
    "panasonic": b"\x02ER401\x03",
    "hitachi": b"\x1c\x00\x00",
    "sony_adcp": b"err_inactive\r\n",
    "benq": b"*Block item#\r\n",
    "sony_sdcp": bytes.fromhex("A9 01 0A 03 00 00 0B 9A"),
}
NETWORK = {
    "epson": b"ERR\r:",
    "benq": b"*Block item#",
    "pjlink": b"%1POWR=ERR3\r",
    "panasonic": b"ERR3\r",
}


def refuse_power_off(monkeypatch, unit, route, seconds):
    """Where the protocol or the route has no plain refusal, the command is ignored."""
    end = now() + seconds
    refusal = (NETWORK if isinstance(route, int) else SERIAL).get(unit.protocol)

    def refused(request):
        return request.kind is Kind.POWER_OFF and now() < end

    if refusal is None:
        unit.faults.add(Effect.DROP, refused)
        return
    kind = type(unit.open_session(route if isinstance(route, int) else None))
    answer = kind.answer

    def refuse_or_answer(session, request):
        if not refused(request):
            return answer(session, request)
        # The session still has to take a login that comes with the command.
        with patch.object(unit, "switch_off"):
            usual = answer(session, request)
        return usual and replace(usual, data=refusal)

    monkeypatch.setattr(kind, "answer", refuse_or_answer)
