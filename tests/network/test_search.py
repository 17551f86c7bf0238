"""Each search, as a real broadcast that cannot leave the test's own network."""

import json
from pathlib import Path
import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("model", "found"),
    [
        ("pjlink-class2", {"198.51.100.2": "02:ab:00:00:00:07"}),
        ("pjlink-class1", {}),
        ("epson-ls12000", {"198.51.100.2": "EBC7A1F2"}),
        ("sony-xw7000", {"198.51.100.2": "1234567"}),
    ],
)
def test_a_projector_is_found_by_broadcast(model, found):
    scene = [sys.executable, "-m", "tests.network.broadcast_scene", "controller", model]
    printed = subprocess.check_output(
        ["unshare", "--net", "--map-root-user", *scene], cwd=Path(__file__).parents[2], timeout=90
    )
    assert json.loads(printed) == found
