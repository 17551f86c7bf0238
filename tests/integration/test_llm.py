"""The tools, as an LLM agent gets them from Home Assistant's Assist API."""

import asyncio

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers import intent, llm
from homeassistant.setup import async_setup_component
import probatio
import pytest

from .actions.test_settings import changes
from .users import user_with

PREFIX = "projector_control__Projector"


@pytest.fixture
async def tools(hass, home):
    for domain in ("homeassistant", "intent", "llm"):
        assert await async_setup_component(hass, domain, {})

    async def tools(context=None):
        """Return a function for each of our tools, by the end of its name."""
        asking = llm.LLMContext(
            platform="agent",
            context=context or Context(),
            language="*",
            assistant="conversation",
            device_id=None,
        )
        api = await llm.async_get_api(hass, llm.LLM_API_ASSIST, asking)

        def function(tool):
            # Every agent converts the parameters like this.
            assert probatio.to_openapi(tool.parameters, custom_serializer=api.custom_serializer)
            return lambda **args: tool.async_call(
                hass, llm.ToolInput(tool_name=tool.name, tool_args=args), asking
            )

        ours = (tool for tool in api.tools if tool.name.startswith(PREFIX))
        return {tool.name.removeprefix(PREFIX): function(tool) for tool in ours}

    return tools


async def test_an_agent_lists_the_options_and_chooses(home, tools):
    options = {"source_names": {"hdmi_2": "Apple TV"}, "hidden_sources": ["hdmi_1"]}
    added = await home.add("jvc-nz8", settle=90, options=options)
    call = await tools()
    listed = (await call["ListOptions"]()).data["speech_slots"]
    assert listed["source"] == ["Apple TV"]
    assert ("User 2" in listed["picture_mode"], listed["lens_memory"][2]) == (True, "Memory 3")
    for tool, arguments, key, value in (
        ("SelectSource", {"option": "Apple TV", "name": "Cinema"}, "source", "hdmi_2"),
        ("SelectPictureMode", {"option": "User 2", "name": ""}, "picture_mode", "user_2"),
        ("SelectLensMemory", {"option": "Memory 3"}, "lens_memory", "mode_3"),
        ("SelectLensMemory", {"number": 2}, "lens_memory", "mode_2"),
        ("SelectLensMemory", {"option": "4"}, "lens_memory", "mode_4"),
    ):
        assert not (await call[tool](**arguments)).error
        await asyncio.sleep(70)
        assert added.unit.get(key) == value
    for arguments in ({"number": 99}, {}):
        wrong = await call["SelectLensMemory"](**arguments)
        assert wrong.error
        assert "Memory 1, " in wrong.data["speech"]["plain"]["speech"]


async def test_only_what_an_exposed_projector_has_is_offered(hass, home, tools):
    await home.add("pjlink-class2")
    hidden = await home.add("jvc-nz8")
    assert "SelectLensMemory" in await tools()
    async_expose_entity(hass, "conversation", hidden.entity_id("media_player"), False)
    call = await tools()
    assert call.keys() == {
        "SelectSource",
        "SetPictureMute",
        "StepVolume",
        "GetLampHours",
        "ListOptions",
    }
    async_expose_entity(hass, "conversation", "media_player.cinema", False)
    assert await tools() == {}
    # An agent may still hold the tools from before.
    for tool, arguments in (("SetPictureMute", {"muted": True}), ("GetLampHours", {})):
        with pytest.raises(intent.MatchFailedError):
            await call[tool](**arguments)


async def test_a_user_may_do_and_see_no_more_than_elsewhere(hass, home, tools):
    added = await home.add("jvc-nz8", settle=90)
    call = await tools(user_with(hass, {"media_player.cinema": {"read": True}}))
    for tool, arguments in (
        ("SelectSource", {"option": "HDMI 2"}),
        ("SelectLensMemory", {"number": 2}),
        ("GetLampHours", {}),
    ):
        result = await call[tool](**arguments)
        assert result.error
        assert "permission" in result.data["speech"]["plain"]["speech"]
    assert changes(added.unit) == []
    listed = (await call["ListOptions"]()).data["speech_slots"]
    assert not listed.keys() & {"picture_mode", "lens_memory"}
    stranger = await tools(user_with(hass, {"light.lamp": True}))
    assert (await stranger["ListOptions"]()).error
