"""A projector's options: polling, and the names of its sources."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload
from homeassistant.helpers import selector
import voluptuous as vol

from .const import CONF_POLLING, CONF_UNREACHABLE_AS_OFF
from .protocol import Polling

SCHEMA = vol.Schema(
    {
        vol.Required(CONF_POLLING, default=Polling.AUTOMATIC.value): selector.SelectSelector(
            selector.SelectSelectorConfig(
                options=[pace.value for pace in Polling], translation_key=CONF_POLLING
            )
        ),
        vol.Required(CONF_UNREACHABLE_AS_OFF, default=False): selector.BooleanSelector(),
    }
)


class ProjectorOptionsFlow(OptionsFlowWithReload):
    """Changes the options."""

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Show the one form."""
        if user_input is not None:
            return self.async_create_entry(data=user_input)
        schema = self.add_suggested_values_to_schema(SCHEMA, self.config_entry.options)
        return self.async_show_form(step_id="init", data_schema=schema)
