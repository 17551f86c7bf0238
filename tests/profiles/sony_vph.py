from tests.rig import Profile

RAW = {"11 05 00": "10 20 01", "13 0C 00": "10 10 00", "17 00 40 54 29 00 00 00": ""}
UNREACHED = dict.fromkeys(
    ("13 43", "13 45"),
    "Picture centre orbiting is not explained, and has no sense to read it back.",
)

PROFILES = [
    Profile(model="sony-g90", representative=True, raw=RAW, unreached=UNREACHED),
    # Device 90 is the same byte as the end code.
    Profile(
        model="sony-g90",
        variant="slow",
        unit_options={"address": "2/90", "baudrate": 9600},
        connection={"address": "2/90", "baudrate": 9600},
        only_routes=("pty",),
        raw=RAW,
        unreached=UNREACHED,
    ),
]
