"""JVC D-ILA models: one of each generation."""

from tests.rig import Profile

LAN = 20554
MOTORS = ("FN", "FF", "ZT", "ZW", "SL", "SR", "SU", "SD")
# The simulated units start these at the top of their range.
TOPPED_OUT = {key: [-1, 0] for key in ("gain_red", "gain_green", "gain_blue", "aperture")}


def show_hdr_when_needed(unit, setting):
    if "hdr" in setting.requires:
        unit.memory["IFHR"] = "1"


def relative(model, route, password=None, **fields):
    login = {"password": password} if password else {}
    return Profile(
        model=model,
        only_routes=[route],
        unit_options=login,
        connection=login,
        prepare=show_hdr_when_needed,
        samples={**TOPPED_OUT, "standby_mode": ["eco"]},
        raw={"?PW": "1", "!": "ACK"},
        **fields,
    )


PROFILES = [
    Profile(
        model="jvc-z1",
        representative=True,
        samples={
            **TOPPED_OUT,
            "remote_code": ["b"],
            "standby_mode": ["eco"],
            "network_port": [10000],
        },
        raw={
            "?PMPM": "03",
            "!PMCN0014": "ACK",
            "!": "ACK",
            "?IFCI": "Not calibrated    ",
            **{f"?IN{motor}": "0" for motor in MOTORS},
        },
        unreached={
            f"?IN1{step}": "The manual ticks this query, but gives a one-shot step no data."
            for step in "NFTWLRUD"
        },
    ),
    relative("jvc-hd950", "pty"),
    relative("jvc-x7", "bridge"),
    relative("jvc-x30", LAN),
    relative("jvc-x75", "pty"),
    relative("jvc-x700", LAN),
    relative("jvc-x550", LAN),
    relative("jvc-x770", LAN),
    relative("jvc-nx9", LAN),
    relative("jvc-nz8", LAN, "abcd1234", representative=True),
    relative("jvc-nz900", LAN, "abcd12345"),
    relative("jvc-nz700", LAN, "abcd123456"),
]
