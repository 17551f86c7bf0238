"""Epson units: one of each family. All but the first run on one route."""

from tests.rig import Profile

PASSWORD = "abcd1234"
RAW = {"PWR?": "PWR=01", "MUTE OFF": ":", "NOSUCH?": "ERR"}
SPEED_QUERY = {"SPEED?": "The rate in use is the one that gets an answer"}
ZOOM_POSITION = {"ZOOM?": "On most models it is the digital zoom, and nothing tells which"}

PROFILES = [
    Profile(
        model="epson-ls12000",
        representative=True,
        unit_options={"password": PASSWORD},
        connection={"password": PASSWORD},
        raw=RAW,
        serial_only=("SPEED",),
        unreached=SPEED_QUERY | ZOOM_POSITION,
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
        unreached=SPEED_QUERY | ZOOM_POSITION,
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
        unreached=SPEED_QUERY,
    ),
]
