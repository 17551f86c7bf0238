"""The name of every option that a document or an owner's unit has shown, by its word."""

from collections.abc import Iterable, Mapping
import re

BAUDRATES = (115200, 9600, 19200, 38400, 57600, 14400, 4800, 2400)

# A word that is not here is its own name, with `_` for each mark in it.
_NAMES: Mapping[str, Mapping[str, str]] = {
    "sour": {
        "hdmi": "hdmi_1", "hdmi2": "hdmi_2", "hdmi3": "hdmi_3", "hdmi4": "hdmi_4",
        "rgb": "computer_1", "rgb2": "computer_2", "rgb3": "computer_3", "ypbr": "component",
        "ypbr2": "component_2", "dvia": "dvi_a", "dvid": "dvi", "vid": "video", "svid": "s_video",
        "usbdisplay": "usb_display", "usbreader": "usb_reader", "dp": "displayport",
        "sdi": "sdi_1", "smartsystem": "smart_system",
    },
    "audiosour": {
        "rgb": "computer_1", "rgb2": "computer_2", "vid": "video", "ypbr": "component",
        "hdmi": "hdmi_1", "hdmi2": "hdmi_2",
    },
    "appmod": {
        "preset": "presentation", "livingroom": "living_room", "cine": "cinema", "std": "standard",
        "user1": "user_1", "user2": "user_2", "user3": "user_3", "isfday": "isf_day",
        "isfnight": "isf_night", "threed": "3d", "brightcine": "bright_cinema",
        "hdr+": "hdr10_plus", "aicine": "ai_cinema", "hdraicine": "hdr_ai_cinema",
        "filmmakerhdr": "hdr_filmmaker", "hibr": "high_bright",
    },
    "asp": {
        "real": "native", "lbox": "letterbox", "anam": "anamorphic", "2.4": "2_4_1",
        "2.35": "2_35_1", "anam2.35": "anamorphic_2_35_1", "anam16:9": "anamorphic_16_9",
    },
    "lampm": {
        "lnor": "normal", "seco": "smart_eco", "seco2": "smart_eco_2", "seco3": "smart_eco_3",
        "dualbr": "dual_brightest", "dualre": "dual_reliable", "singleeco": "single_eco",
    },
    "pp": {"ft": "front_desk", "re": "rear_desk", "rc": "rear_ceiling", "fc": "front_ceiling"},
    "3d": {
        "off": "2d", "tb": "top_and_bottom", "fs": "frame_sequential", "fp": "frame_packing",
        "sbs": "side_by_side", "2d3d": "2d_to_3d",
    },
    "rr": {
        "fr": "front_and_rear", "f": "front", "r": "rear", "t": "top", "tf": "top_and_front",
        "tr": "top_and_rear",
    },
    "menuposition": {
        "cen": "center", "tl": "top_left", "tr": "top_right", "br": "bottom_right",
        "bl": "bottom_left",
    },
    "standbynet": {"on": "normal", "off": "eco"},
    "lensload": {f"m{number}": f"memory_{number}" for number in range(1, 11)},
    "lenssave": {f"m{number}": f"memory_{number}" for number in range(1, 11)},
}  # fmt: skip


def options_of(command: str, words: Iterable[str]) -> dict[str, str]:
    """Return each word under its name. Of two words with one name, the later is kept."""
    names = _NAMES.get(command, {})
    return {names.get(word) or "_".join(re.findall("[a-z0-9]+", word)): word for word in words}
