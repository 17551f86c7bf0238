"""What each release stored and offered. `python -m tools.record_release` adds a release."""

import gzip
import json
from pathlib import Path

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("releases/*/surface.json"))
assert RELEASES, "the records of the releases are missing"


def read(release, name):
    data = (release / name).read_bytes()
    return json.loads(gzip.decompress(data) if name.endswith(".gz") else data)
