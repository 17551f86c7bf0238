"""A model that a password hides is compared with the common protocol once it is known."""

import pytest

from custom_components.projector_control.protocol import DRIVERS
from tests.integration.flows import answer, credentials, submit
from tests.profiles import PROFILES
from tests.rig import private_host


@pytest.mark.parametrize(("poor", "expected"), [(True, "pjlink"), (False, "panasonic")])
async def test_the_choice_is_made_again_after_the_password(home, monkeypatch, poor, expected):
    driver, whole = DRIVERS["panasonic"], DRIVERS["panasonic"].table
    rich = next(each for each in driver.known_identities if each.model_code == "D5700")

    def table(self):
        is_rich = self.identity == rich or (self.identity.model_code and not poor)
        rows = list(whole(driver(self.connection, rich, self.link, self.observer)))
        return rows if is_rich else [row for row in rows if row.key == "source"]

    monkeypatch.setattr(driver, "table", table)
    own, host = PROFILES["panasonic-rq35k"], private_host()
    await home.serve([own.make_unit()], 1024, host)
    await home.serve([PROFILES["pjlink-class2"].make_unit()], 4352, host)
    result = await answer(home.hass, await submit(home.hass, {"host": host}), credentials(own))
    assert result["data"]["protocol"] == expected
