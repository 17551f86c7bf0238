"""The Information menu."""

from ....settings import NEEDS_SIGNAL, PER_SOURCE, Pace, Unit
from ..codec import Form
from ..models import (
    FROM_NX,
    FROM_NZ,
    FROM_X30,
    FROM_X550,
    FROM_Z1,
    NX,
    NZ,
    NZ700,
    NZ900,
    SPECIFIED,
    UNKNOWN,
    X30,
    X35,
    X500,
    X550,
    X570,
    Z1,
)
from .basic import SOURCES
from .picture import COLOR_PROFILES
from .rows import only_on, reading, state, states

# fmt: off
RESOLUTIONS = [
    (X30 | X35 | X500, {
        "480i": "0", "576i": "1", "480p": "2", "576p": "3", "720p50": "4", "720p60": "5",
        "1080i50": "6", "1080i60": "7", "1080p24": "8", "1080p50": "9", "1080p60": "A",
        "no_signal": "B", "720p_3d": "C", "1080i_3d": "D", "1080p_3d": "E",
    }),
    (X500, {"4k": "F"}),
    (FROM_X550, {
        "480p": "02", "576p": "03", "720p50": "04", "720p60": "05", "1080p24": "08",
        "1080p50": "09", "1080p60": "0A", "no_signal": "0B", "4096x2160p60": "10",
        "4096x2160p50": "11", "4096x2160p30": "12", "4096x2160p25": "13", "4096x2160p24": "14",
        "3840x2160p60": "15", "3840x2160p50": "16", "3840x2160p30": "17", "3840x2160p25": "18",
        "3840x2160p24": "19",
    }),
    (FROM_X550 - NZ700, {
        "1080i50": "06", "1080i60": "07", "720p_3d": "0C", "1080i_3d": "0D", "1080p_3d": "0E",
    }),
    (X570, {"3840x1080p50": "1A", "3840x1080p60": "1B"}),
    (X570 | FROM_Z1, {"1080p25": "1C", "1080p30": "1D"}),
    (FROM_Z1, {
        "out_of_range": "0F", "2048x1080p24": "1E", "2048x1080p25": "1F", "2048x1080p30": "20",
        "2048x1080p50": "21", "2048x1080p60": "22",
    }),
    (FROM_Z1 - NZ700, {"3840x2160p120": "23", "4096x2160p120": "24"}),
    (FROM_NX, {
        "640x480": "25", "800x600": "26", "1920x1200": "2C", "1600x1200": "30", "qxga": "31",
    }),
    (FROM_NX - NZ700, {
        "1024x768": "27", "1280x1024": "28", "1280x768": "29", "1440x900": "2A", "1680x1050": "2B",
        "1280x800": "2D", "1366x768": "2E", "1600x900": "2F", "wqxga": "32",
    }),
    (FROM_NZ, {"wqhd_60": "3D"}),
    (NZ | NZ900, {
        "4096x2160p100": "34", "3840x2160p100": "35", "1080p100": "36", "1080p120": "37",
        "7680x4320p60": "38", "7680x4320p50": "39", "7680x4320p30": "3A", "7680x4320p25": "3B",
        "7680x4320p24": "3C", "wqhd_120": "3E", "7680x4320p48": "3F",
    }),
]
COLORIMETRIES = [
    (FROM_Z1, {
        "no_data": "0", "bt_601": "1", "bt_709": "2", "xvycc_601": "3", "xvycc_709": "4",
        "sycc_601": "5", "adobe_ycc_601": "6", "adobe_rgb": "7", "bt_2020_constant_luminance": "8",
        "bt_2020_non_constant_luminance": "9",
    }),
    (Z1, {"other": "A"}),
    (FROM_NX, {"srgb": "A"}),
    (FROM_NZ, {"dci_p3_d65": "B", "dci_p3_theater": "C"}),
]
COLOR_SPACES = [
    (X500 | X550 | X570 | Z1 | NX, {"rgb": "0", "yuv": "1"}),
    (X500 | X550 | X570, {"xv_color": "2"}),
    (FROM_NZ, {"rgb": "0", "ycbcr_422": "1", "ycbcr_444": "2", "ycbcr_420": "3"}),
]
HDR_KINDS = [
    (FROM_Z1, {"sdr": "0", "hdr": "1", "st_2084": "2", "none": "F"}),
    (FROM_NX, {"hlg": "3"}),
    (FROM_NZ, {"hdr10_plus": "4"}),
]
DETECTED_CONTENT = [
    (NX | NZ | NZ700, {"sdr": "1", "hdr10": "3", "hlg": "4"}),
    (NZ | NZ700, {"hdr10_plus": "2"}),
]
LINK_RATES = {
    "off": "0", "3_gbps_3_lanes": "1", "6_gbps_3_lanes": "3", "6_gbps_4_lanes": "4",
    "8_gbps_4_lanes": "5", "10_gbps_4_lanes": "6",
}
# fmt: on
DETECTED_PROFILES = [
    (models & NX, {name: code for name, code in options.items() if name != "auto"})
    for models, options in COLOR_PROFILES
]

FIRMWARE = reading("firmware", "IFSV", Form.VERSION, pace=Pace.ONCE)
HOURS = reading(
    "lamp_hours", "IFLT", Form.UNSIGNED, unit=Unit.HOURS, pace=Pace.RARELY, featured=True
)

_INPUT = [
    state("displayed_source", "IFIN", SOURCES, listed=False, models=SPECIFIED),
    *states("resolution", "IFIS", RESOLUTIONS, featured=True),
]
_TIMINGS = [
    reading("resolution_horizontal", "IFRH", Form.UNSIGNED, unit=Unit.PIXELS),
    reading("resolution_vertical", "IFRV", Form.UNSIGNED, unit=Unit.PIXELS),
    reading("frequency_horizontal", "IFFH", Form.HUNDREDTHS, unit=Unit.KILOHERTZ),
    reading("frequency_vertical", "IFFV", Form.HUNDREDTHS, unit=Unit.HERTZ),
]
_SIGNAL = [
    *only_on(SPECIFIED, _TIMINGS),
    state("color_depth", "IFDC", {"8_bit": "0", "10_bit": "1", "12_bit": "2"}),
    *states("signal_color_space", "IFXV", COLOR_SPACES),
    *states("colorimetry", "IFCM", COLORIMETRIES),
    *states("hdr", "IFHR", HDR_KINDS, featured=True),
    *states("detected_content_type", "PMAT", DETECTED_CONTENT),
    *states("detected_color_profile", "PMAF", DETECTED_PROFILES),
    reading("max_cll", "IFMC", Form.UNSIGNED, models=NX),
    reading("max_fall", "IFMF", Form.UNSIGNED, models=NX),
    state("link_rate", "IFLR", LINK_RATES, models=FROM_NZ),
]

ROWS = [
    *only_on(FROM_X30, _INPUT, depends_on=PER_SOURCE | {"signal"}),
    *only_on(FROM_X30, _SIGNAL, depends_on=PER_SOURCE | {"resolution"}, requires=NEEDS_SIGNAL),
    *only_on(FROM_X30 | UNKNOWN, [HOURS, FIRMWARE]),
]
