"""The handshake of the network port."""

import re

from ...connection import Identity
from ...errors import (
    AuthenticationError,
    ControllerBusyError,
    GarbledReplyError,
    PasswordRequiredError,
)
from ...link import ReconnectError
from ...link.options import current_options
from ...link.stream import Stream
from . import wire
from .exchanges import REPLY_TIME

# The fact that holds the form in which the unit last took a password.
PASSWORD_FORM = "password_form"
FORMS = {"padded": wire.padded_login, "hashed": wire.hashed_login}
SENDABLE_PASSWORD = re.compile("[ -~]+")


class Login:
    """Makes one offer a connection: each form once, and the one that worked before twice."""

    def __init__(self) -> None:
        self._rejections = 0

    async def run(self, stream: Stream, password: str | None, identity: Identity) -> str | None:
        """Log in, and return the form in which the password was taken."""
        greeting = await stream.receive_exactly(wire.WORD_SIZE, REPLY_TIME)
        if greeting != wire.READY:
            raise ControllerBusyError if greeting == wire.BUSY else GarbledReplyError
        if password and not SENDABLE_PASSWORD.fullmatch(password):
            raise AuthenticationError
        offers = _offers(password, identity)
        form, *others = offers[min(self._rejections, len(offers) - 1) :]
        stream.send(b"", secret=FORMS[form](password) if form and password else wire.REQUEST)
        answer = await stream.receive_exactly(wire.WORD_SIZE, REPLY_TIME)
        if answer == wire.ACCEPTED:
            self._rejections = 0
            return form
        if answer != wire.REJECTED:
            raise GarbledReplyError
        if others:
            self._rejections += 1
            raise ReconnectError
        self._rejections = 0
        raise AuthenticationError if password else PasswordRequiredError


def _offers(password: str | None, identity: Identity) -> list[str | None]:
    """Return the forms to try, in order. None is the request without a password."""
    tries = 1 if current_options().single_login else 2
    remembered = identity.facts.get(PASSWORD_FORM)
    if not password:
        admitted_before = identity.model_code and not remembered
        return [None] * (tries if admitted_before else 1)
    if remembered not in FORMS:
        return [*FORMS]
    return [*[remembered] * tries, *(form for form in FORMS if form != remembered)]
