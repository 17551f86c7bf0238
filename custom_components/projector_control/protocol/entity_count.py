"""How many entities a protocol would give a unit, so that two can be compared. No I/O."""

from collections.abc import Iterator
import re

from .connection import Connection, Identity
from .drivers import DRIVERS
from .projector import Projector
from .settings import Block, Key, Risk, Series, Text


def entity_count(connection: Connection, identity: Identity) -> int:
    """Count the entities for the rows that a unit has or may still prove to have."""
    rows = [
        row
        for row in Projector(connection, identity).values.table
        if row.listed and row.risk is Risk.NONE and not isinstance(row, Text | Block | Series)
    ]
    # All keys share one remote.
    return len({None if isinstance(row, Key) else row.key for row in rows})


def greatest_count(connection: Connection) -> int:
    """Return the most that a protocol gives any unit."""
    known = DRIVERS[connection.protocol].known_identities
    return max(entity_count(connection, each) for each in known)


def possible_counts(
    connection: Connection, identity: Identity, named: str | None = None
) -> Iterator[int]:
    """Yield the count for each model that the unit may turn out to be.

    A unit that wants a password, or is in standby, may not have told its model yet.
    `named` is what it has called itself over another protocol.
    """
    yield entity_count(connection, identity)
    if identity.model_code:
        return
    known = DRIVERS[connection.protocol].known_identities
    alike = [each for each in known if _is_called(each, named or "")]
    for model in alike or known:
        yield entity_count(connection, model)


def _is_called(identity: Identity, name: str) -> bool:
    own_names = (_plain(each) for each in (identity.model, identity.model_code) if each)
    return any(own in _plain(name) for own in own_names)


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())
