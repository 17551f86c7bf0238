"""The Information menu."""

from ....settings import NEEDS_SIGNAL, PER_SOURCE, Pace, Unit
from ..codec import Form
from ..models import Z1
from .basic import SOURCES
from .rows import only_on, reading, state

# fmt: off
RESOLUTIONS = {
    "480p": "02", "576p": "03", "720p50": "04", "720p60": "05", "1080i50": "06", "1080i60": "07",
    "1080p24": "08", "1080p50": "09", "1080p60": "0A", "no_signal": "0B", "720p_3d": "0C",
    "1080i_3d": "0D", "1080p_3d": "0E", "out_of_range": "0F", "4096x2160p60": "10",
    "4096x2160p50": "11", "4096x2160p30": "12", "4096x2160p25": "13", "4096x2160p24": "14",
    "3840x2160p60": "15", "3840x2160p50": "16", "3840x2160p30": "17", "3840x2160p25": "18",
    "3840x2160p24": "19", "1080p25": "1C", "1080p30": "1D", "2048x1080p24": "1E",
    "2048x1080p25": "1F", "2048x1080p30": "20", "2048x1080p50": "21", "2048x1080p60": "22",
    "3840x2160p120": "23", "4096x2160p120": "24",
}
COLORIMETRIES = {
    "no_data": "0", "bt_601": "1", "bt_709": "2", "xvycc_601": "3", "xvycc_709": "4",
    "sycc_601": "5", "adobe_ycc_601": "6", "adobe_rgb": "7", "bt_2020_constant_luminance": "8",
    "bt_2020_non_constant_luminance": "9", "other": "A",
}
# fmt: on

FIRMWARE = reading("firmware", "IFSV", Form.VERSION, pace=Pace.ONCE)

_INPUT = [
    state("displayed_source", "IFIN", SOURCES, listed=False),
    state("resolution", "IFIS", RESOLUTIONS, featured=True),
]
_SIGNAL = [
    reading("resolution_horizontal", "IFRH", Form.UNSIGNED, unit=Unit.PIXELS),
    reading("resolution_vertical", "IFRV", Form.UNSIGNED, unit=Unit.PIXELS),
    reading("frequency_horizontal", "IFFH", Form.HUNDREDTHS, unit=Unit.KILOHERTZ),
    reading("frequency_vertical", "IFFV", Form.HUNDREDTHS, unit=Unit.HERTZ),
    state("color_depth", "IFDC", {"8_bit": "0", "10_bit": "1", "12_bit": "2"}),
    state("signal_color_space", "IFXV", {"rgb": "0", "yuv": "1"}),
    state("colorimetry", "IFCM", COLORIMETRIES),
    state("hdr", "IFHR", {"sdr": "0", "hdr": "1", "st_2084": "2", "none": "F"}, featured=True),
]

ROWS = [
    *only_on(Z1, rows=_INPUT, depends_on=PER_SOURCE | {"signal"}),
    *only_on(Z1, rows=_SIGNAL, depends_on=PER_SOURCE | {"resolution"}, requires=NEEDS_SIGNAL),
    reading("lamp_hours", "IFLT", Form.UNSIGNED, unit=Unit.HOURS, pace=Pace.RARELY, featured=True),
    FIRMWARE,
]
