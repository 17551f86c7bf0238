"""The table of the PT-AE and PT-AT models.

No query tells them apart, so it holds the options of all. Reading back shows which a unit takes.
"""

from dataclasses import replace

from ...settings import Backup, Key, Trigger
from .codes import Basic, Toggle
from .rows import choice, counted, level, memories, plain, sub
from .settings import Rows, offering, shared

# fmt: off
INPUTS = {
    "hdmi_1": "HD1", "hdmi_2": "HD2", "hdmi_3": "HD3", "component": "CP1", "component_2": "CP2",
    "s_video": "SVD", "video": "VID", "computer_1": "RG1",
}
PICTURE_MODES = {
    "normal": "NOR", "dynamic": "DYN", "cinema_1": "CN1", "cinema_2": "CN2", "cinema_3": "CN3",
    "color_1": "CL1", "color_2": "CL2", "bt_709": "709", "d_cinema": "DCN", "game": "GM1",
}
OFF_TIMES = counted(
    "off", "1_hour", "1_5_hours", "2_hours", "2_5_hours", "3_hours", "3_5_hours", "4_hours"
)
KEYS = {
    "back": "OBK", "lens_control": "OLE", "picture_mode_key": "OVM", "memory": "OMM",
    "settings_3d": "O3D",
}
LENS_MEMORY = sub("LMLI0", readable=False)

SETTINGS: Rows = (
    offering("source", INPUTS),
    offering("picture_mode", PICTURE_MODES),
    # Only some of these models take OSH:0 and OSH:1.
    replace(*shared("picture_mute"), code=Toggle("OSH", plain("OSH", "QSH"))),
    *shared("freeze menu enter up down left right default aspect_key function_1"),
    choice("lens_memory", LENS_MEMORY, memories(6), featured=True),
    choice("off_timer", plain("OOT", "QOT"), OFF_TIMES, backup=Backup.SKIP, featured=True),
    level("waveform_monitor", plain("OWM", "QWM"), 0, 8, backup=Backup.SKIP),
    *(
        Trigger(key=f"trigger_{output + 1}_{name}", code=Basic(command=f"VXX:TROI{output}={value}"))
        for output in (0, 1)
        for name, value in (("off", "+00000"), ("on", "+00001"))
    ),
    *(Key(key=key, code=Basic(command=command)) for key, command in KEYS.items()),
)
# fmt: on
