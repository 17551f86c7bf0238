"""Hitachi models and their relatives."""

from tests.rig import Profile

# Inputs cannot be listed, so more are offered than a relative has.
LARGE_INPUTS = ["hdbaset", "sdi_1", "displayport", "network", "hdmi_2", "computer_1"]


def profile(model, **traits):
    return Profile(
        model=model,
        raw={"02 00 00 60 00 00": "1D 01 00", "BE EF 03 06 00 83 D2 01 00 02 30 00 00": "06"},
        **traits,
    )


PROFILES = [
    profile("hitachi-tw2503", representative=True),
    profile(
        "hitachi-tw2503",
        variant="password",
        representative=True,
        unit_options={"password": "open sesame"},
        connection={"password": "open sesame"},
        only_routes=(23, 9715),
    ),
    profile(
        "hitachi-tw2503", variant="blank", unit_options={"password": ""}, only_routes=(23, 9715)
    ),
    profile("hitachi-wu8600", only_routes=("bridge", 9715), samples={"source": LARGE_INPUTS}),
    profile("christie-ds", only_routes=(23,), samples={"source": LARGE_INPUTS}),
    profile(
        "hitachi-wu6600", only_routes=(23,), samples={"source": ["dvi", "hdbaset", "computer_1"]}
    ),
    profile(
        "christie-lw650",
        only_routes=("pty", 23),
        samples={
            "source": ["s_video", "component", "bnc", "video_2", "dvi", "computer_1"],
        },
    ),
]
