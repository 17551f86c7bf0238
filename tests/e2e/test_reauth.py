"""A password is changed at the projector and replaced in a real Home Assistant process."""

import pytest

from tests.profiles import PROFILES
from tests.rig import serving
from tools.home_assistant import DOMAIN, HomeAssistant, connect
from tools.home_assistant.client import wait_for

pytestmark = pytest.mark.slow


async def test_a_typo_and_then_the_right_password(loopback, tmp_path):
    profile = PROFILES["panasonic-rq35k"]
    unit = profile.make_unit(power="on")
    async with (
        serving([unit], 1024) as (_, where),
        HomeAssistant(tmp_path) as home_assistant,
        connect(home_assistant) as client,
    ):
        entry = await client.add_projector(protocol=unit.protocol, **where, **profile.connection)
        player = await client.entity_id(entry, "media_player")
        await client.wait_for_state(player, "on")

        unit.password = "changed99"
        (form,) = await wait_for(
            "a request for the password",
            lambda: client.command("config_entries/flow/progress"),
            bool,
        )
        form = await client.answer_flow(form, {"username": "admin1", "password": "changed98"})
        assert form["errors"] == {"base": "invalid_auth"}
        # One was the poll that noticed the change.
        assert unit.wrong_passwords == 2

        # Slow enough for the flow to show its progress step.
        unit.reply_time = 1.6
        result = await client.answer_flow(form, {"username": "admin1", "password": "changed99"})
        assert result["reason"] == "reauth_successful"
        await client.wait_for_state(player, "on")
    ours = [record for record in home_assistant.log_records() if DOMAIN in record]
    assert ours
    assert [record for record in ours if "Traceback" in record or "changed9" in record] == []
