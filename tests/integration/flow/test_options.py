import pytest


async def open_options(added):
    flows = added.hass.config_entries.options
    menu = await flows.async_init(added.entry.entry_id)
    return await flows.async_configure(menu["flow_id"], {"next_step_id": "options"})


async def choose(added, **options):
    form = await open_options(added)
    result = await added.hass.config_entries.options.async_configure(form["flow_id"], options)
    await added.hass.async_block_till_done()
    return result


async def test_sources_are_renamed_and_hidden_and_names_never_reach_the_wire(home):
    added = await home.add("panasonic-d5700")
    names = {"dvi": "  Blu-ray;POF {{ 1 }} ", "rgb_2": "Ноутбук", "video": " "}
    await choose(added, source_names=names, hidden_sources=["s_video", "rgb_1"])
    await added.until("media_player", "on")
    assert added.state().attributes["source_list"] == ["Ноутбук", "video", "Blu-ray;POF {{ 1 }}"]

    sent = len(added.unit.history)
    await added.call("media_player", "select_source", source="Blu-ray;POF {{ 1 }}")
    assert added.state().attributes["source"] == "Blu-ray;POF {{ 1 }}"
    frames = [each.frame for _, each in list(added.unit.history)[sent:] if each.kind == "set"]
    assert frames == [b"\x02ADZZ;IIS:DVI\x03"]

    # What was written before the change goes on working.
    for key in ("rgb_2", "s_video"):
        await added.call("media_player", "select_source", source=key)
        assert added.unit.get("source") == key


@pytest.mark.parametrize(
    ("names", "error"),
    [
        ({"hdmi_1": "Apple TV", "hdmi_2": "apple-tv"}, "duplicate_source_name"),
        ({"hdmi_1": "HDMI 2"}, "duplicate_source_name"),
        ({"hdmi_1": "x" * 65}, "invalid_source_name"),
        ({"hdmi_1": "a\x03b"}, "invalid_source_name"),
    ],
)
async def test_a_name_that_would_confuse_is_refused(home, names, error):
    added = await home.add("jvc-z1", plugged_in=False, settle=0)
    assert (await choose(added, source_names=names))["errors"] == {"base": error}
    assert added.entry.options == {}


async def test_a_projector_without_inputs_has_no_source_options(home):
    added = await home.add("jvc-hd2k", settle=0)
    form = await open_options(added)
    assert list(form["data_schema"].schema) == ["polling", "unreachable_as_off"]
