"""Gamma files from other programs and from people: read rightly, or refused with the cause."""

import csv
import json

from hypothesis import given, strategies as st
import pytest

from custom_components.projector_control.protocol.backup.gamma_csv import from_csv, to_csv
from custom_components.projector_control.protocol.errors import UsageError

from .test_formats import CURVES, SAVED_AGAIN, SHAPE, table

RED = CURVES["red"]
GREY = dict.fromkeys(CURVES, RED)
BACKWARDS = "{2},{1},{0}"
FALLING = table().replace("8,11,4", "8,6,4", 1)
EIGHT_BIT = table("{3},{3},{3}")


def read(text):
    return from_csv(text.encode(), SHAPE)


def conf(points, **others):
    return json.dumps({"bmax": 100, "cliptable": [1.0] * 256, "table": points} | others, indent=2)


def cases(names, values):
    return pytest.mark.parametrize(names, values, ids=lambda each: each[:30])


@cases(
    "text",
    [
        table(BACKWARDS, "Blue (10 bit),Green (10 bit),Red (10 bit)\n"),
        table(BACKWARDS, "B_out,G_out,R_out\n10 bit,10 bit,10 bit\n"),
        table(BACKWARDS, "gammaBlue,gammaGreen,gammaRed\n"),
        table(BACKWARDS, "Night, dark room, 2.4\nBlau,Grün,Rot\n"),
        table(BACKWARDS, '"Blue\n(10 bit)","Green\n(10 bit)","Red\n(10 bit)"\n'),
        table(BACKWARDS, "# blue,green,red\n"),
        table(BACKWARDS, "Blue;Green;Red\n"),
        table(BACKWARDS, "Blue,Green,Red\n# red and green were measured\n"),
        table("{2} {1} {0}", "Blue (10 bit) Green (10 bit) Red (10 bit)\n"),
        table("{3} {2} {1} {0}", "# index b g r\n"),
        table("{3},{2},{1},{0}", "Blue,Green,Red\n"),
        table("{3},{2},{1},{0}", ",Blue,Green,Red\n"),
        table("{3},{0},{1},{2}"),
        table(top="2026\nRed, green and blue of the night curve\n"),
        table() + ",,\n" * 300_000,
        conf(list(CURVES.values())),
    ],
)
def test_each_colour_gets_its_own_curve(text):
    assert read(text) == CURVES


def test_a_conf_may_hold_values_that_strict_json_lacks():
    assert read(conf(RED, bsoftclip={"hcscale": float("inf")}, bhardclip=None)) == GREY


def test_a_header_in_a_legacy_code_page_is_read():
    assert from_csv(table(BACKWARDS, "Blau,Grün,Rot\n").encode("cp1252"), SHAPE) == CURVES


@SAVED_AGAIN
@cases(
    "text",
    [
        table("{0}"),
        table("{0}", "My night curve, 2.4\nGamma\n"),
        table("{3};{0}", "Point;Value\n"),
        table("{2}\t{0}", "Input\tOutput\n"),
        "".join(f"{number} {point}\n" for number, point in enumerate(RED, 1)),
        conf(RED),
        "// night\n" + conf(RED).replace("1020", "1020,"),
        conf([float(point) for point in RED]),
    ],
)
def test_one_curve_serves_all_three_colours(text, save):
    assert from_csv(save(text), SHAPE) == GREY


@cases(
    ("text", "words"),
    [
        (table(top="Z,Y,X\n"), "Line 1 .*header.*Z,Y,X"),
        (table(top="Z;Y;X\n"), "Line 1 .*header"),
        (table(top="Title\n青,緑,赤\n"), "Line 2 .*header"),
        (table("{0} {1} {2}", "Ch3 Ch2 Ch1\n"), "Line 1 .*header"),
        (table(top="Blue,,\n"), "Line 1 .*header"),
        (table(top="BGR\n"), "Line 1 .*header"),
        (table(top="Blue is above green and red\n"), "Line 1 .*header"),
        (table(top="# blue is up, green is flat, red is flat\n"), "Line 1 .*header"),
        (table("{0},{1},{2},{0}", "# No glare, night\n"), "4 columns"),
        (table().replace("4,7,2", '"4,7,2', 1), "Line 2 "),
        (table("{3},{0},{1},", "Index,Blue,Green,Red\n"), "Line 1 .*header"),
        (table("{3},{0},{1}", "Stimulus,Red,Green,Blue\n"), "Line 1 .*header"),
        (table("{3} {0} {1}", "Index Red Green Blue\n"), "Line 1 .*header"),
        (table("{0},fine", "Gamma,Note\n"), "2 columns"),
        (table("{0}", "Gamma\n").replace("0", "n/a", 1), "but has 255, from line 3 to line 257"),
        ("Red,Green,Blue\n", "no rows of numbers"),
        (table().replace("4,7,2", "4,,2", 1), "Line 2 .*empty cell"),
        (conf(list(map(str, RED))), "without quotes"),
        (table(top="r,g,b\nb,g,r\n"), "Line 2 .*header"),
        (table("{0}", "Red\n"), "Line 1 .*header"),
        (table("{3},{0}", "Index,Blue\n"), "Line 1 .*header"),
        (table("{0},{1}"), "2 columns"),
        (table("{0},{1},{2},{0}"), "4 columns"),
        (FALLING, "green curve falls from 7 to 6 at point 3 "),
        (conf(RED[::-1]), "falls from 1020 to 1016"),
        (EIGHT_BIT, "8-bit.* 255.* 1023"),
        (table("{3}"), "8-bit"),
        (conf(None), "no table"),
        (conf([RED, RED]), "no table"),
        (conf(RED[1:]), "no table"),
        (conf(RED, Table=RED), "table.* repeated"),
        (conf([0, True, *RED[2:]]), "Point 2 .*true"),
        (conf([0, 0.5, *RED[2:]]), "Point 2 .*0.5"),
        (conf([*RED[:-1], 1024]), "Point 256 .*1024"),
        (conf(RED)[:50], "ends too early, at line 5"),
        ('{"table":' + "[" * 100_000, "nested|too early"),
        ("PK\x03\x04 and the rest of a workbook", "workbook.* as CSV"),
        ("{\\rtf1\\ansi 0,0,0}", "workbook.* as CSV"),
    ],
)
def test_a_doubtful_file_is_refused_with_the_cause(text, words):
    with pytest.raises(UsageError, match=words):
        read(text)


@pytest.mark.parametrize(("row", "count"), [("1,2,3\n", 830_000), ("1,", 2_490_000), ("1\n", 9000)])
def test_a_huge_file_is_refused_before_its_rows_are_parsed(row, count, monkeypatch):
    monkeypatch.delattr(csv, "reader")
    with pytest.raises(UsageError, match="far too long"):
        read(row * count)


@pytest.mark.parametrize(("text", "green"), [(FALLING, 6), (EIGHT_BIT, 2)], ids=["falls", "8-bit"])
def test_an_unusual_curve_can_be_asked_for(text, green):
    for mark in ("# unchecked\n", '"# Unchecked",,\n'):
        assert read(mark + text)["green"][2] == green


def test_the_range_is_checked_even_then():
    with pytest.raises(UsageError, match="1024"):
        read("# unchecked\n" + table().replace("4,7,2", "4,1024,2", 1))


@given(st.lists(st.integers(0, 1023), min_size=1, max_size=6))
def test_whatever_a_projector_held_is_read_back(points):
    curves = {color: (points * 259)[start : start + 256] for start, color in enumerate(CURVES)}
    assert read(to_csv(curves)) == curves
