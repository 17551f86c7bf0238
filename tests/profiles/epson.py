"""Epson units: one of each family. All but the first run on one route."""

from tests.rig import Profile

PASSWORD = "abcd1234"
RAW = {"PWR?": "PWR=01", "MUTE OFF": ":", "NOSUCH?": "ERR"}
SPEED_QUERY = {"SPEED?": "The rate in use is the one that gets an answer"}


def because(reason, commands):
    return dict.fromkeys(commands.split(), reason)


SHARED = (
    SPEED_QUERY
    | because("Corners are set by eye, and are left to send_raw", "QC QC? QCV QCMV")
    | because("It has only one answer", "CSEL?")
)
LARGE_MODELS = (
    because("It calibrates the panels, and is left to send_raw", "LCDALIGNMENT LCDALIGNMENT?")
    | because("It serves AMX controllers", "AMX AMXDDDP AMXDDDP?")
    | because("It serves those who manage a fleet", "BARANGE BARANGE? LOGTO LOGTO?")
    | because("SOURCELIST? gives the sources", "SOURCELISTA?")
)
HOME_LASER = because(
    "The source leaves out some of its parameters", "GRAYSCALE BOXPATTERN BOXPATTERN?"
) | because("No document says how its mask is written, and one bit is the network", "INITALL2")
BUSINESS = (
    because("It can cut the link or the remote control", "PROJID PROJID? WLPWR WLPWR?")
    | because("Split screen is left to send_raw", "SPS")
    | because("It arranges the home screen, with codes that differ by family", "HFUNC HFUNC?")
    | because("It is offered on home laser models only", "CORRECTMET?")
)
INSTALLATION = (
    because("On some business models with a focus motor it is the digital zoom", "ZOOM?")
    | because("Here it needs a second parameter, which the driver does not send", "SHARP SHARP?")
    | because("Here it picks a resolution, and is no switch", "4KENHANCE 4KENHANCE?")
    | because(
        "It is offered on home laser models only",
        "CORRECTMET GAMMALV GAMMALV? AXESADJ AXESADJ? STANDBYCONF STANDBYCONF?",
    )
    | because(
        "It is set once by an installer, and is left to send_raw",
        "MULSCR MULSCR? EGBLEND SCFORMAT SCFORMAT? AVOUT AVOUT? POPGC PUSHGC ERASEGC",
    )
    | because(
        "It can cut the link, the remote control or the menu",
        "HDBASET HDBASET? XTP XTP? RCLT RCLT? ONSCREEN ONSCREEN?",
    )
    | because("It starts a calibration or a long routine", "LENSCALB LTCALB REFRESH")
    | because("It needs a password of its own", "INITFACTORY INITUSERDATA USERDATASET")
)

PROFILES = [
    Profile(
        model="epson-ls12000",
        representative=True,
        unit_options={"password": PASSWORD},
        connection={"password": PASSWORD},
        raw=RAW,
        serial_only=("SPEED", "STANDBYCONF", "STANDBYCONF?"),
        unreached=SHARED | LARGE_MODELS | HOME_LASER,
    ),
    Profile(model="epson-tw9400", only_routes=("pty",), raw=RAW, unreached=SPEED_QUERY),
    Profile(
        model="epson-pu2010",
        only_routes=("pty",),
        raw=RAW,
        # It has only some of the options that business models share.
        samples={
            "picture_mode": ["presentation", "dicom_sim", "multi_projection", "cinema"],
            "aspect": ["normal", "full", "zoom", "native", "auto"],
        },
        unreached=SHARED | LARGE_MODELS | BUSINESS | INSTALLATION,
    ),
    Profile(
        model="epson-tw650",
        only_routes=("pty",),
        raw=RAW,
        samples={
            "source": ["hdmi_2", "computer_1", "video", "usb", "network", "hdmi_1"],
            "picture_mode": ["dynamic", "bright_cinema", "game", "cinema"],
            "aspect": ["normal", "full", "zoom", "native", "auto"],
        },
        unreached=SHARED | BUSINESS,
    ),
]
