"""Offers our intents to LLM agents, which see no intent that is only registered."""

from dataclasses import replace
from typing import override

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import intent, llm

from .const import DOMAIN
from .voice import HANDLERS, ProjectorIntent, projector_players

PROMPT = (
    f"Use the {DOMAIN} tools for a projector's source, picture mode, lens memory, blanking, volume"
    " steps and lamp hours. Switch it on and off like any other device. A result with 'waiting'"
    " means that the command was accepted, but is not finished, or waits for warm-up."
)


class ProjectorTool(llm.IntentTool):
    """An intent whose refusals count as errors. The intent checks exposure and permissions."""

    def __init__(self, handler: ProjectorIntent) -> None:
        annotations = llm.ToolAnnotations(
            read_only=handler.read_only,
            destructive=False,
            idempotent=handler.idempotent,
            open_world=False,
        )
        name = f"{DOMAIN}__{handler.intent_type}"
        super().__init__(
            name, handler, title=handler.title, integration=DOMAIN, annotations=annotations
        )

    @override
    async def async_call(
        self, hass: HomeAssistant, tool_input: llm.ToolInput, llm_context: llm.LLMContext
    ) -> llm.ToolResult:
        result = await super().async_call(hass, tool_input, llm_context)
        failed = result.data["response_type"] == intent.IntentResponseType.ERROR.value
        return replace(result, error=failed)


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: llm.LLMContext, api_id: str
) -> LLMTools | None:
    """Return the tools that some exposed projector has a use for."""
    if api_id != llm.LLM_API_ASSIST or not llm_context.assistant:
        return None
    exposed = {
        entry_id
        for entity_id, entry_id in projector_players(hass).items()
        if async_should_expose(hass, llm_context.assistant, entity_id)
    }
    projectors = [
        entry.runtime_data.projector
        for entry in hass.config_entries.async_loaded_entries(DOMAIN)
        if entry.entry_id in exposed
    ]
    tools: list[llm.Tool] = [
        ProjectorTool(handler) for handler in HANDLERS if any(map(handler.suits, projectors))
    ]
    return LLMTools(tools, PROMPT) if tools else None
