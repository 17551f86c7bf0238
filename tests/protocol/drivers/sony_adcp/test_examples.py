"""The examples in Sony's command list and an owner's logs, as literal bytes."""

import pytest

from custom_components.projector_control.protocol import Connection, PowerState
from custom_components.projector_control.protocol.errors import (
    AuthenticationError,
    PasswordRequiredError,
    Refusal,
    RefusedError,
)
from tests.protocol.drivers.peer import expecting, read, write

from .script import info, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

NONCE = [b"1a2b3c4d\r\n"]
DIGEST = b"283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607\r\n"
POWER = (b"power_status ?\r\n", b'"on"\r\n')
SPAN = info('{"min":-50,"max":50}', "menu_num")


def network(password):
    return Connection(protocol="sony_adcp", host="unused", password=password)


async def test_the_login():
    steps = [(DIGEST, b"OK\r\n"), POWER]
    async with expecting(steps, network("password1234"), greeting=NONCE) as projector:
        assert await projector.driver.read_power() is PowerState.ON
        assert not any(DIGEST[:16] in record.sent for record in projector.driver.trace.records)


async def test_a_unit_without_a_password_is_sent_none():
    async with expecting([POWER], network("password1234"), greeting=[b"NOKEY\r\n"]) as projector:
        assert await projector.driver.read_power() is PowerState.ON


async def test_a_rejected_password_is_offered_once():
    steps = [(DIGEST, b"err_auth\r\n")]
    async with expecting(steps, network("password1234"), greeting=NONCE) as projector:
        for _ in range(2):
            with pytest.raises(AuthenticationError):
                await projector.driver.read_power()


async def test_the_factory_password_is_not_tried_unasked():
    async with expecting([], network(None), greeting=NONCE) as projector:
        with pytest.raises(PasswordRequiredError):
            await projector.driver.read_power()


async def test_the_logged_unit():
    async with scripted() as (projector, _):
        identity, settings = projector.identity, projector.settings
        assert (identity.model, identity.firmware) == ("VPL-VW295ES", "2.000")
        assert (identity.serial_number, identity.mac) == ("1234567", "cc:98:8b:00:00:00")
        assert settings["contrast"].accepted_range == (0, 100)
        assert settings["aspect"].selectable == [
            "1_85_1_zoom", "2_35_1_zoom", "stretch", "vertical_stretch", "normal", "squeeze",
        ]  # fmt: skip
        assert "brightness" not in settings
        assert await projector.read("lamp_hours") == 63
        assert projector.state.values["operating_hours"] == 6222
        assert (await projector.poll()).faults == ()
        assert await read(projector, "signal") is False


@pytest.mark.parametrize(
    ("word", "state"),
    [
        ("standby", "standby"),
        ("startup", "warming"),
        ("on", "on"),
        ("cooling1", "cooling"),
        ("cooling2", "cooling"),
        ("saving_cooling1", "cooling"),
        ("saving_cooling2", "cooling"),
        ("saving_standby", "standby"),
        ("update", "cooling"),
    ],
)
async def test_power_states(word, state):
    steps = [(POWER[0], f'"{word}"\r\n'.encode())]
    async with expecting(steps, network(None), greeting=[b"NOKEY\r\n"]) as projector:
        assert await projector.driver.read_power() == state


async def test_commands():
    examples = [
        ("color_profile_red_x", 20, "col_space_x --r", "20", SPAN),
        ("hue_red", 20, "col_corr_hue --r", "20", SPAN),
        ("blanking_top", 10, "blanking --top", "10", SPAN),
        ("keystone_top_left_vertical", -30, "corner_keystone_v --top_left", "-30", SPAN),
        ("keystone_top_left_horizontal", 30, "corner_keystone_h --top_left", "30", SPAN),
        ("color_matching_brightness_1", 10, "color_matching_brt --lev1", "10", SPAN),
        ("pixel_adjust_horizontal_red", 10, "panel_align_shift_adj_r --h", "10", SPAN),
        ("edge_blending_top_start", 10, "blend_start --top", "10", SPAN),
        ("edge_blending_top", True, "blend_sw --top", '"on"', info('["on","off"]')),
        ("rgb_1_signal_type", "computer", "signal_sel --rgb1", '"computer"', info('["computer"]')),
        ("dvi_range", "full", "dynamic_range --dvi1", '"full"', info('["full"]')),
        ("hdmi_1_cable", "long", "digital_cable --hdmi1", '"long"', info('["long"]')),
        ("menu", None, "key", '"menu"', info('["menu"]', "ir_remote")),
    ]
    lines = [f"{head} {argument}" for _, _, head, argument, _ in examples] + ['power "on"']
    replies = {f"{head} ? --info": described for _, _, head, _, described in examples}
    async with scripted(replies | dict.fromkeys(lines, "ok")) as (projector, heard):
        for key, value, *_ in examples:
            await write(projector, key, value)
        await projector.driver.write_power(True)
    assert heard == [f"{line}\r\n".encode() for line in lines]


@pytest.mark.parametrize(
    ("model", "line"),
    [("VPL-FHZ120L", 'pic_pos_save "custom1"'), ("VPL-XW7000ES", "pic_pos_save --custom1")],
)
async def test_each_range_stores_a_lens_memory_in_its_own_form(model, line):
    replies = {
        "modelname ?": f'"{model}"',
        "pic_pos_sel ? --info": info('["2.35_1","custom1"]'),
        "pic_pos_save ? --info": '{"type":"menu_exec","version":"1.0"}',
        line: "ok",
    }
    async with scripted(replies) as (projector, heard):
        assert projector.settings["lens_memory_store"].selectable == ["memory_1"]
        await write(projector, "lens_memory_store", "memory_1")
    assert heard == [f"{line}\r\n".encode()]


@pytest.mark.parametrize(
    ("replies", "faults"),
    [
        ({"error ?": '["err_power","err_fan"]'}, ("fan_error", "power_supply_error")),
        ({"warning ?": '["warn_temp","warn_signal_sel"]'}, ("temperature_warning",)),
        ({"error ?": '["err_system4","err_new"]'}, ("system_error", "unknown_error")),
        (
            {"filter_status ? --info": '{"type":"sys_stat"}', "filter_status ?": '"clean"'},
            ("filter_warning",),
        ),
    ],
)
async def test_faults(replies, faults):
    async with scripted(replies) as (projector, _):
        assert (await projector.poll()).faults == faults


async def test_a_signal():
    async with scripted({"signal ?": '"3840x2160/60p"'}) as (projector, _):
        readout = await projector.driver.read(projector.settings["signal"])
        assert readout == {"signal": True, "resolution": "3840x2160/60p"}


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        ("err_cmd", Refusal.UNSUPPORTED),
        ("err_option", Refusal.BAD_PARAMETER),
        ("err_val", Refusal.BAD_PARAMETER),
        ("err_inactive", Refusal.NOT_NOW),
        ("err_internal1", Refusal.INTERNAL_ERROR),
        ("err_internal2", Refusal.INTERNAL_ERROR),
        ("err_new", Refusal.UNCLASSIFIED),
    ],
)
async def test_refusals(reply, reason):
    async with scripted({'aspect "stretch"': reply}) as (projector, _):
        with pytest.raises(RefusedError) as refused:
            await write(projector, "aspect", "stretch")
    assert refused.value.reason is reason
