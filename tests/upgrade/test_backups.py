"""A backup that a release wrote brings back every value, on a unit where all were changed."""

import pytest

from custom_components.projector_control.protocol.backup import Snapshot
from tests.profiles import PROFILES
from tests.protocol.backup.bench import put_back, saved, scramble
from tests.rig import rig

from .records import RELEASES, read

pytestmark = pytest.mark.usefixtures("fast_clock")

BACKUPS = [
    pytest.param(file, note, id=f"{release.name}-{note['model']}")
    for release in RELEASES
    for note in read(release, "projectors.json").values()
    if "backup" in note
    for file in release.glob(f"config/**/{note['backup']['name']}.json")
]


@pytest.mark.parametrize(("file", "note"), BACKUPS)
@pytest.mark.slow
async def test_it_restores_whole(file, note):
    backup = Snapshot.from_json(file.read_bytes())
    async with rig(PROFILES[note["model"]], note["route"]) as bench:
        await put_back(bench, backup, unit="entry")
        restored = bench.unit.snapshot()
        scrambled = await scramble(bench, backup)
        report = await put_back(bench, backup, unit="entry")
        assert (report.changed.keys(), report.failed) == (scrambled, {})
        assert bench.unit.snapshot() == restored
        assert backup.settings.items() <= (await saved(bench)).settings.items()
        assert bench.unit.violations == []
