"""Backup files that a person has edited: read the same, or refused with the cause."""

from dataclasses import replace
import json
import re

from hypothesis import given, strategies as st
import pytest

from custom_components.projector_control.protocol.backup import Snapshot
from custom_components.projector_control.protocol.backup.edited_json import read_object
from custom_components.projector_control.protocol.errors import UsageError

from .test_formats import VERSION_1

SAVED = Snapshot.from_json(VERSION_1.encode())
LINES = VERSION_1.splitlines(keepends=True)


def read(text):
    return Snapshot.from_json(text.encode())


def changed(old, new):
    assert old in VERSION_1
    return VERSION_1.replace(old, new)


def without(*numbers):
    return "".join(line for number, line in enumerate(LINES, 1) if number not in numbers)


SAME = {
    "comment lines": "// Before the lamp change\n# It's \"good\n" + VERSION_1 + "# end",
    "comment after a last comma": changed("231", "231, // was 230"),
    "block comment": changed("-7,", '-7, /* "contrast": 0,\n} */'),
    "code fence": f"```json\n{VERSION_1}```\n",
    "no-break spaces": changed("  ", "\xa0\xa0"),
    "zero-width space": changed("-7", "\u200b-7"),
    "misread byte-order mark": "ï»¿" + VERSION_1,
    "padding": VERSION_1 + "\0\0\0",
    "one line": changed("\n", ""),
    "spaces around a word": changed('"panasonic"', '" panasonic "'),
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_what_has_one_meaning_reads_the_same(text):
    assert read(text) == SAVED


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
)
def test_any_encoding_reads_the_same(encoding):
    text = ("// Für dunkle Räume\n" + VERSION_1).replace("\n", "\r\n")
    assert Snapshot.from_json(text.encode(encoding)) == SAVED


@given(st.sets(st.integers(11, 15), max_size=4), st.sampled_from(["", "// ", "#"]))
def test_any_settings_can_be_deleted_or_commented_out(numbers, mark):
    lines = [
        (mark and mark + line) if number in numbers else line
        for number, line in enumerate(LINES, 1)
    ]
    gone = {LINES[number - 1].split('"')[1] for number in numbers}
    left = {key: value for key, value in SAVED.settings.items() if key not in gone}
    assert read("".join(lines)) == replace(SAVED, settings=left)


def test_the_last_part_can_be_deleted():
    assert read(without(17, 18, 19)) == replace(SAVED, unreadable={})


@given(st.lists(st.sampled_from([*'#/*`,}] "\\\n\xa0\u200b', "//", "/*", "```"])).map("".join))
def test_nothing_inside_a_string_is_changed(text):
    document = {"a": text, "b": [text]}
    assert read_object(json.dumps(document, ensure_ascii=False)) == document


REFUSED = {
    "empty": (" \n", "is empty"),
    "only a comment": ("// nothing", "is empty"),
    "huge": (VERSION_1 + "#\n" * 500_000, "far too long"),
    "rich text": ("{\\rtf1\\ansi " + VERSION_1, "formatted document.*plain text"),
    "web page": ("\n<!DOCTYPE html>\n<html>", "line 2 has '<!DOCTYPE html>'"),
    "spreadsheet": ('"{",\n"  ""format"": 1",\n', "spreadsheet"),
    "first line deleted": (without(1), "first line may have been deleted"),
    "last line deleted": (without(20), "ends too early, at line 19"),
    "closing line deleted": (without(16), "Line 15 .*comma"),
    "opening line deleted": (without(10), "line 15.*opening bracket was deleted"),
    "cut in a word": (VERSION_1[: VERSION_1.index("rman")], "ends too early, at line 11"),
    "pasted twice": (VERSION_1 * 2, "line 21.*added at the end"),
    "comma deleted": (changed("-7,", "-7 // darker\n"), "Line 14 .*comma"),
    "curly quotes": (changed('"user"', "“user”"), "Line 13 .*smart quotes"),
    "one curly quote": (changed('"user"', '"user”'), "Line 13 .*smart quotes"),
    "single quotes": (changed('"user"', "'user'"), "Line 13 .*single quotes"),
    "bare word": (changed('"user"', "user"), "line 13, column 26.* user.*double quotes"),
    "capital": (changed("false", "False"), "line 12.*False.*small letters"),
    "plus": ("/*\n*/" + changed("-7", "+7"), r"line 15.*\+7.*like 7"),
    "decimal comma": (changed("-7", "-7,5"), "line 14.*-7,5"),
    "value deleted": (changed("231", ""), "line 15.*gain_red"),
    "line copied": (changed(LINES[13], LINES[13] * 2), "'contrast' is repeated"),
    "invisible": (changed("source", "sou\u200brce"), re.escape(r"'sou\u200brce'")),
    "every setting deleted": (without(8, *range(11, 16)), "no settings"),
}


@pytest.mark.parametrize(("text", "words"), REFUSED.values(), ids=REFUSED)
def test_the_rest_is_refused_with_the_cause(text, words):
    with pytest.raises(UsageError, match=words):
        read(text)


def test_a_mode_or_its_last_setting_can_be_deleted():
    modes = {"cinema": {"contrast": 1, "color": 2}, "natural": {"contrast": 3}}
    text = replace(SAVED, settings={}, modes=modes).to_json()
    shorter = re.sub(r' *"color": 2\n| *"natural": \{[^}]*\}\n', "", text)
    assert read(shorter).modes == {"cinema": {"contrast": 1}}
