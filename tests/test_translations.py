"""Every language has the keys and placeholders that English has."""

import json
import re

import pytest

from tools.generate.__main__ import INTEGRATION
from tools.generate.translations import LANGUAGES, Original, Translation, read_language

FOLDER = INTEGRATION / "translations"
ORIGINAL = Original(json.loads((FOLDER / "en.json").read_bytes()))


def test_the_shipped_languages_are_those_that_are_written():
    assert {path.stem for path in FOLDER.iterdir()} == {"en", *LANGUAGES} >= {"de", "es", "fr"}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_language_is_in_step_with_english(language):
    problems = Translation(ORIGINAL, read_language(language)).problems
    assert not problems, "\n".join([f"tools/generate/languages/{language}.toml:", *problems])


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_apostrophe_hides_a_placeholder_from_the_frontend(language):
    text = (FOLDER / f"{language}.json").read_text(encoding="utf-8")
    assert re.findall(r".*'[{}].*", text) == []


@pytest.mark.parametrize(
    ("table", "key", "value", "problem"),
    [
        ("exceptions", "no_reply", None, "missing key: exceptions.no_reply.message"),
        ("exceptions", "gone", {"message": "Weg"}, "stale key: exceptions.gone.message"),
        (
            "common",
            "backups_older",
            "Ältere: {anzahl}",
            "placeholders of common.backups_older: ['anzahl'] instead of ['count']",
        ),
        ("names", "Picture mode", None, "missing name: Picture mode"),
        ("names", "Memory #", None, "missing name: Memory #"),
        ("names", "Gone", "Weg", "stale name: Gone"),
        ("names", "Lamp #", "Lampe", "placeholders of name Lamp #: Lampe"),
    ],
)
def test_a_fault_is_named(table, key, value, problem):
    written = read_language("de")
    if value is None:
        del written[table][key]
    else:
        written[table][key] = value
    assert any(each.startswith(problem) for each in Translation(ORIGINAL, written).problems)


def test_repeats_and_numbers_are_filled_in():
    tree = Translation(ORIGINAL, read_language("de")).tree
    selects = tree["entity"]["select"]
    assert tree["config"]["error"]["no_reply"] == "Der Projektor hat nicht geantwortet"
    assert tree["selector"]["source"]["options"]["network_a"] == "Netzwerk A"
    assert selects["source"]["state"]["slot_2_hdmi_3"] == "Steckplatz 2 HDMI 3"
    assert selects["picture_mode"]["state"]["user_2"] == "Benutzer 2"
    assert "1,5 Stunden" in selects["off_timer"]["state"].values()
