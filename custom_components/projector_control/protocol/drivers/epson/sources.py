"""Source codes. The first digit is the terminal, and the second is mostly the kind of signal."""

from collections.abc import Mapping
import re

from ...settings import Backup, Choice, Pace
from .rows import Code

COMMAND = "SOURCE"
LIST_COMMAND = "SOURCELIST"
NAMES = {
    "30": "hdmi_1",
    "A0": "hdmi_2",
    "C0": "hdmi_3",
    "10": "computer_1",
    "20": "computer_2",
    "B0": "bnc",
    "41": "video",
    "42": "s_video",
    "45": "video_bnc",
    "51": "usb_display",
    "52": "usb",
    "54": "usb_2",
    "53": "network",
    "55": "whiteboard",
    "56": "mirroring",
    "59": "mirroring_2",
    "58": "spotlight",
    "60": "sdi_1",
    "70": "displayport",
    "80": "hdbaset",
    "D0": "wireless_hd",
}
# For a unit that has no list.
USUAL = "30 A0 10 20 41 42 52 53"
USUAL_AT_HOME = "30 A0 10 20 53"
MOST_SOURCES = 32
LONGEST_LABEL = 40

# Each of these has one code for every kind of signal.
_TERMINAL = re.compile(r"[1236ABCD].|[78][^2]")
_ENTRY = re.compile(r"([0-9A-F]{2}) +(\S+)")


def terminal_of(code: str) -> str:
    """Return the code that selects the same terminal, whatever its signal."""
    if code == "40":
        return "41"
    return f"{code[0]}0" if _TERMINAL.fullmatch(code) else code


def parse_list(value: str) -> dict[str, str]:
    """Return each code and its label, in which ^ stands for a space."""
    return {
        terminal_of(code): "".join(filter(str.isprintable, label)).replace("^", " ")[:LONGEST_LABEL]
        for code, label in _ENTRY.findall(value)[:MOST_SOURCES]
    }


def source_row(listed: Mapping[str, str], *, home: bool) -> Choice[Code]:
    """Return the sources in the unit's own list, or else the usual ones."""
    names = {code: f"source_{code.lower()}" for code in listed} | NAMES
    # The code of the second HDMI terminal is that of DVI on installation models.
    if listed.get("A0", "").upper().startswith("DVI"):
        names["A0"] = "dvi"
    codes = listed or (USUAL_AT_HOME if home else USUAL).split()
    return Choice(
        key="source",
        code=Code(COMMAND, names=names),
        options={names[code]: code for code in codes},
        labels={names[code]: label for code, label in listed.items() if label},
        pace=Pace.LIVE,
        backup=Backup.SKIP,
        featured=True,
        settle=5.0,
    )
