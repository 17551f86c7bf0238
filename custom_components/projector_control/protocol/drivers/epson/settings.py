"""The table. A unit never names its model, so all that some family lacks is asked about."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...connection import Identity
from ...control.findings import Findings
from ...settings import (
    NEVER,
    PER_SOURCE,
    WHEN_ON,
    WHEN_SETTLED,
    Backup,
    Choice,
    Indicator,
    Pace,
    Reading,
    Risk,
    Trigger,
    Unit,
    to_be_asked,
)
from . import faults, home_laser, keys, picture
from .families import LENS_SIGN, Family
from .rows import Code, Form, Row, along_with, choice, flag, in_menu_units, memory, per_cent
from .sources import source_row

BAUDRATES = {9600: "00", 19200: "01", 38400: "02", 57600: "03"}
LAMPS = Code("LAMP", Form.DECIMAL)
# The manual does not say which way a motor turns, so the names say what the position does.
LENS_MOTORS = {
    "shift_horizontal": ("HLENS", LENS_SIGN),
    "shift_vertical": ("LENS", "lens_position_vertical"),
    "focus": ("FOCUS", "lens_position_focus"),
    # Without a focus motor, this command is a digital zoom.
    "zoom": ("ZOOM", "lens_position_focus"),
}


def _hours(key: str, code: Code, *, featured: bool = True) -> Row:
    states = WHEN_SETTLED if code == LAMPS else WHEN_ON
    return Reading(
        key=key, code=code, unit=Unit.HOURS, readable_in=states, pace=Pace.RARELY, featured=featured
    )


def _passing(key: str, command: str) -> Row:
    return flag(
        key,
        command,
        Form.ON_OFF,
        pace=Pace.OFTEN,
        backup=Backup.SKIP,
        featured=True,
        depends_on=PER_SOURCE,
    )


def _lens_position(key: str, command: str) -> Row:
    steps = {f"lens_{motor}_{way}" for motor in LENS_MOTORS for way in ("increase", "decrease")}
    moved_by = frozenset({"lens_memory", *steps})
    return Reading(key=key, code=Code(command, Form.DECIMAL), depends_on=moved_by)


SIGNAL = Indicator(
    key="signal", code=Code("SIGNAL"), pace=Pace.OFTEN, depends_on=PER_SOURCE, featured=True
)
ON_EVERY_MODEL: tuple[Row, ...] = (
    _passing("picture_mute", "MUTE"),
    _hours("lamp_hours", LAMPS),
    flag("flip_horizontal", "HREVERSE", Form.ON_OFF, settle=5.0),
    flag("flip_vertical", "VREVERSE", Form.ON_OFF, settle=5.0),
)
RESET_ALL = Trigger(key="reset_all", code=Code("INITALL"), risk=Risk.DESTRUCTIVE)
ON_SOME_MODELS: tuple[Row, ...] = (
    *faults.ROWS,
    _passing("freeze", "FREEZE"),
    in_menu_units("volume", "VOL", 0, 20, pace=Pace.OFTEN, featured=True, depends_on=PER_SOURCE),
    _hours("lamp_2_hours", LAMPS),
    _hours("operating_hours", Code("ONTIME", Form.DECIMAL), featured=False),
    _lens_position(LENS_SIGN, "HLENS"),
    _lens_position("lens_position_vertical", "LENS"),
    _lens_position("lens_position_focus", "FOCUS"),
    in_menu_units("keystone_vertical", "VKEYSTONE", -30, 30),
    in_menu_units("keystone_horizontal", "HKEYSTONE", -30, 30),
    flag("auto_keystone", "AUTOKEYSTONE", Form.ON_OFF),
    flag("auto_search", "AUTOSEARCH"),
    flag("home_screen_at_startup", "AUTOHOME"),
    flag("illumination", "ILLUM"),
    per_cent("microphone_volume", "MICLEVEL", 6, depends_on=frozenset()),
    choice("blank_screen", "MSEL", {"00": "black", "01": "blue", "02": "user_logo"}),
    choice("closed_captions", "CCAP", {"00": "off", "11": "cc_1", "12": "cc_2"}),
    choice(
        "menu_rotation", "OSDROTATE", {"00": "off", "01": "clockwise", "02": "counterclockwise"}
    ),
    choice(
        "input_resolution",
        "RESOL",
        {"00": "auto", "F0": "wide", "F1": "normal"},
        depends_on=PER_SOURCE,
    ),
)
# Home cinema models, and business models with a motorised lens.
MEMORIES: tuple[Row, ...] = (
    memory("lens_memory", "POPLP", featured=True),
    memory("lens_memory_store", "PUSHLP", risk=Risk.DESTRUCTIVE),
    memory("lens_memory_delete", "ERASELP", risk=Risk.DESTRUCTIVE),
    memory("video_memory", "POPMEM 02", featured=True),
    memory("video_memory_store", "PUSHMEM 02", risk=Risk.DESTRUCTIVE),
    memory("video_memory_delete", "ERASEMEM 02", risk=Risk.DESTRUCTIVE),
    keys.DEFAULT_KEY,
)
BAUDRATE = Choice(
    key="baudrate",
    code=Code("SPEED"),
    options={str(rate): code for rate, code in BAUDRATES.items()},
    readable_in=NEVER,
    risk=Risk.LINK,
)


def table(identity: Identity, *, on_network: bool) -> list[Row]:
    """Return the rows that a unit has or may have."""
    seen = identity.facts.get("seen", {})
    return [_with_seen_codes(row, seen) for row in _rows(identity, on_network)]


def option_name(row: Choice[Code], code: str) -> str:
    """Return the name of a code, even of one that no document has."""
    word = {"source": "source", "picture_mode": "mode"}.get(row.key, "option")
    return row.code.names.get(code, f"{word}_{code.lower()}")


def _rows(identity: Identity, on_network: bool) -> Iterator[Row]:
    answered = Findings.of(identity).present
    family = Family.of(answered)
    home = family is not Family.OTHER
    yield source_row(identity.facts.get("sources", {}), home=home)
    yield from picture.on_every_model(family)
    yield from ON_EVERY_MODEL
    yield from to_be_asked([SIGNAL, *picture.on_some_models(family), *ON_SOME_MODELS])
    if family is Family.HOME_LASER:
        yield from home_laser.rows(on_network=on_network)
        yield from to_be_asked([_lens_position("lens_position_zoom", "ZOOM")])
    else:
        # The home lasers have INITALL2 instead, and no document says how its mask is written.
        yield RESET_ALL
    if home or LENS_SIGN in answered:
        yield from MEMORIES
    for motor, (command, position) in LENS_MOTORS.items():
        steps = {f"lens_{motor}_increase": "INC", f"lens_{motor}_decrease": "DEC"}
        rows = (Trigger(key=key, code=Code(f"{command} {word}")) for key, word in steps.items())
        yield from along_with(position, rows)
    yield from keys.keys(family)
    if not on_network:
        yield BAUDRATE


def _with_seen_codes(row: Row, seen: Mapping[str, Sequence[str]]) -> Row:
    """Offer what the unit has been seen on too, since no query lists its options."""
    if not (isinstance(row, Choice) and (codes := seen.get(row.code.command))):
        return row
    return replace(row, options={**row.options, **{option_name(row, code): code for code in codes}})
