"""Finds out which model a unit is, and for an unlisted one, how it is to be spoken to."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import override

from ...errors import Refusal, RefusedError
from ...link.options import exchange_options
from ...settings import PowerState
from .levels import CENTRED_QUERIES, SIGNED_REPLY, scale_shown_by
from .models import (
    FAMILY,
    HOME_CINEMA,
    LEVEL_SCALE,
    NAMELESS,
    PHASES_ANSWERED,
    QUERIES,
    UNKNOWN,
    Dialect,
    Family,
)
from .requester import Requester

# Such as D5700, RQ7L or RZ6, but not a late reply such as HD1.
_MODEL_NAME = r"(?:PT-)?([A-Z]{1,4}\d[A-Z0-9]{1,9}|S?R[QZ]\d)"
# For each field of the identity: its query, and a pattern for the reply.
_DETAILS = {
    "serial_number": ("QSN", "([ -~]{4,32})"),
    "mac": ("QMA", "([0-9A-Fa-f]{12})"),
    "name": ("QVX:NCGS8", "NCGS8= *(.*)"),
    "firmware": ("QVX:SVRS0", "SVRS0=(.*)"),
}


class Identifier(Requester):
    """The part of the driver that fills in the identity."""

    @override
    async def identify(self, state: PowerState) -> None:
        self.learn(manufacturer=self.manufacturer)
        if self._dialect is Dialect.BARE or self.identity.facts.get(FAMILY) in NAMELESS:
            return
        details = {field: partial(self._learn_detail, field) for field in _DETAILS}
        steps: dict[str, Callable[[], Awaitable[None]]] = {"model": self._learn_model, **details}
        # A silence in standby says nothing about what the unit answers once it is on.
        await self.run_steps({f"{name} when {state}": step for name, step in steps.items()})

    @override
    async def explore(self) -> None:
        if not self.identity.model_code:
            await self._explore_nameless()
        elif self._family.unlisted:
            await self.run_steps({"phases": self._learn_phases, "levels": self._learn_level_scale})

    @property
    def _has_phases(self) -> bool:
        return self._family.has_phases or bool(self.identity.facts.get(PHASES_ANSWERED))

    async def _learn_model(self) -> None:
        if not (code := await self._ask_if_present("QID", _MODEL_NAME)):
            return
        if self.identity.model_code not in (None, code):
            self.learn({LEVEL_SCALE: None, PHASES_ANSWERED: False, QUERIES: {}})
        self.learn(model=f"PT-{code}", model_code=code)

    async def _learn_detail(self, field: str) -> None:
        if field not in self._family.details:
            return
        with exchange_options(private=field != "firmware"):
            value = await self._ask_if_present(*_DETAILS[field])
        if value and field == "mac":
            value = bytes.fromhex(value).hex(":")
        self.learn(None, **{field: value})

    async def _explore_nameless(self) -> None:
        if self.identity.facts.get(FAMILY) not in NAMELESS:
            candidates = (HOME_CINEMA,) if self._dialect is Dialect.BARE else NAMELESS.values()
            await self.run_steps({each.name: partial(self._try, each) for each in candidates})
        if self.identity.facts.get(FAMILY) not in NAMELESS:
            self.learn({FAMILY: UNKNOWN.name})
            # The refusals may only mean a bad moment, so have the questions asked again later.
            raise RefusedError(Refusal.NOT_NOW)
        await self.run_steps({field: partial(self._learn_detail, field) for field in _DETAILS})

    async def _try(self, family: Family) -> None:
        """Take the unit for one of a nameless family, if it answers what they all do."""
        if self.identity.facts.get(FAMILY) in NAMELESS:
            return
        for query, reply in family.signature:
            if await self._ask_if_present(query, reply) is None:
                return
        self.learn({FAMILY: family.name}, model=family.name)

    async def _learn_phases(self) -> None:
        # The unit is on, so any other reply would show that the numbers mean something else.
        if not self._has_phases and await self._ask_if_present("Q$S", r"(\d)") == "2":
            self.learn({PHASES_ANSWERED: True})

    async def _learn_level_scale(self) -> None:
        if not self._family.scale_unknown or self.identity.facts.get(LEVEL_SCALE):
            return
        replies = [await self._ask_if_present(query, SIGNED_REPLY) for query in CENTRED_QUERIES]
        if (scale := scale_shown_by([int(reply) for reply in replies if reply])) is None:
            # Another input or picture mode may settle it, so have it asked again later.
            raise RefusedError(Refusal.NOT_NOW)
        self.learn({LEVEL_SCALE: scale.value})
