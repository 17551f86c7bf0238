"""Where the actions' files go, and what they show."""

from homeassistant.components import persistent_notification
from homeassistant.core import callback
import pytest


@pytest.fixture
def shared(hass, tmp_path):
    """The folder that every projector looks in."""
    hass.config.config_dir = str(tmp_path)
    return tmp_path / "projector_control" / "backups"


@pytest.fixture
def folder(shared):
    """The first projector's own folder."""
    return shared / "cinema"


@pytest.fixture
def notices(hass):
    """The notifications on show, and the text of each one that ever was."""
    shown, texts = {}, []

    @callback
    def note(update, changed):
        for key, notice in changed.items():
            if update is persistent_notification.UpdateType.REMOVED:
                del shown[key]
            else:
                shown[key] = notice["message"]
                texts.append(notice["message"])

    persistent_notification.async_register_callback(hass, note)
    return shown, texts
