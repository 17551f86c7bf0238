"""What can do harm needs confirmation, whichever unit describes it."""

from fnmatch import fnmatch

import pytest

from custom_components.projector_control.protocol.drivers.sony_adcp.settings import CATALOG
from custom_components.projector_control.protocol.settings import Risk


@pytest.mark.parametrize(
    ("pattern", "risks"),
    [
        ("network_mgmt", {Risk.LINK}),
        ("remote_start", {Risk.LINK}),
        ("standby_mode", {Risk.LINK}),
        ("hdbt_*", {Risk.LINK}),
        ("setting_lock", {Risk.LINK}),
        ("ir_receiver", {Risk.LINK}),
        ("complete_maintenance", {Risk.DESTRUCTIVE}),
        ("*_reset", {Risk.DESTRUCTIVE}),
        ("pic_pos_save", {Risk.DESTRUCTIVE}),
        ("pic_pos_del", {Risk.DESTRUCTIVE}),
        ("panel_align*", {Risk.SERVICE, Risk.DESTRUCTIVE}),
        # These have no row at all.
        ("ipv4_*", set()),
        ("user_gamma", set()),
        ("activate_licenses", set()),
    ],
)
def test_a_dangerous_command(pattern, risks):
    assert {row.risk for row in CATALOG if fnmatch(row.code.name, pattern)} == risks
