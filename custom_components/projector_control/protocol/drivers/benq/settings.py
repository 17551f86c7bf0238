"""BenQ's commands as one table. `models.py` fits it to a model."""

from typing import Any

from ...settings import (
    NEVER,
    PER_PICTURE,
    PER_SOURCE,
    WHEN_SETTLED,
    Backup,
    Choice,
    Flag,
    Key,
    Level,
    Pace,
    Reading,
    Risk,
    Setting,
    Trigger,
    Unit,
)
from .options import BAUDRATES, options_of
from .wire import Request

type Row = Setting[Request]
type Traits = dict[str, Any]

PICTURE: Traits = {"depends_on": PER_PICTURE}
# A colour temperature may have its own gains and offsets.
WHITE_BALANCE: Traits = {"depends_on": PER_PICTURE | {"color_temperature"}}
RARELY: Traits = {"pace": Pace.RARELY}
PASSING: Traits = {"backup": Backup.SKIP}
CUTS_LINK: Traits = {"risk": Risk.LINK, **RARELY}
HOURS: Traits = {"unit": Unit.HOURS, "readable_in": WHEN_SETTLED, **RARELY}
MEMORIES = " ".join(f"m{number}" for number in range(1, 11))
COLORS = {"r": "red", "g": "green", "b": "blue"}
LEVEL_LIMITS = (-999, 999)


def choice(key: str, command: str, words: str, **traits: Any) -> Row:
    """Return a choice, with the options that a model of no known family is offered."""
    options = options_of(command, words.split())
    return Choice(key=key, code=Request(command), options=options, **traits)


def flag(key: str, command: str, **traits: Any) -> Row:
    """Return a setting that takes `on` and `off`."""
    return Flag(key=key, code=Request(command), **traits)


def level(key: str, command: str, minimum: int, maximum: int, **traits: Any) -> Row:
    """Return a level. BenQ gives no ranges, and stepping is all that every model takes."""
    return Level(key=key, code=Request(command), minimum=minimum, maximum=maximum,
                 range_known=False, limits=LEVEL_LIMITS, **{"stepped": True, **traits})  # fmt: skip


# fmt: off
ROWS: tuple[Row, ...] = (
    choice("source", "sour",
           "hdmi hdmi2 hdmi3 rgb rgb2 rgb3 ypbr ypbr2 dvia dvid dp hdbaset sdi vid svid network "
           "usbdisplay usbreader", settle=5.0, featured=True),
    choice("picture_mode", "appmod",
           "dynamic preset srgb bright vivid livingroom game cine std user1 user2 user3 isfday "
           "isfnight threed", depends_on=PER_SOURCE, settle=3.0, featured=True),
    flag("picture_mute", "blank", featured=True, **PASSING),
    flag("freeze", "freeze", featured=True, **PASSING),
    flag("mute", "mute", featured=True, **PASSING),
    level("volume", "vol", 0, 20, featured=True, **PASSING),
    level("microphone_volume", "micvol", 0, 20),
    choice("audio_source", "audiosour", "off rgb rgb2 vid ypbr hdmi hdmi2"),

    level("contrast", "con", 0, 100, featured=True, **PICTURE),
    level("brightness", "bri", 0, 100, featured=True, **PICTURE),
    level("color", "color", 0, 20, **PICTURE),
    level("tint", "tint", 0, 100, **PICTURE),
    level("sharpness", "sharp", 0, 20, **PICTURE),
    level("flesh_tone", "fleshtone", -5, 5, **PICTURE),
    level("hdr_brightness", "hdrbri", -2, 2, stepped=False, **PICTURE),
    choice("color_temperature", "ct", "warmer warm normal cool cooler native", featured=True,
           **PICTURE),
    *(level(f"gain_{color}", f"{letter}gain", 0, 200, **WHITE_BALANCE)
      for letter, color in COLORS.items()),
    *(level(f"offset_{color}", f"{letter}offset", 0, 511, **WHITE_BALANCE)
      for letter, color in COLORS.items()),
    *(level(f"white_gain_{color}", f"w{letter}gain", 0, 200, stepped=False, **PICTURE)
      for letter, color in COLORS.items()),
    # No source lists a model's own values. Any other is added when the unit reports it.
    choice("gamma", "gamma", "1.8 2.0 2.1 2.2 2.3 2.4 2.6", **PICTURE),
    choice("color_profile", "cgamut", "auto bt.709 bt.2020 dci-p3", **PICTURE),
    flag("brilliant_color", "bc", **PICTURE),
    flag("dynamic_iris", "diris", **PICTURE),
    choice("light_power", "lampm", "lnor eco seco seco2 seco3 dimming custom", featured=True,
           **PICTURE),
    level("light_output", "lampcustom", 0, 100, stepped=False,
          depends_on=PER_PICTURE | {"light_power"}),

    choice("aspect", "asp", "auto real 4:3 16:9 16:10 lbox wide anam anam2.35 anam16:9",
           depends_on=PER_SOURCE, featured=True),
    choice("format_3d", "3d", "off auto tb fs fp sbs 2d3d nvidia", depends_on=PER_SOURCE,
           **PASSING),
    Trigger(key="invert_3d", code=Request("3d", "iv")),
    Trigger(key="invert_3d_off", code=Request("3d", "da")),
    choice("installation", "pp", "ft fc re rc", **RARELY),
    level("keystone_vertical", "vkeystone", -30, 30, **RARELY),
    level("keystone_horizontal", "hkeystone", -30, 30, **RARELY),
    # The vertical keystone of older models.
    level("keystone", "keyst", -30, 30, **RARELY),
    choice("lens_memory", "lensload", MEMORIES, settle=10.0, featured=True, **PASSING),

    choice("menu_position", "menuposition", "center tl tr br bl", **RARELY),
    flag("led_indicator", "led", **RARELY),
    flag("auto_search", "qas", **RARELY),
    flag("direct_power_on", "directpower", **RARELY),
    flag("signal_power_on", "autopower", **RARELY),
    flag("quick_cooling", "qcool", **RARELY),
    flag("instant_on", "ins", **RARELY),
    flag("lamp_saver", "lpsaver", **RARELY),
    flag("microphone_in_standby", "standbymic", **RARELY),
    flag("monitor_out_in_standby", "standbymnt", **RARELY),
    flag("broadcasting", "broadcasting", **RARELY),
    flag("amx_discovery", "amxdd", **RARELY),
    Reading(key="lamp_hours", code=Request("ltim"), featured=True, **HOURS),
    Reading(key="lamp_2_hours", code=Request("ltim2"), featured=True, **HOURS),

    *(Key(key=name, code=Request(name)) for name in ("up", "down", "left", "right", "enter")),
    Key(key="menu", code=Request("menu", "on")),
    Key(key="menu_off", code=Request("menu", "off")),
    Key(key="back", code=Request("back")),
    Key(key="input", code=Request("sourmenu", "on")),
    Key(key="zoom_in", code=Request("zoomi")),
    Key(key="zoom_out", code=Request("zoomo")),
    Key(key="auto", code=Request("auto")),

    choice("baudrate", "baud", " ".join(map(str, sorted(BAUDRATES))), **CUTS_LINK),
    choice("standby_mode", "standbynet", "on off", **CUTS_LINK),
    choice("remote_receiver", "rr", "fr f r t tf tr", **CUTS_LINK),
    flag("login_code", "prjlogincode", **CUTS_LINK),
    # Off where it is needed, the projector overheats.
    flag("high_altitude_mode", "highaltitude", risk=Risk.SERVICE, **PASSING, **RARELY),
    choice("lens_memory_store", "lenssave", MEMORIES, readable_in=NEVER, risk=Risk.DESTRUCTIVE),
    Trigger(key="lens_reset", code=Request("lensreset", "center"), risk=Risk.DESTRUCTIVE),
    Trigger(key="picture_mode_reset", code=Request("rstcurpicsetting"), risk=Risk.DESTRUCTIVE),
    Trigger(key="picture_reset_all", code=Request("rstallpicsetting"), risk=Risk.DESTRUCTIVE),
)
# fmt: on
