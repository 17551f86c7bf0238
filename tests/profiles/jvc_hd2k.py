from tests.rig import Profile


def prepare(unit, setting):
    if setting.key == "lamp_hours_reset":
        unit.power = "standby"


PROFILES = [
    Profile(
        model="jvc-hd2k",
        representative=True,
        prepare=prepare,
        samples={"unit_id": [7]},
        raw={"?Z03": "@1 0 0001", "!1 U00 0": "@1 0", "!0 U00 0": ""},
    ),
    Profile(
        model="jvc-hd2k",
        variant="id-c",
        unit_options={"address": "C", "baudrate": 9600},
        connection={"address": "C", "baudrate": 9600},
        only_routes=("pty",),
        prepare=prepare,
        samples={"baudrate": ["19200"]},
        raw={"?U1D": "@C 0 C"},
    ),
]
