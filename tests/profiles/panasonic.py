from tests.rig import Profile

# The sizes that let a setting reach both ends of its range.
ROOM = {
    "position_horizontal": {"VTD": "4096"},
    "position_vertical": {"VTL": "2047"},
    "total_dots": {"VDD": "0300"},
    "display_dots": {"VTD": "4096"},
    "total_lines": {"VDL": "0300"},
    "display_lines": {"VTL": "2047"},
}


def prepare(unit, setting):
    for code, value in ROOM.get(setting.key, {}).items():
        unit.store(code, value)


def profile(model, **traits):
    return Profile(
        model=f"panasonic-{model.lower()}",
        prepare=prepare,
        # The position stays below the total lines, of which there are 2047 at most.
        samples={"position_vertical": [0, 2046]},
        raw={"QID": model, "OSH:0": "OSH:0", "B1 7C 03 02 00": "B3 7C 03 02 00"},
        **traits,
    )


def relative(model, route, *, password=None, **traits):
    account = {"username": "admin1", "password": password} if password else {}
    return Profile(
        model=f"panasonic-{model.lower()}",
        only_routes=(route,),
        unit_options={"password": password} if password else {},
        connection=account,
        **{"raw": {"QPW": "001"}, **traits},
    )


def home_cinema(model, route, modes, **traits):
    """The table holds every generation's options, of which a unit takes only its own."""
    sources = ["hdmi_2", "hdmi_3", "component", "s_video", "video", "computer_1", "hdmi_1"]
    samples = {"source": sources, "picture_mode": ["dynamic", *modes.split(), "normal"]}
    return relative(model, route, samples=samples, only_baudrates=(9600,), **traits)


# The table of an unknown model holds every known input.
SOME_SOURCES = ["hdmi_2", "sdi_1", "hdbaset", "rgb_1"]

PROFILES = [
    profile("D5700", representative=True),
    # In a binary frame, ID 3 is the same byte as ETX.
    profile("DW5100", unit_options={"address": "3"}, connection={"address": "3"}),
    profile("D4000", only_routes=("bridge",)),
    relative(
        "RQ35K",
        1024,
        password="correct horse",
        representative=True,
        raw={"QID": "RQ35K", "QVX:POWI1": "POWI1=+00003", "QVX:ERRS1": "ERRS1=" + "N" * 511},
    ),
    relative("DZ21K", 1024, password="panasonic"),
    relative("RZ570", "bridge"),
    relative("VZ580", 1024),
    relative("DW830", "bridge", samples={"source": SOME_SOURCES}),
    home_cinema("AE8000", "pty", "bt_709 d_cinema cinema_1 cinema_2 game", representative=True),
    home_cinema("AE4000", "bridge", "cinema_1 cinema_2 cinema_3 color_1 color_2"),
]
