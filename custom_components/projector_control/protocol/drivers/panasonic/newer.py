"""The tables of newer models: the PT-D5700's rows that they share, and their own."""

from collections.abc import Mapping

from ...settings import Pace, Reading, Risk, Unit
from .codes import Code, LampsLit
from .rows import choice, flag, lamp_indicators, level, memories, plain, reading, sub, temperature
from .settings import PASSING, PICTURE_MODES, SOURCES, Rows, offering, shared

# fmt: off
INPUTS = {
    "hdmi_1": "HD1", "hdmi_2": "HD2", **SOURCES, "sdi_1": "SD1", "sdi_2": "SD2", "hdbaset": "DL1",
    "network": "NWP", "panasonic_application": "PA1", "mirroring": "MC1", "memory_viewer": "MV1",
}
# The inputs of a switcher on the DIGITAL LINK terminal.
LINK_INPUTS = {
    f"hdbaset_{name}": f"DL1:{code}"
    for name, code in {
        "computer_1": "PC1", "computer_2": "PC2", "video": "VID", "s_video": "SVD",
        "hdmi_1": "HD1", "hdmi_2": "HD2",
    }.items()
}
SLOT_1, SLOT_2 = (
    {
        f"slot_{slot}_{name}_{number}": f"AU{slot},{code}{number}"
        for name, code, numbers in (
            ("sdi", "SD", (1, 2, 3, 4)), ("hdmi", "HD", pair), ("dvi", "DV", pair),
            ("displayport", "DP", pair), ("sdi_opt", "OP", (1, 2)),
        )
        for number in numbers
    }
    for slot, pair in ((1, (1, 2)), (2, (3, 4)))
)
ANY_INPUT = {**INPUTS, "hdmi_3": "HD3", "displayport": "DP1", **LINK_INPUTS}
RZ34K_INPUTS = {"hdmi_1": "HD1", "hdbaset": "DL1", **LINK_INPUTS, **SLOT_1}
RQ35K_INPUTS = {"dvi": "DVI", "sdi_1": "SD1", **RZ34K_INPUTS, **SLOT_2}

RQ35K_MODES = {**PICTURE_MODES, "dicom_sim": "DIC", "user": "USR"}
ANY_MODE = {**RQ35K_MODES, "bt_709": "709", "blackboard": "BBD", "whiteboard": "WBD"}
LASER_POWERS = {"normal": 0, "eco": 1}
RQ35K_POWERS = {**LASER_POWERS, "quiet": 21, "user_1": 101, "user_2": 102, "user_3": 103}
# fmt: on


def _basics(sources: Mapping[str, str], modes: Mapping[str, str] = ANY_MODE) -> Rows:
    return (
        offering("source", sources),
        offering("picture_mode", modes),
        *shared("picture_mute freeze menu enter up down left right default"),
    )


def _hours(key: str, query: str, prefix: str = "", *, featured: bool = True) -> Reading[Code]:
    reply = rf"{prefix}(\d{{1,7}})"
    return reading(key, query, reply, unit=Unit.HOURS, pace=Pace.RARELY, featured=featured)


def _laser(powers: Mapping[str, int]) -> Rows:
    return (
        choice("light_power", sub("OPEI1"), powers, featured=True),
        # Q$L:1 has four digits, which a laser outlives.
        _hours("lamp_hours", "QVX:LRTS3=00", "LRTS3=00:"),
        _hours("operating_hours", "QVX:RTMS1", "RTMS1=", featured=False),
        *AIR_TEMPERATURES,
    )


# fmt: off
PICTURE = shared("contrast brightness color tint sharpness auto_setup")
AIR_TEMPERATURES: Rows = (
    *shared("intake_temperature"),
    temperature("exhaust_temperature", "QTM:1"),
)
AUDIO: Rows = (
    level("volume", plain("AVL", "QAV", 3), 0, 63, **PASSING),
    flag("mute", plain("AMT", "QMT"), **PASSING),
)
LENS_MEMORIES: Rows = (
    choice("lens_memory", sub("LNMI1", readable=False), memories(10), featured=True),
    choice("lens_memory_store", sub("LNMI2", readable=False), memories(10), risk=Risk.DESTRUCTIVE),
    choice("lens_memory_delete", sub("LNMI3", readable=False), memories(10), risk=Risk.DESTRUCTIVE),
)

SAFE = _basics(ANY_INPUT)
DZ21K: Rows = (
    *_basics(INPUTS), *PICTURE,
    *shared("lamp_hours lamp_2_hours operating_hours"),
    _hours("lamp_3_hours", "Q$L:3"),
    _hours("lamp_4_hours", "Q$L:4"),
    *lamp_indicators(LampsLit(4, ((), (1, 2, 3, 4), (1, 4), (2, 3)))),
    *shared("intake_temperature lamp_temperature optics_temperature"),
)
RZ570: Rows = (
    *_basics(INPUTS | LINK_INPUTS), *PICTURE, *_laser(LASER_POWERS), *AUDIO,
    temperature("light_temperature", "QTM:11", featured=False),
    temperature("light_2_temperature", "QTM:12", featured=False),
    reading("standby_mode", "QVX:STMI0", r"STMI0=\+(\d{5})", options={"normal": 0, "eco": 3},
            pace=Pace.RARELY),
)
RQ35K, RZ34K = (
    (*_basics(inputs, RQ35K_MODES), *PICTURE, *_laser(RQ35K_POWERS), *LENS_MEMORIES)
    for inputs in (RQ35K_INPUTS, RZ34K_INPUTS)
)
OTHER_RZ: Rows = (*SAFE, *_laser(LASER_POWERS))
OTHER_RQ: Rows = (*_basics(ANY_INPUT | SLOT_1 | SLOT_2), *_laser(LASER_POWERS))
VZ580: Rows = (
    *_basics(INPUTS), *PICTURE, *AUDIO, *AIR_TEMPERATURES,
    choice("light_power", plain("OLP", "QLP"), {"normal": 1, "eco_1": 3, "eco_2": 4},
           featured=True),
    _hours("lamp_hours", "Q$L"),
    _hours("filter_hours", "QFI:0"),
)
# fmt: on
