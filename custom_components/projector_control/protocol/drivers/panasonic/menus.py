"""What the command lists since the PT-DZ21K have in common, and the parts to build theirs from."""

from collections.abc import Mapping
from dataclasses import replace

from ...settings import WHEN_ON, Backup, Choice, Key, Level, Pace, Risk, Trigger, Unit
from .codes import Basic, Code, digits
from .rows import (
    choice,
    flag,
    level,
    listing,
    memories,
    only,
    plain,
    reading,
    runtime,
    sub,
    sub_text,
    temperature,
    unpadded,
    word,
)
from .settings import (
    BY_AUTO_SETUP,
    BY_PICTURE,
    BY_SIGNAL,
    BY_SIZE,
    LANGUAGES,
    LENS_STEPS,
    PASSING,
    PICTURE_MODES,
    SOURCES,
    Rows,
    Traits,
    offering,
    shared,
)

RARELY: Traits = {"pace": Pace.RARELY}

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
MODES = {
    **PICTURE_MODES, "dicom_sim": "DIC", "user": "USR", "bt_709": "709", "blackboard": "BBD",
    "whiteboard": "WBD",
}
GAMMAS = {
    **{f"{tenths // 10}_{tenths % 10}": f"{tenths / 10}" for tenths in (10, 18, *range(20, 29))},
    "user_1": "US1", "user_2": "US2", "dicom": "DIC", "default": "DEF",
}
KELVINS = {f"{kelvin}k": str(kelvin) for kelvin in range(3200, 9301, 100)}
TEN_LANGUAGES = {**LANGUAGES, "portuguese": "POR"}
ALL_LANGUAGES = {
    **TEN_LANGUAGES, "swedish": "SVE", "norwegian": "NOR", "danish": "DAN", "polish": "POL",
    "czech": "CES", "hungarian": "MAG", "thai": "THA", "dutch": "NLD", "finnish": "FIN",
    "romanian": "RUM", "turkish": "TUR", "arabic": "ARA", "kazakh": "KAZ", "vietnamese": "VIE",
}
ASPECTS = listing("auto 4_3 16_9 native=5 hv_fit h_fit=9 v_fit")
FADES = {
    f"{seconds:g}_second{'' if seconds == 1 else 's'}".replace(".", "_"): f"{seconds:.1f}"
    for seconds in (0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 7, 10)
}
INSTALLATIONS = "front_desk rear_desk front_ceiling rear_ceiling"
GEOMETRIES = "off keystone curved pc_1 pc_2 pc_3 corner_correction=10"
HDMI_RANGES = "0_1023 64_940 auto"
COLORS = ("red", "green", "blue", "cyan", "magenta", "yellow")
_KEYS = {
    "back": "OBK", "info": "STS", "input": "IPT", "hdbaset_key": "DLK", "eco_key": "OEC",
    "screen_adjust": "OSA", "lens_focus_key": "OLF", "lens_shift_key": "OLH",
    "lens_zoom_key": "OLZ", "volume_up": "AUU", "volume_down": "AUD", "timer_key": "PTM",
    "digital_zoom_in": "DZU", "digital_zoom_out": "DZD",
}
# fmt: on


def basics(sources: Mapping[str, str], modes: Mapping[str, str]) -> Rows:
    """Build what every model has."""
    return (
        offering("source", sources),
        offering("picture_mode", modes),
        *shared("picture_mute freeze menu enter up down left right default"),
    )


def keys(names: str) -> Rows:
    """Build remote keys that the PT-D5700 lacks."""
    return tuple(Key(key=name, code=Basic(command=_KEYS[name])) for name in names.split())


def on_only(names: str) -> Rows:
    """Return rows of the PT-D5700, for a model that may not take them in standby."""
    return tuple(
        replace(
            row, readable_in=row.readable_in and WHEN_ON, writable_in=row.writable_in and WHEN_ON
        )
        for row in shared(names)
    )


def color_temperature(named: Mapping[str, str]) -> Choice[Code]:
    """Build the choice. Its commands differ in width, and no reply is padded."""
    code = Basic(command="OTE:", query="QTE", reply=r"(\d\d?|\d\d00)")
    return choice("color_temperature", code, named, **BY_PICTURE)


def gamma(names: str) -> Choice[Code]:
    """Build the choice of gamma curve."""
    code = Basic(command="VGA:", query="QGA", reply=r"(\d\.\d|[A-Z]{2}[A-Z0-9])")
    return choice("gamma", code, only(GAMMAS, names), **BY_PICTURE)


def aspect(width: int = 1, *, featured: bool = True) -> Choice[Code]:
    """Build the choice of aspect ratio."""
    row = offering("aspect", ASPECTS)
    return replace(row, code=unpadded("VSE", "QSE", width), featured=featured)


def patterns(options: str) -> Choice[Code]:
    """Build the choice of test pattern."""
    return choice("test_pattern", plain("OTS", "QTS", 2), options, backup=Backup.SKIP)


def language(options: Mapping[str, str]) -> Choice[Code]:
    """Build the choice of menu language."""
    return choice("language", word("OLG", "QLG"), options, **RARELY)


def installation(options: str = INSTALLATIONS) -> Choice[Code]:
    """Build the choice of projection method."""
    return choice("installation", plain("OIL", "QSP"), options, **RARELY)


def startup_source(names: str) -> Choice[Code]:
    """Build the choice of the input to start with."""
    options = {"last_used": "LSU", **only(INPUTS, names)}
    return choice("startup_source", sub_text("SISS1", "[ -~]+"), options, **RARELY)


def fade(key: str, name: str) -> Choice[Code]:
    """Build the choice of a fading time."""
    return choice(key, sub_text(name, r"\d\d?\.\d"), FADES, **RARELY)


def color_corrections(limit: int) -> Rows:
    """Build the six levels of the user's color correction."""
    changes = frozenset({"source", "signal", "color_correction"})
    return tuple(
        level(f"color_correction_{color}", sub(f"CCRI{number}"), -limit, limit, depends_on=changes)
        for number, color in enumerate(COLORS)
    )


def light_output(key: str, name: str, minimum: int, *, featured: bool = False) -> Level[Code]:
    """Build a laser's output in percent. The wire counts tenths."""
    return level(
        key,
        replace(sub(name), scale=10),
        minimum,
        100,
        unit=Unit.PERCENT,
        depends_on=frozenset({"light_power"}),
        featured=featured,
    )


def laser(powers: str) -> Rows:
    """Build the light modes, hours and air temperatures of a laser model."""
    return (
        choice("light_power", sub("OPEI1"), powers, featured=True),
        # Q$L:1 has four digits, which a laser outlives.
        runtime("lamp_hours", "QVX:LRTS3=00", "LRTS3=00:", featured=True),
        runtime("operating_hours", "QVX:RTMS1", "RTMS1="),
        *AIR_TEMPERATURES,
    )


def lens_steps(motors: int = 4) -> Rows:
    """Build the lens buttons, in the order of shift, focus and zoom."""
    steps = (
        Trigger(
            key=key,
            code=Basic(command=f"VXX:LNSI{step.motor + 2}=+00{step.speed}0{step.direction}"),
        )
        for key, step in LENS_STEPS.items()
        if step.motor < motors
    )
    return (*steps, Trigger(key="lens_home", code=Basic(command="VXX:LNSI1=+00001")))


def lens_memories(count: int) -> Rows:
    """Build the loading, storing and deleting of lens positions. None has a query."""
    load, store, delete = (sub(f"LNMI{number}", readable=False) for number in (1, 2, 3))
    return (
        choice("lens_memory", load, memories(count), featured=True),
        choice("lens_memory_store", store, memories(count), risk=Risk.DESTRUCTIVE),
        choice("lens_memory_delete", delete, memories(count), risk=Risk.DESTRUCTIVE),
    )


# A restore must not move the lens, and the motors take a while to arrive.
_LENS_POSITION: Traits = {
    "backup": Backup.SAVE_ONLY,
    "settle": 30,
    "depends_on": frozenset({*LENS_STEPS, "lens_home", "lens_memory"}),
}

# fmt: off
AIR_TEMPERATURES: Rows = (
    *shared("intake_temperature"),
    temperature("exhaust_temperature", "QTM:1"),
)
OPTICS_TEMPERATURE = temperature("optics_temperature", "QTM:2", featured=False)
AUDIO: Rows = (
    level("volume", plain("AVL", "QAV", 3), 0, 63, **PASSING),
    flag("mute", plain("AMT", "QMT"), **PASSING),
)
LENS_POSITIONS: Rows = (
    level("lens_position_horizontal", sub("LNSI7"), -2480, 2480, **_LENS_POSITION),
    level("lens_position_vertical", sub("LNSI8"), -3200, 3200, **_LENS_POSITION),
    level("lens_position_focus", sub("LNSI9"), 0, 2560, **_LENS_POSITION),
)
LENS_CALIBRATION: Trigger[Code] = Trigger(
    key="lens_calibration", code=Basic(command="VXX:LNSI0=+00001"), risk=Risk.SERVICE
)
DYNAMIC_CONTRAST: Rows = (
    choice("dynamic_contrast", plain("OAI", "QAI"), "off 1 2 3 user", **BY_PICTURE),
    level("dynamic_contrast_auto", Basic(command="OAI:A", query="QAI:A", reply=digits(3), width=3),
          0, 255, **BY_PICTURE),
    level("dynamic_contrast_manual",
          Basic(command="OAI:M", query="QAI:M", reply=digits(3), width=3), 0, 255, **BY_PICTURE),
    choice("dynamic_gamma", Basic(command="OAI:D", query="QAI:D", reply=digits(1)), "off 1 2 3",
           **BY_PICTURE),
)
HDBASET_RANGE = choice("hdbaset_range", sub("DKLI1"), "auto 0_1023 64_940", **RARELY)
HDBASET_STATUS: Rows = (
    replace(reading("hdbaset_link", "QVX:DKSI1", r"DKSI1=\+(\d{5})",
                    options=listing("no_link hdbaset low_power ethernet")), readable_in=WHEN_ON),
)

# In all four lists, with the same values.
EVERY_LIST: Rows = (
    *shared("sharpness auto_setup function_1"),
    *shared("digit_1 digit_2 digit_3 digit_4 digit_5 digit_6"), *keys("info"),
    choice("screen_format", plain("VSF", "QSF"), "16_10 16_9 4_3", **RARELY),
    choice("startup_screen", plain("MLO", "QLO"), "off user_logo default_logo", **RARELY),
    flag("warning_messages", sub("WMDI0"), **RARELY),
    # Eco standby can leave the network port dead, so it is only read.
    reading("standby_mode", "QVX:STMI0", r"STMI0=\+(\d{5})", options={"normal": 0, "eco": 3},
            **RARELY),
)
# In the lists of the PT-DZ21K2, PT-RZ570 and PT-RZ120.
DLP: Rows = (
    *EVERY_LIST,
    *shared("contrast brightness color tint gain_red gain_green gain_blue noise_reduction"),
    *shared("position_horizontal position_vertical zoom_horizontal zoom_vertical clock_phase"),
    *shared("raster_position_horizontal raster_position_vertical"),
    *shared("system_selector_key aspect_key digit_0 digit_7 digit_8 digit_9"),
    *on_only("on_screen_display clock clock_sync"),
    *(
        level(f"offset_{color}", plain(f"VO{letter}", f"QO{letter}", 3, offset=128), -127, 127,
              **BY_PICTURE)
        for color, letter in zip(COLORS, "RGB", strict=False)
    ),
    # With a 480p signal on an RGB input, 0 is VGA60.
    choice("system_selector", plain("ORF", "QRF"), "rgb ypbpr auto rgb_480p", **BY_SIGNAL),
    aspect(),
    level("zoom_both", plain("OZO", "QZO", 3), 50, 999, **BY_SIGNAL),
    flag("zoom_interlocked", plain("OZS", "QZS"), **BY_SIGNAL),
    choice("zoom_mode", plain("OZT", "QZT"), "internal full", **BY_SIGNAL),
    choice("geometry", sub("GMMI0"), GEOMETRIES, **RARELY),
    choice("cinema_reality", plain("OPD", "QPD"), "auto off fixed", **BY_SIGNAL),
    level("blanking_top", plain("DBU", "QLU", 3), 0, 599, **BY_SIZE),
    level("blanking_bottom", plain("DBB", "QLB", 3), 0, 599, **BY_SIZE),
    level("blanking_left", plain("DBL", "QLL", 3), 0, 959, **BY_SIZE),
    level("blanking_right", plain("DBR", "QLR", 3), 0, 959, **BY_SIZE),
    level("total_dots", plain("VTD", "QTD", 4), 330, 4095, **BY_AUTO_SETUP),
    level("display_dots", plain("VDD", "QDD", 4), 300, 4065, **BY_AUTO_SETUP),
    level("total_lines", plain("VTL", "QTL", 4), 155, 2047, **BY_AUTO_SETUP),
    level("display_lines", plain("VDL", "QDL", 4), 150, 2037, **BY_AUTO_SETUP),
    level("clamp_position", plain("VLT", "QLT", 3), 1, 255, **BY_SIGNAL),
    choice("edge_blending_mode", sub("EDBI0"), "off on user", **RARELY),
    choice("frame_response", sub("FDYI0"), "normal fast", **BY_SIGNAL),
    choice("color_matching", sub("CMAI0"), "off 3_colors 7_colors measured=4", **RARELY),
    flag("auto_signal", sub("AASI0"), **RARELY),
    choice("auto_setup_mode", plain("OAM", "QAM"), "user default wide", **RARELY),
    flag("auto_setup_position", sub("APAI0"), **RARELY),
    flag("auto_setup_signal_level", sub("ASLI0"), **RARELY),
    choice("dvi_signal_level", sub("DVII0"), "0_255 16_235 auto", **RARELY),
    flag("source_display", plain("OID", "QDI"), **RARELY),
    choice("menu_position", plain("ODP", "QDP"),
           "top_left=1 left bottom_left top center bottom top_right right bottom_right", **RARELY),
    flag("menu_memory", sub("OMYI0"), **RARELY),
    choice("menu_color", plain("MOD", "QOD"), "yellow blue white green peach brown", **RARELY),
    level("screen_position_vertical", sub("VSPI0"), -60, 60, **RARELY),
    level("screen_position_horizontal", sub("HSPI0"), -160, 160, **RARELY),
    fade("shutter_fade_in", "SEFS1"),
    fade("shutter_fade_out", "SEFS2"),
    choice("shutter_at_startup", sub("SEFI3"), "open closed", **RARELY),
    choice("background_color", plain("OBC", "QBC"), "blue black user_logo default_logo", **RARELY),
    choice("waveform_channel", plain("OWM", "QWM"), "off luminance=5 red green blue",
           backup=Backup.SKIP),
    *(
        flag(f"cut_off_{color}", sub(f"CUTI{number}"), backup=Backup.SKIP)
        for number, color in enumerate(COLORS[:3], 1)
    ),
    flag("schedule", sub("SCHI0"), **RARELY),
    choice("no_signal_shut_off", plain("OAF", "QAF", 2),
           {"off": 0, **{f"{minutes}_minutes": minutes for minutes in range(10, 91, 10)}},
           **RARELY),
    language(TEN_LANGUAGES),
    installation(),
    OPTICS_TEMPERATURE,
)
HDMI_RANGE = choice("hdmi_range", sub("HSLI0"), HDMI_RANGES, **RARELY)
CLOSED_CAPTIONS = choice(
    "closed_captions", plain("OCC", "QCC"), "off cc_1 cc_2 cc_3 cc_4", **RARELY
)
INITIAL_STARTUP = choice("initial_startup", plain("OPY", "QPY"), "standby on last_used", **RARELY)
ECO_MANAGEMENT: Rows = (
    flag("auto_power_save", sub("ECOI0"), **RARELY),
    flag("power_save_ambient_light", sub("ECOI1"), **RARELY),
)
COMPUTER_2_TERMINAL = choice(
    "computer_2_terminal", word("ORI", "QRI"), {"input": "2IN", "output": "2OU"}, **RARELY
)
_AUDIO_INPUTS = "audio_in_1 audio_in_2 audio_in_3"
AUDIO_SOURCES: Rows = (
    flag("audio_in_standby", sub("ASBI0"), **RARELY),
    *(
        choice(f"audio_source_{name}", sub(f"AINI{number}"), f"{_AUDIO_INPUTS} {own}", **RARELY)
        for name, number, own in (
            ("computer_1", 0, ""), ("computer_2", 1, ""), ("video", 4, ""),
            ("hdmi_1", 3, "hdmi_1=3"), ("hdmi_2", 7, "hdmi_2=3"), ("hdbaset", 8, "hdbaset=5"),
        )
    ),
)
# fmt: on
