"""Every diagnostics file in this folder is replayed. docs/development.md says how to add one."""

import json
from pathlib import Path
import subprocess
import sys

from homeassistant.components.diagnostics import REDACTED
import pytest

from tools.replay import main, replay

FOLDER = Path(__file__).parent
SAMPLE = FOLDER / "simulator-hitachi-tw2503-port-9715.json"
GET_INPUT = "be ef 03 06 00 cd d2 02 00 00 20 00 00"


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.json")), ids=lambda path: path.stem)
async def test_the_driver_agrees_with_the_file(path):
    file = json.loads(path.read_bytes())

    report = await replay(file)

    assert file["origin"]
    assert report.differences == {}
    assert "power_state" in report.values


def sample(**changes):
    """Return the sample with the newest query for the input changed."""
    file = json.loads(SAMPLE.read_bytes())
    exchanges = reversed(file["data"]["exchanges"])
    newest = next(each for each in exchanges if GET_INPUT in each["steps"][0]["sent"])
    (step,) = newest["steps"]
    if reply := changes.pop("reply", None):
        step["received"] = reply.format(id=step["sent"][-2:])
    newest |= changes
    return file


@pytest.mark.parametrize(
    ("reply", "made"), [("1d 01 00 {id}", "video"), ("1d 77 00 {id}", None), ("ff {id}", None)]
)
async def test_another_reply_is_a_difference(reply, made):
    file = sample(reply=reply)
    assert (await replay(file)).differences["source"] == (file["data"]["values"]["source"], made)


@pytest.mark.parametrize("changes", [{"reply": REDACTED}, {"truncated": True}])
async def test_an_older_reply_does_not_stand_in_for_a_withheld_one(changes):
    report = await replay(sample(**changes))
    assert "source" in report.not_recorded
    assert report.differences == {}


async def test_an_answer_is_preferred_to_a_later_failure():
    assert (await replay(sample(reply="ff {id}", outcome="garbled_reply"))).differences == {}


async def test_a_refusal_is_no_difference():
    report = await replay(sample(reply="1c 00 00 {id}", outcome="refused_not_now"))
    assert report.refused["source"] == "refused_not_now"
    assert report.differences == {}


def test_the_command_runs():
    command = [sys.executable, "-m", "tools.replay", SAMPLE]
    done = subprocess.run(
        command, cwd=FOLDER.parents[1], capture_output=True, text=True, check=True
    )
    assert "  power_state: on\n" in done.stdout
    assert done.stdout.endswith(", 0 different\n")


def test_the_command_fails_on_a_difference(tmp_path, capsys):
    (path := tmp_path / "file.json").write_text(json.dumps(sample(reply="1d 01 00 {id}")))
    assert main([str(path)]) == 1
    assert "the driver makes 'video'" in capsys.readouterr().out


@pytest.mark.parametrize("content", [None, "", "[]", '{"data": {"connection": {}}}'])
def test_the_command_names_a_file_that_it_cannot_use(tmp_path, capsys, content):
    path = tmp_path / "file.json"
    if content is not None:
        path.write_text(content)
    with pytest.raises(SystemExit, match="2"):
        main([str(path)])
    assert str(path) in capsys.readouterr().err
