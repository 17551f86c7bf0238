"""BenQ models."""

from tests.rig import Profile


def left_to_raw(reason, names):
    return dict.fromkeys(names.split(), reason)


COLOR_MANAGEMENT = "No document gives the values of primcr, which selects the colour"
SERVICE = left_to_raw("For service only", "error fan1? fan2? fan3? tmp1?")
SOME_COLORS = left_to_raw(COLOR_MANAGEMENT, "primcr primcr? hue hue? gain gain?")
ALL_COLORS = SOME_COLORS | left_to_raw(COLOR_MANAGEMENT, "saturation saturation?")
RAW = {"pow=?": "POW=ON", "*blank=off#": "BLANK=OFF"}

PROFILES = [
    Profile(model="benq-w4000i", representative=True, raw=RAW, unreached=SOME_COLORS),
    Profile(
        model="benq-w2700",
        only_routes=("pty",),
        connection={"baudrate": 9600},
        raw=RAW,
        unreached=SERVICE | ALL_COLORS,
    ),
    Profile(
        model="benq-general",
        only_routes=(8000,),
        raw=RAW,
        unreached=SERVICE | ALL_COLORS,
        # Options cannot be listed, so more are offered than a model of no known family has.
        samples={
            "source": ["dvi", "displayport", "s_video", "computer_2"],
            "picture_mode": ["presentation", "standard", "living_room", "user_3"],
        },
    ),
]
