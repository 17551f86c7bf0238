"""The two file formats, as we write them and as people save them again."""

import json
from pathlib import Path

from hypothesis import given, strategies as st
import pytest

from custom_components.projector_control.protocol.backup import Snapshot
from custom_components.projector_control.protocol.backup.gamma_csv import from_csv, to_csv
from custom_components.projector_control.protocol.errors import UsageError
from custom_components.projector_control.protocol.settings import Series
from tests.profiles import PROFILES
from tests.rig import rig

from .bench import put_back

# Never edit or regenerate it: it stands for the files that users already have.
VERSION_1 = (Path(__file__).parent / "version_1.json").read_text()

SHAPE = Series(key="curve", code=None, length=256, minimum=0, maximum=1023)
POINTS = [(4 * n, 4 * n + 3, 2 * n) for n in range(256)]
CURVES = dict(zip(("red", "green", "blue"), map(list, zip(*POINTS, strict=True)), strict=True))

SAVED_AGAIN = pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
        lambda text: text.upper().replace("FALSE", "false").encode(),
    ],
    ids=["plain", "bom", "utf16", "utf16_bare", "crlf", "cr", "blank_rows", "upper_case"],
)


def table(row="{0},{1},{2}", top=""):
    return top + "".join(row.format(*point, n) + "\n" for n, point in enumerate(POINTS))


@SAVED_AGAIN
@pytest.mark.usefixtures("fast_clock")
async def test_a_version_1_file_restores(save):
    async with rig(PROFILES["panasonic-d5700"], "bridge") as bench:
        report = await put_back(bench, Snapshot.from_json(save(VERSION_1)))
        assert (report.failed, list(report.skipped)) == ({}, ["keystone_linearity"])
        assert (bench.unit.get("picture_mode"), bench.unit.get("contrast")) == ("cinema", -7)
        assert (bench.unit.recall("OLG"), bench.unit.recall("VHR")) == ("DEU", "231")


def test_what_is_written_is_still_version_1():
    assert Snapshot.from_json(VERSION_1.encode()).to_json() == VERSION_1


def edited(**entries):
    return json.dumps(json.loads(VERSION_1) | entries)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("{}", "format is missing"),
        ('{"a":' + "[" * 900_000, "nested|too early"),
        ('{"format": 1' + "0" * 5000 + "}", "far too long"),
        (edited(format=3, settings=None), "format 3.*Update"),
        (edited(format=True), "format is missing"),
        (edited(settings=[]), "settings is missing"),
        (edited(belongs_to=None), "belongs_to is missing"),
        (edited(settings={"contrast": 1, "Contrast": 2}), "contrast.*repeated"),
        (edited(settings={"picture_mode": "natural"}), "picture_mode.*repeated"),
    ],
    ids=lambda each: each[:20],
)
def test_a_damaged_backup_names_the_cause(text, words):
    with pytest.raises(UsageError, match=words):
        Snapshot.from_json(text.encode())


@pytest.mark.parametrize("version", [1.0, "1"])
def test_another_program_may_respell_the_format(version):
    assert Snapshot.from_json(edited(format=version).encode()).settings["contrast"] == -7


def test_gamma_is_written_as_256_plain_rows():
    assert to_csv(CURVES).startswith("0,3,0\n4,7,2\n")
    assert to_csv(CURVES) == table()


@SAVED_AGAIN
@pytest.mark.parametrize(
    "text",
    [
        table(),
        table("{0};{1};{2}", "Red;Green;Blue\n;;\n"),
        table("{0}\t{1}\t{2}\t", "Night, 2.4 gamma\n"),
        table("{0} {1}  {2}"),
        table('"{0}", "{1}", "{2}"', "sep=,\nMy curve,2026,\n"),
        table("{0},0;{1},00;{2}"),
        table('"{0}","{1:,}",{2}.0', "# measured\n"),
        table("{3},{2},{0},{1}", "point,b,r,g\n"),
        table("{0:.18e},{1:.3E},{2}"),
        table(",{0},,{1},{2}"),
    ],
    ids=lambda text: text[:12],
)
@pytest.mark.slow
def test_gamma_files_read_the_same(text, save):
    assert from_csv(save(text), SHAPE) == CURVES


def test_a_title_in_a_legacy_code_page_does_no_harm():
    assert from_csv(table(top="Rot,Grün,Blau\n").encode("cp1252"), SHAPE) == CURVES


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        (table() + "1,2,3\n", "but has 257,"),
        (table().replace("4,7,2\n", "", 1), "but has 255,"),
        (table().replace("4,7,2", "4,7", 1), "Line 2 .* column"),
        (table(top="red,green,green\n"), "Line 1 .* column"),
        (table().replace("4,7,2", "4,1024,2", 1), "Line 2 .*1024.* 0 to 1023"),
        (table().replace("4,7,2", "4,0.5,2", 1), "Line 2 .*0.5"),
        (table().replace("4,7,2", "4,1.000,2", 1), "Line 2 .*1.000"),
        (table().replace("4,7,2", "4,,2", 1), "Line 2"),
        (table().replace("4,7,2", "#REF!,7,2", 1), "Line 2 .*#REF!"),
        (table(top="red,green,blue\n").replace("4,7,2", "4,7,5,2", 1), "Line 3 .* column"),
    ],
    ids=lambda each: each[:20],
)
def test_a_damaged_gamma_file_names_the_cause(text, words):
    with pytest.raises(UsageError, match=words):
        from_csv(text.encode(), SHAPE)


@given(st.binary() | st.text('0,;"\n\t\0 {}[]:r').map(str.encode))
def test_junk_is_refused_with_a_message(data):
    for parse in (Snapshot.from_json, lambda data: from_csv(data, SHAPE)):
        with pytest.raises(UsageError):
            parse(data)
