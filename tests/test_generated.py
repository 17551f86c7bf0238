"""Names, icons and reference pages follow from the tables."""

from collections import defaultdict
import re

from homeassistant.const import Platform

from custom_components.projector_control.entity import platform_of
from custom_components.projector_control.number import WIDEST_SLIDER
from custom_components.projector_control.protocol import DRIVERS, Identity
from custom_components.projector_control.protocol.settings import Fault, Level, Unit
from tools.generate.__main__ import generated_files
from tools.generate.names import icon_of
from tools.generate.tables import all_rows, table_of

ENTITIES = [
    row
    for row in all_rows()
    if platform_of(row.setting) not in (None, Platform.MEDIA_PLAYER, Platform.REMOTE)
]


def test_generated_files_are_current():
    stale = [
        path.name for path, content in generated_files().items() if path.read_text() != content
    ]
    assert stale == [], "run scripts/generate"


def test_every_entity_has_an_icon():
    settings = (row.setting for row in ENTITIES if not isinstance(row.setting, Fault))
    plain = (each for each in settings if getattr(each, "unit", None) is not Unit.CELSIUS)
    assert {each.key for each in plain if not icon_of(each.key)} == set()


def test_what_cannot_be_written_is_no_control():
    controls = (Platform.SELECT, Platform.NUMBER, Platform.SWITCH, Platform.BUTTON)
    settings = (row.setting for row in ENTITIES if platform_of(row.setting) in controls)
    assert {each.key for each in settings if not each.writable} == set()


def test_every_assumed_range_of_an_entity_fits_a_slider():
    levels = [row for row in ENTITIES if isinstance(row.setting, Level)]
    assumed = [(row.protocol, row.setting) for row in levels if not row.setting.range_known]
    assert assumed
    assert {
        (protocol, level.key)
        for protocol, level in assumed
        if level.maximum - level.minimum > WIDEST_SLIDER * level.step
        or (
            level.maximum - level.minimum >= 255
            and level.accepted_range == (level.minimum, level.maximum)
        )
    } == set()


def test_every_protocol_is_in_the_table_of_models_with_its_evidence():
    for driver in DRIVERS.values():
        assert driver.families, driver.protocol
        assert all(family.evidence and family.identities for family in driver.families)


def test_a_key_keeps_its_platform_when_the_model_becomes_known():
    platforms = defaultdict(set)
    for row in ENTITIES:
        platforms[row.protocol, row.setting.key].add(platform_of(row.setting))
    # A JVC's code names its generation once and for all, and these differ between generations.
    varying = {("jvc_dila", key) for key in ("mask", "panel_alignment", "phase_3d")}
    assert {key for key, found in platforms.items() if len(found) > 1} == varying
    unidentified = table_of(DRIVERS["jvc_dila"], Identity())
    assert not {("jvc_dila", row.key) for row in unidentified} & varying


def test_no_key_is_taken_by_an_entity_that_every_projector_has():
    taken = re.compile("media_player|remote|power_state|problem")
    assert [row for row in all_rows() if taken.fullmatch(row.setting.key)] == []
