"""Record what a release stores and offers, for the upgrade tests in tests/upgrade.

Give it a checkout of the release, as from `git worktree add`. The checkout is not changed.
"""

import argparse
import os
from pathlib import Path
import re
import shutil
import subprocess
import sys
import tempfile

UPGRADE_TESTS = Path(__file__).parents[1] / "tests" / "upgrade"
RELEASES = UPGRADE_TESTS / "releases"


def record(checkout: Path, destination: Path) -> bool:
    """Run the recorder in a copy of the checkout, and keep its output only if it is complete."""
    with tempfile.TemporaryDirectory() as folder:
        copy, output = Path(folder, "checkout"), Path(folder, "record")
        ignored = shutil.ignore_patterns(".*", "__pycache__", RELEASES.name)
        shutil.copytree(checkout, copy, ignore=ignored)
        shutil.copytree(
            UPGRADE_TESTS, copy / "tests" / "upgrade", ignore=ignored, dirs_exist_ok=True
        )
        output.mkdir()
        command = [sys.executable, "-m", "pytest", "-q", "--tb=short", "--show-capture=no"]
        environment = os.environ | {"RELEASE_RECORD": str(output)}
        run = subprocess.run(
            [*command, "tests/upgrade/recorder.py"], cwd=copy, env=environment, check=False
        )
        if run.returncode == 0:
            shutil.copytree(output, destination)
        return run.returncode == 0


def main() -> int:
    """Read the command line, and make the record."""
    parser = argparse.ArgumentParser(prog="python -m tools.record_release", description=__doc__)
    parser.add_argument("checkout", type=Path, help="the folder that holds the release")
    parser.add_argument("name", help="its version or commit, which names the record's folder")
    arguments = parser.parse_args()
    if not (arguments.checkout / "custom_components" / "projector_control").is_dir():
        parser.error(f"{arguments.checkout} is not a checkout of this project")
    if not re.fullmatch(r"\w[\w.-]*", arguments.name):
        parser.error("the name may hold only letters, digits, dots, dashes and underscores")
    if (destination := RELEASES / arguments.name).exists():
        parser.error(f"{destination} exists already. Delete it to record that release again")
    return 0 if record(arguments.checkout, destination) else 1


if __name__ == "__main__":
    sys.exit(main())
