"""German, French and Spanish in the real conversation agent, of an English Home Assistant."""

import asyncio
import json
from pathlib import Path
import re
import shutil

from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components import projector_control

TRANSLATIONS = Path(projector_control.__file__).parent / "translations"
each_language = pytest.mark.parametrize("language", ["de", "fr", "es"])

# Each sentence, with the setting that it changes and the simulator's name for the value.
COMMANDS = {
    "de": [
        ("Schalte Cinema auf HDMI zwei um", "source", "hdmi_2"),
        ("Schalte den Beamer bitte auf HDMI eins", "source", "hdmi_1"),
        ("Wechsle zum Eingang HDMI 2", "source", "hdmi_2"),
        ("Stelle die Quelle des Projektors auf HDMI 1", "source", "hdmi_1"),
        ("Stelle den Bildmodus von Cinema auf User zwei", "picture_mode", "user_2"),
        ("Bildmodus auf Natural", "picture_mode", "natural"),
        ("Schalte den Beamer auf Bildmodus User 1", "picture_mode", "user_1"),
        ("Lade Objektivspeicher zwei", "lens_memory", "mode_2"),
        ("Stelle Cinema auf Linsenspeicher 3", "lens_memory", "mode_3"),
        ("Lade Objektivspeicher eins am Beamer", "lens_memory", "mode_1"),
    ],
    "fr": [
        ("Passe Cinema sur HDMI deux", "source", "hdmi_2"),
        ("Mets le projecteur sur HDMI un", "source", "hdmi_1"),
        ("Passe sur l'entrée HDMI 2", "source", "hdmi_2"),
        ("Règle la source du vidéoprojecteur sur HDMI 1", "source", "hdmi_1"),
        ("Règle le mode d'image de Cinema sur User deux", "picture_mode", "user_2"),
        ("Mets le mode image sur Natural", "picture_mode", "natural"),
        ("Passe le projecteur en mode User 1", "picture_mode", "user_1"),
        ("Charge la mémoire d\u2019objectif deux", "lens_memory", "mode_2"),
        ("Passe Cinema sur la mémoire d'objectif 3", "lens_memory", "mode_3"),
        ("Charge la mémoire d'objectif un sur le projecteur", "lens_memory", "mode_1"),
    ],
    "es": [
        ("Cambia Cinema a HDMI dos", "source", "hdmi_2"),
        ("Pon el proyector en HDMI uno", "source", "hdmi_1"),
        ("Cambia a la entrada HDMI 2", "source", "hdmi_2"),
        ("Cambia la fuente del proyector a HDMI 1", "source", "hdmi_1"),
        ("Pon el modo de imagen de Cinema en User dos", "picture_mode", "user_2"),
        ("Cambia el modo de imagen a Natural", "picture_mode", "natural"),
        ("Pon el proyector en modo User 1", "picture_mode", "user_1"),
        ("Carga la memoria de lente dos", "lens_memory", "mode_2"),
        ("Cambia Cinema a la memoria de lente 3", "lens_memory", "mode_3"),
        ("Carga la memoria de lente uno en el proyector", "lens_memory", "mode_1"),
    ],
}
# Blank, show, louder, quieter and hours, each with its answer.
DIALOGUES = {
    "de": [
        ("Blende das Bild aus", "Bild ausgeblendet"),
        ("Blende das Bild von Cinema wieder ein", "Bild eingeblendet"),
        ("Mach den Beamer lauter", "Lauter gestellt"),
        ("Cinema leiser", "Leiser gestellt"),
        ("Wie viele Lampenstunden hat der Beamer?", "Die Lampe hat 1234 Betriebsstunden"),
    ],
    "fr": [
        ("Masque l'image", "Image masquée"),
        ("Affiche l'image de Cinema", "Image affichée"),
        ("Monte le son du projecteur", "Volume augmenté"),
        ("Baisse le volume de Cinema", "Volume baissé"),
        ("Combien d'heures a la lampe du projecteur ?", "La lampe a fonctionné 1234 heures"),
    ],
    "es": [
        ("Oculta la imagen", "Imagen oculta"),
        ("Muestra la imagen de Cinema", "Imagen visible"),
        ("Sube el volumen del proyector", "Volumen subido"),
        ("Baja el volumen de Cinema", "Volumen bajado"),
        ("¿Cuántas horas de lámpara tiene el proyector?", "La lámpara lleva 1234 horas"),
    ],
}
FOR_HOME_ASSISTANT = {
    "en": ["Switch Cinema off", "Set Cinema volume to 40 percent", "Change Lamp to red",
           "Switch Lamp to off", "Change Lamp to 40 percent",
           "Switch Lamp to blue", "Change the reading lights to forty percent brightness",
           "Change my reading light to warm white", "Switch the reading light to on"],
    "de": ["Schalte Cinema aus", "Stelle die Lautstärke von Cinema auf 40 Prozent",
           "Stelle Lamp auf rot", "Schalte Cinema stumm"],
    "fr": ["Éteins Cinema", "Mets le volume de Cinema à 40%", "Mets Lamp en rouge",
           "Coupe le son de Cinema"],
    "es": ["Apaga Cinema", "Pon el volumen de Cinema al 40%", "Pon Lamp en rojo",
           "Silencia Cinema"],
}  # fmt: skip


@pytest.fixture
async def say(hass, home, language):
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})

    async def say(text, context=None, language=language):
        result = await conversation.async_converse(hass, text, None, context or Context(), language)
        return result.response

    return say


def speech(response):
    return response.speech["plain"]["speech"]


@each_language
@pytest.mark.slow
async def test_choices(home, say, language):
    added = await home.add("jvc-nz8", settle=90)
    for text, key, value in COMMANDS[language]:
        response = await say(text)
        assert response.error_code is None, f"{text}: {speech(response)}"
        await asyncio.sleep(70 if key == "lens_memory" else 0)
        assert added.unit.get(key) == value, text
        assert response.speech_slots["label"] in speech(response)


@each_language
@pytest.mark.slow
async def test_blanking_volume_and_hours(home, say, language):
    added = await home.add("hitachi-tw2503")
    added.unit.set("lamp_hours", 1234)
    await added.reload()
    await added.until("lamp_hours", "1234")

    async def read():
        keys = ("picture_mute", "volume")
        return tuple([(await added.act("get_setting", setting=key))["value"] for key in keys])

    _, volume = await read()
    states = [(True, volume), (False, volume), (False, volume + 1), *[(False, volume)] * 2]
    for (text, answer), state in zip(DIALOGUES[language], states, strict=True):
        assert speech(await say(text)) == answer
        assert await read() == state, text


@pytest.mark.parametrize("language", FOR_HOME_ASSISTANT)
@pytest.mark.slow
async def test_home_assistants_own_sentences_are_left_to_it(hass, home, say, language):
    await home.add("panasonic-vz580")
    hass.states.async_set("light.lamp", "on", {"friendly_name": "Lamp"})
    hass.states.async_set("light.reading", "on", {"friendly_name": "Reading light"})
    assert await async_setup_component(hass, "light", {})
    await asyncio.sleep(1)
    # Only what is recognised matters here.
    for domain, actions in hass.services.async_services().items():
        for action in actions if domain in ("light", "media_player") else ():
            async_mock_service(hass, domain, action)

    async def understood():
        responses = {text: await say(text) for text in FOR_HOME_ASSISTANT[language]}
        return {text: it.intent.intent_type for text, it in responses.items() if it.intent}

    with_ours = await understood()
    shutil.rmtree(hass.config.path("custom_sentences"))
    await hass.services.async_call("conversation", "reload", blocking=True)
    without = await understood()
    assert len(without) >= 3
    assert {text: with_ours.get(text) for text in without} == without


@each_language
@pytest.mark.slow
async def test_failures_are_in_the_speakers_language(home, say, language, hass_read_only_user):
    written = json.loads((TRANSLATIONS / f"{language}.json").read_bytes())
    errors = {key: each["message"].rstrip(".") for key, each in written["exceptions"].items()}
    added = await home.add("jvc-nz8", power="standby")
    text = COMMANDS[language][0][0]
    for spoken in (language, f"{language}-{language.upper()}"):
        assert speech(await say(text, language=spoken)) == errors["projector_off"]
    refusal = await say(text, Context(user_id=hass_read_only_user.id))
    assert speech(refusal) == errors["not_allowed"]
    assert speech(await say(DIALOGUES[language][2][0])) == errors["not_supported"].format(
        name="Cinema"
    )
    await added.call("media_player", "turn_on")
    ready = {"de": "bereit", "fr": "prêt", "es": "listo"}[language]
    assert ready in speech(await say(text))


@each_language
@pytest.mark.slow
async def test_a_picture_mode_answers_to_its_translated_name(home, say, language):
    written = json.loads((TRANSLATIONS / f"{language}.json").read_bytes())
    name = written["entity"]["select"]["picture_mode"]["state"]["user_2"]
    added = await home.add("jvc-nz8", settle=90)
    assert name in speech(await say(COMMANDS[language][5][0].replace("Natural", name)))
    assert added.unit.get("picture_mode") == "user_2"


@each_language
@pytest.mark.slow
async def test_the_sentences_in_the_docs_are_understood(home, say, language):
    await home.add("pjlink-class2")
    page = (Path(__file__).parents[2] / "docs" / "voice.md").read_text()
    rows = re.findall(r'^\| "(.*)" \| "(.*)" \| "(.*)" \|$', page, re.MULTILINE)
    heard = [await say(row[list(COMMANDS).index(language)]) for row in rows]
    assert [each.intent.intent_type.removeprefix("Projector") for each in heard] == [
        "SelectSource",
        "SelectPictureMode",
        "SelectLensMemory",
        "SetPictureMute",
        "SetPictureMute",
        "StepVolume",
        "GetLampHours",
    ]
