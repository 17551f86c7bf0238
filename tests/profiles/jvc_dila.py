"""JVC D-ILA models."""

from tests.rig import Profile

MOTORS = ("FN", "FF", "ZT", "ZW", "SL", "SR", "SU", "SD")

PROFILES = [
    Profile(
        model="jvc-z1",
        representative=True,
        samples={
            # The simulated unit starts these at the top of their range.
            **{key: [-1, 0] for key in ("gain_red", "gain_green", "gain_blue", "aperture")},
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
    )
]
