"""The intents that only ask."""

import re
from typing import Any, override

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    Platform,
    UnitOfTime,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers import (
    entity_registry as er,
    intent,
)
from homeassistant.util.unit_conversion import DurationConverter

from ..const import DOMAIN
from ..errors import translated_errors
from ..protocol import Projector
from ..protocol.settings import Choice
from ..sources import Sources
from .base import ProjectorIntent, Request, unsupported
from .speech import option_names, source_labels

LAMP_HOURS = re.compile(r"lamp(?:_(\d+))?_hours")


class GetLampHours(ProjectorIntent):
    """Tells the hours of each lamp or laser."""

    intent_type = "ProjectorGetLampHours"
    title = "Get lamp hours"
    description = "Tells how many hours each lamp or laser of a projector has run"
    read_only = True

    @override
    def suits(self, projector: Projector) -> bool:
        return "lamp_hours" in projector.settings

    @override
    async def _answer(self, intent_obj: intent.Intent, request: Request) -> dict[str, Any]:
        request.permissions.require(POLICY_READ, "lamp_hours")
        if not self.suits(request.projector):
            raise unsupported(request)
        keys = {
            int(match[1] or 1): key
            for key in request.projector.settings
            if (match := LAMP_HOURS.fullmatch(key)) and request.permissions.allows(POLICY_READ, key)
        }
        lamps = [
            {"number": number, "hours": await _hours(intent_obj.hass, request, key)}
            for number, key in sorted(keys.items())
        ]
        return {"lamps": lamps}


class ListOptions(ProjectorIntent):
    """Tells an LLM agent what there is to choose from. It has no sentences."""

    intent_type = "ProjectorListOptions"
    title = "List options"
    description = "Lists a projector's sources, picture modes and lens memories"
    read_only = True
    keys = ("source", "picture_mode", "lens_memory")

    @override
    def suits(self, projector: Projector) -> bool:
        return any(key in projector.settings for key in self.keys)

    @override
    async def _answer(self, intent_obj: intent.Intent, request: Request) -> dict[str, Any]:
        request.permissions.require(POLICY_READ)
        options = {}
        for key in self.keys:
            choice = request.projector.settings.get(key)
            if not (isinstance(choice, Choice) and request.permissions.allows(POLICY_READ, key)):
                continue
            labels = await option_names(intent_obj.hass, request.language, choice)
            offered = choice.selectable if choice.writable else []
            if key == "source":
                sources = Sources(request.projector, request.entry.options)
                labels = source_labels(sources, labels)
                offered = [each for each in offered if sources.names[each] in sources.offered]
            options[key] = [labels[each] for each in offered]
        return options


async def _hours(hass: HomeAssistant, request: Request, key: str) -> int:
    """Return a counter's hours. Its sensor goes first, since many units do not tell in standby."""
    unique_id = f"{request.entry.entry_id}_{key}"
    entity_id = er.async_get(hass).async_get_entity_id(Platform.SENSOR, DOMAIN, unique_id)
    state = hass.states.get(entity_id) if entity_id else None
    if state and state.state not in (STATE_UNAVAILABLE, STATE_UNKNOWN):
        # The user may have chosen another unit for it.
        unit = state.attributes[ATTR_UNIT_OF_MEASUREMENT]
        return round(DurationConverter.convert(float(state.state), unit, UnitOfTime.HOURS))
    with translated_errors():
        hours = await request.projector.read(key)
    if not isinstance(hours, int | float):
        raise unsupported(request)
    return round(hours)
