"""The AUDIO menu."""

from typing import Any

from ....settings import PER_SOURCE, Backup, Pace
from .rows import HIGHEST, RARELY, Row, choice, flag, in_order, level

# fmt: off
VOLUMES = {
    "computer_1": 0x6020, "computer_2": 0x6420, "video": 0x6120, "hdmi_1": 0x6320, "hdmi_2": 0x6D20,
    "network": 0x6B20, "usb_a": 0x6620, "usb_b": 0x6C20,
}
# The types for BNC, DVI and VIDEO 2 continue the manual's numbering, which is a judgement.
OTHER_VOLUMES = {
    "hdbaset": 0xD520, "sdi_1": 0xE520, "displayport": 0xF520, "s_video": 0x6220,
    "component": 0x6520, "bnc": 0x6720, "dvi": 0x6920, "video_2": 0x6A20,
}
# On models that have only one.
COMMON_VOLUME = 0x0120
# The lowest maximum known on any model, so that no tap on the slider goes far.
VOLUME: dict[str, Any] = {"span": (0, 20), "limits": (0, HIGHEST)}
JACKS = in_order("off audio_in_1 audio_in_2")


def input_volume(source: str, type_: int) -> Row:
    """Describe the volume of one input."""
    return level(f"volume_{source}", type_, depends_on=frozenset({"volume_all"}), **VOLUME)


ROWS: tuple[Row, ...] = (
    level("volume", VOLUMES["computer_1"], follows_source=True, pace=Pace.OFTEN,
          depends_on=PER_SOURCE | {"volume_all"}, backup=Backup.SKIP, featured=True, **VOLUME),
    *(input_volume(source, type_) for source, type_ in VOLUMES.items()),
    level("volume_standby", 0x6F20, **VOLUME),
    # Restoring it would undo the volumes of the single inputs.
    level("volume_all", 0x5020, backup=Backup.SKIP, **VOLUME),
    level("microphone_volume", 0xA220, **VOLUME),
    flag("mute", 0x0220, pace=Pace.OFTEN, backup=Backup.SKIP, featured=True),
    flag("speaker", 0x1C20, **RARELY),
    choice("audio_source_computer_1", 0x3020, JACKS, **RARELY),
    choice("audio_source_computer_2", 0x3420, JACKS, **RARELY),
    # The manual's scan shows 38 20, but its CRCs are those of 3B 20.
    choice("audio_source_network", 0x3B20, JACKS | {"network": 0x11}, **RARELY),
    choice("audio_source_usb_a", 0x3620, JACKS | {"usb_a": 0x10}, **RARELY),
    choice("audio_source_usb_b", 0x3C20, JACKS | {"usb_b": 0x12}, **RARELY),
    choice("audio_source_hdmi_1", 0x3320, JACKS | {"hdmi_1": 0x20}, **RARELY),
    choice("audio_source_hdmi_2", 0x3D20, JACKS | {"hdmi_2": 0x21}, **RARELY),
    choice("audio_source_video", 0x3120, JACKS, **RARELY),
    choice("audio_source_standby", 0x3F20, JACKS, **RARELY),
    flag("sound_network", 0xA320, **RARELY),
    flag("sound_usb_a", 0xA420, **RARELY),
    flag("sound_usb_b", 0xA520, **RARELY),
)
# fmt: on
