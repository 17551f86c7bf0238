"""The PJLink search, as a real broadcast that cannot leave the test's own network."""

import json
from pathlib import Path
import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("model", "found"),
    [("pjlink-class2", {"198.51.100.2": "02:ab:00:00:00:07"}), ("pjlink-class1", {})],
)
def test_a_class_2_projector_answers_the_broadcast(model, found):
    scene = [sys.executable, "-m", "tests.network.broadcast_scene", "controller", model]
    printed = subprocess.check_output(
        ["unshare", "--net", "--map-root-user", *scene], cwd=Path(__file__).parents[2], timeout=90
    )
    assert json.loads(printed) == found
