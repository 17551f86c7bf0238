"""What Configure offers: a projector's options, and the way to its backups."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload
from homeassistant.data_entry_flow import section
from homeassistant.helpers import selector
import voluptuous as vol

from ..const import CONF_HIDDEN_SOURCES, CONF_POLLING, CONF_SOURCE_NAMES, CONF_UNREACHABLE_AS_OFF
from ..entry_data import stored_connection, stored_identity
from ..protocol import Polling, Projector
from ..sources import Sources, plain
from .backups import BackupSteps

MAX_NAME_LENGTH = 64

SCHEMA = vol.Schema(
    {
        vol.Required(CONF_POLLING, default=Polling.AUTOMATIC.value): selector.SelectSelector(
            selector.SelectSelectorConfig(
                options=[polling.value for polling in Polling], translation_key=CONF_POLLING
            )
        ),
        vol.Required(CONF_UNREACHABLE_AS_OFF, default=False): selector.BooleanSelector(),
    }
)


class ProjectorOptionsFlow(BackupSteps, OptionsFlowWithReload):
    """Changes the options, whether or not the projector can be reached."""

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Begin with the menu. The form of options has this step's id, so it is submitted here."""
        if user_input is None:
            return await self.async_step_menu()
        return await self.async_step_options(user_input)

    async def async_step_menu(self, _: None = None) -> ConfigFlowResult:
        """Offer the options and the backups."""
        return self.async_show_menu(step_id="menu", menu_options=["options", "backups"])

    async def async_step_options(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the form of options."""
        entry, errors = self.config_entry, {}
        projector = Projector(stored_connection(entry.data), stored_identity(entry.data))
        sources = list(Sources(projector, {}).names)
        if user_input is not None:
            typed = user_input.get(CONF_SOURCE_NAMES, {})
            names = {key: " ".join(name.split()) for key, name in typed.items() if name.strip()}
            if not (error := _naming_error(names, sources)):
                return self.async_create_entry(data=user_input | {CONF_SOURCE_NAMES: names})
            errors["base"] = error
        schema = self.add_suggested_values_to_schema(_form(sources), user_input or entry.options)
        return self.async_show_form(step_id="init", data_schema=schema, errors=errors)


def _form(sources: list[str]) -> vol.Schema:
    if not sources:
        return SCHEMA
    hidden = selector.SelectSelectorConfig(options=sources, multiple=True, translation_key="source")
    names = vol.Schema({vol.Optional(key): selector.TextSelector() for key in sources})
    return SCHEMA.extend(
        {
            vol.Optional(CONF_HIDDEN_SOURCES): selector.SelectSelector(hidden),
            vol.Optional(CONF_SOURCE_NAMES): section(names, {"collapsed": True}),
        }
    )


def _naming_error(names: Mapping[str, str], sources: list[str]) -> str | None:
    if any(len(name) > MAX_NAME_LENGTH or not name.isprintable() for name in names.values()):
        return "invalid_source_name"
    # A renamed source can still be selected by its key, so no other source may take that as a name.
    owners = {plain(key): key for key in sources}
    if any(owners.setdefault(plain(name), key) != key for key, name in names.items()):
        return "duplicate_source_name"
    return None
