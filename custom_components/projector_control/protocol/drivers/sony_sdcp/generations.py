"""The groups of models that number their inputs and picture modes alike, and how to tell them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
import re

from ...connection import Identity

# A fact: the generation that the unit's answers have shown, where no model name tells it.
GENERATION = "generation"
# A fact: whether the unit took the power item or said that it lacks it, where that had to be tried.
POWER_ITEM = "power_item"

# Items that some generations have and others lack. Only their queries are used for that.
IRIS = 0x001D
OVERSCAN = 0x0023
LENS_MEMORY = 0x0066
MPEG_NOISE_REDUCTION = 0x006C
HDR = 0x007C
INPUT_LAG_REDUCTION = 0x0099
TELLING_ITEMS = (OVERSCAN, MPEG_NOISE_REDUCTION, LENS_MEMORY, INPUT_LAG_REDUCTION, IRIS, HDR)


@dataclass(frozen=True, kw_only=True)
class Traits:
    """What is known of a unit."""

    sources: Mapping[str, int] = field(default_factory=dict)
    picture_modes: Mapping[str, int] = field(default_factory=dict)
    # Its choices have the values of the VW320 and VW520 manual.
    full_menu: bool = False
    # None where that is found out by trying.
    power_item: bool | None = False
    # Of the rows that differ within a generation. Those in neither set are asked for.
    has: frozenset[str] = frozenset()
    lacks: frozenset[str] = frozenset()
    # Choices whose values differ from that manual's.
    own_options: Mapping[str, Mapping[str, int]] = field(default_factory=dict)


def numbered(names: str, first: int = 0) -> dict[str, int]:
    """Give each of the words the next value."""
    return {name: number for number, name in enumerate(names.split(), first)}


def _without(options: Mapping[str, int], *names: str) -> dict[str, int]:
    return {name: number for name, number in options.items() if name not in names}


_ALL_INPUTS = numbered("video s_video input_a component hdmi_1 hdmi_2")
_LATER_INPUTS = _without(_ALL_INPUTS, "video", "s_video")
_FILM_MODES = numbered(
    "cinema_film_1 cinema_film_2 reference tv photo game bright_cinema bright_tv user"
)
_VW1000_MODES = numbered(
    "cinema_film_1 cinema_film_2 cinema_digital reference tv photo game bright_cinema bright_tv"
)
_VW95_MODES = numbered("dynamic standard cinema_1 cinema_2 cinema_3 game photo user_1 user_2")
_VW85_MODES = numbered("dynamic standard cinema_1 cinema_2 cinema_3 user")
_VW40_MODES = numbered("dynamic standard cinema user_1 user_2 user_3")
# The three tables above agree on no more than this, and no query tells them apart.
_EARLY_MODES = numbered("dynamic standard cinema mode_4 mode_5 mode_6 mode_7 mode_8 mode_9")

UNKNOWN = Traits(power_item=None)
# The last resort for a unit that has shown no more than that it numbers its inputs the old way.
_OLDER = "older"
# These answer alike. Only the power item, which the HW45ES lacks, tells them apart.
_HW45_OR_VW300 = "hw45_or_vw300"
_HW45_COLORS = {
    "color_temperature": numbered("d93 d75 d65") | {"d55": 7, "custom": 8},
    "color_profile": numbered("bt_709 color_space_1 color_space_2 color_space_3"),
    "gamma": {"off": 0, "2_0": 2, "2_2": 4, "2_4": 5} | numbered("gamma_4 gamma_5 gamma_6", 8),
}
_HW_ASPECTS = {"aspect": {"normal": 1, "vertical_stretch": 0x0B, "stretch": 0x0E, "squeeze": 0x0F}}
_VW260 = Traits(
    sources=numbered("hdmi_1 hdmi_2", 2), picture_modes=_FILM_MODES, full_menu=True, power_item=True
)
GENERATIONS = {
    "vw260": _VW260,
    _HW45_OR_VW300: replace(_VW260, power_item=None, lacks=frozenset(_HW45_COLORS)),
    "vw1000": Traits(sources=_LATER_INPUTS, picture_modes=_VW1000_MODES),
    "hw35": Traits(sources=_LATER_INPUTS, picture_modes=_FILM_MODES),
    "vw95": Traits(sources=_LATER_INPUTS, picture_modes=_VW95_MODES),
    "early": Traits(sources=_ALL_INPUTS, picture_modes=_EARLY_MODES),
    _OLDER: Traits(sources=_ALL_INPUTS),
}


def _full_menu(has: str, lacks: str) -> Traits:
    return replace(_VW260, has=frozenset(has.split()), lacks=frozenset(lacks.split()))


_VW40 = Traits(sources=_ALL_INPUTS, picture_modes=_VW40_MODES)
_VW85 = replace(_VW40, picture_modes=_VW85_MODES)
_GROUPS = {
    "VW40 VW50 VW60 VW70 VW80 VW200 HW10 HW15 HW20": _VW40,
    "VW100": replace(_VW40, sources=numbered("video s_video input_a component hdmi dvi")),
    "VW85": _VW85,
    "VW90": replace(_VW85, sources=_without(_ALL_INPUTS, "s_video")),
    "VW95 HW30": GENERATIONS["vw95"],
    "VW1000 VW1100": GENERATIONS["vw1000"],
    "HW35 HW40 HW50 HW55 HW58": GENERATIONS["hw35"],
    "HW45": replace(
        _full_menu("light_power", "dynamic_iris lens_memory"),
        power_item=False,
        own_options=_HW45_COLORS | _HW_ASPECTS,
    ),
    "HW60 HW65 HW68": replace(
        _full_menu("light_power dynamic_iris", "lens_memory"), own_options=_HW_ASPECTS
    ),
    "VW260 VW270 VW285 VW295 VW300 VW315 VW320 VW328 VW350 VW365": _full_menu(
        "light_power", "dynamic_iris lens_memory"
    ),
    "VW385 VW500 VW515 VW520 VW528 VW550 VW570 VW600 VW665 VW675 VW695": _full_menu(
        "light_power dynamic_iris lens_memory", ""
    ),
    "VW760 VW870 VW885 VW995": _full_menu("dynamic_iris lens_memory", "light_power"),
}
_MODELS = {model: traits for models, traits in _GROUPS.items() for model in models.split()}
_HOME_CINEMA_NAME = re.compile(r"(?<![A-Z])(VW|HW|XW)(\d+)")
_FULL_MENU_NUMBERS = range(260, 996)


def _named_traits(model: str | None) -> Traits | None:
    """Return what a model's name tells, or None if the unit's answers have to."""
    if model is None:
        return None
    if not (name := _HOME_CINEMA_NAME.search(model)):
        # Data projectors number their inputs in ways that no source gives.
        return UNKNOWN
    unlisted_relative = name[1] == "VW" and int(name[2]) in _FULL_MENU_NUMBERS
    return _MODELS.get(name[0], _VW260 if unlisted_relative else None)


def needs_asking(identity: Identity) -> bool:
    """Tell whether only the unit's answers can show its generation."""
    return _named_traits(identity.model_code) is None


def traits_of(identity: Identity) -> Traits:
    """Return what is known of a unit, from its name or else from its answers."""
    generation, power_item = identity.facts.get(GENERATION, ""), identity.facts.get(POWER_ITEM)
    shown = GENERATIONS.get(generation, UNKNOWN)
    if generation == _HW45_OR_VW300 and power_item is not None:
        shown = _VW260 if power_item else _MODELS["HW45"]
    traits = _named_traits(identity.model_code) or shown
    return replace(traits, power_item=power_item) if traits.power_item is None else traits


def is_news(generation: str, identity: Identity) -> bool:
    """Tell whether a finding should replace the last, which may rest on more answers."""
    vaguer_than = {_OLDER: ("vw1000", "hw35", "vw95", "early"), _HW45_OR_VW300: ("vw260",)}
    return identity.facts.get(GENERATION) not in vaguer_than.get(generation, ())


def generation_from(present: Mapping[int, bool], source: int | None) -> str | None:
    """Name a generation by its input and its items. Items that are in doubt are left out."""
    overscan, mpeg, lens_memory, input_lag, iris, hdr = map(present.get, TELLING_ITEMS)
    if overscan or source in (0, 1, 4, 5):
        if overscan is False:
            return None
        if mpeg is None or lens_memory is None:
            return _OLDER
        if mpeg:
            return "vw1000" if lens_memory else "hw35"
        return "vw95" if lens_memory else "early"
    if input_lag or (mpeg and overscan is False):
        return "vw260" if iris or lens_memory or hdr else _HW45_OR_VW300
    return None
