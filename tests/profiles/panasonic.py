import re

from simulator.panasonic.commands import commands_of
from tests.rig import Profile

# The commands of the makers' lists that are left to send_raw: a pattern for each reason.
# A query goes with the setting that it reads, and VXX: and QVX: are left out.
LEFT_TO_SEND_RAW = {
    "Edge blending is set up once, across several projectors, with the maker's software": (
        r"V[GEJ][UBLR]|VGM|VJ[IO]|E[UBLR]WI0|EBII.|EBB[IS].|EATI1|MSKI1"
    ),
    "Geometry grids are set up once, while looking at the screen": (
        r"GMK(S.|I[47])|GM[CF][IS].|KS[HV]I1"
    ),
    "Color matching and uniformity take measured values in several fields": (
        r"VM[RGBW]|C[67]CS.|CM[MT]S.|CATI.|UFMI1|E\$[WR]"
    ),
    "Picture in picture is a layout of many values, most of them without a query": (
        r"OPP|MSI|SIS|[MS]S[LVHZ]|[MS]P[VH]|QSM|QPA|QSS|QPS|SCPI0|PFL|PTP|NSGS2"
    ),
    "EDID timings and the electrical set-up of an input belong to the installation": (
        r"ED[MV]I.|ED[RGDHL]S.|ES[GDHL]S.|STRI.|RYCI1|RGSS1|OSS|ASSI1|BACI.|VSD|OED:SDI-LEVEL"
        r"|S(SL|BT|GM|LK|RS)I.|SYSS1|SISI2"
    ),
    "3D timing and balance belong to the installation": r"D(SY|FT|SN|SM|CM|BA|FD|TS|MG)I.|DDTS1",
    "It keeps several projectors alike or in step": r"B(TM|MG|CM|CL|CS)I.|CHCI1|[CS]SYI1|MPSI1",
    "Home Assistant has its own schedules, timers and clock": r"SPGI.|SCCS.|LRYI.|PTMI.|NTPI0",
    "It can cut the link or lock the owner out": (
        r"RIS|RVS|STMI0|EMUI0|DK[MD]I.|DANI.|ONS|WLSI1|MIRI1|RMP[IS].|CDSI.|LCL:WRP|SPWI1|RSTS1"
    ),
    "Names are typed once, in the projector's menu": r"NCGS.|NCLI.",
    "The signal list and its sub memories are numbered by what the unit has registered": (
        r"OEM|ODM|OCS|OES|ODS|QSB"
    ),
    "It describes the hardware that is fitted": r"LNSI6|MFS|QFI|ODR|DCOI1|[LF]MNS0|LSNS0|SVRS[12]",
    "It is a detail for a service visit": r"ADRI1|PJMI2|VMOI2|C[LR]TS1|DKSI[234]|DL1S1|WMLI0|QAS",
    "The list gives no values for it, or only the two ends": r"OFC|QFC|DYCS2",
    "It sets in one command what other rows set one at a time": r"LNSS[BC]",
}


def left_out(model, *more):
    """Return the reason for each command of a model's list that the driver does not send."""
    table, reasons = commands_of(model), {}
    patterns = LEFT_TO_SEND_RAW | dict(more)
    for code, command in table.items():
        name = re.sub("^(VXX|QVX):", "", command.reads or code)
        for reason, pattern in patterns.items():
            if re.fullmatch(pattern, name) and code not in ALWAYS_READ:
                reasons[code] = reason
    return reasons


ALWAYS_READ = ("QVX:STMI0", "QVX:NCGS8")
SHORT_COUNTER = ("A laser outlives its four digits, so the longer counter is read", r"Q\$L:.")
DZ_EDID = ("The list numbers it from 0, and a real relative answered 3", "OED")
GAIN = ("It is part of keeping several projectors alike", "TGAI0")
BY_MODEL = ("Its range depends on the panel, and no list has this model", "DB[UBLR]|VSPI0")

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


def listed(model, route, *reasons, **traits):
    """A model whose every command is reached or has a reason not to be."""
    unreached = left_out(model, *reasons)
    return relative(model, route, unreached=unreached, **traits)


def unlisted(model, route, *reasons, **traits):
    """The table holds every known input and mode, of which a unit takes only its own."""
    samples = {"source": ["rgb_1", "hdmi_1"], "picture_mode": ["cinema", "standard"]}
    return listed(model, route, *reasons, samples=samples | traits.pop("samples", {}), **traits)


def home_cinema(model, route, modes, **traits):
    """The table holds every generation's options, of which a unit takes only its own."""
    sources = ["hdmi_2", "hdmi_3", "component", "s_video", "video", "computer_1", "hdmi_1"]
    samples = {"source": sources, "picture_mode": ["dynamic", *modes.split(), "normal"]}
    return relative(model, route, samples=samples, only_baudrates=(9600,), **traits)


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
    relative("D10000", "bridge", prepare=prepare, samples={"position_vertical": [0, 2046]}),
    listed("DZ21K", 1024, DZ_EDID),
    listed("DZ21K2", "bridge", DZ_EDID),
    listed("RZ570", "bridge", SHORT_COUNTER, GAIN),
    listed("RZ575", "bridge", SHORT_COUNTER),
    listed("RZ120", "bridge", SHORT_COUNTER),
    # The series shares one table, and only its N models have the other inputs.
    listed("VZ580", 1024, samples={"source": ["hdmi_2", "rgb_2", "video", "hdbaset_s_video"]}),
    unlisted("DZ13K", 1024, password="panasonic"),
    unlisted("DW830", 1024, BY_MODEL),
    unlisted("MZ17K", 1024, SHORT_COUNTER),
    unlisted("VMZ51", "bridge"),
    home_cinema("AE8000", "pty", "bt_709 d_cinema cinema_1 cinema_2 game", representative=True),
    home_cinema("AE4000", "bridge", "cinema_1 cinema_2 cinema_3 color_1 color_2"),
]
