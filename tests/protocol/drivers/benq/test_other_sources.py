"""What neither of BenQ's two lists spells out, as `benqprojector` and its integration have it."""

from importlib.resources import files
import json

import pytest

from custom_components.projector_control.protocol import Identity, Projector
from tests.protocol.drivers.peer import read, write

from .script import SERIAL, printed, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")

COMMANDS = {"vkeystone", "hkeystone", "keyst", "menuposition", "led", "sourmenu", "gamma"}
MODELS = ["W1100", "W1110", "TH585", "TK800M", "X3000i", "W4000i", "W4100i", "W6000L", "MW519"]


@pytest.mark.parametrize(
    ("model", "file"), [*((model, model.lower()) for model in MODELS), ("MS521P", "ms521pts537")]
)
def test_a_model_has_what_was_found_on_an_owners_unit(model, file):
    found = json.loads((files("benqprojector") / "configs" / f"{file}.json").read_text())
    table = Projector(SERIAL, Identity(model_code=model)).driver.table()
    rows = {row.code.key: row for row in table if row.probe is None}
    assert rows.keys() & COMMANDS == set(found["commands"]) & COMMANDS
    if "menuposition" in rows:
        assert list(rows["menuposition"].options.values()) == found["menu_positions"]


@pytest.mark.parametrize(
    ("model", "key", "value", "command"),
    [
        ("W4000i", "gamma", "2_2", "gamma=2.2"),
        ("W4000i", "menu_position", "center", "menuposition=center"),
        ("W4000i", "menu_position", "bottom_left", "menuposition=bl"),
        ("W2000", "menu_position", "center", "menuposition=cen"),
        ("W2000", "led_indicator", "off", "led=off"),
        ("W4000i", "input", None, "sourmenu=on"),
    ],
)
async def test_a_command(model, key, value, command):
    async with scripted(printed(command, command.upper()), model=model) as projector:
        await write(projector, key, value)


@pytest.mark.parametrize(
    ("model", "key", "command"),
    [
        ("W4000i", "keystone_vertical", "vkeystone"),
        ("W4000i", "keystone_horizontal", "hkeystone"),
        ("MS521P", "keystone", "keyst"),
    ],
)
async def test_keystone_is_read_with_its_sign_and_stepped(model, key, command):
    query = printed(f"{command}=?", f"{command.upper()}=-3")
    step = printed(f"{command}=+", f"{command.upper()}=+")
    async with scripted(query, step, model=model) as projector:
        assert await read(projector, key) == -3
        assert projector.settings[key].stepped
        await projector.driver.step(projector.settings[key], True)


async def test_a_gamma_that_is_in_no_list_can_be_chosen_once_it_has_been_reported():
    steps = printed("gamma=?", "GAMMA=BENQ"), printed("gamma=benq", "GAMMA=BENQ")
    async with scripted(*steps, model="W2700") as projector:
        assert await read(projector, "gamma") == "benq"
        await write(projector, "gamma", "benq")
