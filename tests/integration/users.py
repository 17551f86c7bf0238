"""Users who are not administrators."""

from homeassistant.core import Context
from pytest_homeassistant_custom_component.common import MockUser


def user_with(hass, permissions):
    """Return the context of a user with these permissions by entity id, or True for all."""
    user = MockUser().add_to_hass(hass)
    user.mock_policy({"entities": permissions is True or {"entity_ids": permissions}})
    return Context(user_id=user.id)
