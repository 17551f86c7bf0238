"""What is special to Sony's SDCP, seen through Home Assistant."""

import asyncio

from simulator.faults import Effect
from tests.profiles import PROFILES
from tests.rig import until
from tools.replay import replay

from .flows import answer, submit
from .test_diagnostics import debug_log, download, leaks  # noqa: F401

SDCP = 53484


async def test_a_changed_community_is_asked_for_as_the_password(hass, home):
    unit = PROFILES["sony-vw520-community"].make_unit(power="on")
    _, where = await home.serve([unit], SDCP)
    form = await submit(hass, {"host": where["host"]})
    assert form["step_id"] == "password"
    for wrong in ("home", "too long"):
        form = await answer(hass, form, {"password": wrong})
        assert list(form["errors"].values()) == ["invalid_auth"]
    entry = (await answer(hass, form, {"password": "Home"}))["result"]
    assert entry.runtime_data.projector.identity.model == "VPL-VW520"
    assert unit.violations == []


async def test_a_community_that_is_changed_later_is_asked_for(hass, home):
    added = await home.add("sony-vw520", SDCP)
    added.unit.password = "Home"
    await until(hass.config_entries.flow.async_progress, interval=1)
    (form,) = hass.config_entries.flow.async_progress()
    assert (await answer(hass, form, {"password": "Home"}))["reason"] == "reauth_successful"
    await added.until("power_state", "on")


async def test_the_community_is_in_no_log_and_the_diagnostics_still_replay(home, debug_log):  # noqa: F811
    added = await home.add("sony-vw520-community", password="Home")
    for effect in (Effect.NOISE, Effect.REPEAT, Effect.TRICKLE, Effect.LOSE_REPLY):
        added.unit.faults.add(effect, times=2)
    for item in ("8002", "9000"):
        await asyncio.sleep(60)
        await added.act("send_raw", command=f"get {item}")
    data = await download(added)
    # With the byte before it, or "home" would be found in Home Assistant's name.
    secrets = [b"\x0aHome", (1234567).to_bytes(4), "cc:98:8b:00:00:01"]
    assert "****" in debug_log()
    assert leaks(secrets, debug_log()) == leaks(secrets, str(data)) == []
    report = await replay(data)
    assert (report.values["source"], report.differences) == ("hdmi_1", {})
