"""PJLink units: both classes, each way of asking for a password, and unusual light sources."""

from simulator.pjlink.deviations import Deviations
from tests.rig import Profile

PASSWORD = "JBMIAProjectorLink"
OLDER_REACTIONS = ("ERR1", "ERR2", "ERRA", "echo", "close", "silence", "blocked")

CLASS_1_RAW = {"%1POWR ?": "%1POWR=1", "%1AVMT 30": "%1AVMT=OK"}
# On a class 2 unit the driver itself uses only the class 2 forms of these.
CLASS_2_RAW = CLASS_1_RAW | {
    "%1INPT 32": "%1INPT=OK",
    "%1INPT ?": "%1INPT=32",
    "%1INST ?": "%1INST=31 32 11 21 51 41",
}


def profile(pjlink_class, variant="", *, representative=False, **unit_options):
    return Profile(
        model=f"pjlink-class{pjlink_class}",
        variant=variant,
        representative=representative,
        unit_options=unit_options,
        connection={"password": unit_options["password"]} if "password" in unit_options else {},
        raw=CLASS_2_RAW if pjlink_class == 2 else CLASS_1_RAW,
    )


PROFILES = [
    profile(1, representative=True, password=PASSWORD),
    profile(2, representative=True),
    profile(2, "sha256", password=PASSWORD, deviations=Deviations(refuses_md5=True)),
    # The class 1 representative is the one that says ERRA.
    *(
        profile(1, f"older-{reaction.lower()}", password=PASSWORD, inquiry=reaction)
        for reaction in OLDER_REACTIONS
        if reaction != "ERRA"
    ),
    profile(2, "laser", lamps=0, lacks=frozenset({"%2RLMP", "%2FILT", "%2RFIL"})),
    profile(2, "8-lamps", lamps=8),
]
