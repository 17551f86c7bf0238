"""The input and the mutes, and the Setup, Function and Connection/Power menus."""

from ....settings import Backup, Pace, Risk
from .rows import choice, each_with, flag, level, trigger

HDMI_INPUTS = (1, 2, 3, 4)
RANGES = "auto limited full"

SOURCE = choice(
    "source",
    "input",
    "hdmi1 hdmi2 hdmi3 hdmi4 rgb1 rgb2 network usb_a usb_b option1 web_content",
    {"video": "video1", "s_video": "svideo1", "dvi": "dvi1", "hdbaset": "hdbaset1"},
    featured=True,
    settle=5.0,
)
NETWORK_MANAGEMENT = flag("network_management", "network_mgmt", risk=Risk.LINK)
STANDBY_MODE = choice(
    "standby_mode", "standby_mode", "", {"normal": "standard", "eco": "low"}, risk=Risk.LINK
)

_COMMON_MENUS = [
    choice(
        "language",
        "language",
        "english dutch french italian german spanish portuguese greek turkish polish czech slovak"
        " romanian hungarian russian finnish swedish norwegian japanese korean thai vietnamese"
        " indonesian arabic persian",
        {"chinese_simplified": "chinese_s", "chinese_traditional": "chinese_t"},
    ),
    choice("menu_position", "menu_pos", "bottom_left center"),
    flag("on_screen_display", "status_disp"),
    flag("high_altitude", "high_alt_mode"),
    choice("no_signal_action", "powsave_nosig", "off sleep standby", {"light_off": "lampoff"}),
    *(choice(f"hdmi_{n}_range", f"dynamic_range --hdmi{n}", RANGES) for n in HDMI_INPUTS),
    choice("remote_receiver", "ir_receiver", "front_rear front rear", risk=Risk.LINK),
]
COMMON = [
    SOURCE,
    flag("picture_mute", "blank", featured=True, backup=Backup.SKIP),
    *each_with(_COMMON_MENUS, pace=Pace.RARELY),
]

_HOME_CINEMA_MENUS = [
    *(
        choice(f"hdmi_{n}_signal_format", f"hdmi_signal_format --hdmi{n}", "standard enhanced")
        for n in HDMI_INPUTS
    ),
    choice("settings_lock", "setting_lock", "off level_a level_b", risk=Risk.LINK),
    NETWORK_MANAGEMENT,
    flag("remote_start", "remote_start", risk=Risk.LINK),
    trigger("lamp_hours_reset", "complete_maintenance", "lamp", risk=Risk.DESTRUCTIVE),
]
HOME_CINEMA = each_with(_HOME_CINEMA_MENUS, pace=Pace.RARELY)

_VIA_HDBASET = {"hdbaset": "via_hdbt"}
_DATA_MENUS = [
    level("microphone_volume", "mic_volume"),
    flag("speaker", "speaker"),
    choice("status_display", "status_disp", "on off all_off"),
    choice("altitude_mode", "high_alt_mode", "on off auto"),
    choice("speaker_power", "speaker_setting", "sync_power always_on"),
    flag("smart_auto_setup", "smart_apa"),
    choice("closed_captions", "cc_display", "off cc1 cc2 cc3 cc4 text1 text2 text3 text4"),
    choice("background_color", "background", "blue black image web_content"),
    flag("logo", "startup_image"),
    flag("color_calibration_auto", "calibration_auto"),
    trigger("color_calibration", "calibration_start", risk=Risk.DESTRUCTIVE),
    trigger("color_calibration_undo", "calibration_return", risk=Risk.DESTRUCTIVE),
    trigger("color_calibration_reset", "calibration_reset", risk=Risk.DESTRUCTIVE),
    choice("remote_code", "remote_id", "all 1 2 3 4", risk=Risk.LINK),
    flag("control_key_lock", "controlkey_lock", risk=Risk.LINK),
    choice("hdbaset_port", "hdbt_lan_mode", "lan", {"hdbaset": "hdbt"}, risk=Risk.LINK),
    choice("network_terminal", "hdbt_lan_term", "lan", _VIA_HDBASET, risk=Risk.LINK),
    choice(
        "serial_terminal", "hdbt_232c_term", "", _VIA_HDBASET | {"serial": "232c"}, risk=Risk.LINK
    ),
    choice("rgb_1_signal_type", "signal_sel --rgb1", "auto computer video_gbr component"),
    choice("web_content_source", "web_content", "usb network"),
    choice(
        "video_color_system",
        "color_sys",
        "auto pal secam pal_m pal_n",
        {"ntsc": "ntsc358", "ntsc_4_43": "ntsc443"},
    ),
    choice("still_picture_action", "powsave_statsig", "off dimming"),
    choice("still_picture_time", "powsave_dim_time", "5min 10min 15min 20min demo"),
    STANDBY_MODE,
    choice("quick_startup_period", "instant_on", "off 10min 30min"),
    flag("direct_power_on", "direct_powon"),
    choice("dvi_range", "dynamic_range --dvi1", RANGES),
    choice("hdbaset_range", "dynamic_range --hdbaset1", RANGES),
    choice("option_1_range", "dynamic_range --option1", RANGES),
    choice("hdmi_1_cable", "digital_cable --hdmi1", "normal long"),
    choice("filter_box", "filter_box", "installed not_installed", risk=Risk.SERVICE),
    # Sony says that it runs with the power turned off, so it may end a show.
    trigger("filter_cleaning", "filter_cleaning", risk=Risk.SERVICE),
]
DATA = [
    flag("mute", "muting", featured=True, backup=Backup.SKIP),
    flag("freeze", "freeze", featured=True, backup=Backup.SKIP),
    flag("two_pictures", "multi_screen", backup=Backup.SKIP),
    level("volume", "volume", featured=True, backup=Backup.SKIP),
    *each_with(_DATA_MENUS, pace=Pace.RARELY),
]
