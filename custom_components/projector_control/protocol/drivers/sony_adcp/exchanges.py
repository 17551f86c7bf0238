"""The login, and one request with its reply. No reply names its request."""

from collections.abc import Callable
import re

from ...errors import (
    AuthenticationError,
    GarbledReplyError,
    PasswordRequiredError,
    Refusal,
    RefusedError,
)
from ...link.stream import Stream
from . import wire
from .wire import Command, LineParser

REPLY_TIME = 5.0
REFUSALS = {
    "err_cmd": Refusal.UNSUPPORTED,
    "err_option": Refusal.BAD_PARAMETER,
    "err_val": Refusal.BAD_PARAMETER,
    "err_inactive": Refusal.NOT_NOW,
    "err_internal1": Refusal.INTERNAL_ERROR,
    "err_internal2": Refusal.INTERNAL_ERROR,
}
POWER = Command("power")

_ERROR = re.compile(r"err_\w+")


async def log_in(stream: Stream, password: str | None) -> None:
    """Hear the greeting, and answer it if it asks for the password."""
    greeting = await _receive(stream, lambda line: re.fullmatch(wire.GREETING, line) is not None)
    if greeting == wire.NO_PASSWORD:
        return
    if password is None:
        raise PasswordRequiredError
    stream.send(wire.END, secret=wire.digest(greeting, password))
    verdict = await _receive(stream, lambda line: line in (wire.ADMITTED, wire.REJECTED))
    if verdict == wire.REJECTED:
        raise AuthenticationError


async def request(stream: Stream, line: str, fits: Callable[[str], bool]) -> str:
    """Send a line and return its reply, skipping any that can only belong to another request."""
    stream.send(wire.frame(line))
    reply = await _receive(stream, lambda each: fits(each) or _is_error(each))
    if reply == wire.REJECTED:
        # The unit says this to all that follows on the connection. A new login decides.
        stream.close_after = True
        raise RefusedError(Refusal.BUSY)
    if _is_error(reply):
        raise RefusedError(REFUSALS.get(reply, Refusal.UNCLASSIFIED))
    return reply


async def resync(stream: Stream) -> None:
    """Skip to the description of the power command, which nothing else asks for."""
    last = ""

    def arrived(line: str) -> bool:
        nonlocal last
        last = line
        return describes_power(wire.value_of(line))

    stream.send(wire.frame(POWER.info_query))
    try:
        await _receive(stream, arrived)
    except GarbledReplyError:
        # A refusal that nothing has followed was the answer to this request.
        if not _is_error(last):
            raise


def describes_power(value: object) -> bool:
    """Tell whether a value is the reply to a resync."""
    if not isinstance(value, dict) or value.get("type") != "sys_sel":
        return False
    return value.get("range") in (["on", "off"], ["off", "on"])


def _is_error(line: str) -> bool:
    return _ERROR.fullmatch(line) is not None


async def _receive(stream: Stream, wanted: Callable[[str], bool]) -> str:
    return await stream.receive(
        LineParser(), lambda line: line if wanted(line) else None, REPLY_TIME
    )
