"""Texts that are built in Python follow Home Assistant's language."""

from homeassistant.components.persistent_notification import _async_get_or_create_notifications
import pytest

from custom_components.projector_control.messages import message_text
from tests.integration.flow.test_backups import dialog_of, folder

__all__ = ["dialog_of", "folder"]


@pytest.fixture(autouse=True)
def german(hass):
    hass.config.language = "de"


def notifications(hass):
    return "\n".join(each["message"] for each in _async_get_or_create_notifications(hass).values())


async def test_a_failed_command_is_told_with_its_reason(hass, home):
    added = await home.add("jvc-z1")
    await added.call("media_player", "turn_off")
    await added.call("media_player", "turn_on")
    await added.reload()
    assert notifications(hass) == (
        "Der Projektor wurde nicht eingeschaltet. Die Verbindung zum Projektor wurde beendet."
    )


async def test_a_backup_is_summed_up_in_the_dialog_and_a_notification(hass, dialog_of):
    dialog = await dialog_of("jvc-nx9")
    saved = await dialog.make()
    assert "**Das Backup wurde erstellt.**" in saved
    assert "Nur verfügbar, wenn HDR auf HDR / ST 2084" in saved
    assert "Kontrast" in notifications(hass)
    assert "ist nur verfügbar, wenn HDR auf" in notifications(hass)
    assert await dialog.upload("empty.json", b"") == "Die Datei ist leer"


async def test_a_stored_message_is_translated_with_its_cause(hass, home):
    await home.add("jvc-z1")
    assert message_text(hass, "Not written: contrast can only be read") == (
        "Nicht geschrieben: Kontrast kann nur gelesen werden"
    )
    assert message_text(hass, "No space left on device") == "No space left on device"
