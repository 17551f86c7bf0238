import asyncio

from tests.profiles import having, on_one_route

OPTIONS = {"source_names": {"dvi": "Apple TV"}, "hidden_sources": ["video"]}


@on_one_route(having("source"))
async def test_it_offers_and_sets_what_the_media_player_does(home, profile, route):
    added = await home.add(profile, route)
    select, player = added.state("source"), added.state().attributes
    assert (select.entity_id, select.state) == ("select.cinema_source", player["source"])
    assert select.attributes["options"] == player["source_list"]
    other = next(name for name in player["source_list"] if name != select.state)
    await added.call("source", "select_option", option=other)
    assert added.state("source").state == added.state().attributes["source"] == other


async def test_it_follows_the_users_names_and_shows_a_hidden_source_only_while_on_it(home):
    added = await home.add("panasonic-d5700", options=OPTIONS)
    await added.call("media_player", "select_source", source="video")
    assert added.state("source").state == "video"
    await added.call("source", "select_option", option="Apple TV")
    await asyncio.sleep(10)
    assert await added.act("get_setting", setting="source") == {"value": "dvi"}
    assert added.state("source").state == "Apple TV"
    assert "video" not in added.state("source").attributes["options"]
