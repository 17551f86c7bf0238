"""Recognises what identifies an owner or a unit, where no table has said to expect it."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from ipaddress import ip_address
import re

from ..connection import Connection, Identity

# Anything shorter, such as the name TV, turns up in ordinary frames by chance.
SHORTEST_SECRET = 5

_PRIVATE_FORMS = re.compile(
    rb"""
    (?:\d{1,3}\.){3}\d{1,3}                           # an IPv4 address
    | (?:[0-9a-f]{1,4}:){7}[0-9a-f] | [0-9a-f]{4}::   # an IPv6 address
    | (?:[0-9a-f]{2}[:-]){5}[0-9a-f]{2}               # a MAC address
    | (?:[0-9a-f]{4}\.){2}[0-9a-f]{4}
    | (?=\d{0,11}[a-f])[0-9a-f]{12}                   # a bare one, or a digest
    """,
    re.VERBOSE,
)


def secrets_of(connection: Connection, identity: Identity) -> list[str | None]:
    """Return the private parts of a connection and an identity that a reply could hold."""
    # Not the password, which no unit sends back. Many are the maker's name, and withholding
    # that would give them away.
    return [
        connection.host,
        connection.device,
        identity.name if identity.name not in (identity.model, identity.model_code) else None,
        identity.serial_number,
        identity.mac,
    ]


def holds_private(data: bytes, secrets: Iterable[str | None]) -> bool:
    """Tell whether bytes hold any address or digest, or one of the secrets in any spelling."""
    folded = data.lower()
    return bool(_PRIVATE_FORMS.search(folded)) or any(
        spelling in folded
        for secret in secrets
        if secret and len(secret) >= SHORTEST_SECRET
        for spelling in _folded_spellings(secret)
    )


# Every exchange is checked, and spelling out the same few secrets would be much of its cost.
@lru_cache(maxsize=1024)
def _folded_spellings(secret: str) -> tuple[bytes, ...]:
    return tuple(spelling.lower() for spelling in _spellings(secret))


def _spellings(secret: str) -> Iterator[bytes]:
    text = secret.encode(errors="replace")
    yield from (text, text.hex().encode())
    if re.fullmatch(r"(?:[0-9a-f]{2}:){5}[0-9a-f]{2}", secret):
        yield bytes.fromhex(secret.replace(":", ""))
        # Factory names end in the half that is the unit's own.
        yield from (joint.join(text.split(b":")[3:]) for joint in (b"", b":", b"-", b" "))
        return
    try:
        packed = ip_address(secret).packed
    except ValueError:
        return
    # A mask or an unset address is nobody's, and its bytes are in every table of numbers.
    if not set(packed) <= {0x00, 0xFF}:
        yield from (packed, packed.hex().encode())
