"""The table against Epson's lists: what is dangerous, and what only the home models have."""

import re

import pytest

from custom_components.projector_control.entity import platform_of
from custom_components.projector_control.protocol import Identity
from custom_components.projector_control.protocol.drivers.epson import models
from custom_components.projector_control.protocol.drivers.epson.driver import EpsonDriver
from custom_components.projector_control.protocol.drivers.epson.settings import table
from custom_components.projector_control.protocol.errors import NotAppliedError
from custom_components.projector_control.protocol.settings import Risk

from .script import scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

DANGEROUS = re.compile(
    r".*INIT.*|USERDATASET|KEY 88|(PUSH|ERASE).*|POPLA|.* (MIN|MAX)"
    r"|(SPEED|WLPWR|HDBASET|XTP|PROJID|RCLT|ONSCREEN|LCDALIGNMENT|LENSCALB|LTCALB|REFRESH|QC)\b.*"
)
AXES = b"10 20 30\r40 50 60\r70 80 90\r100 110 126\r130 140 150\r160 170 253"


def laser(*keys):
    return Identity(facts={"learned": {"present": ["image_processing", "light_output", *keys]}})


def rows_of(identity, on_network=False):
    return {row.key: row for row in table(identity, on_network=on_network)}


@pytest.mark.parametrize("identity", EpsonDriver.known_identities, ids=lambda each: each.model)
def test_a_dangerous_command_needs_confirm_and_is_no_entity_or_key(identity):
    rows = rows_of(identity).values()
    dangerous = [row for row in rows if DANGEROUS.fullmatch(row.code.command)]
    assert dangerous
    assert dangerous == [row for row in rows if row.risk is not Risk.NONE]
    for row in dangerous:
        assert (row.describe()["needs_confirm"], platform_of(row)) == (True, None), row.key
        # With 00, a command that deletes a memory deletes them all.
        assert not row.code.command.startswith("ERASE") or "00" not in row.options.values()


def test_a_home_laser_is_not_offered_a_reset_that_it_lacks():
    assert "reset_all" in rows_of(models.OTHER)
    assert "reset_all" not in rows_of(models.HOME_LASER)


def test_the_brightest_lamp_mode_at_home_is_called_high():
    at_home = rows_of(models.HOME_LAMP)["light_power"]
    assert at_home.options == {"high": "00", "medium": "02", "eco": "01"}
    assert rows_of(models.OTHER)["light_power"].options["normal"] == "00"


def test_a_serial_command_is_not_offered_on_the_network():
    serial, network = rows_of(models.HOME_LASER), rows_of(models.HOME_LASER, on_network=True)
    assert serial.keys() - network.keys() == {"baudrate", "standby_confirmation"}


@pytest.mark.parametrize(
    ("key", "value", "command", "query", "reply"),
    [
        ("keystone_mode", "quick_corner", b"CORRECTMET 02", b"CORRECTMET?", b"CORRECTMET=02"),
        ("menu_color", "white", b"MENUCOLOR 01", b"MENUCOLOR?", b"MENUCOLOR=01"),
        ("inverted_direction_buttons", True, b"KREVERSE 11", b"KREVERSE?", b"KREVERSE=11"),
        ("gamma_point_9", 50, b"GAMMALV 08 126", b"GAMMALV? 08", b"GAMMALV=126"),
        ("brightness_cyan", 50, b"AXESADJ 04 100 110 126", b"AXESADJ?", b"AXESADJ=" + AXES),
        ("panel_alignment_recall", "memory_3", b"POPLA 03", b"", b""),
        ("link_pause", None, b"KEY D3", b"", b""),
    ],
)
async def test_commands_of_the_home_lasers(key, value, command, query, reply):
    replies = {command + b"\r": b":", query + b"\r": reply + b"\r:", b"GAMMA?\r": b"GAMMA=F0\r:"}
    async with scripted(replies, identity=laser(key, "gamma")) as (projector, sent):
        await projector.write(key, value, confirm=True)
    assert [line for line in sent[1:] if b"?" not in line] == [command + b"\r"]


@pytest.mark.parametrize("reply", [AXES, AXES.replace(b"\r", b" ")])
async def test_the_colours_come_on_one_line_or_on_several(reply):
    keys, replies = ("hue_red", "saturation_green"), {b"AXESADJ?\r": b"AXESADJ=%b\r:" % reply}
    async with scripted(replies, identity=laser(*keys)) as (projector, _):
        assert [await projector.read(key) for key in keys] == [4, 20]


@pytest.mark.parametrize("reply", [b"10 20 30", AXES + b" 1", AXES.replace(b"253", b"256")])
async def test_a_colour_is_not_written_unless_its_other_parts_are_known(reply):
    replies = {b"AXESADJ?\r": b"AXESADJ=%b\r:" % reply}
    async with scripted(replies, identity=laser("hue_red")) as (projector, sent):
        with pytest.raises(NotAppliedError):
            await projector.write("hue_red", 50)
    assert [line for line in sent[1:] if b"?" not in line] == []


async def test_a_reply_that_repeats_the_point_is_not_taken_for_its_level():
    replies = {b"GAMMA?\r": b"GAMMA=F0\r:", b"GAMMALV? 08\r": b"GAMMALV=08 126\r:"}
    async with scripted(replies, identity=laser("gamma")) as (projector, sent):
        assert await projector.read("gamma_point_9") is None
    assert b"GAMMALV? 08\r" in sent
