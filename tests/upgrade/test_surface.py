"""Every name that a release offered is still there. Names may be added, and ranges may change."""

from collections import defaultdict
from pathlib import Path
import tomllib

import pytest

from . import surface
from .records import RELEASES, read


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def released(request):
    return read(request.param, "surface.json")


def missing(before, now):
    """Return the names, and the words under each name, that are gone."""
    gone = [name for name in before if name not in now]
    kept = (name for name in before if name in now)
    return gone + [
        f"{name} {word}" for name in kept for word in before[name] if word not in now[name]
    ]


def broken_fields(before, now):
    """Return the fields that are gone, or that a caller could leave out and now must give."""
    gone = [field for field in before if field not in now and f"{field}?" not in now]
    return gone + [field for field in now if not field.endswith("?") and field not in before]


def with_gains(words):
    """Add the words that a row has outgrown, since gaining an ability breaks nothing."""
    reported = [f"~{word[1:]}" for word in words if word.startswith("=")]
    return {*words, *reported, *(["no_confirm"] if any("entity:" in w for w in words) else [])}


# What a release offered wrongly and a later one took away, each with the reason.
CORRECTIONS = {
    f"{path.stem} {loss}": reason
    for path in Path(__file__).parent.glob("corrections/*.toml")
    for loss, reason in tomllib.loads(path.read_text()).items()
}


def test_every_known_model_keeps_its_keys_options_and_remote_commands(released):
    losses = defaultdict(list)
    for protocol, record in released["tables"].items():
        tables = [{} for _ in record["units"]]
        for keys, owners, words in record["rows"]:
            for number in surface.from_ranges(owners):
                tables[number] |= dict.fromkeys(keys.split(), words.split())
        for (route, identity), before in zip(record["units"], tables, strict=True):
            now = surface.table(protocol, route, identity)
            for loss in missing(before, {key: with_gains(words) for key, words in now.items()}):
                losses[f"{protocol} {loss}"].append(identity.get("model"))
    assert {loss: models for loss, models in losses.items() if loss not in CORRECTIONS} == {}
    assert CORRECTIONS.keys() <= losses.keys()


def test_actions_triggers_and_intents_take_the_same_fields(released):
    before, now = released["calls"], surface.calls()
    assert before.keys() - now.keys() == set()
    assert [
        (name, field) for name in before for field in broken_fields(before[name], now[name])
    ] == []


def test_scripts_keep_their_flags(released):
    assert missing(released["scripts"], surface.scripts()) == []


def takes_the_same_calls(before, now):
    if isinstance(before, str) or isinstance(now, str):
        return before == now
    (kind, by_position, by_name), (new_kind, new_by_position, new_by_name) = before, now
    order, new_order = ([word.rstrip("?") for word in w] for w in (by_position, new_by_position))
    return (
        kind == new_kind
        and new_order[: len(order)] == order
        and not broken_fields(by_position + by_name, new_by_position + new_by_name)
    )


def test_the_library_keeps_its_members_and_signatures(released):
    before, now = released["library"], surface.library()
    assert before.keys() - now.keys() == set()
    changed = [name for name in before if not takes_the_same_calls(before[name], now[name])]
    assert {name: (before[name], now[name]) for name in changed} == {}
